package model

import (
	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/propagate"
	"github.com/cpcolor/cpcolor/sat"
)

func sharesCNF(m *Encoding) {
	for u, v := range m.problem.Graph().Edges() {
		share := m.problem.Share(u, v)
		if !m.meter.Spend(300 * m.k * (1 + share)) {
			return
		}
		if share > 0 {
			common := m.newVars(m.k)
			for c, both := range common {
				m.formula.AddClause(m.has[u][c].Not(), m.has[v][c].Not(), both)
			}
			sat.Between(m.formula, common, 0, share)
		}
	}
}

func sharesCP(m *Encoding) {
	propagate.Shares(m.solver, m.problem, rowsForCP(m.has), m.k)
}

func sharesClauses(p *problems.Problem, k float64) float64 {
	shares := 0
	for v := range p.Order() {
		for _, share := range p.Weights(v) {
			shares += int(share)
		}
	}
	return 2 * k * float64(shares)
}
