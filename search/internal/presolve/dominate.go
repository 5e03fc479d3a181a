package presolve

import (
	"iter"
	"slices"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/bitset"
	"github.com/cpcolor/cpcolor/search/internal/clique"
	"github.com/cpcolor/cpcolor/search/internal/pace"
)

// dominationBudget is about a twentieth of a second. On graphs that need more,
// domination rarely finds anything.
const dominationBudget = 60_000_000

// An adjacency matrix is used if it has at most so many bits for each edge, and in all.
const (
	matrixDensity = 1024
	maxMatrixBits = 1 << 29
)

// removeDominated removes each vertex that can copy the colors of another: one
// that is not its neighbor, and is at least as constrained in every respect.
// Unsound for partitions, where the other may go unselected.
func (r *Kernel) removeDominated(meter *pace.Meter) {
	supersets := r.supersetsByLists(meter)
	if g := r.problem.Graph(); g.Order()*g.Order() <= min(matrixDensity*g.Size(), maxMatrixBits) {
		supersets = r.supersetsByRows(meter)
	}
	var candidates []int32
	for progress := true; progress; {
		progress = false
		for v := range r.gone {
			if r.gone[v] {
				continue
			}
			candidates = supersets(v, candidates[:0])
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

// supersets appends the other remaining vertices that are adjacent to every
// remaining neighbor of v, or none if it has no neighbors.
type supersets func(v int, candidates []int32) []int32

func (r *Kernel) supersetsByRows(meter *pace.Meter) supersets {
	g := r.problem.Graph()
	rows, common := clique.Rows(g), bitset.New(g.Order())
	return func(v int, candidates []int32) []int32 {
		clear(common)
		first := true
		for u := range fromBothEnds(g.Neighbors(v)) {
			if r.gone[u] {
				continue
			}
			if first {
				common.AndNot(rows[u], rows[v])
				common.Remove(v)
				first = false
			}
			if meter.Spend(8 + len(common)); !common.And(common, rows[u]) {
				break
			}
		}
		for w := range common.All() {
			if !r.gone[w] {
				candidates = append(candidates, int32(w))
			}
		}
		return candidates
	}
}

func (r *Kernel) supersetsByLists(meter *pace.Meter) supersets {
	g := r.problem.Graph()
	return func(v int, candidates []int32) []int32 {
		first := true
		for u := range fromBothEnds(g.Neighbors(v)) {
			if r.gone[u] {
				continue
			}
			around := g.Neighbors(int(u))
			if first {
				candidates, first = append(candidates, around...), false
			}
			meter.Spend(100 + 40*len(candidates))
			candidates = slices.DeleteFunc(candidates, func(w int32) bool {
				_, adjacent := slices.BinarySearch(around, w)
				return !adjacent || r.gone[w] || int(w) == v
			})
			if len(candidates) == 0 {
				break
			}
		}
		return candidates
	}
}

// fromBothEnds yields the first, the last, the second and so on. Neighbors with
// close numbers tend to be alike, and unlike ones rule out more candidates.
func fromBothEnds(neighbors []int32) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for i := range neighbors {
			at := i / 2
			if i%2 == 1 {
				at = len(neighbors) - 1 - at
			}
			if !yield(neighbors[at]) {
				return
			}
		}
	}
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
