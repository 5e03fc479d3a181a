package model

import (
	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/propagate"
	"github.com/cpcolor/cpcolor/sat"
	"github.com/cpcolor/cpcolor/search/internal/trait"
)

// Plain coloring is multicoloring with demand 1.

func multiCNF(m *Encoding) {
	m.assign()
	m.demand(func(v int) { sat.Between(m.formula, m.has[v], m.problem.Demand(v), m.problem.Demand(v)) })
}

func multiCP(m *Encoding) {
	m.assign()
	m.demand(func(v int) { propagate.Demand(m.solver, v, forCP(m.has[v]), m.problem.Demand(v)) })
}

// demand gives each vertex its colors by calling exactly. Where a second color does no
// harm, a vertex that needs one is only required to have some, and keeps the first.
func (m *Encoding) demand(exactly func(v int)) {
	trimmable := trait.Holds(m.problem, trait.Trimmable)
	for v := 0; v < len(m.has) && m.meter.Spend(100*m.k*(1+m.problem.Demand(v))); v++ {
		if m.problem.Demand(v) != 1 || !trimmable {
			exactly(v)
			continue
		}
		m.because(certificate.RuleCount, v)
		m.formula.AddClause(m.has[v]...)
	}
}

func multiClauses(p *problems.Problem, k float64) float64 {
	rows := 0 // a vertex has variables even if it gets no color
	for v := range p.Order() {
		rows += max(1, p.Demand(v))
	}
	return k * float64(p.Graph().Size()+5*rows)
}

func multiBytes(p *problems.Problem, k float64) float64 {
	return k * float64(binaryBytes*p.Graph().Size()+variableBytes*p.Order())
}
