package symmetric

import (
	"math/rand/v2"
	"slices"

	"github.com/cpcolor/cpcolor/problems/graph"
	"github.com/cpcolor/cpcolor/search/internal/pace"
)

// A permutation has the image of each vertex.
type permutation []int

func identity(n int) permutation {
	p := make(permutation, n)
	for v := range p {
		p[v] = v
	}
	return p
}

// then returns the permutation that applies p and then q.
func (p permutation) then(q permutation) permutation {
	both := make(permutation, len(p))
	for v, image := range p {
		both[v] = q[image]
	}
	return both
}

// generate returns all products of some permutations, the identity first, or nil if they
// are more than the limit.
func generate(meter *pace.Meter, n int, generators []permutation, limit int) []permutation {
	group := []permutation{identity(n)}
	for i := 0; i < len(group); i++ {
		for _, generator := range generators {
			meter.Spend(4*n + 10*len(group))
			product := group[i].then(generator)
			if slices.ContainsFunc(group, func(known permutation) bool { return slices.Equal(known, product) }) {
				continue
			}
			if group = append(group, product); len(group) > limit {
				return nil
			}
		}
	}
	return group
}

// labeling gives each vertex a hash of what is known about its place in the graph.
type labeling []uint64

// scramble is the finalizer of SplitMix64 (Steele, Lea and Flood 2014).
func scramble(x uint64) uint64 {
	x += 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// refine tells vertices apart by their neighbors' labels, for as long as that tells more.
// It returns the least label that several still have, or false if all differ.
func (l labeling) refine(meter *pace.Meter, g *graph.Graph) (shared uint64, ok bool) {
	for before := 0; ; {
		old := slices.Clone(l)
		for v := range l {
			sum := scramble(old[v])
			for _, u := range g.Neighbors(v) {
				sum += old[u]
			}
			l[v] = scramble(sum)
			meter.Spend(100 + g.Degree(v))
		}
		sorted, distinct := slices.Sorted(slices.Values(l)), len(l)
		for i := len(l) - 1; i > 0; i-- {
			if sorted[i] == sorted[i-1] {
				shared, distinct = sorted[i], distinct-1
			}
		}
		if distinct <= before || distinct == len(l) || meter.Stopped() {
			return shared, distinct < len(l)
		}
		before = distinct
	}
}

// drawLabeling singles out random vertices until all labels differ or the meter stops.
// It reports whether there was any choice.
func drawLabeling(meter *pace.Meter, g *graph.Graph, random *rand.Rand) (l labeling, chosen bool) {
	l = slices.Repeat(labeling{1}, g.Order())
	for shared, ok := l.refine(meter, g); ok && !meter.Stopped(); shared, ok = l.refine(meter, g) {
		alike := slices.DeleteFunc(identity(len(l)), func(v int) bool { return l[v] != shared })
		l[alike[random.IntN(len(alike))]], chosen = scramble(shared), true
	}
	return l, chosen
}

// match returns the automorphism that takes each vertex to the one with its label in the
// other labeling, or nil if that is none (McKay 1981).
func (l labeling) match(meter *pace.Meter, g *graph.Graph, other labeling) permutation {
	vertices, p := map[uint64]int{}, make(permutation, len(l))
	for v, label := range other {
		vertices[label] = v
	}
	for v, label := range l {
		image, ok := vertices[label]
		if !ok {
			return nil
		}
		p[v] = image
		delete(vertices, label)
	}
	for u, v := range g.Edges() {
		if !meter.Spend(20) || !g.HasEdge(p[u], p[v]) {
			return nil
		}
	}
	return p
}
