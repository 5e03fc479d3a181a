package cover_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/generate"
	"github.com/cpcolor/cpcolor/problems/graph"
	"github.com/cpcolor/cpcolor/search/internal/brute"
	"github.com/cpcolor/cpcolor/search/internal/method/cover"
	"github.com/cpcolor/cpcolor/search/internal/method/dsatur"
)

// solve runs the cover workers alone. Without evidence, three threads divide each search.
func solve(t *testing.T, m cover.Method, p *problems.Problem, evidence bool) *brute.Audit {
	t.Helper()
	audit := brute.NewAudit(p, 1)
	if !evidence {
		audit.Proofs = nil
	}
	require.NoError(t, audit.Run(m, 3))
	return audit
}

func TestAgreesWithBruteForce(t *testing.T) {
	kinds := []problems.Kind{problems.KindColoring, problems.KindMulti, problems.KindPartition}
	for seed := range 900 {
		p := brute.Problem(rand.New(rand.NewPCG(uint64(seed), 12)), kinds[seed%3], false)
		if want := brute.Optimum(p); want > 0 {
			audit := solve(t, cover.Method{Listing: true}, p, seed%2 == 0)
			require.Equal(t, []int{want, want}, []int{audit.Lower, audit.Upper()}, brute.Describe(p))
		}
	}
}

// At these sizes the trees have many nodes, and the sparser graphs need the pool.
func TestAgreesWithExactDSatur(t *testing.T) {
	rounds := 60
	if testing.Short() {
		rounds = 6
	}
	for seed := range uint64(rounds) {
		kind, n := problems.KindColoring, 55
		if seed%3 == 0 {
			kind, n = problems.KindPartition, 74
		}
		g, err := generate.GNP(n, 0.35+0.05*float64(seed%5), seed)
		require.NoError(t, err)
		p, err := generate.Problem(kind, g, generate.Data{PartSize: generate.Range{Low: 2, High: 2}})
		require.NoError(t, err)

		audit, exact := solve(t, cover.Method{Listing: true}, p, seed%2 == 0), new(dsatur.Exact)
		exact.Load(p)
		require.Equal(t, audit.Upper(), audit.Lower)
		require.True(t, exact.Decide(audit.Lower-1, func() bool { return true }).Refutes(), "seed %d", seed)
	}
}

// The fractional bound is often too low on these, so the trees have nodes to refute.
func TestZykovTreesAgreeWithListing(t *testing.T) {
	for seed := range uint64(120) {
		random := rand.New(rand.NewPCG(seed, 34))
		n := 20 + random.IntN(20)
		g, demands := brute.Graph(random, n, 0.2+0.3*random.Float64()), make([]int, n)
		for v := range demands {
			demands[v] = 1 + random.IntN(1+int(seed%3))
		}
		p := problems.Multi(g, demands)
		want := solve(t, cover.Method{Listing: true}, p, false).Upper()
		audit := brute.NewAudit(p, 1)
		if seed%2 == 0 { // the pool is then never complete, and the weights are rough
			audit.Tuning.Cover.ListedClasses, audit.Tuning.Cover.ZykovRounds = 1, 1
		}
		audit.Tuning.Quotas.Rounding = 1e-9
		require.NoError(t, audit.Run(cover.Method{Zykov: true}, 1))
		require.Equal(t, []int{want, want}, []int{audit.Lower, audit.Upper()}, "seed %d", seed)
	}
}

// The whole has too many vertices for weights.
func TestADensePartBoundsALargeGraph(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 35))
	g, dense := graph.New(4000), brute.Graph(random, 45, 0.6)
	for v := 50; v < g.Order(); v++ {
		g.AddEdge(v, random.IntN(v))
	}
	for u, v := range dense.Edges() {
		g.AddEdge(u, v)
	}
	whole := brute.NewAudit(problems.Coloring(g), 1)
	whole.Tuning.Limits.CoverOrder = 60
	require.NoError(t, whole.Run(cover.Method{Listing: true}, 2))
	require.InDelta(t, solve(t, cover.Method{Listing: true}, problems.Coloring(dense), false).Upper(), whole.Lower, 1)
}
