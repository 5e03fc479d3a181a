package model

import (
	"math/bits"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/sat"
)

func limitLoads(m *Encoding) {
	p := m.problem
	sizes, class := make([]int, p.Order()), make([]sat.Lit, p.Order())
	m.each(m.k, 500*p.Order(), func(c int) {
		for v := range class {
			if class[v], sizes[v] = m.has[v][c], p.Size(v); m.ruled[v][c] {
				sizes[v] = 0
			}
		}
		m.atMost(class, sizes, p.Capacity(), certificate.RuleLoad, c+1)
	})
}

func loadClauses(p *problems.Problem, k float64) float64 {
	each := 2 * min(p.Capacity(), maxCounted)
	return k * float64(p.Order()*max(each, adderClauses*bits.Len(uint(p.Capacity()))/2))
}
