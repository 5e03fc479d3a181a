package model

import (
	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/propagate"
	"github.com/cpcolor/cpcolor/sat"
	"github.com/cpcolor/cpcolor/search/internal/unit"
)

// Plain coloring is multicoloring with demand 1. Such a vertex is only required to
// have some color: a second one does no harm, since Solution keeps the first.

func multiCNF(m *Model) {
	m.assign()
	m.demand(func(v int) { sat.Between(m.formula, m.has[v], m.problem.Demand(v), m.problem.Demand(v)) })
}

func multiCP(m *Model) {
	m.assign()
	m.demand(func(v int) { propagate.Demand(m.solver, v, forCP(m.has[v]), m.problem.Demand(v)) })
}

// demand gives each vertex its colors, through exactly if it needs other than one.
func (m *Model) demand(exactly func(v int)) {
	for v := 0; v < len(m.has) && m.meter.Spend(100*m.k*(1+m.problem.Demand(v))); v++ {
		if m.problem.Demand(v) != 1 {
			exactly(v)
			continue
		}
		m.because(certificate.RuleCount, v)
		m.formula.AddClause(m.has[v]...)
	}
}

func multiClauses(p *problems.Problem, k float64) float64 {
	// A partition also has clauses for the vertices that go unselected.
	return k * float64(p.Graph().Size()+5*(unit.TotalDemand(p)+p.Order()-unit.Count(p)))
}

func multiBytes(p *problems.Problem, k float64) float64 {
	return k * float64(binaryBytes*p.Graph().Size()+variableBytes*p.Order())
}
