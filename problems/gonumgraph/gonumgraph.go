// Package gonumgraph poses coloring problems on gonum's graphs. It imports problems,
// graph and gonum's graph interfaces; only its users depend on gonum.
package gonumgraph

import (
	"errors"
	"fmt"
	"slices"

	gonum "gonum.org/v1/gonum/graph"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/graph"
)

// IDs are the node ids of a converted graph, by vertex. They rise, so that the same
// graph always gives the same problem, in whatever order gonum lists it.
type IDs []int64

// Convert returns the simple undirected graph of g, and the id of each of its
// vertices. Directions, self-loops and repeated edges are dropped.
func Convert(g gonum.Graph) (*graph.Graph, IDs, error) {
	if g == nil {
		return nil, nil, errors.New("the graph is nil")
	}
	var ids IDs
	for nodes := g.Nodes(); nodes.Next(); {
		ids = append(ids, nodes.Node().ID())
	}
	slices.Sort(ids)
	converted := graph.New(len(ids))
	for u, id := range ids {
		for neighbors := g.From(id); neighbors.Next(); {
			v, found := ids.Vertex(neighbors.Node().ID())
			if !found {
				return nil, nil, fmt.Errorf("node %d has an edge to %d, which is not among the nodes", id, neighbors.Node().ID())
			}
			converted.AddEdge(u, v)
		}
	}
	if err := converted.Err(); err != nil {
		return nil, nil, err
	}
	return converted, ids, nil
}

// Vertex returns the vertex of the node with the given id.
func (ids IDs) Vertex(id int64) (int, bool) { return slices.BinarySearch(ids, id) }

// Colors returns the colors of each node by its id. It is nil for a solution that has
// another number of vertices, as when none was found.
func (ids IDs) Colors(s problems.Solution) map[int64][]int {
	if len(s) != len(ids) {
		return nil
	}
	colors := make(map[int64][]int, len(ids))
	for v, id := range ids {
		colors[id] = slices.Clone(s[v])
	}
	return colors
}
