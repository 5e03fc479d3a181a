package greedy

import (
	"math/bits"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/graph"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/unit"
)

// MaxSnugColors is the bits of a word.
const MaxSnugColors = 64

// Snug is DSatur with k colors, in which a vertex takes the color that the most of its uncolored
// neighbors have lost already. On a mesh that continues the pattern so far, however the vertices are
// numbered. A try ends at the first vertex without a color, as may happen from a start near the
// mesh's edge. Snug returns nil if all do, or if the meter stops.
func Snug(meter *pace.Meter, g *graph.Graph, k, tries int) (solution problems.Solution) {
	for try := 0; try < min(tries, g.Order()) && solution == nil && !meter.Stopped(); try++ {
		solution = snugFrom(meter, g, k, (2*try+1)*g.Order()/(2*tries))
	}
	return solution
}

func snugFrom(meter *pace.Meter, g *graph.Graph, k, first int) problems.Solution {
	n := g.Order()
	colors, lost := make([]int32, n), make([]uint64, n)
	waiting := newQueue(n, func(v int) int64 { return int64(g.Degree(v)) })
	waiting.raise(first, 1<<degreeBits)
	for range n {
		v := waiting.pop()
		c := snuggest(g.Neighbors(v), waiting, lost, ^lost[v]&(1<<k-1))
		if c < 0 || !meter.Spend(50+30*g.Degree(v)) {
			return nil
		}
		colors[v] = int32(c)
		for _, u := range g.Neighbors(v) {
			if !waiting.holds(int(u)) {
				continue
			}
			// Among equally saturated ones, those with more colored neighbors keep the front short.
			rise := int64(1) << degreeBits
			if lost[u]>>c&1 == 0 {
				rise <<= degreeBits
			}
			waiting.raise(int(u), rise)
			lost[u] |= 1 << c
		}
	}
	return unit.Singles(colors)
}

// snuggest returns the free color that the most waiting neighbors have lost, or -1.
func snuggest(neighbors []int32, waiting *queue, lost []uint64, free uint64) int {
	var counts [MaxSnugColors]int32
	for i := 0; i < len(neighbors) && free&(free-1) != 0; i++ {
		for both := lost[neighbors[i]] & free; both != 0 && waiting.holds(int(neighbors[i])); both &= both - 1 {
			counts[bits.TrailingZeros64(both)]++
		}
	}
	best := -1
	for ; free != 0; free &= free - 1 {
		if c := bits.TrailingZeros64(free); best < 0 || counts[c] > counts[best] {
			best = c
		}
	}
	return best
}
