package presolve

import (
	"iter"
	"slices"

	"github.com/cpcolor/cpcolor/problems/bitset"
	"github.com/cpcolor/cpcolor/search/internal/clique"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/unit"
)

// removeDominated removes each vertex that can copy the colors of another: one
// that is not its neighbor, and is at least as constrained in every respect.
func (r *Kernel) removeDominated(meter *pace.Meter) {
	supersets := r.supersetsByLists(meter)
	if g := r.problem.Graph(); g.Order()*g.Order() <= min(r.tuning.MatrixBitsPerEdge*g.Size(), r.tuning.MatrixBits) {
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
			if i := slices.IndexFunc(candidates, func(original int32) bool { return r.mayCopy(v, int(original)) }); i >= 0 {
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
			neighbors := g.Neighbors(int(u))
			if first {
				candidates, first = append(candidates, neighbors...), false
			}
			meter.Spend(100 + 40*len(candidates))
			candidates = slices.DeleteFunc(candidates, func(w int32) bool {
				_, adjacent := slices.BinarySearch(neighbors, w)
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

// mayCopy reports whether the lowest colors of original suit v, whose remaining
// neighbors are all neighbors of original.
func (r *Kernel) mayCopy(v, original int) bool {
	p := r.problem
	if p.Demand(v) > p.Demand(original) || p.Demand(v) > 1 && p.Distance(v, v) > p.Distance(original, original) {
		return false
	}
	if p.List(v) != nil && (p.List(original) == nil || slices.ContainsFunc(p.List(original), func(c int) bool { return !p.Allows(v, c) })) {
		return false
	}
	distances, shares := unit.Distances(p, v), unit.Shares(p, v)
	for i := range p.Weights(v) {
		u := int(p.Graph().Neighbors(v)[i])
		if !r.gone[u] && (shares != nil && int(shares[i]) < p.Share(original, u) || distances != nil && int(distances[i]) > p.Distance(original, u)) {
			return false
		}
	}
	return true
}
