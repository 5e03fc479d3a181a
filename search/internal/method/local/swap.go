package local

import (
	"math/rand/v2"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/bitset"
	"github.com/cpcolor/cpcolor/search/internal/trait"
	"github.com/cpcolor/cpcolor/search/internal/tuning"
)

// swapper keeps every vertex at its demand and repairs the edges that share too
// much, by swapping one color of an end. An edge gains weight when it cannot be
// repaired for free (Morris 1993).
type swapper struct {
	tuning  *tuning.Local
	problem *problems.Problem
	k       int
	random  *rand.Rand

	colors  []bitset.Set
	allowed []bitset.Set
	until   []int // by vertex and color: the move up to which it may not change
	moves   int

	edges    []sharedEdge
	incident [][]int32 // by vertex, beside its neighbors
	violated sparseSet

	raised int // how often a weight has been raised

	take   []int // by color
	common bitset.Set
}

type sharedEdge struct {
	ends   [2]int
	excess int // the common colors less the share
	weight int
}

// Swap is the method for relaxed problems.
func Swap() Method {
	return Method{name: "swap search", begin: afresh(swap), suits: func(p *problems.Problem) bool {
		return trait.Has(p, trait.Shares) && trait.Only(p, trait.Demands|trait.Shares|trait.Lists)
	}}
}

func swap(a attempt) problems.Solution {
	meter, p, k, random := a.meter, a.problem, a.k, a.random
	n := p.Order()
	s := &swapper{
		tuning: a.tuning, problem: p, k: k, random: random, colors: bitset.Matrix(n, k), allowed: bitset.Matrix(n, k), until: make([]int, n*k),
		incident: make([][]int32, n), violated: newSparseSet(p.Graph().Size()),
		take: make([]int, k), common: bitset.New(k),
	}
	if !s.load(squeeze(p, a.start, k)) {
		return wait(meter)
	}
	for len(s.violated.members) > 0 {
		if !meter.Spend(s.repair(&s.edges[s.violated.members[random.IntN(len(s.violated.members))]])) {
			return nil
		}
	}
	solution := make(problems.Solution, n)
	for v, colors := range s.colors {
		for c := range colors.All() {
			solution[v] = append(solution[v], c+1)
		}
	}
	return solution
}

// load fills the kept colors up with random ones, and reports whether there are enough.
func (s *swapper) load(kept [][]int) bool {
	p := s.problem
	for v, colors := range s.colors {
		for _, c := range kept[v] {
			colors.Add(c)
		}
		for _, c := range s.random.Perm(s.k) {
			if p.Allows(v, c+1) {
				if s.allowed[v].Add(c); colors.Count() < p.Demand(v) {
					colors.Add(c)
				}
			}
		}
		if colors.Count() < p.Demand(v) {
			return false
		}
	}
	for u, v := range p.Graph().Edges() {
		index := int32(len(s.edges))
		s.edges = append(s.edges, sharedEdge{ends: [2]int{u, v}, weight: 1})
		s.incident[u], s.incident[v] = append(s.incident[u], index), append(s.incident[v], index)
		s.setExcess(index, s.colors[u].CountCommon(s.colors[v])-p.Share(u, v))
	}
	return true
}

func (s *swapper) setExcess(edge int32, excess int) {
	if s.edges[edge].excess = excess; excess > 0 {
		s.violated.add(edge)
	} else {
		s.violated.remove(edge)
	}
}

// repair makes the best swap that relieves an edge, unless it does harm, and
// returns the steps spent.
func (s *swapper) repair(edge *sharedEdge) (steps int) {
	s.moves++
	choice, vertex, out, in := lottery{random: s.random}, -1, 0, 0
	for i, v := range edge.ends {
		own, other := s.colors[v], s.colors[edge.ends[1-i]]
		s.common.And(own, other)
		for c := range s.common.All() {
			s.price(v, c)
			steps += 16*len(s.incident[v]) + 4*s.k
			for d := range s.allowed[v].All() {
				if !own.Has(d) && !other.Has(d) && s.until[v*s.k+d] < s.moves && choice.wins(s.take[d]) {
					vertex, out, in = v, c, d
				}
			}
		}
	}
	if vertex < 0 || choice.cost >= 0 {
		edge.weight++
		// Now and then the weights forget, so that they follow the edges that are hard now.
		if s.raised++; s.raised%(s.tuning.SwapMemory*len(s.colors)) == 0 {
			for i := range s.edges {
				s.edges[i].weight = (3*s.edges[i].weight + 1) / 4
			}
		}
	}
	if vertex >= 0 && choice.cost <= 0 {
		s.swap(vertex, out, in)
	} else if vertex < 0 {
		s.shake(edge.ends[s.random.IntN(2)])
	}
	return steps + 32
}

// price sets take[d] to the change in weighted excess if v swapped c for d.
func (s *swapper) price(v, c int) {
	relief := 0
	clear(s.take)
	for i, u := range s.problem.Graph().Neighbors(v) {
		edge := &s.edges[s.incident[v][i]]
		excess := edge.excess
		if excess < 0 {
			continue
		}
		if s.colors[u].Has(c) {
			if excess--; excess < 0 {
				continue
			}
			relief += edge.weight
		}
		for d := range s.colors[u].All() {
			s.take[d] += edge.weight
		}
	}
	for d := range s.take {
		s.take[d] -= relief
	}
}

// shake makes a random swap at v, if it is open.
func (s *swapper) shake(v int) {
	out, in := s.random.IntN(s.k), s.random.IntN(s.k)
	if s.colors[v].Has(out) && !s.colors[v].Has(in) && s.allowed[v].Has(in) {
		s.swap(v, out, in)
	}
}

func (s *swapper) swap(v, out, in int) {
	s.colors[v].Remove(out)
	s.colors[v].Add(in)
	s.until[v*s.k+out] = s.moves + 1 + s.random.IntN(s.tuning.SwapTenureSpread)
	for i, u := range s.problem.Graph().Neighbors(v) {
		switch edge, other := s.incident[v][i], s.colors[u]; {
		case other.Has(in) && !other.Has(out):
			s.setExcess(edge, s.edges[edge].excess+1)
		case other.Has(out) && !other.Has(in):
			s.setExcess(edge, s.edges[edge].excess-1)
		}
	}
}
