package cover_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/generate"
	"github.com/cpcolor/cpcolor/search/internal/brute"
	"github.com/cpcolor/cpcolor/search/internal/method/cover"
	"github.com/cpcolor/cpcolor/search/internal/method/dsatur"
)

// solve runs the cover workers alone. Without evidence, three threads divide each search.
func solve(t *testing.T, p *problems.Problem, evidence bool) *brute.Audit {
	t.Helper()
	audit := brute.NewAudit(p, 1)
	if !evidence {
		audit.Proofs = nil
	}
	require.NoError(t, audit.Run(cover.Method{}, 3))
	return audit
}

func TestAgreesWithBruteForce(t *testing.T) {
	kinds := []problems.Kind{problems.KindColoring, problems.KindMulti, problems.KindPartition}
	for seed := range 900 {
		p := brute.Problem(rand.New(rand.NewPCG(uint64(seed), 12)), kinds[seed%3], false)
		if want := brute.Optimum(p); want > 0 {
			audit := solve(t, p, seed%2 == 0)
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

		audit, exact := solve(t, p, seed%2 == 0), new(dsatur.Exact)
		exact.Load(p)
		require.Equal(t, audit.Upper(), audit.Lower)
		require.True(t, exact.Decide(audit.Lower-1, func() bool { return true }).Refutes(), "seed %d", seed)
	}
}
