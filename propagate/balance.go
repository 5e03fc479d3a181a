package propagate

import (
	"slices"

	"github.com/cpcolor/cpcolor/cp"
	"github.com/cpcolor/cpcolor/problems/bitset"
	"github.com/cpcolor/cpcolor/problems/certificate"
)

// balance filters the class sizes of an equitable coloring by flow, as Régin
// (1996) does for the global cardinality constraint.
//
// It keeps a placement of the vertices that respects domains and class sizes but
// ignores edges. In the residual graph on the colors, a leads to b if a vertex
// placed at a may have b, and a color with room leads through a hub to every
// color with a vertex to spare. A vertex may move from a to b exactly if b leads
// back to a. Every inference has one shape: a set of colors is full of vertices
// that cannot leave it.
type balance struct {
	id      cp.ID
	has     [][]cp.Lit
	k       int
	small   int          // the size of a small class; a large one has one more
	domains []bitset.Set // trailed

	// The placement stays valid when the solver backtracks.
	placed []int
	sizes  []int

	leads   []bitset.Set // the residual graph; the hub is number k
	full    journal
	reached bitset.Set
	fresh   bitset.Set
	from    []int
	queue   []int
}

// Balance requires the k classes to differ in size by at most one. has[v][c] says
// that vertex v has color c, and other constraints give each vertex exactly one.
func Balance(s *cp.Solver, has [][]cp.Lit, k int) {
	n := len(has)
	p := &balance{
		has: has, k: k, small: n / k, domains: bitset.Matrix(n, k+1),
		placed: slices.Repeat([]int{-1}, n), sizes: make([]int, k),
		leads: bitset.Matrix(k+1, k+1), reached: bitset.New(k + 1), fresh: bitset.New(k + 1), from: make([]int, k+1),
	}
	p.id = s.AddPropagator(p)
	for v := range has {
		for c, lit := range has[v] {
			p.domains[v].Add(c)
			s.Watch(lit.Not(), p.id, int32(v*k+c))
		}
	}
}

func (p *balance) Notify(s *cp.Solver, tag int32) bool {
	remove(s, p.domains[int(tag)/p.k], int(tag)%p.k)
	s.Schedule(p.id)
	return true
}

func (p *balance) Propagate(s *cp.Solver) bool {
	if !p.repair(s) {
		return s.Infer(cp.False, p.recordReached(s))
	}
	p.link(s)
	for c, size := range p.sizes {
		if size > p.small {
			p.leads[p.k].Add(c)
		} else {
			p.leads[c].Add(p.k)
		}
	}
	for c := range p.k {
		p.filter(s, c)
	}
	return true
}

// filter denies color c to the vertices placed where c does not lead.
func (p *balance) filter(s *cp.Solver, c int) {
	clear(p.reached)
	p.reached.Add(c)
	p.explore(s, func(int) bool { return false })
	if len(p.queue) > p.k {
		return
	}
	hint := int32(-1)
	s.Charge(len(p.placed) / 4)
	for v, at := range p.placed {
		if !p.reached.Has(at) && p.domains[v].Has(c) {
			if hint < 0 {
				hint = p.recordReached(s)
			}
			s.Infer(p.has[v][c].Not(), hint)
		}
	}
}

// repair restores the placement. If it cannot, the reached colors are overfull.
func (p *balance) repair(s *cp.Solver) bool {
	for v, c := range p.placed {
		if c >= 0 && !p.domains[v].Has(c) {
			p.place(v, -1)
		}
	}
	for v, c := range p.placed {
		if c >= 0 {
			continue
		}
		if c = p.emptiest(v); c < 0 || p.sizes[c] > p.small {
			copy(p.reached, p.domains[v])
			if c = p.shift(s, p.small); c < 0 {
				return false
			}
		}
		p.place(v, c)
	}
	for slices.Min(p.sizes) < p.small {
		clear(p.reached)
		for c, size := range p.sizes {
			if size > p.small {
				p.reached.Add(c)
			}
		}
		if p.shift(s, p.small-1) < 0 {
			return false
		}
	}
	return true
}

// emptiest returns the color of v's domain with the smallest class, or -1.
func (p *balance) emptiest(v int) int {
	best := -1
	for c := range p.domains[v].All() {
		if best < 0 || p.sizes[c] < p.sizes[best] {
			best = c
		}
	}
	return best
}

// shift moves vertices along a path from a reached color to one of at most the
// given size, and returns the color that lost a vertex, or -1 if there is no path.
func (p *balance) shift(s *cp.Solver, size int) int {
	p.link(s)
	c := p.explore(s, func(c int) bool { return p.sizes[c] <= size })
	for ; c >= 0 && p.from[c] >= 0; c = p.from[c] {
		for v, at := range p.placed {
			if at == p.from[c] && p.domains[v].Has(c) {
				p.place(v, c)
				break
			}
		}
	}
	return c
}

func (p *balance) place(v, c int) {
	if old := p.placed[v]; old >= 0 {
		p.sizes[old]--
	}
	if p.placed[v] = c; c >= 0 {
		p.sizes[c]++
	}
}

// link builds the residual graph without the hub.
func (p *balance) link(s *cp.Solver) {
	s.Charge(len(p.placed))
	for _, row := range p.leads {
		clear(row)
	}
	for v, c := range p.placed {
		if c >= 0 {
			p.leads[c].Or(p.leads[c], p.domains[v])
		}
	}
}

// explore grows reached along the residual graph and returns the first color that
// is a goal, or -1.
func (p *balance) explore(s *cp.Solver, goal func(c int) bool) int {
	p.queue = p.queue[:0]
	for c := range p.reached.All() {
		p.queue, p.from[c] = append(p.queue, c), -1
	}
	for i := 0; i < len(p.queue) && len(p.queue) <= p.k; i++ {
		c := p.queue[i]
		if goal(c) {
			return c
		}
		s.Charge(2)
		p.fresh.AndNot(p.leads[c], p.reached)
		p.reached.Or(p.reached, p.fresh)
		for next := range p.fresh.All() {
			p.queue, p.from[next] = append(p.queue, next), c
		}
	}
	return -1
}

func (p *balance) recordReached(s *cp.Solver) int32 {
	p.reached.Remove(p.k)
	return p.full.record(s, slices.AppendSeq(p.queue[:0], p.reached.All()))
}

func (p *balance) Explain(s *cp.Solver, lit cp.Lit, hint int32, clause []cp.Lit) []cp.Lit {
	colors := p.full.entry(hint)
	inside := p.fresh
	clear(inside)
	for _, c := range colors {
		inside.Add(c)
	}
	needed := len(colors)*p.small + min(len(colors), len(p.has)%p.k)
	if lit == cp.False {
		needed++
	}
	s.Charge(len(p.has) * p.k / 4)
	for _, has := range p.has {
		if needed == 0 {
			break
		}
		var confined bool
		if clause, confined = appendConfinement(s, clause, has, inside); confined {
			needed--
		}
	}
	return clause
}

// appendConfinement appends why a vertex could take no color outside the set, if so.
func appendConfinement(s *cp.Solver, clause, has []cp.Lit, inside bitset.Set) (_ []cp.Lit, confined bool) {
	start, settled := len(clause), cp.True
	for c, lit := range has {
		switch {
		case inside.Has(c):
			if s.Held(lit) {
				settled = lit
			}
		case s.Held(lit.Not()):
			clause = append(clause, lit)
		default:
			return clause[:start], false
		}
	}
	if settled != cp.True {
		clause = append(clause[:start], settled.Not())
	}
	return clause, true
}

func (p *balance) Witness(hint int32, witness []int) (string, []int) {
	for _, c := range p.full.entry(hint) {
		witness = append(witness, c+1)
	}
	return string(certificate.RuleSize), witness
}
