package propagate

import (
	"slices"

	"github.com/cpcolor/cpcolor/cp"
	"github.com/cpcolor/cpcolor/problems/bitset"
	"github.com/cpcolor/cpcolor/problems/certificate"
)

// CliqueBound fails when the contracted graph has a clique of more than k bags.
// When it has one of exactly k, a bag adjacent to all but one of them is merged
// with that one (Brand, Faber, Held and Mutzel 2026).
//
// The search is greedy, but exact once every pair is decided and the graph is
// complete. It also branches, as DSatur would with its clique for the colors.
type CliqueBound struct {
	graph *Contraction
	id    cp.ID
	k     int

	clique, trial  []int      // of leaders; the first is the largest known
	all, allButOne bitset.Set // the leaders adjacent to all of a clique, and to all but one
	scratch        bitset.Set
	cliques        journal
}

// NewCliqueBound holds g to k colors, starting from a clique of the given graph.
func NewCliqueBound(s *cp.Solver, g *Contraction, k int, clique []int) *CliqueBound {
	n := len(g.edges)
	p := &CliqueBound{graph: g, k: k, clique: slices.Clone(clique), all: bitset.New(n), allButOne: bitset.New(n), scratch: bitset.New(n)}
	p.id = s.AddPropagator(p)
	g.bounds = append(g.bounds, p.id)
	return p
}

// Tighten lowers k. Whatever was learnt for more colors holds for fewer.
func (p *CliqueBound) Tighten(s *cp.Solver, k int) {
	p.k = k
	for _, id := range p.graph.bounds {
		s.Schedule(id)
	}
}

// Notify implements cp.Propagator.
func (p *CliqueBound) Notify(*cp.Solver, int32) bool { return true }

// Propagate implements cp.Propagator.
func (p *CliqueBound) Propagate(s *cp.Solver) bool {
	g := p.graph
	if len(g.edges) == 0 {
		return true
	}
	p.trial = p.grow(s, append(append(p.trial[:0], g.touched), p.clique...))
	if p.clique = p.grow(s, p.clique); len(p.trial) > len(p.clique) {
		p.clique, p.trial = p.trial, p.clique
	}
	switch {
	case len(p.clique) > p.k:
		p.trial = append(p.trial[:0], p.clique[:p.k+1]...)
		g.preferGivenEdges(p.trial)
		return s.Infer(cp.False, p.cliques.record(s, p.trial))
	case len(p.clique) == p.k:
		p.survey(p.clique)
		for v := range p.allButOne.All() {
			p.trial = append(append(p.trial[:0], p.clique...), v)
			missing := p.missing(p.clique, v)
			g.preferGivenEdges(p.trial)
			s.Infer(g.same[p.trial[missing]][p.trial[p.k]], p.cliques.record(s, p.trial))
		}
	}
	return true
}

// grow keeps those of the vertices that still form a clique, and enlarges it by
// adding vertices and by trading one for two.
func (p *CliqueBound) grow(s *cp.Solver, vertices []int) []int {
	g, clique := p.graph, vertices[:0]
	copy(p.all, g.leaders)
	for _, v := range vertices {
		if !g.leaders.Has(v) {
			v = g.merged[v].First()
		}
		if p.all.Has(v) {
			clique = append(clique, v)
			p.all.And(p.all, g.apart[v])
		}
	}
	for traded := true; traded; {
		for p.all.First() >= 0 {
			v := mostAdjacent(g.apart, p.all, p.all)
			clique = append(clique, v)
			p.all.And(p.all, g.apart[v])
		}
		s.Charge(len(clique) * (4 + 2*len(p.all)))
		clique, traded = p.trade(clique)
	}
	return clique
}

// trade replaces a member by two adjacent vertices that miss only that member.
func (p *CliqueBound) trade(clique []int) (_ []int, traded bool) {
	p.survey(clique)
	for v := range p.allButOne.All() {
		i := p.missing(clique, v)
		if p.scratch.And(p.allButOne, p.graph.apart[v]) && p.scratch.AndNot(p.scratch, p.graph.apart[clique[i]]) {
			clique = append(clique, p.scratch.First())
			clique[i] = v
			p.survey(clique)
			return clique, true
		}
	}
	return clique, false
}

// survey fills all and allButOne for a clique.
func (p *CliqueBound) survey(clique []int) {
	copy(p.all, p.graph.leaders)
	clear(p.allButOne)
	for _, v := range clique {
		for i, adjacent := range p.graph.apart[v] {
			p.allButOne[i] = p.allButOne[i]&adjacent | p.all[i]&^adjacent
			p.all[i] &= adjacent
		}
	}
	for _, v := range clique {
		p.allButOne.Remove(v)
	}
}

// missing returns the index of the first member that is not adjacent to v.
func (p *CliqueBound) missing(clique []int, v int) int {
	return slices.IndexFunc(clique, func(u int) bool { return !p.graph.apart[v].Has(u) })
}

// mostAdjacent returns the candidate with the most neighbors in a set, or -1.
func mostAdjacent(adjacent []bitset.Set, candidates, set bitset.Set) int {
	best, most := -1, -1
	for v := range candidates.All() {
		if count := adjacent[v].CountCommon(set); count > most {
			best, most = v, count
		}
	}
	return best
}

// Branch implements cp.Brancher: it merges the bag that is adjacent to most of the
// clique into a member that it is not adjacent to.
func (p *CliqueBound) Branch(s *cp.Solver) (cp.Lit, bool) {
	g := p.graph
	p.clique = p.grow(s, p.clique) // the solver may have backtracked since Propagate
	members := p.scratch
	clear(members)
	for _, v := range p.clique {
		members.Add(v)
	}
	p.all.AndNot(g.leaders, members)
	best, top := -1, 0
	for v := range p.all.All() {
		if rank := g.apart[v].CountCommon(members)*len(g.edges) + g.apart[v].CountCommon(p.all); best < 0 || rank > top {
			best, top = v, rank
		}
	}
	if best < 0 {
		return cp.True, false
	}
	s.Charge(len(g.edges) * len(members))
	choice := cp.True
	for _, u := range p.clique {
		if lit := g.same[best][u]; !s.IsFalse(lit) && (choice == cp.True || s.Prefers(lit) && !s.Prefers(choice)) {
			choice = lit
		}
	}
	return choice, true
}

// Explain implements cp.Propagator.
func (p *CliqueBound) Explain(_ *cp.Solver, lit cp.Lit, hint int32, clause []cp.Lit) []cp.Lit {
	clique := p.cliques.entry(hint)
	for i, u := range clique {
		for _, v := range clique[:i] {
			if p.graph.same[u][v] != lit {
				clause = p.graph.appendApart(clause, u, v)
			}
		}
	}
	return clause
}

// Witness implements cp.Propagator.
func (p *CliqueBound) Witness(hint int32, witness []int) (string, []int) {
	clique := p.cliques.entry(hint)
	return string(certificate.RuleMerged), append(append(witness, len(clique)), clique...)
}
