package clique_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/problems/generate"
	"github.com/cpcolor/cpcolor/problems/graph"
	"github.com/cpcolor/cpcolor/search/internal/brute"
	"github.com/cpcolor/cpcolor/search/internal/clique"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/tuning"
)

// maximalCliques tries every subset.
func maximalCliques(g *graph.Graph) (cliques [][]int) {
	for mask := range 1 << g.Order() {
		var members []int
		maximal := true
		for v := range g.Order() {
			joined := true
			for u := range g.Order() {
				joined = joined && (mask>>u&1 == 0 || u == v || g.HasEdge(u, v))
			}
			if maximal = maximal && joined == (mask>>v&1 != 0); joined {
				members = append(members, v)
			}
		}
		if maximal {
			cliques = append(cliques, members)
		}
	}
	return cliques
}

func TestSearchesAgreeWithBruteForce(t *testing.T) {
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 6))
		g := brute.Graph(random, 1+random.IntN(10), random.Float64())
		weights := make([]int, g.Order())
		for v := range weights {
			weights[v] = random.IntN(6)
		}
		bar, heaviest := random.IntN(12)-1, 0
		var want, listed [][]int
		for _, members := range maximalCliques(g) {
			if heaviest = max(heaviest, clique.Weight(members, weights)); clique.Weight(members, weights) > bar {
				want = append(want, members)
			}
		}
		meter := pace.New(t.Context())
		require.True(t, clique.List(meter, clique.Rows(g), weights, bar, func(members []int, _ int) bool {
			listed = append(listed, slices.Sorted(slices.Values(members)))
			return true
		}))
		require.ElementsMatch(t, want, listed)

		found := 0
		require.True(t, clique.Heaviest(meter, clique.Rows(g), weights, 0, func(members []int, _ int) bool {
			found = clique.Weight(members, weights)
			return true
		}))
		require.Equal(t, heaviest, found)
	}
}

func TestFindsAPlantedCliqueAtEverySize(t *testing.T) {
	for _, n := range []int{300, 2000, 12_000} {
		random := rand.New(rand.NewPCG(uint64(n), 7))
		g, err := generate.GNP(n, 16/float64(n), 1)
		require.NoError(t, err)
		planted := random.Perm(n)[:7]
		for i, u := range planted {
			for _, v := range planted[:i] {
				g.AddEdge(u, v)
			}
		}
		var best []int
		clique.Find(pace.New(t.Context()), &tuning.Default().Clique, g, slices.Repeat([]int{1}, n), random, func(members []int, _ int) { best = members })
		require.ElementsMatch(t, planted, best)
	}
}

func BenchmarkHeaviest(b *testing.B) {
	for _, c := range []struct {
		name         string
		n, maxWeight int
		density      float64
	}{{"unit", 400, 1, 0.5}, {"weighted", 300, 1000, 0.5}, {"dense", 130, 1000, 0.9}} {
		b.Run(c.name, func(b *testing.B) {
			g, err := generate.GNP(c.n, c.density, 1)
			require.NoError(b, err)
			rows, weights, random := clique.Rows(g), make([]int, c.n), rand.New(rand.NewPCG(1, 1))
			for v := range weights {
				weights[v] = c.maxWeight - random.IntN(c.maxWeight)/2
			}
			for b.Loop() {
				clique.Heaviest(pace.New(b.Context()), rows, weights, 0, func([]int, int) bool { return true })
			}
		})
	}
}

// Above 256 vertices the search changes from bitsets to registers on the way down.
func TestWideSearchesAgreeWithListing(t *testing.T) {
	for seed := range uint64(24) {
		random := rand.New(rand.NewPCG(seed, 36))
		g := brute.Graph(random, 200+random.IntN(400), 0.05+0.15*random.Float64())
		for v := 1; v < g.Order(); v++ { // a hub keeps a node below the root wide
			g.AddEdge(0, v)
		}
		rows, weights, meter := clique.Rows(g), make([]int, g.Order()), pace.New(t.Context())
		for v := range weights {
			weights[v] = 3 + random.IntN(1+20*int(seed%2))
		}
		var want, whole int
		require.True(t, clique.List(meter, rows, weights, 0, func(_ []int, weight int) bool {
			want = max(want, weight)
			return true
		}))
		require.True(t, clique.Heaviest(meter, rows, weights, 0, func(members []int, weight int) bool {
			require.Equal(t, clique.Weight(members, weights), weight)
			require.Equal(t, len(members)*(len(members)-1)/2, g.Induced(members).Size())
			whole = weight
			return true
		}))
		require.Equal(t, want, whole)
	}
}
