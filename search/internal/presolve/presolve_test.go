package presolve_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/graph"
	"github.com/cpcolor/cpcolor/search/internal/brute"
	"github.com/cpcolor/cpcolor/search/internal/greedy"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/presolve"
	"github.com/cpcolor/cpcolor/search/internal/tuning"
)

func TestKernelDecidesAndLifts(t *testing.T) {
	removed := 0
	for seed := range 4000 {
		random := rand.New(rand.NewPCG(uint64(seed), 8))
		kind := brute.Kinds[seed%7]
		if kind == problems.KindEquitable {
			continue
		}
		p, meter := brute.Problem(random, kind, seed%3 == 0), pace.New(t.Context())
		k := max(0, brute.Optimum(p)+random.IntN(3)-1)
		kernel := presolve.Reduce(meter, &tuning.Default().Presolve, p, k)

		feasible, colored, highest := true, true, k
		solution := make(problems.Solution, p.Order())
		removed += p.Order()
		for _, vertices := range kernel.Components {
			component := p.Restrict(vertices)
			removed -= len(vertices)
			feasible = feasible && brute.Feasible(component, k)
			part := greedy.DSatur(meter, &tuning.Default().Opening, component)
			colored, highest = colored && part != nil, max(highest, part.Highest())
			for i, colors := range part {
				solution[vertices[i]] = colors
			}
		}
		require.Equal(t, brute.Feasible(p, k), feasible, "k=%d %s", k, brute.Describe(p))
		if colored {
			kernel.Lift(solution)
			require.NoError(t, p.Check(solution), brute.Describe(p))
			require.LessOrEqual(t, solution.Highest(), highest, brute.Describe(p))
		}
	}
	require.Greater(t, removed, 4000)
}

// The graph is too sparse for a bit matrix.
func TestDominationInALargeGraph(t *testing.T) {
	const n = 5001
	g := graph.New(n + 1)
	for v := range n {
		g.AddEdge(v, (v+1)%n)
	}
	g.AddEdge(n, 0)
	g.AddEdge(n, 2)
	kernel := presolve.Reduce(pace.New(t.Context()), &tuning.Default().Presolve, problems.Coloring(g), 2)
	require.Len(t, kernel.Components, 1)
	require.Len(t, kernel.Components[0], n)
}

func TestIsolationKeepsTheOptimumAndLifts(t *testing.T) {
	isolated := 0
	for seed := range 3000 {
		random := rand.New(rand.NewPCG(uint64(seed), 16))
		p := brute.Problem(random, brute.Kinds[seed%7], seed%3 == 0)
		isolation := presolve.Isolate(&tuning.Presolve{IsolatedOneIn: 100}, p)
		if isolation == nil {
			continue
		}
		isolated++
		rest := p.Restrict(isolation.Kept)
		require.Equal(t, brute.Optimum(p), brute.Optimum(rest), brute.Describe(p))
		if solution := greedy.DSatur(pace.New(t.Context()), &tuning.Default().Opening, rest); solution != nil {
			require.NoError(t, p.Check(isolation.Lift(solution)), brute.Describe(p))
			require.Equal(t, solution.Highest(), isolation.Lift(solution).Highest())
		}
	}
	require.Greater(t, isolated, 100)
}
