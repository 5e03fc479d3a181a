package brute

import (
	"fmt"
	"math/rand/v2"
	"strings"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/graph"
)

// Kinds lists the seven problems.
var Kinds = []problems.Kind{
	problems.KindColoring, problems.KindMulti, problems.KindBandwidth, problems.KindBandwidthMulti,
	problems.KindRelaxed, problems.KindEquitable, problems.KindPartition,
}

// Graph draws each edge with the given probability.
func Graph(random *rand.Rand, n int, density float64) *graph.Graph {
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

// multipartite draws a complete multipartite graph. Its equitable colorings have gaps:
// k classes may do where k+1 do not.
func multipartite(random *rand.Rand, n int) *graph.Graph {
	g, sides := graph.New(n), 2+random.IntN(2)
	for u := range n {
		for v := range u {
			if u%sides != v%sides {
				g.AddEdge(u, v)
			}
		}
	}
	return g
}

// Problem draws a problem small enough for brute force, with uneven data.
func Problem(random *rand.Rand, kind problems.Kind, lists bool) *problems.Problem {
	most := Order(kind)
	return ProblemOn(random, kind, most-random.IntN(1+random.IntN(most+1)), lists)
}

// Order returns the most vertices on which brute force takes next to no time.
func Order(kind problems.Kind) int {
	return map[problems.Kind]int{
		problems.KindColoring: 11, problems.KindMulti: 6, problems.KindBandwidth: 6, problems.KindBandwidthMulti: 4,
		problems.KindRelaxed: 6, problems.KindEquitable: 8, problems.KindPartition: 12,
	}[kind]
}

// ProblemOn is Problem with n vertices.
func ProblemOn(random *rand.Rand, kind problems.Kind, n int, lists bool) *problems.Problem {
	g := Graph(random, n, 0.2+0.75*random.Float64())
	if random.IntN(16) == 0 {
		g = multipartite(random, n)
	}
	demand, weights := make([]int, n), make([]int, n*n)
	evenDemands, evenWeights := random.IntN(5) < 2, random.IntN(3) == 0
	for v := range demand {
		if demand[v] = (random.IntN(8) + 2) / 3; evenDemands || kind == problems.KindBandwidthMulti && demand[v] == 3 {
			demand[v] = 2
		}
	}
	for i := range weights {
		if weights[i] = (random.IntN(8) + 2) / 3; evenWeights {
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

// Constrain draws some of the further constraints that go with the kind of p, mostly one or two.
func Constrain(random *rand.Rand, p *problems.Problem) *problems.Problem {
	n, kind, first := p.Order(), p.Kind(), random.IntN(4)
	wants := func(constraint int) bool { return n > 0 && (constraint == first || random.IntN(4) == 0) }
	numbers := func(least, most int) []int {
		drawn := make([]int, n)
		for v := range drawn {
			drawn[v] = least + random.IntN(most-least+1)
		}
		return [][]int{nil, drawn, drawn}[random.IntN(3)]
	}
	if wants(0) || kind == problems.KindEquitable {
		forbidden := make([][]int, n)
		for range random.IntN(2*n + 1) {
			v := random.IntN(n)
			forbidden[v] = append(forbidden[v], 1+random.IntN(5))
		}
		p = p.WithForbidden(forbidden)
	}
	if kind == problems.KindEquitable {
		return p
	}
	if wants(1) && kind != problems.KindPartition {
		p = p.WithTogether(randomGroups(random, p))
	}
	if wants(2) {
		// A large capacity takes the adders of the CNF.
		most := []int{3, 9, 300}[random.IntN(3)]
		if sizes := numbers(0, most); sizes == nil {
			p = p.WithCapacity(1+random.IntN(3), nil)
		} else {
			p = p.WithCapacity(most-random.IntN(2)+random.IntN(most), sizes)
		}
	}
	if wants(3) {
		costs := numbers(1, 3)
		if kind == problems.KindPartition {
			costs = nil
		}
		p = p.WithLeaveOut(random.IntN(3+2*p.Demand(0)), costs)
	}
	return p
}

// randomGroups mostly avoids the vertices that contradict each other at once.
func randomGroups(random *rand.Rand, p *problems.Problem) (groups [][]int) {
	for range 1 + random.IntN(p.Order()) {
		u, v := random.IntN(p.Order()), random.IntN(p.Order())
		if !p.Graph().HasEdge(u, v) && p.Demand(u) == p.Demand(v) || random.IntN(30) == 0 {
			groups = append(groups, []int{u, v})
		}
	}
	return groups
}

// Describe spells a problem out, for the message of a failed test.
func Describe(p *problems.Problem) string {
	var b strings.Builder
	colors, leaves := p.LeaveOut()
	fmt.Fprintf(&b, "%s, parts %v, together %v, capacity %d, leave out %t with %d\n", p.Kind(), p.Parts(), p.Together(), p.Capacity(), leaves, colors)
	for v := range p.Order() {
		fmt.Fprintf(&b, "%d: demand %d spacing %d list %#v neighbors %v weights %v forbidden %v size %d cost %d\n",
			v, p.Demand(v), p.Distance(v, v), p.List(v), p.Graph().Neighbors(v), p.Weights(v), p.Forbidden(v), p.Size(v), p.Cost(v))
	}
	return b.String()
}
