package local

import (
	"slices"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/trait"
)

// squeeze returns the colors, from 0, that each vertex keeps of a solution when
// only k remain. Where colors are interchangeable, the smallest classes go.
func squeeze(p *problems.Problem, solution problems.Solution, k int) [][]int {
	kept := make([][]int, p.Order())
	highest := solution.Highest()
	order, sizes := make([]int, highest), make([]int, highest)
	for c := range order {
		order[c] = c
	}
	if trait.Holds(p, trait.Interchangeable) {
		for _, colors := range solution {
			for _, c := range colors {
				sizes[c-1]++
			}
		}
		slices.SortStableFunc(order, func(c, d int) int { return sizes[d] - sizes[c] })
	}
	renamed := sizes
	for i, c := range order {
		renamed[c] = i
	}
	block := make([]int, 0, p.Order())
	for v, colors := range solution {
		start := len(block)
		for _, c := range colors {
			if renamed[c-1] < k {
				block = append(block, renamed[c-1])
			}
		}
		kept[v] = block[start:len(block):len(block)]
	}
	return kept
}
