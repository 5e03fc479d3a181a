package model

import (
	"slices"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/sat"
)

// solution reads the coloring off a satisfying assignment.
func (m *Encoding) solution(value func(sat.Lit) bool) problems.Solution {
	solution := make(problems.Solution, m.problem.Order())
	for v, ladders := range m.slots {
		for _, ladder := range ladders {
			solution[v] = append(solution[v], slices.IndexFunc(ladder, func(above sat.Lit) bool { return !value(above) }))
		}
	}
	if m.has == nil {
		return solution
	}
	for u, members := range m.members {
		needed := m.problem.Demand(u)
		if m.out != nil && m.out[u] != sat.False && value(m.out[u]) {
			continue
		}
		for _, v := range members {
			for c, has := range m.has[v] {
				if needed > 0 && value(has) {
					solution[v] = append(solution[v], c+1)
					needed--
				}
			}
		}
	}
	return solution
}

// Legend calls describe for each variable that says something about the coloring:
// that a vertex has a color or, if slot is not -1, that its slot-th lowest color
// is above that one.
func (m *Encoding) Legend(describe func(lit sat.Lit, v, slot, color int)) {
	for v, colors := range m.has {
		for c, has := range colors {
			describe(has, v, -1, c+1)
		}
	}
	for v, ladders := range m.slots {
		for i, ladder := range ladders {
			for c := 1; c < m.k; c++ {
				describe(ladder[c], v, i, c)
			}
		}
	}
}
