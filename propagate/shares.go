package propagate

import (
	"github.com/cpcolor/cpcolor/cp"
	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/bitset"
	"github.com/cpcolor/cpcolor/problems/certificate"
)

// shares counts the colors that the ends of each edge have in common. Once an
// edge has used up its share, neither end may take another color of the other.
type shares struct {
	problem *problems.Problem
	has     [][]cp.Lit
	k       int
	held    []bitset.Set // trailed: the colors of each vertex
	arcs    [][2]int32   // both directions of each edge; a hint is an index
	first   []int        // by vertex: its first arc
	scratch bitset.Set
}

// Shares holds each edge of the relaxed problem p to its share of common colors.
// has[v][c] says that vertex v has color c.
func Shares(s *cp.Solver, p *problems.Problem, has [][]cp.Lit, k int) {
	counter := &shares{problem: p, has: has, k: k, held: bitset.Matrix(len(has), k), scratch: bitset.New(k)}
	id := s.AddPropagator(counter)
	for v, colors := range has {
		counter.first = append(counter.first, len(counter.arcs))
		for _, u := range p.Graph().Neighbors(v) {
			counter.arcs = append(counter.arcs, [2]int32{int32(v), u})
		}
		for c, lit := range colors {
			s.Watch(lit, id, int32(v*k+c))
		}
	}
}

func (p *shares) Notify(s *cp.Solver, tag int32) bool {
	v, c := int(tag)/p.k, int(tag)%p.k
	own, limits := p.held[v], p.problem.Weights(v)
	insert(s, own, c)
	s.Charge(len(limits))
	for i, u := range p.problem.Graph().Neighbors(v) {
		other, hint := p.held[u], int32(p.first[v]+i)
		switch common := own.CountCommon(other); {
		case common < int(limits[i]):
		case common > int(limits[i]):
			return s.Infer(cp.False, hint)
		case !other.Has(c):
			if !s.Infer(p.has[u][c].Not(), hint) {
				return false
			}
		case !p.deny(s, int(u), own, hint) || !p.deny(s, v, other, hint):
			return false
		}
	}
	return true
}

// deny keeps v from those of the colors that it does not have yet.
func (p *shares) deny(s *cp.Solver, v int, colors bitset.Set, hint int32) bool {
	p.scratch.AndNot(colors, p.held[v])
	for c := range p.scratch.All() {
		if !s.Infer(p.has[v][c].Not(), hint) {
			return false
		}
	}
	return true
}

func (p *shares) Propagate(*cp.Solver) bool { return true }

func (p *shares) Explain(s *cp.Solver, lit cp.Lit, hint int32, clause []cp.Lit) []cp.Lit {
	v, u := int(p.arcs[hint][0]), p.arcs[hint][1]
	needed := p.problem.Weights(v)[int(hint)-p.first[v]]
	if lit == cp.False {
		needed++
	}
	for c, a := range p.has[v] {
		switch b := p.has[u][c]; {
		case lit == a.Not():
			clause = append(clause, b.Not())
		case lit == b.Not():
			clause = append(clause, a.Not())
		case needed > 0 && s.Held(a) && s.Held(b):
			clause = append(clause, a.Not(), b.Not())
			needed--
		}
	}
	return clause
}

func (p *shares) Witness(hint int32, witness []int) (string, []int) {
	return string(certificate.RuleEdge), append(witness, int(p.arcs[hint][0]), int(p.arcs[hint][1]))
}
