package certificate

import "slices"

// groups is the graph in which the vertices that the facts give the same color
// are contracted. Between clauses each vertex is a group of its own.
type groups struct {
	*question
	leader  []int32
	next    []int32 // the members of a group form a ring
	size    []int32 // of the group, at its leader
	touched []int32
	apart   []uint64 // sorted pairs of leaders that a false fact joins
	tower   tower
}

func newGroups(q *question) *groups {
	n := q.Order()
	g := &groups{question: q, leader: make([]int32, n), next: make([]int32, n), size: make([]int32, n)}
	for v := range int32(n) {
		g.isolate(v)
	}
	g.tower = tower{question: q, joined: g.joined}
	return g
}

func (g *groups) isolate(v int32) { g.leader[v], g.next[v], g.size[v] = v, v, 1 }

// merged finds that the contracted graph has a loop, or a tower that needs more
// than k colors.
func (p *proof) merged(witness []int) (bool, error) {
	if p.partition {
		return false, wrongKind(RuleMerged, p.Problem)
	}
	if p.groups == nil {
		p.groups = newGroups(p.question)
	}
	if loop, err := p.contract(p.groups); loop || err != nil || len(witness) == 0 {
		return loop, err
	}
	_, _, err := p.groups.tower.check(witness)
	return err == nil, err
}

// contract makes g the graph of the current facts, unless it finds that a group
// conflicts with itself.
func (p *proof) contract(g *groups) (loop bool, err error) {
	for _, v := range g.touched {
		g.isolate(v)
	}
	g.touched, g.apart = g.touched[:0], g.apart[:0]
	for _, l := range p.clause {
		if d, _, holds := p.fact(l); d.meaning == meansSame && holds && g.leader[d.a] != g.leader[d.b] {
			if loop, err := g.adjacent(d.a, d.b); loop || err != nil {
				return loop, err
			}
			g.merge(d.a, d.b)
		}
	}
	for _, l := range p.clause {
		if d, _, holds := p.fact(l); d.meaning == meansSame && !holds {
			if g.leader[d.a] == g.leader[d.b] {
				return true, nil
			}
			g.apart = append(g.apart, g.pair(d.a, d.b))
		}
	}
	slices.Sort(g.apart)
	return false, nil
}

func (g *groups) merge(u, v int32) {
	g.touched = append(g.touched, u, v)
	small, large := g.leader[u], g.leader[v]
	if g.size[small] > g.size[large] {
		small, large = large, small
	}
	for w := small; g.leader[w] != large; w = g.next[w] {
		g.leader[w] = large
	}
	g.size[large] += g.size[small]
	g.next[small], g.next[large] = g.next[large], g.next[small]
}

func (g *groups) pair(u, v int32) uint64 {
	a, b := g.leader[u], g.leader[v]
	return uint64(min(a, b))<<32 | uint64(max(a, b))
}

// adjacent reports whether a member of u's group conflicts with one of v's.
func (g *groups) adjacent(u, v int32) (bool, error) {
	for range g.size[g.leader[u]] {
		others := g.size[g.leader[v]]
		for range others {
			if g.conflict(int(u), int(v)) {
				return true, nil
			}
			v = g.next[v]
		}
		if err := g.meter.Spend(int(others)); err != nil {
			return false, err
		}
		u = g.next[u]
	}
	return false, nil
}

// joined reports whether the groups of u and v must differ in color. If the
// context ends, it says no, and Verify then blames the context.
func (g *groups) joined(u, v int) bool {
	if _, apart := slices.BinarySearch(g.apart, g.pair(int32(u), int32(v))); apart {
		return true
	}
	adjacent, _ := g.adjacent(int32(u), int32(v))
	return adjacent
}
