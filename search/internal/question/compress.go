package question

import (
	"cmp"
	"slices"
	"sort"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/search/internal/trait"
	"github.com/cpcolor/cpcolor/search/internal/unit"
)

// Compression reduces a problem to the same one in smaller numbers, or returns false if
// that would not save one color in so many.
//
// A vertex with a list needs only the colors on it, and one without only the lowest few
// that are a whole number of steps apart. So colors are counted in steps, and a stretch
// that nobody needs shrinks to the widest distance.
func Compression(p *problems.Problem, savedOneIn int) (Reduction, bool) {
	if trait.Only(p, trait.Demands|trait.Shares|trait.Parts) || !trait.Only(p, trait.Demands|trait.Distances|trait.Shares|trait.Parts|trait.Lists) {
		return Reduction{}, false
	}
	s := newScale(p)
	if last := len(s.colors) - 1; last < 0 || (s.colors[last]-s.numbers[last])*savedOneIn < s.colors[last] {
		return Reduction{}, false
	}
	return Reduction{
		from: p, to: s.apply(p), step: certificate.Compress, numbers: []int{s.step, s.top},
		colors: s.number, most: func(k int) int { return s.color(k+1) - 1 }, exact: true,
		lift: recolor(s.color), lower: recolor(s.number),
	}, true
}

// scale has a number for some colors. From each, the next numbers go up by a step.
type scale struct {
	step, top       int
	colors, numbers []int // both rise
}

func newScale(p *problems.Problem) *scale {
	s, widest, common := new(scale), 1, 0
	for v := range p.Order() {
		room, distances := 1, unit.Distances(p, v)
		if spacing := p.Distance(v, v); p.Demand(v) > 1 {
			room, widest, common = room+(p.Demand(v)-1)*spacing, max(widest, spacing), gcd(common, spacing)
		}
		for i, u := range p.Graph().Neighbors(v) {
			// A neighbor's color blocks its distance to either side, or else only itself.
			room += p.Demand(int(u)) * max(1, 2*distances.At(i, 0))
			widest, common = max(widest, distances.At(i, 1)), gcd(common, distances.At(i, 1))
		}
		if s.colors = append(s.colors, p.List(v)...); p.List(v) == nil {
			s.top = max(s.top, room)
		}
	}
	if s.top > 0 {
		s.colors, s.step = append(s.colors, 1, s.top), common
	}
	slices.Sort(s.colors)
	s.colors = slices.Compact(s.colors)

	gaps := make([]int, len(s.colors)) // below each color; 0 where the size does not matter
	for i := 1; i < len(gaps); i++ {
		if gap := s.colors[i] - s.colors[i-1]; gap < widest || s.colors[i] <= s.top {
			gaps[i], s.step = gap, gcd(s.step, gap)
		}
	}
	if s.step == 0 {
		s.step = widest
	}
	s.numbers = slices.Repeat([]int{1}, len(gaps))
	for i := 1; i < len(gaps); i++ {
		s.numbers[i] = s.numbers[i-1] + s.steps(cmp.Or(gaps[i], widest))
	}
	return s
}

func gcd(a, b int) int {
	for a != 0 {
		a, b = b%a, a
	}
	return b
}

// steps returns the fewest that span a distance.
func (s *scale) steps(distance int) int { return (distance + s.step - 1) / s.step }

// color returns what a positive number stands for.
func (s *scale) color(number int) int {
	i := sort.SearchInts(s.numbers, number+1) - 1
	return s.colors[i] + (number-s.numbers[i])*s.step
}

// number returns the greatest that stands for a color of at most k, or 0.
func (s *scale) number(k int) int {
	return sort.Search(k, func(below int) bool { return s.color(below+1) > k })
}

func (s *scale) apply(p *problems.Problem) *problems.Problem {
	lists := make([][]int, p.Order())
	for v := range lists {
		lists[v] = slices.Clone(p.List(v))
		for i, c := range lists[v] {
			lists[v][i] = s.numbers[sort.SearchInts(s.colors, c)]
		}
	}
	distance := func(u, v int) int { return s.steps(p.Distance(u, v)) }
	switch {
	case trait.Has(p, trait.Distances|trait.Demands):
		return problems.BandwidthMulti(p.Graph(), unit.Demands(p), distance).WithLists(lists)
	case trait.Has(p, trait.Distances):
		return problems.Bandwidth(p.Graph(), distance).WithLists(lists)
	}
	return p.WithLists(lists)
}

// recolor returns a function that replaces each color of a solution.
func recolor(replace func(int) int) func(problems.Solution) problems.Solution {
	return func(solution problems.Solution) problems.Solution {
		replaced := make(problems.Solution, len(solution))
		for v, colors := range solution {
			for _, c := range colors {
				replaced[v] = append(replaced[v], replace(c))
			}
		}
		return replaced
	}
}
