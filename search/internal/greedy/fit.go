// Package greedy builds first solutions. It imports pace, trait, tuning, unit and the
// packages under problems.
package greedy

import (
	"cmp"
	"math"
	"slices"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/unit"
)

// Fitter gives vertices the lowest colors that their colored neighbors leave them.
type Fitter struct {
	problem *problems.Problem
	blocked [][2]int // ranges of colors, ends included
	block   []int    // memory for the solutions' colors

	// With a capacity, these are of the colors that Hold has been told of.
	loads map[int]int
	full  int // the colors up to this one have no room left
}

// NewFitter returns a fitter for p.
func NewFitter(p *problems.Problem) *Fitter { return &Fitter{problem: p} }

// Fit returns colors for v that agree with a partial solution, or false if its
// list or the problem has too few. Of a neighbor with a share, it avoids all but that many colors.
func (f *Fitter) Fit(solution problems.Solution, v int) ([]int, bool) {
	p := f.problem
	var low uint64 // colors 1..64, which are all that most graphs need
	f.blocked = f.blocked[:0]
	distances, shares := unit.Distances(p, v), unit.Shares(p, v)
	for i, u := range p.Graph().Neighbors(v) {
		colors, reach := solution[u], distances.At(i, 1)-1
		for _, c := range colors[min(len(colors), shares.At(i, 0)):] {
			if reach == 0 && c <= 64 {
				low |= 1 << (c - 1)
			} else {
				f.blocked = append(f.blocked, [2]int{c - reach, c + reach})
			}
		}
	}
	slices.SortFunc(f.blocked, func(a, b [2]int) int { return cmp.Compare(a[0], b[0]) })

	demand := p.Demand(v)
	if len(f.block) < demand {
		f.block = make([]int, demand+min(p.Order(), 4096))
	}
	colors, blocked, list := f.block[:0:demand], f.blocked, p.List(v)
	top, capacity, size := unit.Colors(p, math.MaxInt), p.Capacity(), p.Size(v)
	for c := 1 + f.full*min(size, 1); len(colors) < demand; {
		switch {
		case list != nil && len(list) == 0, c > top, capacity > 0 && size > capacity:
			return nil, false
		case list != nil && list[0] < c:
			list = list[1:]
		case list != nil && list[0] > c:
			c = list[0]
		case len(blocked) > 0 && blocked[0][0] <= c:
			c, blocked = max(c, blocked[0][1]+1), blocked[1:]
		case c <= 64 && low>>(c-1)&1 != 0, capacity > 0 && f.loads[c]+size > capacity:
			c++
		default:
			colors = append(colors, c)
			c += p.Distance(v, v)
		}
	}
	f.block = f.block[demand:]
	return colors, true
}

// FitUnit colors the member of a unit that can take the lowest colors, and returns
// it, or -1 if none can be colored.
func (f *Fitter) FitUnit(solution problems.Solution, members []int) int {
	chosen, best := -1, []int(nil)
	for _, v := range members {
		if colors, ok := f.Fit(solution, v); ok && (chosen < 0 || slices.Compare(colors, best) < 0) {
			chosen, best = v, colors
		}
	}
	if chosen >= 0 {
		f.Hold(solution, chosen, best)
	}
	return chosen
}

// Hold gives v some colors in a partial solution, and counts it against their capacity.
func (f *Fitter) Hold(solution problems.Solution, v int, colors []int) {
	if solution[v] = colors; f.problem.Capacity() == 0 {
		return
	}
	if f.loads == nil {
		f.loads = map[int]int{}
	}
	for _, c := range colors {
		f.loads[c] += f.problem.Size(v)
	}
	for f.loads[f.full+1] >= f.problem.Capacity() {
		f.full++
	}
}
