package bound_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/graph"
	"github.com/cpcolor/cpcolor/search/internal/bound"
	"github.com/cpcolor/cpcolor/search/internal/brute"
	"github.com/cpcolor/cpcolor/search/internal/goal"
	"github.com/cpcolor/cpcolor/search/internal/pace"
)

type method func(*pace.Meter, *goal.Goal, *rand.Rand)

func clique(m *pace.Meter, g *goal.Goal, r *rand.Rand)    { bound.Clique(m, g, r) }
func mycielski(m *pace.Meter, g *goal.Goal, _ *rand.Rand) { bound.Mycielski(m, g) }
func path(m *pace.Meter, g *goal.Goal, _ *rand.Rand)      { bound.Path(m, g) }

func cores(m *pace.Meter, g *goal.Goal, _ *rand.Rand) { bound.Cores(m, g) }

func lower(t *testing.T, p *problems.Problem, argue method) int {
	t.Helper()
	audit := brute.NewAudit(p, 0)
	argue(pace.New(t.Context()), audit.Goal, rand.New(rand.NewPCG(0, 0)))
	require.NoError(t, audit.Err)
	return audit.Lower
}

func TestNoBoundExceedsTheOptimum(t *testing.T) {
	for _, c := range []struct {
		argue method
		kinds []problems.Kind
	}{
		{clique, brute.Kinds},
		{mycielski, []problems.Kind{problems.KindColoring}},
		{path, []problems.Kind{problems.KindBandwidth, problems.KindBandwidthMulti}},
		{cores, []problems.Kind{problems.KindBandwidth}},
		{bound.Johnson, []problems.Kind{problems.KindRelaxed}},
		{bound.Crowd, []problems.Kind{problems.KindEquitable}},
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

// A core may grow to the whole of a small problem, so its bound is the optimum.
func TestCoresSolveSmallProblems(t *testing.T) {
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 11))
		distances := random.Perm(64)
		p := problems.Bandwidth(brute.Graph(random, 7, 0.3+0.7*random.Float64()), func(u, v int) int { return 1 + distances[8*u+v]%4 })
		require.Equal(t, brute.Optimum(p), lower(t, p, cores), brute.Describe(p))
	}
}

func TestCountingBounds(t *testing.T) {
	random := rand.New(rand.NewPCG(0, 0))
	// Seven triples that meet in at most one color are the Fano plane; an eighth needs an eighth color.
	for n, want := range map[int]int{7: 7, 8: 8} {
		demand := []int{3, 3, 3, 3, 3, 3, 3, 3}[:n]
		require.Equal(t, want, lower(t, problems.Relaxed(brute.Graph(random, n, 1), demand, func(int, int) int { return 1 }), bound.Johnson))
	}

	// Ten colors of the hub keep 2 from the twenty of its neighbors, which keep 1 among themselves.
	hub := problems.BandwidthMulti(brute.Graph(random, 3, 1), []int{10, 10, 10}, func(u, v int) int {
		return map[[2]int]int{{0, 0}: 4, {0, 1}: 2, {0, 2}: 2}[[2]int{u, v}] + min(u, 1)
	})
	require.Equal(t, 48, lower(t, hub, path))

	star := graph.New(9)
	for v := range 9 {
		star.AddEdge(0, v)
	}
	require.Equal(t, 5, lower(t, problems.Equitable(star), bound.Crowd))
}
