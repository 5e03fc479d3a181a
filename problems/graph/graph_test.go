package graph_test

import (
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/problems/graph"
)

func TestAgreesWithASetOfEdges(t *testing.T) {
	for seed := range uint64(100) {
		random := rand.New(rand.NewPCG(seed, 0))
		n := 1 + random.IntN(12)
		g, edges := graph.New(n), map[[2]int]bool{}
		for range 3 { // reading between rounds of adding
			before, size := g.Clone(), len(edges)
			for range random.IntN(20) {
				u, v := random.IntN(n), random.IntN(n)
				if g.AddEdge(u, v); u != v {
					edges[[2]int{min(u, v), max(u, v)}] = true
				}
			}
			listed := map[[2]int]bool{}
			for u, v := range g.Edges() {
				listed[[2]int{u, v}] = true
			}
			require.True(t, maps.Equal(edges, listed))
			require.Equal(t, len(edges), g.Size())
			require.Equal(t, size, before.Size())
		}
		vertices := random.Perm(n)[:random.IntN(n+1)]
		sub := g.Induced(vertices)
		for i, u := range vertices {
			require.True(t, slices.IsSorted(sub.Neighbors(i)))
			for j, v := range vertices {
				require.Equal(t, edges[[2]int{min(u, v), max(u, v)}], sub.HasEdge(i, j))
			}
		}
	}
}

func TestAFewVerticesOfALargeGraph(t *testing.T) {
	g := graph.New(10_000)
	g.AddEdge(0, 9000)
	g.AddEdge(9000, 5)
	sub := g.Induced([]int{9000, 7, 0})
	require.Equal(t, 1, sub.Size())
	require.True(t, sub.HasEdge(0, 2))
}

func TestMisuseIsAnError(t *testing.T) {
	require.Error(t, graph.New(-1).Err())
	require.Error(t, graph.New(graph.MaxOrder+1).Err())
	g := graph.New(2)
	require.Error(t, g.Induced([]int{0, 0}).Err())
	require.Empty(t, g.Neighbors(7))
	require.False(t, g.HasEdge(-1, 0))
	g.AddEdge(0, 2)
	require.ErrorContains(t, g.Clone().Err(), "0-2")

	var zero graph.Graph
	require.Zero(t, zero.Size())
}

func TestLineGraph(t *testing.T) {
	g := graph.New(5) // a star with one ray lengthened
	for _, e := range [][2]int{{0, 1}, {0, 2}, {0, 3}, {3, 4}} {
		g.AddEdge(e[0], e[1])
	}
	line, err := g.Line()
	require.NoError(t, err)
	require.Equal(t, 4, line.Size())
	require.Equal(t, []int32{0, 1, 3}, line.Neighbors(2))
}
