package propagate

import (
	"slices"

	"github.com/cpcolor/cpcolor/cp"
	"github.com/cpcolor/cpcolor/problems/certificate"
)

// load keeps the weights of the true literals within a limit.
type load struct {
	terms   []term // the heaviest first
	limit   int
	rule    certificate.Step
	witness []int

	sum     uint64 // trailed
	settled uint64 // trailed: the terms before this one are too heavy to be still open
}

type term struct {
	lit    cp.Lit
	weight int
}

// Load requires the weights of the true literals, each of another variable, to add up to at
// most a limit. The rule with its witness must find any of them impossible that exceed it.
func Load(s *cp.Solver, lits []cp.Lit, weights []int, limit int, rule certificate.Step, witness ...int) {
	p := &load{limit: limit, rule: rule, witness: slices.Clone(witness)}
	for i, lit := range lits {
		if weights[i] > 0 {
			p.terms = append(p.terms, term{lit, weights[i]})
		}
	}
	slices.SortStableFunc(p.terms, func(a, b term) int { return b.weight - a.weight })
	id := s.AddPropagator(p)
	for i, t := range p.terms {
		s.Watch(t.lit, id, int32(i))
	}
}

// overloaded is the hint of a failure. Any other is the term that was denied.
const overloaded = -1

func (p *load) Notify(s *cp.Solver, i int32) bool {
	s.Store(&p.sum, p.sum+uint64(p.terms[i].weight))
	return p.Propagate(s)
}

func (p *load) Propagate(s *cp.Solver) bool {
	room := p.limit - int(p.sum)
	if room < 0 {
		return s.Infer(cp.False, overloaded)
	}
	i := int(p.settled)
	for ; i < len(p.terms) && p.terms[i].weight > room; i++ {
		if lit := p.terms[i].lit; !s.IsTrue(lit) { // one that is true is in the sum, or about to be
			s.Infer(lit.Not(), int32(i))
		}
	}
	if i > int(p.settled) {
		s.Charge((i - int(p.settled)) / 4)
		s.Store(&p.settled, uint64(i))
	}
	return true
}

// Explain names the heaviest that held, until they leave too little room.
func (p *load) Explain(s *cp.Solver, _ cp.Lit, hint int32, clause []cp.Lit) []cp.Lit {
	room := p.limit
	if hint != overloaded {
		room -= p.terms[hint].weight
	}
	for i := 0; room >= 0; i++ {
		if t := p.terms[i]; s.Held(t.lit) {
			clause, room = append(clause, t.lit.Not()), room-t.weight
		}
	}
	s.Charge(len(p.terms) / 8)
	return clause
}

func (p *load) Witness(_ int32, witness []int) (string, []int) {
	return string(p.rule), append(witness, p.witness...)
}
