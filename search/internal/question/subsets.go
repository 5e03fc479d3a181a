package question

import (
	"math"
	"math/bits"
	"slices"
	"sort"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/search/internal/trait"
)

// HasSubsets reports whether Subsets takes p.
func HasSubsets(p *problems.Problem) bool {
	return trait.Has(p, trait.Shares) && trait.Only(p, trait.Demands|trait.Shares|trait.Lists)
}

// Subsets reduces a relaxed problem to a multicoloring. With a size above every share,
// neighbors cannot hold the same set of that many colors, so those sets serve as
// colors. It returns false if the demands would add up to more than the limit.
func Subsets(p *problems.Problem, limit int) (Reduction, bool) {
	size := 1
	for v := range p.Order() {
		for _, share := range p.Weights(v) {
			size = max(size, int(share)+1)
		}
	}
	demands := make([]int, p.Order())
	for v := range demands {
		sets, ok := binomial(p.Demand(v), size)
		if !ok || sets > limit {
			return Reduction{}, false
		}
		demands[v], limit = sets, limit-sets
	}
	easier := problems.Coloring(p.Graph())
	if slices.ContainsFunc(demands, func(demand int) bool { return demand != 1 }) {
		easier = problems.Multi(p.Graph(), demands)
	}
	if easier.Err() != nil {
		return Reduction{}, false
	}
	horizon := easier.Horizon() // as good as any greater number
	return Reduction{
		from: p, to: easier, step: certificate.Subsets, numbers: []int{size},
		colors: func(k int) int {
			if sets, ok := binomial(k, size); ok {
				return min(sets, horizon)
			}
			return horizon
		},
		most: func(sets int) int { return mostColors(size, sets) },
		lift: func(solution problems.Solution) problems.Solution { return liftSets(p, size, solution) },
	}, true
}

// liftSets returns nil unless p is the same as its subsets: it has no lists, every demand
// is the size, and every share one less.
func liftSets(p *problems.Problem, size int, solution problems.Solution) problems.Solution {
	if p.HasLists() {
		return nil
	}
	sets := make(problems.Solution, len(solution))
	for v, colors := range solution {
		if p.Demand(v) != size || slices.ContainsFunc(p.Weights(v), func(share int32) bool { return int(share) != size-1 }) {
			return nil
		}
		sets[v] = subset(size, colors[0]-1)
	}
	return sets
}

// subset returns the set of colors with the given size and rank, in the order in which
// the sets within 1..k come before all others.
func subset(size, rank int) []int {
	colors := make([]int, size)
	for i := size; i > 0; i-- {
		below := mostColors(i, rank)
		earlier, _ := binomial(below, i) // at most rank
		colors[i-1], rank = below+1, rank-earlier
	}
	return colors
}

// mostColors returns the greatest k such that k colors have at most so many sets of
// the given size. That k is below size+sets, which colors have more.
func mostColors(size, sets int) int {
	return sort.Search(size+sets, func(k int) bool {
		more, ok := binomial(k+1, size)
		return !ok || more > sets
	})
}

// binomial returns n choose k exactly, or false if that does not fit in an int.
func binomial(n, k int) (int, bool) {
	if n < k {
		return 0, true
	}
	count := uint64(1)
	for i := range min(k, n-k) { // count is n choose i, and rises
		high, low := bits.Mul64(count, uint64(n-i))
		if high > uint64(i) {
			return 0, false
		}
		if count, _ = bits.Div64(high, low, uint64(i+1)); count > math.MaxInt {
			return 0, false
		}
	}
	return int(count), true
}
