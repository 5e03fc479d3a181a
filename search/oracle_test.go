package search_test

import (
	"fmt"
	"math/bits"
	"math/rand/v2"
	"strings"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/graph"
)

var kinds = []problems.Kind{
	problems.KindColoring, problems.KindMulti, problems.KindBandwidth, problems.KindBandwidthMulti,
	problems.KindRelaxed, problems.KindEquitable, problems.KindPartition,
}

func randomGraph(random *rand.Rand, n int, density float64) *graph.Graph {
	g := graph.New(n)
	for u := range n {
		for v := range u {
			if random.Float64() < density {
				g.AddEdge(u, v)
			}
		}
	}
	return g
}

// randomProblem draws a problem small enough for brute force, with uneven data.
func randomProblem(random *rand.Rand, kind problems.Kind, lists bool) *problems.Problem {
	most := map[problems.Kind]int{
		problems.KindColoring: 11, problems.KindMulti: 6, problems.KindBandwidth: 6, problems.KindBandwidthMulti: 4,
		problems.KindRelaxed: 6, problems.KindEquitable: 8, problems.KindPartition: 12,
	}[kind]
	n := most - random.IntN(1+random.IntN(most+1))
	g := randomGraph(random, n, 0.2+0.75*random.Float64())
	demand, weights := make([]int, n), make([]int, n*n)
	uniform := random.IntN(3) == 0
	for v := range demand {
		if demand[v] = (random.IntN(8) + 2) / 3; uniform || kind == problems.KindBandwidthMulti && demand[v] == 3 {
			demand[v] = 2
		}
	}
	for i := range weights {
		if weights[i] = (random.IntN(8) + 2) / 3; uniform {
			weights[i] = 2
		}
	}
	distance := func(u, v int) int { return weights[u*n+v] }

	var p *problems.Problem
	switch kind {
	case problems.KindColoring:
		p = problems.Coloring(g)
	case problems.KindMulti:
		p = problems.Multi(g, demand)
	case problems.KindBandwidth:
		p = problems.Bandwidth(g, distance)
	case problems.KindBandwidthMulti:
		p = problems.BandwidthMulti(g, demand, distance)
	case problems.KindRelaxed:
		p = problems.Relaxed(g, demand, func(u, v int) int { return max(0, distance(u, v)-1) })
	case problems.KindEquitable:
		p = problems.Equitable(g)
	case problems.KindPartition:
		var parts [][]int
		for rest := random.Perm(n); len(rest) > 0; {
			size := min(len(rest), 1+random.IntN(3))
			parts, rest = append(parts, rest[:size]), rest[size:]
		}
		p = problems.Partition(g, parts)
	}
	if lists {
		p = p.WithLists(randomLists(random, n))
	}
	return p
}

func randomLists(random *rand.Rand, n int) [][]int {
	lists, often, top := make([][]int, n), random.Float64(), 2+random.IntN(6)
	for v := range lists {
		if random.Float64() < often {
			lists[v] = []int{}
			for c := 1; c <= top; c++ {
				if random.IntN(3) > 0 {
					lists[v] = append(lists[v], c)
				}
			}
		}
	}
	return lists
}

// oracle decides small problems by trying every set of colors for every vertex. It
// shares nothing with the solver but the problem's data.
type oracle struct {
	p      *problems.Problem
	k      int
	parts  [][]int
	colors []uint64
}

func feasible(p *problems.Problem, k int) bool {
	o := oracle{p: p, k: k, parts: p.Parts(), colors: make([]uint64, p.Order())}
	// Vertices with lists go first, so that a hopeless problem fails early.
	for _, listed := range []bool{true, false} {
		for v := 0; p.Kind() != problems.KindPartition && v < p.Order(); v++ {
			if (p.List(v) != nil) == listed {
				o.parts = append(o.parts, []int{v})
			}
		}
	}
	return o.place(0)
}

// optimum returns the least feasible k, or -1 if there is none.
func optimum(p *problems.Problem) int {
	const ample = 40
	if p.Kind() != problems.KindEquitable && p.HasLists() && !feasible(listedPart(p), ample) {
		return -1
	}
	for k := 0; k <= 8+p.Order() || p.Kind() != problems.KindEquitable; k++ {
		if feasible(p, k) {
			return k
		}
	}
	return -1
}

func listedPart(p *problems.Problem) *problems.Problem {
	free := map[int]bool{}
	for v := range p.Order() {
		free[p.Part(v)] = free[p.Part(v)] || p.List(v) == nil
	}
	var listed []int
	for v := range p.Order() {
		if !free[p.Part(v)] {
			listed = append(listed, v)
		}
	}
	return p.Restrict(listed)
}

func (o *oracle) place(part int) bool {
	if part == len(o.parts) {
		return o.balanced(true)
	}
	for _, v := range o.parts[part] {
		if o.choose(part, v, 1) {
			return true
		}
	}
	return false
}

// choose gives v its remaining colors, none below from.
func (o *oracle) choose(part, v, from int) bool {
	if bits.OnesCount64(o.colors[v]) == o.p.Demand(v) {
		return o.balanced(false) && o.place(part+1)
	}
	top := o.k
	if !o.p.HasLists() && !o.p.Kind().HasDistances() { // unused colors are all alike
		var used uint64
		for _, colors := range o.colors {
			used |= colors
		}
		top = min(top, max(bits.Len64(used), 1))
	}
	for c := from; c <= top; c++ {
		o.colors[v] |= 1 << c
		if o.p.Allows(v, c) && o.agrees(v, c) && o.choose(part, v, c+o.p.Distance(v, v)) {
			return true
		}
		o.colors[v] &^= 1 << c
	}
	return false
}

func (o *oracle) agrees(v, c int) bool {
	for _, u := range o.p.Graph().Neighbors(v) {
		if bits.OnesCount64(o.colors[u]&o.colors[v]) > o.p.Share(int(u), v) {
			return false
		}
		for gap := 1; gap < o.p.Distance(int(u), v); gap++ {
			if o.colors[u]&(1<<c<<gap|1<<c>>gap) != 0 {
				return false
			}
		}
	}
	return true
}

func (o *oracle) balanced(complete bool) bool {
	n := o.p.Order()
	for c := 1; o.p.Kind() == problems.KindEquitable && c <= o.k; c++ {
		size := 0
		for _, colors := range o.colors {
			size += int(colors >> c & 1)
		}
		if size > (n+o.k-1)/o.k || complete && size < n/o.k {
			return false
		}
	}
	return true
}

func describe(p *problems.Problem) string {
	var b strings.Builder
	fmt.Fprintf(&b, "%s, parts %v\n", p.Kind(), p.Parts())
	for v := range p.Order() {
		fmt.Fprintf(&b, "%d: demand %d spacing %d list %#v neighbors %v weights %v\n", v, p.Demand(v), p.Distance(v, v), p.List(v), p.Graph().Neighbors(v), p.Weights(v))
	}
	return b.String()
}
