package presolve

import (
	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/trait"
	"github.com/cpcolor/cpcolor/search/internal/tuning"
)

// Isolation is a problem without most of its isolated vertices. Unlike a kernel it
// has no table with a row for each vertex, so those cost only their colors.
type Isolation struct {
	// Kept lists the other vertices in rising order. One of them is the isolated vertex
	// that needs the highest color, so that they need as many colors as all do.
	Kept []int

	problem *problems.Problem
	colors  []int // of the vertices that are set aside, one after the other
}

// Isolate sets aside the vertices without neighbors or a list. It returns nil if they
// are few, or if they still matter to the others.
func Isolate(t *tuning.Presolve, p *problems.Problem) *Isolation {
	if !Suits(p) || !trait.Holds(p, trait.Peelable) || trait.Has(p, trait.Parts) {
		return nil
	}
	isolated := func(v int) bool { return p.Graph().Degree(v) == 0 && p.List(v) == nil }
	highest := func(v int) int { return min(p.Demand(v), 1) * (1 + (p.Demand(v)-1)*p.Distance(v, v)) }
	count, demand, neediest := 0, 0, -1
	for v := range p.Order() {
		if isolated(v) {
			count, demand = count+1, demand+p.Demand(v)
			if neediest < 0 || highest(v) > highest(neediest) {
				neediest = v
			}
		}
	}
	if count < 2 || count*t.IsolatedOneIn <= p.Order() {
		return nil
	}
	s := &Isolation{Kept: make([]int, 0, p.Order()-count+1), problem: p, colors: make([]int, 0, demand)}
	for v := range p.Order() {
		if !isolated(v) || v == neediest {
			s.Kept = append(s.Kept, v)
			continue
		}
		for i := range p.Demand(v) {
			s.colors = append(s.colors, 1+i*p.Distance(v, v))
		}
	}
	return s
}

// Lift extends a solution of the kept vertices to the whole problem.
func (s *Isolation) Lift(solution problems.Solution) problems.Solution {
	whole, kept, colors := make(problems.Solution, s.problem.Order()), s.Kept, s.colors
	for v := range whole {
		if len(kept) > 0 && kept[0] == v {
			whole[v], kept, solution = solution[0], kept[1:], solution[1:]
			continue
		}
		demand := s.problem.Demand(v)
		whole[v], colors = colors[:demand:demand], colors[demand:]
	}
	return whole
}
