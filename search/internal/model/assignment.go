package model

import (
	"encoding/binary"
	"slices"

	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/sat"
	"github.com/cpcolor/cpcolor/search/internal/trait"
)

// assign makes a variable for each vertex and color, and states what all problems
// have in common: lists, symmetry, and edges that share nothing.
func (m *Encoding) assign() {
	p := m.problem
	if !trait.Has(p, trait.Distances) {
		m.declare(certificate.Order, m.plan.Order...)
	}
	m.has = m.newRows(certificate.Has, p.Order())
	if m.uses = m.has; trait.Has(p, trait.Parts) {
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
	if trait.Holds(p, trait.Swappable) {
		m.sortColumns(m.precolor())
	}
	m.separate()
	if trait.Has(p, trait.LeaveOut) {
		m.mayLeaveOut()
	} else {
		m.useAllColors()
	}
}

func (m *Encoding) newRows(meaning certificate.Step, count int) [][]sat.Lit {
	rows := make([][]sat.Lit, count)
	for i := 0; i < count && m.meter.Spend(200*m.k); i++ {
		m.declare(meaning, i)
		rows[i] = m.newVars(m.k)
	}
	return rows
}

func (m *Encoding) newVars(count int) []sat.Lit {
	lits := make([]sat.Lit, count)
	for i := range lits {
		lits[i] = m.formula.NewVar()
	}
	return lits
}

func (m *Encoding) ruleOut(v, c int) {
	if !m.ruled[v][c] {
		m.ruled[v][c] = true
		m.formula.AddClause(m.has[v][c].Not())
	}
}

// precolor gives the clique at the head of the order the first colors. It returns
// for each color the unit that has it, or -1.
func (m *Encoding) precolor() (owners []int) {
	p := m.problem
	for _, u := range m.plan.Order[:m.plan.Prefix] {
		for range min(p.Demand(u), m.k-len(owners)) {
			owners = append(owners, u)
		}
	}
	for len(owners) < m.k {
		owners = append(owners, -1)
	}
	for _, u := range m.plan.Order[:m.plan.Prefix] {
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

// nextAlike returns, for each color, the next one that no list tells apart from it, or 0.
func (m *Encoding) nextAlike() []int {
	holders := make([][]byte, m.k)
	for v := range m.problem.Order() {
		for _, c := range m.problem.List(v) {
			if c <= m.k {
				holders[c-1] = binary.AppendUvarint(holders[c-1], uint64(v))
			}
		}
	}
	next, last := make([]int, m.k), map[string]int{}
	for c, signature := range slices.Backward(holders) {
		next[c], last[string(signature)] = last[string(signature)], c
	}
	return next
}

// sortColumns orders the colors that are still interchangeable. Where each unit has
// one color, that means that they first appear in rising order.
func (m *Encoding) sortColumns(owners []int) {
	for c, d := range m.nextAlike() {
		if d == 0 || owners[c] != owners[d] || len(m.plan.Order) == 0 || !m.meter.Spend(300*len(m.plan.Order)) {
			continue
		}
		m.declare(certificate.Tied, c+1, d+1, len(m.plan.Order))
		tied := sat.True
		for i, still := range m.newVars(len(m.plan.Order)) {
			u := m.plan.Order[i]
			m.because(certificate.RuleLex, c+1, d+1, i)
			sat.LexStep(m.formula, tied, m.uses[u][c], m.uses[u][d], still, m.problem.Demand(u) <= 1)
			tied = still
		}
	}
}

// separate keeps the ends of each edge without a share from having the same color.
func (m *Encoding) separate() {
	p := m.problem
	pair := make([]sat.Lit, 2)
	for u, v := range p.Graph().Edges() {
		if !m.meter.Spend(40 * m.k) {
			return
		}
		if trait.Has(p, trait.Shares) && p.Share(u, v) > 0 {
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
func (m *Encoding) useAllColors() {
	for _, members := range m.plan.Tight {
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
func (m *Encoding) each(count, steps int, state func(i int)) {
	for i := 0; i < count && m.meter.Spend(steps); i++ {
		state(i)
	}
}
