// Package problems says what is asked and what counts as an answer: the seven
// coloring problems and their checker. It imports only its own sub-packages.
//
// Vertices are numbered from 0 and colors from 1. The objective is the highest color
// used, unless vertices may be left out.
package problems

import (
	"errors"
	"fmt"
	"slices"

	"github.com/cpcolor/cpcolor/problems/graph"
)

// The limits keep every sum of colors, demands and distances far from overflow,
// and a solution within memory.
const (
	MaxDemand      = 100_000       // colors of one vertex, and so also a share
	MaxTotalDemand = 100_000_000   // colors of all vertices together
	MaxDistance    = 1_000_000     // between two colors
	MaxListColor   = 1_000_000     // the highest color that a list may name
	MaxCapacity    = 1_000_000_000 // of a color, and so also a size
)

// Problem is an instance of one of the seven problems. It never changes, so it
// may be shared between goroutines.
//
// The functions that make one copy their arguments and do not fail: senseless
// data is reported by Err, and by every solve.
type Problem struct {
	kind  Kind
	graph *graph.Graph
	err   error

	// Each of these is nil where the kind does not use it.
	demand  []int
	spacing []int
	weights [][]int32 // the distance or share of each edge, beside graph.Neighbors
	parts   [][]int
	part    []int

	// Each of these is zero without its constraint.
	lists     [][]int // sorted; nil for a vertex that may take any color
	forbidden [][]int // sorted
	together  [][]int
	capacity  int
	sizes     []int // nil if all are 1
	leaveOut  *leaveOut
}

func pose(kind Kind, g *graph.Graph) *Problem {
	if g == nil {
		return &Problem{kind: kind, graph: graph.New(0), err: errors.New("the graph is nil")}
	}
	return &Problem{kind: kind, graph: g.Clone(), err: g.Err()}
}

// Coloring asks for one color a vertex, with neighbors differing.
func Coloring(g *graph.Graph) *Problem { return pose(KindColoring, g) }

// Equitable is Coloring in which the sizes of any two classes differ by at most one.
func Equitable(g *graph.Graph) *Problem { return pose(KindEquitable, g) }

// Multi asks for demand[v] colors for each vertex v, with neighbors sharing none.
// A nil demand is 1 everywhere.
func Multi(g *graph.Graph, demand []int) *Problem {
	p := pose(KindMulti, g)
	p.setDemand(demand)
	p.keepEdges(func(u, v int) bool { return min(p.Demand(u), p.Demand(v)) > 0 })
	return p
}

// Bandwidth asks for one color a vertex, with the colors of neighbors u < v at
// least distance(u, v) apart. A nil distance is 1 everywhere.
func Bandwidth(g *graph.Graph, distance func(u, v int) int) *Problem {
	p := pose(KindBandwidth, g)
	p.setDistances(distance)
	return p
}

// BandwidthMulti is Multi and Bandwidth at once. Two colors of v itself are at
// least distance(v, v) apart, and always differ.
func BandwidthMulti(g *graph.Graph, demand []int, distance func(u, v int) int) *Problem {
	p := pose(KindBandwidthMulti, g)
	p.setDemand(demand)
	p.setDistances(distance)
	if distance != nil {
		p.spacing = make([]int, p.Order())
		for v := range p.spacing {
			p.spacing[v] = max(1, p.checked(distance(v, v), MaxDistance, "distance", v, v))
		}
	}
	return p
}

// Relaxed asks for demand[v] colors for each vertex v, with neighbors u < v
// sharing at most share(u, v) of them. A nil share is 0 everywhere.
func Relaxed(g *graph.Graph, demand []int, share func(u, v int) int) *Problem {
	p := pose(KindRelaxed, g)
	p.setDemand(demand)
	if share == nil {
		share = func(int, int) int { return 0 }
	}
	p.keepEdges(func(u, v int) bool {
		return p.checked(share(u, v), MaxDemand, "share", u, v) < min(p.Demand(u), p.Demand(v))
	})
	p.setWeights(share)
	return p
}

// Partition asks to color exactly one vertex of each part, with colored
// neighbors differing. Every vertex must be in exactly one part.
func Partition(g *graph.Graph, parts [][]int) *Problem {
	p := pose(KindPartition, g)
	p.part = slices.Repeat([]int{-1}, p.Order())
	p.parts = make([][]int, len(parts))
	for i, members := range parts {
		if len(members) == 0 {
			p.fail("part %d is empty", i)
		}
		for _, v := range members {
			switch {
			case v < 0 || v >= p.Order():
				p.fail("part %d names vertex %d, which is not in the graph", i, v)
			case p.part[v] >= 0:
				p.fail("vertex %d is in part %d and again in part %d", v, p.part[v], i)
			default:
				p.part[v] = i
				p.parts[i] = append(p.parts[i], v)
			}
		}
	}
	if v := slices.Index(p.part, -1); v >= 0 {
		p.fail("vertex %d is in no part", v)
	}
	p.keepEdges(func(u, v int) bool { return p.part[u] != p.part[v] })
	return p
}

func (p *Problem) fail(format string, args ...any) {
	if p.err == nil {
		p.err = fmt.Errorf(format, args...)
	}
}

func (p *Problem) checked(weight, limit int, name string, u, v int) int {
	if weight < 0 || weight > limit {
		p.fail("the %s of %d-%d is %d, outside 0..%d", name, u, v, weight, limit)
	}
	return weight
}

func (p *Problem) setDemand(demand []int) {
	if demand != nil && len(demand) != p.Order() {
		p.fail("there are %d demands for %d vertices", len(demand), p.Order())
		return
	}
	p.demand = slices.Clone(demand)
	total := 0
	for v, d := range demand {
		if d < 0 || d > MaxDemand {
			p.fail("the demand of vertex %d is %d, outside 0..%d", v, d, MaxDemand)
		}
		total += d
	}
	if total > MaxTotalDemand {
		p.fail("the demands add up to %d, above the limit of %d", total, MaxTotalDemand)
	}
}

func (p *Problem) setDistances(distance func(u, v int) int) {
	if distance == nil {
		distance = func(int, int) int { return 1 }
	}
	p.keepEdges(func(u, v int) bool {
		return min(p.checked(distance(u, v), MaxDistance, "distance", u, v), p.Demand(u), p.Demand(v)) > 0
	})
	p.setWeights(distance)
}

// keepEdges drops the edges that constrain nothing, so that no algorithm has to
// allow for them.
func (p *Problem) keepEdges(binds func(u, v int) bool) {
	kept := graph.New(p.Order())
	for u, v := range p.graph.Edges() {
		if binds(u, v) {
			kept.AddEdge(u, v)
		}
	}
	p.graph = kept.Clone()
}

func (p *Problem) setWeights(weight func(u, v int) int) {
	block := make([]int32, 2*p.graph.Size())
	p.weights = make([][]int32, p.Order())
	for v := range p.weights {
		degree := p.graph.Degree(v)
		p.weights[v], block = block[:0:degree], block[degree:]
	}
	// Edges come in lexical order, so each list fills in the order of its neighbors.
	for u, v := range p.graph.Edges() {
		w := int32(weight(u, v))
		p.weights[u] = append(p.weights[u], w)
		p.weights[v] = append(p.weights[v], w)
	}
}
