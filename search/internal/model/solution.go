package model

import (
	"slices"

	"github.com/cpcolor/cpcolor/cp"
	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/sat"
	"github.com/cpcolor/cpcolor/search/internal/branch"
	"github.com/cpcolor/cpcolor/search/internal/unit"
)

// Solution reads the coloring off a satisfying assignment.
func (m *Model) Solution(value func(sat.Lit) bool) problems.Solution {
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

// CPSolution is Solution for the last assignment of a CP model's solver.
func (m *Model) CPSolution() problems.Solution {
	return m.Solution(func(lit sat.Lit) bool { return m.solver.Value(cp.Lit(lit)) })
}

// Tighten switches off the colors above k. It does not suit equitable problems,
// whose class sizes change with k.
func (m *Model) Tighten(k int) {
	for _, colors := range m.has {
		for _, has := range colors[k:] {
			m.formula.AddClause(has.Not())
		}
	}
	for _, ladders := range m.slots {
		for _, ladder := range ladders {
			m.formula.AddClause(ladder.Above(k).Not())
		}
	}
}

// Legend calls describe for each variable that says something about the coloring:
// that a vertex has a color or, if slot is not -1, that its slot-th lowest color
// is above that one.
func (m *Model) Legend(describe func(lit sat.Lit, v, slot, color int)) {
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

// Suggest has a CP model's search start near a solution, which may have too many colors.
func (m *Model) Suggest(solution problems.Solution) {
	suggest := func(lit sat.Lit, value bool) {
		if !value {
			lit = lit.Not()
		}
		m.solver.Suggest(cp.Lit(lit))
	}
	for v, ladders := range m.slots {
		for i, ladder := range ladders {
			for c := 1; c < m.k; c++ {
				suggest(ladder[c], solution[v][i] > c)
			}
		}
	}
	for _, order := range m.orders {
		suggest(sat.Lit(order.lit), solution[order.u][order.i] < solution[order.v][order.j])
	}
	if m.has == nil {
		return
	}
	original := m.sortedColors(solution)
	for u, members := range m.members {
		for c := range m.k {
			used := false
			for _, v := range members {
				_, has := slices.BinarySearch(solution[v], original[c])
				suggest(m.has[v][c], has)
				used = used || has
			}
			suggest(m.uses[u][c], used)
		}
	}
}

// sortedColors lists the colors of a solution as the model's symmetry breaking wants them.
func (m *Model) sortedColors(solution problems.Solution) []int {
	colors := make([]int, max(m.k, solution.Highest()))
	for c := range colors {
		colors[c] = c + 1
	}
	if unit.Symmetric(m.problem) {
		positions := make([][]int, len(colors)+1)
		for i, u := range m.order {
			for _, v := range m.members[u] {
				for _, c := range solution[v] {
					positions[c] = append(positions[c], i)
				}
			}
		}
		for c := range positions {
			positions[c] = append(positions[c], len(m.order))
		}
		slices.SortStableFunc(colors, func(c, d int) int { return slices.Compare(positions[c], positions[d]) })
	}
	return colors
}

// BranchByDSatur has a CP model branch on the unit with the fewest colors left.
func (m *Model) BranchByDSatur(rule branch.PartRule) {
	var units []branch.Unit
	for v, ladders := range m.slots {
		for _, ladder := range ladders {
			atMost := make([]cp.Lit, m.k-1)
			for c := range atMost {
				atMost[c] = cp.Lit(ladder[c+1].Not())
			}
			units = append(units, branch.Unit{Choices: [][]cp.Lit{atMost}, Needs: m.k, Degree: m.problem.Graph().Degree(v)})
		}
	}
	for u := 0; m.has != nil && u < len(m.members); u++ {
		next := branch.Unit{Needs: m.problem.Demand(u)}
		for _, v := range m.members[u] {
			next.Choices = append(next.Choices, forCP(m.has[v]))
			next.Degree += m.problem.Graph().Degree(v)
		}
		units = append(units, next)
	}
	branch.DSatur(m.solver, units, rule)
}
