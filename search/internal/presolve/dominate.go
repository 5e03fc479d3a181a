package presolve

import (
	"slices"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/pace"
)

// dominationBudget is about a twentieth of a second. On graphs that need more,
// domination rarely finds anything.
const dominationBudget = 60_000_000

// removeDominated removes each vertex that can copy the colors of another: one
// that is not its neighbor, and is at least as constrained in every respect.
// Unsound for partitions, where the other may go unselected.
func (r *Kernel) removeDominated(meter *pace.Meter) {
	hits := make([]int32, len(r.gone))
	var candidates []int32
	for progress := true; progress; {
		progress = false
		for v := range r.gone {
			if r.gone[v] {
				continue
			}
			candidates = r.supersets(meter, v, hits, candidates[:0])
			if meter.Stopped() {
				return
			}
			if i := slices.IndexFunc(candidates, func(model int32) bool { return r.mayCopy(v, int(model)) }); i >= 0 {
				r.remove(v, int(candidates[i]))
				r.peel()
				progress = true
			}
		}
	}
}

// supersets appends the other vertices that are adjacent to every remaining
// neighbor of v. hits is scratch memory.
func (r *Kernel) supersets(meter *pace.Meter, v int, hits, candidates []int32) []int32 {
	g, first := r.problem.Graph(), true
	neighbors := g.Neighbors(v)
	for i := range neighbors {
		// Neighbors with close numbers tend to be alike, so alternate between the ends.
		u := neighbors[i/2]
		if i%2 == 1 {
			u = neighbors[len(neighbors)-1-i/2]
		}
		around := g.Neighbors(int(u))
		switch {
		case r.gone[u]:
			continue
		case first:
			for _, w := range neighbors {
				hits[w] = ^int32(v)
			}
			for _, w := range around {
				if !r.gone[w] && int(w) != v && hits[w] != ^int32(v) {
					candidates = append(candidates, w)
				}
			}
			meter.Spend(16 + 2*len(neighbors) + 2*len(around))
			first = false
		default:
			meter.Spend(16 + 20*len(candidates))
			candidates = slices.DeleteFunc(candidates, func(w int32) bool {
				_, adjacent := slices.BinarySearch(around, w)
				return !adjacent
			})
		}
		if len(candidates) == 0 {
			break
		}
	}
	return candidates
}

// mayCopy reports whether the lowest colors of model suit v, whose remaining
// neighbors are all neighbors of model.
func (r *Kernel) mayCopy(v, model int) bool {
	p := r.problem
	if p.Demand(v) > p.Demand(model) || p.Demand(v) > 1 && p.Distance(v, v) > p.Distance(model, model) {
		return false
	}
	if p.List(v) != nil && (p.List(model) == nil || slices.ContainsFunc(p.List(model), func(c int) bool { return !p.Allows(v, c) })) {
		return false
	}
	for i, weight := range p.Weights(v) {
		u := int(p.Graph().Neighbors(v)[i])
		switch {
		case r.gone[u]:
		case p.Kind() == problems.KindRelaxed && int(weight) < p.Share(model, u):
			return false
		case p.Kind().HasDistances() && int(weight) > p.Distance(model, u):
			return false
		}
	}
	return true
}
