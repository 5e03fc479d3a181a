package format

import (
	"slices"

	"github.com/cpcolor/cpcolor/problems/graph"
)

// An edgeIndex numbers the edges of a graph in the order of graph.Edges, and after
// them a self-loop for each vertex.
type edgeIndex struct {
	graph *graph.Graph
	end   []int // how many edges have their lower end at v or below
}

func newEdgeIndex(g *graph.Graph) edgeIndex {
	index := edgeIndex{graph: g, end: make([]int, g.Order())}
	total := 0
	for v := range index.end {
		below, _ := slices.BinarySearch(g.Neighbors(v), int32(v))
		total += g.Degree(v) - below
		index.end[v] = total
	}
	return index
}

func (x edgeIndex) size() int { return x.graph.Size() + x.graph.Order() }

// of expects u and v to be adjacent or equal.
func (x edgeIndex) of(u, v int) int {
	if u == v {
		return x.graph.Size() + v
	}
	u, v = min(u, v), max(u, v)
	neighbors := x.graph.Neighbors(u)
	i, _ := slices.BinarySearch(neighbors, int32(v))
	return x.end[u] - (len(neighbors) - i)
}
