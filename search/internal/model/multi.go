package model

import (
	"slices"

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
		switch demand := m.problem.Demand(v); {
		case demand == 1 && trimmable:
			m.someColor(v)
		case demand > 1 && m.out != nil:
			m.demandUnlessOut(v)
		default:
			exactly(v)
		}
	}
}

// someColor gives a unit a color, unless it is left out.
func (m *Encoding) someColor(u int) {
	m.because(certificate.RuleCount, u)
	if m.out == nil {
		m.formula.AddClause(m.uses[u]...)
	} else {
		m.formula.AddClause(append(slices.Clone(m.uses[u]), m.out[u])...)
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
