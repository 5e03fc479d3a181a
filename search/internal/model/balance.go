package model

import (
	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/propagate"
	"github.com/cpcolor/cpcolor/sat"
)

func balanceCNF(m *Encoding) {
	m.sizeClasses(func(_ int, class []sat.Lit, low, high int) { sat.Between(m.formula, class, low, high) })
}

func balanceCP(m *Encoding) {
	m.sizeClasses(func(c int, class []sat.Lit, low, high int) { propagate.ClassSize(m.solver, c, forCP(class), low, high) })
	if m.k > 0 && !m.meter.Stopped() {
		propagate.Balance(m.solver, rowsForCP(m.has), m.k)
	}
}

func (m *Encoding) sizeClasses(between func(c int, class []sat.Lit, low, high int)) {
	n := len(m.has)
	m.each(m.k, 100*n*(1+n/(m.k+1)), func(c int) {
		class := make([]sat.Lit, n)
		for v := range class {
			class[v] = m.has[v][c]
		}
		between(c, class, n/m.k, (n+m.k-1)/m.k)
	})
}

func balanceClauses(p *problems.Problem, k float64) float64 {
	n := float64(p.Order())
	return 5 * n * (n + k)
}
