package symmetric_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/graph"
	"github.com/cpcolor/cpcolor/search/internal/brute"
	"github.com/cpcolor/cpcolor/search/internal/method/symmetric"
)

// board returns an audit of the graph of a piece's moves, numbered at random. A row is its clique.
func board(side int, attacks func(rows, columns int) bool) *brute.Audit {
	g, names := graph.New(side*side), rand.New(rand.NewPCG(uint64(side), 33)).Perm(side*side)
	for v := range names {
		for u := range v {
			if attacks(v/side-u/side, v%side-u%side) {
				g.AddEdge(names[u], names[v])
			}
		}
	}
	audit := brute.NewAudit(problems.Coloring(g), side)
	audit.Clique = names[:side]
	return audit
}

func TestColorsQueensWithAsManyColorsAsRows(t *testing.T) {
	for _, side := range []int{11, 12, 13} {
		audit := board(side, func(rows, columns int) bool { return rows*columns == 0 || rows*rows == columns*columns })
		require.NoError(t, audit.Run(symmetric.Method{}, 1))
		require.Equal(t, side, audit.Upper())
	}
}

func TestEndsAtOnceWhereAVertexIsInNoTightClique(t *testing.T) {
	g := graph.New(5)
	for _, e := range [][2]int{{0, 1}, {1, 2}, {0, 2}, {0, 3}, {0, 4}} {
		g.AddEdge(e[0], e[1])
	}
	audit := brute.NewAudit(problems.Coloring(g), 3)
	audit.Clique = []int{0, 1, 2}
	require.NoError(t, audit.Run(symmetric.Method{}, 1))
	require.Nil(t, audit.Best())
}
