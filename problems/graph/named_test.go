package graph_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/problems/graph"
)

func TestNamed(t *testing.T) {
	var g graph.Named[string]
	g.AddClique("a", "b", "c", "a")
	g.AddEdge("d", "c")
	assert.Equal(t, 4, g.AddVertex("alone"))
	assert.Equal(t, 2, g.AddVertex("c"))
	assert.Equal(t, []int{5, 4}, []int{g.Graph().Order(), g.Graph().Size()})
	assert.Equal(t, []string{"d", "a"}, g.Names([]int{3, -1, 0, 5}))
	assert.Equal(t, map[int][]string{1: {"a", "d"}, 2: {"b"}, 9: {"a"}}, g.Classes([][]int{{1, 9}, {2}, nil, {1}, {}, {3}}))
	assert.Empty(t, g.Classes(nil))
}

func TestTheSquareJoinsWhatHasACommonNeighbor(t *testing.T) {
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 50))
		n := 1 + random.IntN(12)
		g := graph.New(n)
		for range random.IntN(2 * n) {
			g.AddEdge(random.IntN(n), random.IntN(n))
		}
		square := g.Square()
		for u := range n {
			for v := range u {
				near := g.HasEdge(u, v) || slices.ContainsFunc(g.Neighbors(u), func(w int32) bool { return g.HasEdge(int(w), v) })
				require.Equal(t, near, square.HasEdge(u, v))
			}
		}
	}
	outside := graph.New(2)
	outside.AddClique(2)
	assert.Error(t, outside.Square().Err())
}
