package zykov

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/brute"
	"github.com/cpcolor/cpcolor/search/internal/greedy"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/tuning"
)

func TestBestChildHasTheParentsOptimum(t *testing.T) {
	extended := 0
	for seed := range 3000 {
		random := rand.New(rand.NewPCG(uint64(seed), 9))
		p := brute.Problem(random, problems.KindMulti+problems.Kind(seed%3), false)
		if p.Order() < 2 {
			continue
		}
		pair := random.Perm(p.Order())
		v, w := pair[0], pair[1]
		if p.Graph().HasEdge(v, w) {
			continue
		}
		best := math.MaxInt
		for shared := range min(p.Demand(v), p.Demand(w)) + 1 {
			child, lift := extend(p, v, w, shared)
			require.Equal(t, p.Kind(), child.Kind())
			best = min(best, brute.Optimum(child))
			require.NoError(t, p.Check(lift(greedy.DSatur(pace.New(t.Context()), &tuning.Default().Opening, child))), brute.Describe(p))
		}
		require.Equal(t, brute.Optimum(p), best, "%d and %d in %s", v, w, brute.Describe(p))
		extended++
	}
	require.Greater(t, extended, 1000)
}
