package search_test

import (
	"bytes"
	"context"
	"fmt"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/problems/graph"
	"github.com/cpcolor/cpcolor/search"
	"github.com/cpcolor/cpcolor/search/internal/brute"
)

// methods returns every engine and branching that exists for p.
func methods(p *problems.Problem) []search.Options {
	all := []search.Options{
		{},
		{Engine: search.EngineSAT},
		{Engine: search.EngineCP, Branch: search.BranchActivity},
		{Engine: search.EngineCP, Branch: search.BranchDSatur},
	}
	if p.Kind() <= problems.KindBandwidthMulti && !p.HasLists() {
		all = append(all, search.Options{Engine: search.EngineCP, Branch: search.BranchZykov})
	}
	return all
}

func rounds(full int) int {
	if testing.Short() {
		return full / 10
	}
	return full
}

// ask solves, or decides if k is not negative. With certify it also has the
// verifier confirm everything that the result says.
func ask(t *testing.T, p *problems.Problem, k int, options search.Options, certify bool) search.Result {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute) // only so that a hang fails with its input
	defer cancel()
	about := lazily(func() string {
		return fmt.Sprintf("k=%d %s/%s %s", k, options.Engine, options.Branch, brute.Describe(p))
	})
	var file bytes.Buffer
	if certify {
		options.Certificate = &file
	}
	var result search.Result
	var err error
	if k < 0 {
		result, err = search.Solve(ctx, p, options)
	} else {
		result, err = search.Decide(ctx, p, k, options)
	}
	require.NoError(t, err, "%s", about)
	require.NoError(t, ctx.Err(), "%s", about)
	if result.Coloring != nil {
		require.NoError(t, p.Check(result.Coloring), "%s", about)
		require.True(t, k < 0 || p.Fits(result.Coloring, k), "%s", about)
	}
	if !certify {
		return result
	}
	claim, err := certificate.Verify(t.Context(), p, bytes.NewReader(file.Bytes()))
	require.NoError(t, err, "%s\n%.3000s", about, &file)
	require.Equal(t, result.Upper, claim.Coloring.Highest(), "%s", about)
	if !claim.Infeasible {
		require.Equal(t, result.Lower, claim.Lower, "%s", about)
		require.False(t, k < 0 && result.Status == search.Infeasible, "%s", about)
		if result.Status == search.Infeasible && k >= claim.Lower {
			require.Contains(t, claim.Refuted, min(k, p.Horizon()), "%s", about)
		}
	}
	return result
}

type lazily func() string

func (l lazily) String() string { return l() }

func requireOptimum(t *testing.T, p *problems.Problem, want int, options search.Options, certify bool) {
	t.Helper()
	result := ask(t, p, -1, options, certify)
	about := lazily(func() string {
		return fmt.Sprintf("%+v\n%s/%s %s", result, options.Engine, options.Branch, brute.Describe(p))
	})
	if want < 0 {
		require.Equal(t, search.Infeasible, result.Status, "%s", "%s", about)
		return
	}
	require.Equal(t, search.Optimal, result.Status, "%s", "%s", about)
	require.Equal(t, want, result.Upper, "%s", "%s", about)
}

func TestEveryMethodAgreesWithBruteForce(t *testing.T) {
	for _, kind := range brute.Kinds {
		t.Run(kind.String(), func(t *testing.T) {
			t.Parallel()
			for seed := range rounds(2000) {
				random := rand.New(rand.NewPCG(uint64(seed), uint64(kind)))
				p := brute.Problem(random, kind, seed%3 == 0)
				want := brute.Optimum(p)
				k := max(0, want+random.IntN(3)-1)
				if want < 0 {
					k = random.IntN(8)
				}
				status := map[bool]search.Status{true: search.Feasible, false: search.Infeasible}[brute.Feasible(p, k)]
				for _, options := range methods(p) {
					options.Seed, options.Threads = uint64(seed%4), 1+random.IntN(3)
					requireOptimum(t, p, want, options, random.IntN(2) == 0)
					result := ask(t, p, k, options, random.IntN(2) == 0)
					require.Equal(t, status, result.Status, "k=%d %+v %s", k, options, lazily(func() string { return brute.Describe(p) }))
					require.True(t, want < 0 || result.Lower <= want)
				}
			}
		})
	}
}

func TestEveryGraphOfUpToSixVertices(t *testing.T) {
	t.Parallel()
	most := 6
	if testing.Short() {
		most = 4
	}
	for n := 0; n <= most; n++ {
		for edges := range 1 << (n * (n - 1) / 2) {
			g, bit := graph.New(n), 0
			for u := range n {
				for v := range u {
					if edges>>bit&1 != 0 {
						g.AddEdge(u, v)
					}
					bit++
				}
			}
			p := problems.Coloring(g)
			want := brute.Optimum(p)
			for _, options := range methods(p) {
				requireOptimum(t, p, want, options, false)
			}
		}
	}
}
