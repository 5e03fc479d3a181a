package model

import (
	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/sat"
)

// assign makes a variable for each vertex and color, and states what all variants
// without distances have in common: lists, symmetry, and edges that share nothing.
func (m *Model) assign() {
	p := m.problem
	m.declare(certificate.Order, m.order...)
	m.has = m.newRows(certificate.Has, p.Order())
	if m.uses = m.has; p.Kind() == problems.KindPartition {
		m.uses = m.newRows(certificate.Uses, len(m.members))
	}
	if m.meter.Stopped() {
		return
	}
	m.ruled = make([][]bool, p.Order())
	for v := range m.ruled {
		m.ruled[v] = make([]bool, m.k)
		m.because(certificate.RuleCount, p.Part(v))
		for c := 0; p.List(v) != nil && c < m.k; c++ {
			if !p.Allows(v, c+1) {
				m.ruleOut(v, c)
			}
		}
	}
	m.sortColumns(m.precolor())
	m.separate()
	m.useAllColors()
}

func (m *Model) newRows(meaning certificate.Step, count int) [][]sat.Lit {
	rows := make([][]sat.Lit, count)
	for i := 0; i < count && m.meter.Spend(200*m.k); i++ {
		m.declare(meaning, i)
		rows[i] = m.newVars(m.k)
	}
	return rows
}

func (m *Model) newVars(count int) []sat.Lit {
	lits := make([]sat.Lit, count)
	for i := range lits {
		lits[i] = m.formula.NewVar()
	}
	return lits
}

func (m *Model) ruleOut(v, c int) {
	if !m.ruled[v][c] {
		m.ruled[v][c] = true
		m.formula.AddClause(m.has[v][c].Not())
	}
}

// precolor gives the clique at the head of the order the first colors. It returns
// for each color the unit that has it, or -1.
func (m *Model) precolor() (owners []int) {
	p := m.problem
	for _, u := range m.order[:m.prefix] {
		for range min(p.Demand(u), m.k-len(owners)) {
			owners = append(owners, u)
		}
	}
	for len(owners) < m.k {
		owners = append(owners, -1)
	}
	for _, u := range m.order[:m.prefix] {
		m.because(certificate.RuleCount, u)
		for c, owner := range owners {
			if owner == u {
				m.formula.AddClause(m.uses[u][c])
				continue
			}
			for _, v := range m.members[u] {
				m.ruleOut(v, c)
			}
		}
	}
	// Ruling the neighbors out at once spares most of their clauses.
	for c, u := range owners {
		if u < 0 || len(m.members[u]) > 1 {
			continue
		}
		v := m.members[u][0]
		for _, w := range p.Graph().Neighbors(v) {
			if !m.ruled[w][c] && p.Share(v, int(w)) == 0 {
				m.because(certificate.RuleEdge, v, int(w))
				m.formula.AddClause(m.has[v][c].Not(), m.has[w][c].Not())
				m.ruled[w][c] = true
			}
		}
	}
	return owners
}

// sortColumns orders the colors that are still interchangeable. Where each unit has
// one color, that means that they first appear in rising order.
func (m *Model) sortColumns(owners []int) {
	for c, d := range m.nextAlike() {
		if d == 0 || owners[c] != owners[d] || len(m.order) == 0 || !m.meter.Spend(300*len(m.order)) {
			continue
		}
		m.declare(certificate.Tied, c+1, d+1, len(m.order))
		tied := sat.True
		for i, still := range m.newVars(len(m.order)) {
			u := m.order[i]
			m.because(certificate.RuleLex, c+1, d+1, i)
			sat.LexStep(m.formula, tied, m.uses[u][c], m.uses[u][d], still, m.problem.Demand(u) <= 1)
			tied = still
		}
	}
}

// separate keeps the ends of each edge without a share from having the same color.
func (m *Model) separate() {
	p := m.problem
	pair := make([]sat.Lit, 2)
	for u, v := range p.Graph().Edges() {
		if !m.meter.Spend(40 * m.k) {
			return
		}
		if p.Kind() == problems.KindRelaxed && p.Share(u, v) > 0 {
			continue
		}
		m.because(certificate.RuleEdge, u, v)
		for c := range m.k {
			if !m.ruled[u][c] && !m.ruled[v][c] {
				pair[0], pair[1] = m.has[u][c].Not(), m.has[v][c].Not()
				m.formula.AddClause(pair...)
			}
		}
	}
}

// useAllColors says that a tight clique has every color, which the engines would
// need a pigeonhole proof to see.
func (m *Model) useAllColors() {
	for _, members := range m.tight {
		if !m.meter.Spend(10 * m.k * len(members)) {
			return
		}
		m.because(certificate.RuleHall, members...)
		for c := range m.k {
			m.formula.AddClause(column(m.uses, members, c)...)
		}
	}
}

func column(rows [][]sat.Lit, chosen []int, c int) []sat.Lit {
	lits := make([]sat.Lit, len(chosen))
	for i, u := range chosen {
		lits[i] = rows[u][c]
	}
	return lits
}

// each calls state for 0..count-1, each of which costs so many steps, until the meter stops.
func (m *Model) each(count, steps int, state func(i int)) {
	for i := 0; i < count && m.meter.Spend(steps); i++ {
		state(i)
	}
}
