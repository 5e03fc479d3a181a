package graph

import "fmt"

// maxLineSize is the most edges that Line builds. A vertex of degree d brings
// d(d-1)/2 of them, so a modest graph with a hub could otherwise exhaust memory.
const maxLineSize = 200_000_000

// Line returns the line graph of g, whose vertex i is the i-th edge that Edges
// yields. Coloring it colors the edges of g.
func (g *Graph) Line() (*Graph, error) {
	if g.err != nil {
		return nil, g.err
	}
	size := 0
	for v := range g.order {
		size += g.Degree(v) * (g.Degree(v) - 1) / 2
		if size > maxLineSize {
			return nil, fmt.Errorf("more than %d pairs of edges meet at a vertex, which is the limit for edge coloring", maxLineSize)
		}
	}
	line := New(g.Size())
	line.Grow(size)
	incident := make([][]int32, g.order)
	edge := 0
	for u, v := range g.Edges() {
		for _, end := range [2]int{u, v} {
			for _, earlier := range incident[end] {
				line.AddEdge(int(earlier), edge)
			}
			incident[end] = append(incident[end], int32(edge))
		}
		edge++
	}
	return line, line.err
}
