package model

import (
	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/certificate"
)

// keepApart states distances without ladders, by a clause for each two colors that are too close.
func keepApart(m *Encoding) {
	p := m.problem
	apart := func(u, v int) {
		reach := min(p.Distance(u, v), m.k)
		m.because(certificate.RuleNear, u, v)
		for c := 0; c < m.k && m.meter.Spend(80*reach); c++ {
			for d := c + 1; d < min(c+reach, m.k); d++ {
				if m.formula.AddClause(m.has[u][c].Not(), m.has[v][d].Not()); u != v {
					m.formula.AddClause(m.has[u][d].Not(), m.has[v][c].Not())
				}
			}
		}
	}
	for u, v := range p.Graph().Edges() {
		apart(u, v)
	}
	for v := range p.Order() {
		if p.Demand(v) > 1 {
			apart(v, v)
		}
	}
}

func apartClauses(p *problems.Problem, k float64) (clauses float64) {
	for v := range p.Order() {
		clauses += k * min(k, float64(p.Distance(v, v)))
		for _, distance := range p.Weights(v) {
			clauses += k * min(k, float64(distance-1))
		}
	}
	return clauses
}

func apartBytes(p *problems.Problem, k float64) float64 { return binaryBytes * apartClauses(p, k) }
