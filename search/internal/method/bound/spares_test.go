package bound

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/problems/graph"
	"github.com/cpcolor/cpcolor/search/internal/brute"
	"github.com/cpcolor/cpcolor/search/internal/pace"
)

// largestWithout tries every set of vertices that holds the hub and no spare.
func largestWithout(g *graph.Graph, hub int, spares []int) (size int) {
	for set := range uint(1) << g.Order() {
		has := func(v int) bool { return set>>v&1 == 1 }
		independent := has(hub) && bits.OnesCount(set) > size && !slices.ContainsFunc(spares, has)
		for v := 0; independent && v < g.Order(); v++ {
			independent = !has(v) || !slices.ContainsFunc(g.Neighbors(v), func(u int32) bool { return has(int(u)) })
		}
		if independent {
			size = bits.OnesCount(set)
		}
	}
	return size
}

func TestFewerSparesLeaveTheSizesTrue(t *testing.T) {
	thinned := 0
	for seed := range uint64(600) {
		random := rand.New(rand.NewPCG(seed, 55))
		g, c := brute.Graph(random, 11, 0.2+0.5*random.Float64()), crowding{hubs: []int{0, 1, 2}}
		g.AddClique(c.hubs...)
		for v := len(c.hubs); v < g.Order(); v++ {
			if random.IntN(4) > 0 {
				c.spares = append(c.spares, v)
			}
		}
		for _, hub := range c.hubs {
			c.sizes = append(c.sizes, largestWithout(g, hub, c.spares))
		}
		meter := pace.New(t.Context())
		if seed%2 == 1 { // it may stop anywhere
			meter = meter.Limit(random.IntN(20_000))
		}
		thin, gain := c.economize(meter, g), 0
		for i, hub := range c.hubs {
			require.GreaterOrEqual(t, thin.sizes[i], largestWithout(g, hub, thin.spares), "seed %d", seed)
			gain += c.sizes[i] - thin.sizes[i]
		}
		gain += len(c.spares) - len(thin.spares)
		require.GreaterOrEqual(t, gain, 0, "seed %d", seed)
		thinned += min(gain, 1)
	}
	assert.Greater(t, thinned, 200)
}
