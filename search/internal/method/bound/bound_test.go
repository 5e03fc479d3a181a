package bound_test

import (
	"context"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/graph"
	"github.com/cpcolor/cpcolor/search/internal/brute"
	"github.com/cpcolor/cpcolor/search/internal/goal"
	"github.com/cpcolor/cpcolor/search/internal/method/bound"
	"github.com/cpcolor/cpcolor/search/internal/pace"
)

// argue is a bound that works on an audit.
type argue func(*brute.Audit) error

func argument(a bound.Argument) argue {
	return func(audit *brute.Audit) error {
		a.Argue(pace.New(context.Background()), audit.Goal, rand.New(rand.NewPCG(0, 0)))
		return audit.Err
	}
}

var (
	clique      = argument(bound.Argument{Argue: func(m *pace.Meter, g *goal.Goal, r *rand.Rand) { bound.Clique(m, g, r) }})
	mycielski   = argument(bound.Mycielski())
	johnson     = argument(bound.Johnson())
	classSizes  = argument(bound.ClassSizes())
	subproblems = func(audit *brute.Audit) error { return audit.Run(bound.Subproblems{}, 1) }
)

func lower(t *testing.T, p *problems.Problem, argue argue) int {
	t.Helper()
	audit := brute.NewAudit(p, 0)
	require.NoError(t, argue(audit))
	return audit.Lower
}

func TestNoBoundExceedsTheOptimum(t *testing.T) {
	for _, c := range []struct {
		argue argue
		kinds []problems.Kind
	}{
		{clique, brute.Kinds},
		{mycielski, []problems.Kind{problems.KindColoring}},
		{clique, []problems.Kind{problems.KindBandwidth, problems.KindBandwidthMulti}},
		{subproblems, []problems.Kind{problems.KindBandwidth}},
		{johnson, []problems.Kind{problems.KindRelaxed}},
		{classSizes, []problems.Kind{problems.KindEquitable}},
	} {
		tight := 0
		for seed := range 700 {
			p := brute.Problem(rand.New(rand.NewPCG(uint64(seed), 4)), c.kinds[seed%len(c.kinds)], false)
			if p.Order() == 0 {
				continue
			}
			got, want := lower(t, p, c.argue), brute.Optimum(p)
			require.LessOrEqual(t, got, want, brute.Describe(p))
			if got == want {
				tight++
			}
		}
		require.Greater(t, tight, 200, "%v", c.kinds)
	}
}

// mycielskian applies the construction with so many layers of copies, and renumbers.
func mycielskian(g *graph.Graph, layers int, random *rand.Rand) *graph.Graph {
	n := g.Order()
	names, tower := random.Perm(n*(layers+1)+1), graph.New(n*(layers+1)+1)
	for u, v := range g.Edges() {
		tower.AddEdge(names[u], names[v])
		for j := range layers {
			tower.AddEdge(names[j*n+u], names[(j+1)*n+v])
			tower.AddEdge(names[j*n+v], names[(j+1)*n+u])
		}
	}
	for v := range n {
		tower.AddEdge(names[layers*n+v], names[len(names)-1])
	}
	return tower
}

func TestTowersAreFoundUnderAnyNumbering(t *testing.T) {
	for seed := range uint64(30) {
		random := rand.New(rand.NewPCG(seed, 5))
		height := 2 + random.IntN(3)
		g := brute.Graph(random, height, 1)
		for ; g.Order() < 80; height++ {
			g = mycielskian(g, 1+random.IntN(1+int(seed%3)), random)
		}
		require.Equal(t, height, lower(t, problems.Coloring(g), mycielski), "seed %d", seed)
	}
}

// A subproblem may grow to the whole of a small problem, so its bound is the optimum.
func TestSubproblemsSolveSmallProblems(t *testing.T) {
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 11))
		distances := random.Perm(64)
		p := problems.Bandwidth(brute.Graph(random, 7, 0.3+0.7*random.Float64()), func(u, v int) int { return 1 + distances[8*u+v]%4 })
		require.Equal(t, brute.Optimum(p), lower(t, p, subproblems), brute.Describe(p))
	}
}

func TestCountingBounds(t *testing.T) {
	random := rand.New(rand.NewPCG(0, 0))
	// Seven triples that meet in at most one color are the Fano plane; an eighth needs an eighth color.
	for n, want := range map[int]int{7: 7, 8: 8} {
		demand := []int{3, 3, 3, 3, 3, 3, 3, 3}[:n]
		require.Equal(t, want, lower(t, problems.Relaxed(brute.Graph(random, n, 1), demand, func(int, int) int { return 1 }), johnson))
	}

	// Ten colors of the hub keep 2 from the twenty of its neighbors, which keep 1 among themselves.
	hub := problems.BandwidthMulti(brute.Graph(random, 3, 1), []int{10, 10, 10}, func(u, v int) int {
		return map[[2]int]int{{0, 0}: 4, {0, 1}: 2, {0, 2}: 2}[[2]int{u, v}] + min(u, 1)
	})
	require.Equal(t, 48, lower(t, hub, clique))

	star := graph.New(9)
	for v := range 9 {
		star.AddEdge(0, v)
	}
	require.Equal(t, 5, lower(t, problems.Equitable(star), classSizes))
}
