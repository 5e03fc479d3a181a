package model

import (
	"slices"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/sat"
	"github.com/cpcolor/cpcolor/search/internal/excess"
	"github.com/cpcolor/cpcolor/search/internal/trait"
	"github.com/cpcolor/cpcolor/search/internal/unit"
)

// mayLeaveOut gives each unit with a demand a variable that frees it of that, and of all colors.
func (m *Encoding) mayLeaveOut() {
	m.out = slices.Repeat([]sat.Lit{sat.False}, len(m.members))
	for u := 0; u < len(m.out) && m.meter.Spend(40*m.k); u++ {
		if m.problem.Demand(u) == 0 {
			continue
		}
		m.declare(certificate.Out, u)
		m.out[u] = m.formula.NewVar()
		m.because(certificate.RuleCount, u)
		for _, uses := range m.uses[u] {
			m.formula.AddClause(m.out[u].Not(), uses.Not())
		}
	}
}

// demandUnlessOut says that the colors which a vertex lacks and the demand that it keeps are at most all colors.
func (m *Encoding) demandUnlessOut(v int) {
	lits, weights := []sat.Lit{m.out[v].Not()}, slices.Repeat([]int{1}, m.k+1)
	for _, has := range m.has[v] {
		lits = append(lits, has.Not())
	}
	weights[0] = m.problem.Demand(v)
	m.atMost(lits, weights, m.k, certificate.RuleCount, v)
}

// keepAtMost bounds the amounts of those units that are not left out.
func (m *Encoding) keepAtMost(units, amounts []int, limit int, rule certificate.Step, witness ...int) {
	kept, weights := make([]sat.Lit, len(units)), make([]int, len(units))
	for i, u := range units {
		kept[i], weights[i] = m.out[u].Not(), amounts[u]
	}
	m.atMost(kept, weights, limit, rule, witness...)
}

// countLeftOut keeps the cost within the budget, by a tree of unary counters (Bailleux and Boufkhad
// 2003). Each packed clique and each component has a counter of its own, so what is known or learnt
// about them adds up by propagation.
func countLeftOut(m *Encoding) {
	p, measure := m.problem, excess.NewMeasure(m.problem)
	for _, members := range m.plan.Tight {
		if m.meter.Spend(100 * len(members) * (m.k + 1)) {
			m.keepAtMost(members, measure.Demands, m.k, certificate.RuleHall, members...)
		}
	}
	components := m.packedComponents()
	line := slices.Concat(slices.Concat(components...)...)
	if measure.OfLoad(line) > 0 {
		m.keepAtMost(line, unit.Loads(p), m.k*p.Capacity(), certificate.RuleLoad)
	}
	m.declare(certificate.Line, line...)

	var wholes []tally
	place := 0
	for _, sets := range components {
		var parts []tally
		for _, members := range sets {
			var singles []tally
			for _, u := range members {
				singles, place = append(singles, m.single(u, place)), place+1
			}
			parts = append(parts, m.require(m.add(singles), measure.OfClique(members)))
		}
		wholes = append(wholes, m.add(parts))
	}
	if len(wholes) > 0 {
		m.require(m.add(wholes), measure.OfLoad(line))
	}
}

// packedComponents returns the units with a demand, by component, as packed cliques and single ones.
func (m *Encoding) packedComponents() (components [][][]int) {
	sets := make([][]int, len(m.members))
	for _, members := range m.plan.Packing {
		for _, u := range members {
			sets[u] = members
		}
	}
	p, seen := m.problem, make([]bool, len(m.members))
	var component [][]int
	reach := func(u int) {
		if seen[u] || p.Demand(u) == 0 {
			return
		}
		if sets[u] == nil {
			sets[u] = []int{u}
		}
		component = append(component, sets[u])
		for _, member := range sets[u] {
			seen[member] = true
		}
	}
	for first := range sets {
		reach(first)
		for i := 0; i < len(component); i++ { //nolint:intrange // the component grows
			for _, u := range component[i] {
				for _, v := range m.members[u] {
					for _, w := range p.Graph().Neighbors(v) {
						reach(p.Part(int(w)))
					}
				}
			}
		}
		if component != nil {
			components, component = append(components, component), nil
		}
	}
	return components
}

// tally counts the cost that a stretch of the line leaves out, as far as the budget.
type tally struct {
	from, to int
	atLeast  []sat.Lit // by cost; the first is True
}

func (m *Encoding) single(u, place int) tally {
	cost := m.problem.Cost(u)
	if cost > m.budget {
		m.because(certificate.RuleSum, place, place+1)
		m.formula.AddClause(m.out[u].Not())
		return tally{place, place + 1, []sat.Lit{sat.True}}
	}
	atLeast := slices.Repeat([]sat.Lit{sat.False}, cost+1)
	atLeast[cost], atLeast[0] = m.out[u], sat.True
	return tally{place, place + 1, atLeast}
}

// add returns the tally of neighboring stretches. Only the highest true literal of a tally matters.
func (m *Encoding) add(tallies []tally) tally {
	if len(tallies) == 1 {
		return tallies[0]
	}
	a, b := m.add(tallies[:len(tallies)/2]), m.add(tallies[len(tallies)/2:])
	sum, top := tally{a.from, b.to, []sat.Lit{sat.True}}, min(len(a.atLeast)+len(b.atLeast)-2, m.budget)
	if top == 0 || !m.meter.Spend(200*top) {
		return sum
	}
	m.declare(certificate.Tally, sum.from, sum.to, top)
	sum.atLeast = append(sum.atLeast, m.newVars(top)...)
	m.because(certificate.RuleSum, a.from, a.to, b.to)
	for i := 0; i < len(a.atLeast) && m.meter.Spend(60*len(b.atLeast)); i++ {
		for j, second := range b.atLeast {
			m.formula.AddClause(a.atLeast[i].Not(), second.Not(), sum.reaches(i+j))
		}
	}
	return sum
}

func (t tally) reaches(cost int) sat.Lit {
	if cost >= len(t.atLeast) {
		return sat.False
	}
	return t.atLeast[cost]
}

// require states what a stretch must leave out by its own units.
func (m *Encoding) require(t tally, cost int) tally {
	if cost > 0 && !m.meter.Stopped() {
		m.because(certificate.RuleSum, t.from, t.to)
		m.formula.AddClause(t.reaches(cost))
	}
	return t
}

// tallyBytes estimates the memory of the counters for a budget.
func tallyBytes(p *problems.Problem, budget int) float64 {
	if !trait.Has(p, trait.LeaveOut) {
		return 0
	}
	counted := min(float64(p.Horizon()), float64(p.Order())*float64(budget))
	return 2 * giniClauseBytes * counted * float64(budget+1)
}
