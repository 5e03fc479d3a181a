package propagate

import (
	"github.com/cpcolor/cpcolor/cp"
	"github.com/cpcolor/cpcolor/problems/certificate"
)

// cardinality keeps the number of true literals within bounds. Side 0 counts the
// true literals and side 1 the false ones; each has a limit.
type cardinality struct {
	lits    []cp.Lit
	limit   [2]int
	count   [2]uint64 // trailed
	rule    certificate.Step
	subject int
}

// Demand requires exactly demand of the color literals of vertex v to be true.
func Demand(s *cp.Solver, v int, has []cp.Lit, demand int) {
	addCardinality(s, has, demand, demand, certificate.RuleCount, v)
}

// ClassSize requires between low and high of the vertices, given by their
// literals for color c, to have it.
func ClassSize(s *cp.Solver, c int, members []cp.Lit, low, high int) {
	addCardinality(s, members, low, high, certificate.RuleSize, c+1)
}

func addCardinality(s *cp.Solver, lits []cp.Lit, low, high int, rule certificate.Step, subject int) {
	id := s.AddPropagator(&cardinality{lits: lits, limit: [2]int{high, len(lits) - low}, rule: rule, subject: subject})
	for _, lit := range lits {
		s.Watch(lit, id, 0)
		s.Watch(lit.Not(), id, 1)
	}
}

func (p *cardinality) Notify(s *cp.Solver, side int32) bool {
	s.Store(&p.count[side], p.count[side]+1)
	return p.enforce(s, side)
}

func (p *cardinality) Propagate(s *cp.Solver) bool { return p.enforce(s, 0) && p.enforce(s, 1) }

func (p *cardinality) enforce(s *cp.Solver, side int32) bool {
	switch count := int(p.count[side]); {
	case count > p.limit[side]:
		return s.Infer(cp.False, side)
	case count == p.limit[side]:
		s.Charge(len(p.lits) / 4)
		for _, lit := range p.lits {
			if lit ^= cp.Lit(side); !s.IsTrue(lit) {
				s.Infer(lit.Not(), side)
			}
		}
	}
	return true
}

func (p *cardinality) Explain(s *cp.Solver, lit cp.Lit, side int32, clause []cp.Lit) []cp.Lit {
	needed := p.limit[side]
	if lit == cp.False {
		needed++
	}
	return appendHeld(s, clause, p.lits, side == 1, max(needed, 0))
}

func (p *cardinality) Witness(_ int32, witness []int) (string, []int) {
	return string(p.rule), append(witness, p.subject)
}
