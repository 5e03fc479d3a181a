package propagate

import (
	"github.com/cpcolor/cpcolor/cp"
	"github.com/cpcolor/cpcolor/problems/certificate"
)

// selection ties the color of a part to its vertices: the part uses a color
// exactly if one of them has it, and only one of them is colored.
type selection struct {
	part    int
	uses    []cp.Lit
	members [][]cp.Lit // the color literals of each vertex
}

// Selection requires that at most one vertex of a part has a color, and only one,
// and that uses[c] says whether that is c.
func Selection(s *cp.Solver, part int, uses []cp.Lit, members [][]cp.Lit) {
	id := s.AddPropagator(&selection{part, uses, members})
	for c, lit := range uses {
		s.Watch(lit, id, int32(c))
		s.Watch(lit.Not(), id, int32(c))
		for _, has := range members {
			s.Watch(has[c], id, int32(c))
			s.Watch(has[c].Not(), id, int32(c))
		}
	}
}

// A hint is a color, with exclusive set if the inference is that there is only
// one choice, and clear if it links uses and has.
const exclusive = 1 << 30

func (p *selection) Notify(s *cp.Solver, c int32) bool {
	uses := p.uses[c]
	chosen, candidate, candidates := cp.False, cp.False, 0
	for _, has := range p.members {
		if s.IsTrue(has[c]) {
			chosen = has[c]
		}
		if !s.IsFalse(has[c]) {
			candidate = has[c]
			candidates++
		}
	}
	switch {
	case chosen != cp.False:
		return s.Infer(uses, c) && p.denyMembers(s, c, chosen, c|exclusive) && p.denyColors(s, c)
	case candidates == 0:
		return s.Infer(uses.Not(), c)
	case s.IsFalse(uses):
		return p.denyMembers(s, c, cp.False, c)
	case s.IsTrue(uses):
		return (candidates > 1 || s.Infer(candidate, c)) && p.denyColors(s, c)
	}
	return true
}

func (p *selection) denyMembers(s *cp.Solver, c int32, except cp.Lit, hint int32) bool {
	for _, has := range p.members {
		if has[c] != except && !s.Infer(has[c].Not(), hint) {
			return false
		}
	}
	return true
}

func (p *selection) denyColors(s *cp.Solver, except int32) bool {
	for c, uses := range p.uses {
		if c != int(except) && !s.Infer(uses.Not(), except|exclusive) {
			return false
		}
	}
	return true
}

func (p *selection) Propagate(*cp.Solver) bool { return true }

func (p *selection) Explain(s *cp.Solver, lit cp.Lit, hint int32, clause []cp.Lit) []cp.Lit {
	c := hint &^ exclusive
	uses, denied := p.uses[c], false
	for _, has := range p.members {
		denied = denied || lit == has[c].Not()
	}
	switch {
	case lit == uses || denied && hint&exclusive != 0:
		for _, has := range p.members {
			if lit != has[c].Not() && s.Held(has[c]) {
				return append(clause, has[c].Not())
			}
		}
	case denied:
		return append(clause, uses)
	case hint&exclusive != 0:
		return append(clause, uses.Not())
	}
	// The other vertices cannot have c.
	for _, has := range p.members {
		if has[c] != lit {
			clause = append(clause, has[c])
		}
	}
	if lit != uses.Not() {
		clause = append(clause, uses.Not())
	}
	return clause
}

func (p *selection) Witness(hint int32, witness []int) (string, []int) {
	if hint&exclusive != 0 {
		return string(certificate.RuleCount), append(witness, p.part)
	}
	return string(certificate.RuleSelect), append(witness, p.part)
}
