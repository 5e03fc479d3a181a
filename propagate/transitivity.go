package propagate

import (
	"github.com/cpcolor/cpcolor/cp"
	"github.com/cpcolor/cpcolor/problems/bitset"
	"github.com/cpcolor/cpcolor/problems/certificate"
)

// Contraction is the graph of Zykov branching: vertices with the same color are
// merged into bags, and bags with different colors are adjacent. As a propagator
// it keeps "same color" transitive (Hébrard and Katsirelos 2020).
type Contraction struct {
	edges []bitset.Set // the graph as given
	same  [][]cp.Lit
	pairs [][2]int32 // by variable, counted from the first
	first cp.Lit

	// All trailed, and closed under transitivity when the bounds run.
	merged  []bitset.Set // the rest of each vertex's bag
	apart   []bitset.Set
	leaders bitset.Set // the lowest vertex of each bag

	bounds  []cp.ID // the propagators to schedule when the graph changes
	touched int     // a vertex of the last decision
	scratch bitset.Set
}

// NewContraction makes a variable for each pair u < v that is not adjacent, in
// lexical order, and keeps them transitive. It returns nil once proceed, which is
// told the steps spent, returns false.
func NewContraction(s *cp.Solver, edges []bitset.Set, proceed func(steps int) bool) *Contraction {
	n := len(edges)
	g := &Contraction{
		edges: edges, same: make([][]cp.Lit, n),
		merged: bitset.Matrix(n, n), apart: bitset.Matrix(n, n), leaders: bitset.Full(n), scratch: bitset.New(n),
	}
	id := s.AddPropagator(g)
	for u := range n {
		if !proceed(200 * n) {
			return nil
		}
		copy(g.apart[u], edges[u])
		g.same[u] = make([]cp.Lit, n)
		for v := range n {
			switch {
			case v < u:
				g.same[u][v] = g.same[v][u]
			case edges[u].Has(v):
				g.same[u][v] = cp.False
			case v > u:
				lit := s.NewVar()
				if len(g.pairs) == 0 {
					g.first = lit
				}
				g.same[u][v], g.pairs = lit, append(g.pairs, [2]int32{int32(u), int32(v)})
				s.Watch(lit, id, int32(lit))
				s.Watch(lit.Not(), id, int32(lit.Not()))
			}
		}
	}
	return g
}

// Same says that u and v have the same color.
func (g *Contraction) Same(u, v int) cp.Lit { return g.same[u][v] }

func (g *Contraction) pair(lit cp.Lit) (u, v int) {
	pair := g.pairs[(lit-g.first)>>1]
	return int(pair[0]), int(pair[1])
}

// Notify implements cp.Propagator. The tag is the literal.
func (g *Contraction) Notify(s *cp.Solver, tag int32) bool {
	lit := cp.Lit(tag)
	u, v := g.pair(lit)
	s.Charge(4 * len(g.scratch))
	for _, id := range g.bounds {
		s.Schedule(id)
	}
	if lit != g.same[u][v] {
		insert(s, g.apart[u], v)
		insert(s, g.apart[v], u)
		return g.spread(s, g.merged[u], u, v, true) && g.spread(s, g.merged[v], v, u, true)
	}
	if g.scratch.And(g.merged[u], g.apart[v]) || g.scratch.And(g.merged[v], g.apart[u]) {
		return s.Infer(lit.Not(), int32(g.scratch.First()))
	}
	g.touched = u
	insert(s, g.merged[u], v)
	insert(s, g.merged[v], u)
	remove(s, g.leaders, v)
	return g.spread(s, g.merged[u], u, v, false) && g.spread(s, g.merged[v], v, u, false) &&
		g.spread(s, g.apart[u], u, v, true) && g.spread(s, g.apart[v], v, u, true)
}

// spread merges v with the given vertices, or sets it apart from them, because of
// how both stand to the middle vertex.
func (g *Contraction) spread(s *cp.Solver, vertices bitset.Set, middle, v int, apart bool) bool {
	known := g.merged[v]
	if apart {
		known = g.apart[v]
	}
	g.scratch.AndNot(vertices, known)
	for w := range g.scratch.All() {
		lit := g.same[v][w]
		if apart {
			lit = lit.Not()
		}
		if !s.Infer(lit, int32(middle)) {
			return false
		}
	}
	return true
}

// Propagate implements cp.Propagator.
func (g *Contraction) Propagate(*cp.Solver) bool { return true }

// Explain implements cp.Propagator. The hint is the third vertex of the triangle.
func (g *Contraction) Explain(s *cp.Solver, lit cp.Lit, middle int32, clause []cp.Lit) []cp.Lit {
	u, v := g.pair(lit)
	for _, side := range [2]cp.Lit{g.same[u][middle], g.same[v][middle]} {
		if s.IsTrue(side) {
			side = side.Not()
		}
		clause = append(clause, side)
	}
	return clause
}

// Witness implements cp.Propagator.
func (g *Contraction) Witness(_ int32, witness []int) (string, []int) {
	return string(certificate.RuleMerged), witness
}

// appendApart appends why u and v are adjacent, unless they were so from the start.
func (g *Contraction) appendApart(clause []cp.Lit, u, v int) []cp.Lit {
	if lit := g.same[u][v]; lit != cp.False {
		return append(clause, lit)
	}
	return clause
}

// preferGivenEdges replaces each vertex of a clique by the member of its bag that
// has the most given edges to the others, since those need no explanation.
func (g *Contraction) preferGivenEdges(clique []int) {
	members := g.scratch
	clear(members)
	for _, v := range clique {
		members.Add(v)
	}
	for i, v := range clique {
		best, most := v, g.edges[v].CountCommon(members)
		for u := range g.merged[v].All() {
			if count := g.edges[u].CountCommon(members); count > most {
				best, most = u, count
			}
		}
		members.Remove(v)
		members.Add(best)
		clique[i] = best
	}
}
