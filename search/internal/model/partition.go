package model

import (
	"github.com/cpcolor/cpcolor/propagate"
	"github.com/cpcolor/cpcolor/sat"
)

// The CNF lets a part have several colored vertices; only one is read.
func partitionCNF(m *Encoding) {
	m.selectVertices(func(part int) {
		for c, uses := range m.uses[part] {
			members := column(m.has, m.members[part], c)
			for _, has := range members {
				m.formula.AddClause(has.Not(), uses)
			}
			m.formula.AddClause(append(members, uses.Not())...)
		}
	})
}

func partitionCP(m *Encoding) {
	m.selectVertices(func(part int) {
		var members [][]sat.Lit
		for _, v := range m.members[part] {
			members = append(members, m.has[v])
		}
		propagate.Selection(m.solver, part, forCP(m.uses[part]), rowsForCP(members))
	})
}

func (m *Encoding) selectVertices(link func(part int)) {
	m.assign()
	m.each(len(m.members), 300*m.k, func(part int) {
		m.someColor(part)
		link(part)
	})
}
