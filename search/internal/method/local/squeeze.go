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
	sizes := make([]int, solution.Highest())
	if trait.Holds(p, trait.Interchangeable) { // otherwise they tie, and keep their order
		for _, colors := range solution {
			for _, c := range colors {
				sizes[c-1]++
			}
		}
	}
	renamed := ranks(sizes)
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

// ranks returns the place of each class when the largest come first. Ties keep their order.
func ranks(sizes []int) []int {
	order, places := make([]int, len(sizes)), make([]int, len(sizes))
	for c := range order {
		order[c] = c
	}
	slices.SortStableFunc(order, func(c, d int) int { return sizes[d] - sizes[c] })
	for i, c := range order {
		places[c] = i
	}
	return places
}
