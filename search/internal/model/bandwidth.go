package model

import (
	"github.com/cpcolor/cpcolor/cp"
	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/propagate"
	"github.com/cpcolor/cpcolor/sat"
	"github.com/cpcolor/cpcolor/search/internal/trait"
	"github.com/cpcolor/cpcolor/search/internal/unit"
)

// The CNF is the partial-order encoding of Faber, Jabrayilov and Mutzel (2024): if
// one end of an edge has color c, the other is far enough below or above.
func bandwidthCNF(m *Encoding) {
	if !m.raiseLadders() {
		return
	}
	m.eachSlotPair(100*m.k, func(u, i, v, j, distance int) {
		a, b := m.slots[u][i], m.slots[v][j]
		for c := 1; c <= m.k; c++ {
			m.formula.AddClause(a[c-1].Not(), a[c], b.Above(c-distance).Not(), b.Above(c+distance-1))
		}
	})
}

// The CP model has a variable for the order of each pair of slots, as in
// disjunctive scheduling, so that what it learns holds at every color.
func bandwidthCP(m *Encoding) {
	if !m.raiseLadders() {
		return
	}
	var slots []propagate.Slot
	first := make([]int, len(m.slots))
	for v, ladders := range m.slots {
		first[v] = len(slots)
		for i, ladder := range ladders {
			slots = append(slots, propagate.Slot{Vertex: v, Index: i, Above: forCP(ladder)})
		}
	}
	var gaps []propagate.Gap
	m.eachSlotPair(300, func(u, i, v, j, distance int) {
		m.declare(certificate.Before, u, i, v, j)
		gaps = append(gaps, propagate.Gap{Low: first[u] + i, High: first[v] + j, Distance: distance, Ordered: m.solver.NewVar()})
		m.orders = append(m.orders, slotOrder{u, i, v, j, gaps[len(gaps)-1].Ordered})
	})
	if !m.meter.Stopped() {
		propagate.Distances(m.solver, slots, gaps, m.k)
	}
}

// slotOrder is the variable for "slot i of u is below slot j of v".
type slotOrder struct {
	u, i, v, j int
	lit        cp.Lit
}

// raiseLadders makes an integer for each color of each vertex, and states lists,
// spacing and the mirror symmetry. It reports whether there is more to state.
func (m *Encoding) raiseLadders() bool {
	p := m.problem
	m.slots = make([][]sat.Ladder, p.Order())
	if m.k == 0 {
		for v := range m.slots {
			if m.because(certificate.RuleCount, v); p.Demand(v) > 0 {
				m.formula.AddClause()
			}
		}
		return false
	}
	mirrored := -1
	if trait.Holds(p, trait.Reversible) && len(m.plan.Order) > 0 && p.Demand(m.plan.Order[0]) > 0 {
		mirrored = m.plan.Order[0]
		m.declare(certificate.Mirror, mirrored)
	}
	for v := range m.slots {
		m.each(p.Demand(v), 400*m.k, func(i int) { m.raiseLadder(v, i) })
	}
	if m.meter.Stopped() {
		return false
	}
	if v := mirrored; v >= 0 {
		m.because(certificate.RuleGap, v, 0, v, 0)
		m.formula.AddClause(m.slots[v][0].Above((m.k + 1 - (p.Demand(v)-1)*p.Distance(v, v)) >> 1).Not())
	}
	return true
}

func (m *Encoding) raiseLadder(v, i int) {
	m.declare(certificate.Above, v, i)
	m.because(certificate.RuleGap, v, i, v, i)
	ladder := sat.NewLadder(m.formula, m.k)
	for c := 1; c <= m.k; c++ {
		if !m.problem.Allows(v, c) {
			m.formula.AddClause(ladder[c-1].Not(), ladder[c])
		}
	}
	if m.slots[v] = append(m.slots[v], ladder); i > 0 {
		m.because(certificate.RuleGap, v, i-1, v, i)
		sat.Precede(m.formula, m.slots[v][i-1], ladder, m.problem.Distance(v, v))
	}
}

// eachSlotPair calls state for the slots of each edge u < v until the meter stops.
func (m *Encoding) eachSlotPair(steps int, state func(u, i, v, j, distance int)) {
	for u, v := range m.problem.Graph().Edges() {
		distance, slots := m.problem.Distance(u, v), len(m.slots[v])
		m.each(len(m.slots[u])*slots, steps, func(pair int) { state(u, pair/slots, v, pair%slots, distance) })
	}
}

func slotPairs(p *problems.Problem) float64 {
	pairs := 0.0
	for u, v := range p.Graph().Edges() {
		pairs += float64(p.Demand(u) * p.Demand(v))
	}
	return pairs
}

func bandwidthClauses(p *problems.Problem, k float64) float64 {
	return k * (slotPairs(p) + 3*float64(unit.TotalDemand(p)))
}

func bandwidthBytes(p *problems.Problem, k float64) float64 {
	return variableBytes * (1.5*slotPairs(p) + k*float64(unit.TotalDemand(p)))
}
