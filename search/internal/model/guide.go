package model

import (
	"slices"

	"github.com/cpcolor/cpcolor/cp"
	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/sat"
	"github.com/cpcolor/cpcolor/search/internal/branch"
	"github.com/cpcolor/cpcolor/search/internal/trait"
)

// Suggest has the search start near a solution, which may have too many colors or be nil.
func (m *CP) Suggest(solution problems.Solution) {
	if solution != nil {
		m.encoding.suggest(solution)
	}
}

func (m *Encoding) suggest(solution problems.Solution) {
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
		if m.out != nil && m.out[u] != sat.False {
			suggest(m.out[u], !slices.ContainsFunc(members, func(v int) bool { return len(solution[v]) > 0 }))
		}
	}
}

// sortedColors lists the colors of a solution as the model's symmetry breaking wants them.
func (m *Encoding) sortedColors(solution problems.Solution) []int {
	colors := make([]int, max(m.k, solution.Highest()))
	for c := range colors {
		colors[c] = c + 1
	}
	if trait.Holds(m.problem, trait.Interchangeable) {
		positions := make([][]int, len(colors)+1)
		for i, u := range m.plan.Order {
			for _, v := range m.members[u] {
				for _, c := range solution[v] {
					positions[c] = append(positions[c], i)
				}
			}
		}
		for c := range positions {
			positions[c] = append(positions[c], len(m.plan.Order))
		}
		slices.SortStableFunc(colors, func(c, d int) int { return slices.Compare(positions[c], positions[d]) })
	}
	return colors
}

// BranchByDSatur has the search branch on the unit with the fewest colors left.
func (m *CP) BranchByDSatur(rule branch.PartRule) {
	branch.DSatur(m.solver, m.encoding.units(), rule)
}

func (m *Encoding) units() []branch.Unit {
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
	return units
}
