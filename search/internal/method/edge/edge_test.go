package edge

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/graph"
	"github.com/cpcolor/cpcolor/search/internal/brute"
	"github.com/cpcolor/cpcolor/search/internal/pace"
)

// lineGraph returns that of a random multigraph.
func lineGraph(random *rand.Rand, nodes, links int) *graph.Graph {
	g, ends := graph.New(links), make([]uint, links)
	for v := range ends {
		pair := random.Perm(nodes)
		ends[v] = 1<<pair[0] | 1<<pair[1]
		for u := range v {
			if ends[u]&ends[v] != 0 {
				g.AddEdge(u, v)
			}
		}
	}
	return g
}

func TestARootIsFoundForEveryLineGraphAndIsNeverWrong(t *testing.T) {
	refused := 0
	for seed := range uint64(4000) {
		random := rand.New(rand.NewPCG(seed, 31))
		g := lineGraph(random, 2+random.IntN(8), random.IntN(20))
		if seed%2 == 1 {
			g = brute.Graph(random, 1+random.IntN(8), random.Float64())
		}
		r := findRoot(pace.New(t.Context()), g, random)
		if r == nil {
			require.EqualValues(t, 1, seed%2, "seed %d", seed)
			refused++
			continue
		}
		for v, a := range r.ends {
			for u, b := range r.ends[:v] {
				require.Equal(t, g.HasEdge(u, v), a[0] == b[0] || a[0] == b[1] || a[1] == b[0] || a[1] == b[1], "seed %d", seed)
			}
		}
	}
	require.Greater(t, refused, 200)
}

// Roots of up to seven nodes with these few links need no more than the two bounds say.
func TestAgreesWithBruteForce(t *testing.T) {
	for seed := range uint64(500) {
		random := rand.New(rand.NewPCG(seed, 32))
		g := lineGraph(random, 3+random.IntN(4), 1+random.IntN(9))
		demands := make([]int, g.Order())
		for v := range demands {
			demands[v] = 1 + random.IntN(1+6/g.Order())
		}
		p := problems.Multi(g, demands)
		audit, want := brute.NewAudit(p, 0), brute.Optimum(p)
		require.NoError(t, audit.Run(Method{}, 1))
		require.Equal(t, []int{want, want}, []int{audit.Lower, audit.Upper()}, brute.Describe(p))
	}
}

func TestLeagues(t *testing.T) {
	for _, teams := range []int{2, 3, 4, 5, 8, 9, 20, 21, 40, 41} {
		g, err := brute.Graph(rand.New(rand.NewPCG(0, 0)), teams, 1).Line()
		require.NoError(t, err)
		audit, rounds := brute.NewAudit(problems.Coloring(g), 0), teams-1+teams%2
		require.NoError(t, audit.Run(Method{}, 1))
		require.Equal(t, []int{rounds, rounds}, []int{audit.Lower, audit.Upper()})
	}
}
