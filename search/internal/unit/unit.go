// Package unit views any problem as units that need colors: the parts of a
// partition problem, and the vertices of every other. It imports trait and
// the packages under problems.
package unit

import (
	"slices"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/graph"
	"github.com/cpcolor/cpcolor/search/internal/trait"
)

// Count returns the number of units. The unit of vertex v is p.Part(v).
func Count(p *problems.Problem) int {
	if trait.Has(p, trait.Parts) {
		return len(p.Parts())
	}
	return p.Order()
}

// Members returns the vertices of each unit.
func Members(p *problems.Problem) [][]int {
	if trait.Has(p, trait.Parts) {
		return p.Parts()
	}
	vertices, members := make([]int, p.Order()), make([][]int, p.Order())
	for v := range members {
		vertices[v], members[v] = v, vertices[v:v+1:v+1]
	}
	return members
}

// Demands returns how many colors each unit needs.
func Demands(p *problems.Problem) []int {
	demands := make([]int, Count(p))
	for u := range demands {
		demands[u] = p.Demand(u) // 1 for any index in a partition problem
	}
	return demands
}

// TotalDemand returns how many colors all units need together.
func TotalDemand(p *problems.Problem) int {
	total := 0
	for u := range Count(p) {
		total += p.Demand(u)
	}
	return total
}

// Conflicts returns the graph on the units in which neighbors can have no color in
// common. For a partition problem it is the graph of fully joined parts.
func Conflicts(p *problems.Problem) *graph.Graph {
	g := p.Graph()
	conflicts := graph.New(Count(p))
	switch {
	case trait.Has(p, trait.Shares):
		for u, v := range g.Edges() {
			if p.Share(u, v) == 0 {
				conflicts.AddEdge(u, v)
			}
		}
	case trait.Has(p, trait.Parts):
		edgesTo := map[int]int{}
		for a, members := range p.Parts() {
			clear(edgesTo)
			for _, v := range members {
				for _, u := range g.Neighbors(v) {
					b := p.Part(int(u))
					if edgesTo[b]++; a < b && edgesTo[b] == len(members)*len(p.Parts()[b]) {
						conflicts.AddEdge(a, b)
					}
				}
			}
		}
	default:
		return g
	}
	return conflicts
}

// Distances returns the distance from v to each of its neighbors, or nil if all are 1.
func Distances(p *problems.Problem, v int) Weights {
	if trait.Has(p, trait.Distances) {
		return p.Weights(v)
	}
	return nil
}

// Shares returns the share between v and each of its neighbors, or nil if all are 0.
func Shares(p *problems.Problem, v int) Weights {
	if trait.Has(p, trait.Shares) {
		return p.Weights(v)
	}
	return nil
}

// Weights has a number for each neighbor of a vertex, or is nil.
type Weights []int32

// At returns the number of the i-th neighbor, or the usual one if there are none.
func (w Weights) At(i, usual int) int {
	if w == nil {
		return usual
	}
	return int(w[i])
}

// Singles returns the solution in which vertex v has the color colors[v]+1, or
// none if that is negative.
func Singles[T int32 | int16](colors []T) problems.Solution {
	block, solution := make([]int, len(colors)), make(problems.Solution, len(colors))
	for v, c := range colors {
		if block[v] = int(c) + 1; block[v] > 0 {
			solution[v] = block[v : v+1 : v+1]
		}
	}
	return solution
}

// Size returns that of the smallest of a unit's vertices.
func Size(p *problems.Problem, members []int) int {
	return p.Size(slices.MinFunc(members, func(u, v int) int { return p.Size(u) - p.Size(v) }))
}

// Loads returns the least capacity that each unit takes, in all its colors together.
func Loads(p *problems.Problem) []int {
	loads := Demands(p)
	for u, members := range Members(p) {
		loads[u] *= Size(p, members)
	}
	return loads
}

// Colors returns how many there are when k is asked about: k, unless vertices may be left out.
func Colors(p *problems.Problem, k int) int {
	if colors, leaves := p.LeaveOut(); leaves {
		return colors
	}
	return k
}
