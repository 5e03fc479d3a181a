package generate_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/generate"
	"github.com/cpcolor/cpcolor/problems/graph"
)

type made struct {
	g   *graph.Graph
	err error
}

func of(g *graph.Graph, err error) made { return made{g, err} }

func (m made) must(t *testing.T) *graph.Graph {
	t.Helper()
	require.NoError(t, m.err)
	require.NoError(t, m.g.Err())
	return m.g
}

func edges(g *graph.Graph) (all [][2]int) {
	for u, v := range g.Edges() {
		all = append(all, [2]int{u, v})
	}
	return all
}

func hasTriangle(g *graph.Graph) bool {
	for u, v := range g.Edges() {
		for _, w := range g.Neighbors(u) {
			if g.HasEdge(v, int(w)) {
				return true
			}
		}
	}
	return false
}

func TestSizes(t *testing.T) {
	for name, c := range map[string]struct {
		made
		order, size int
	}{
		"queen5_5":         {of(generate.Queen(5, 5)), 25, 160},
		"queen8_12":        {of(generate.Queen(8, 12)), 96, 1368},
		"one vertex":       {of(generate.Mycielski(1)), 1, 0},
		"one edge":         {of(generate.Mycielski(2)), 2, 1},
		"Grötzsch":         {of(generate.Mycielski(4)), 11, 20},
		"myciel7":          {of(generate.Mycielski(8)), 191, 2360},
		"Petersen":         {of(generate.Kneser(5, 2)), 10, 15},
		"Kneser 9 3":       {of(generate.Kneser(9, 3)), 84, 840},
		"complete":         {of(generate.Kneser(6, 1)), 6, 15},
		"none disjoint":    {of(generate.Kneser(1000, 999)), 1000, 0},
		"never":            {of(generate.GNP(9, 0, 1)), 9, 0},
		"hardly ever":      {of(generate.GNP(9, 1e-300, 1)), 9, 0},
		"always":           {of(generate.GNP(9, 1, 1)), 9, 36},
		"no vertices":      {of(generate.GNP(0, 0.5, 1)), 0, 0},
		"no points":        {of(generate.Geometric(0, 0.5, 1)), 0, 0},
		"no reach":         {of(generate.Geometric(9, 0, 1)), 9, 0},
		"all within reach": {of(generate.Geometric(9, math.Inf(1), 1)), 9, 36},
	} {
		g := c.must(t)
		assert.Equal(t, [2]int{c.order, c.size}, [2]int{g.Order(), g.Size()}, name)
	}
	assert.False(t, hasTriangle(of(generate.Mycielski(7)).must(t)))
	assert.False(t, hasTriangle(of(generate.Kneser(8, 3)).must(t)))
	assert.True(t, hasTriangle(of(generate.Kneser(9, 3)).must(t)))
}

func TestRandomGraphs(t *testing.T) {
	const pairs = 2000 * 1999 / 2
	gnp := of(generate.GNP(2000, 0.05, 1)).must(t)
	assert.InEpsilon(t, 0.05*pairs, gnp.Size(), 0.01)
	assert.Equal(t, edges(gnp), edges(of(generate.GNP(2000, 0.05, 1)).must(t)))
	assert.NotEqual(t, edges(gnp), edges(of(generate.GNP(2000, 0.05, 2)).must(t)))

	// Two points of the unit square are within 0.1 with probability 0.0288.
	near := of(generate.Geometric(2000, 0.1, 1)).must(t)
	assert.InEpsilon(t, 0.0288*pairs, near.Size(), 0.03)
	far := of(generate.Geometric(2000, 0.13, 1)).must(t)
	for u, v := range near.Edges() {
		require.True(t, far.HasEdge(u, v))
	}
}

func TestSenselessArguments(t *testing.T) {
	for i, m := range []made{
		of(generate.GNP(-1, 0.5, 1)), of(generate.GNP(5, 1.5, 1)), of(generate.GNP(5, math.NaN(), 1)),
		of(generate.GNP(1e6, 0.5, 1)), of(generate.GNP(math.MaxInt, 0, 1)),
		of(generate.Queen(0, 3)), of(generate.Queen(1000, 1000)), of(generate.Queen(math.MaxInt, math.MaxInt)),
		of(generate.Mycielski(0)), of(generate.Mycielski(20)), of(generate.Mycielski(math.MaxInt)),
		of(generate.Kneser(3, 4)), of(generate.Kneser(3, 0)), of(generate.Kneser(math.MaxInt, math.MaxInt/2)),
		of(generate.Geometric(-1, 1, 1)), of(generate.Geometric(5, -1, 1)), of(generate.Geometric(1e6, 0.5, 1)),
	} {
		require.Error(t, m.err, i)
	}
	for _, data := range []generate.Data{
		{Demand: generate.Range{Low: 3, High: 2}},
		{Share: generate.Range{Low: -1, High: 2}},
		{Distance: generate.Range{High: math.MaxInt}},
		{PartSize: generate.Range{High: 2}},
	} {
		_, err := generate.Problem(problems.KindRelaxed, graph.New(2), data)
		require.Error(t, err, data)
	}
	_, err := generate.Problem(problems.KindColoring, nil, generate.Data{})
	require.Error(t, err)
	_, err = generate.Problem(7, graph.New(2), generate.Data{})
	require.Error(t, err)
}

func TestDataIsDrawnFromItsRange(t *testing.T) {
	g := of(generate.GNP(200, 0.3, 1)).must(t)
	data := generate.Data{
		Demand: generate.Range{Low: 3, High: 4}, Distance: generate.Range{Low: 1, High: 4},
		Spacing: generate.Range{Low: 7, High: 7}, PartSize: generate.Range{Low: 2, High: 3}, Seed: 1,
	}
	p, err := generate.Problem(problems.KindBandwidthMulti, g, data)
	require.NoError(t, err)
	distances := map[int]int{}
	for u, v := range g.Edges() {
		distances[p.Distance(u, v)]++
		require.Contains(t, []int{3, 4}, p.Demand(u))
		require.Equal(t, 7, p.Distance(u, u))
	}
	require.Len(t, distances, 4)
	for distance := 1; distance <= 4; distance++ {
		assert.InEpsilon(t, g.Size()/4, distances[distance], 0.1)
	}

	p, err = generate.Problem(problems.KindPartition, g, data)
	require.NoError(t, err)
	sizes := map[int]int{}
	for _, part := range p.Parts() {
		sizes[len(part)]++
	}
	assert.LessOrEqual(t, sizes[1], 1)
	assert.Len(t, p.Parts(), sizes[1]+sizes[2]+sizes[3])
	assert.Positive(t, min(sizes[2], sizes[3]))

	p, err = generate.Problem(problems.KindRelaxed, g, generate.Data{})
	require.NoError(t, err)
	assert.Equal(t, g.Size(), p.Graph().Size(), "the defaults are plain coloring")
}

func BenchmarkGNP(b *testing.B) {
	for b.Loop() {
		g, err := generate.GNP(1_000_000, 2e-5, 1)
		require.NoError(b, err)
		require.InEpsilon(b, 1e7, g.Size(), 0.01)
	}
}
