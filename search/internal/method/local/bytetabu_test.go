package local

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/graph"
	"github.com/cpcolor/cpcolor/search/internal/brute"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/tuning"
)

func randomBytes(random *rand.Rand, n int, values ...byte) []byte {
	all := make([]byte, n)
	for i := range all {
		if all[i] = byte(random.Uint32()); len(values) > 0 {
			all[i] = values[random.IntN(len(values))]
		}
	}
	return all
}

func TestByteKernelsMatchTheirPortableTwins(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 16))
	for range 500 {
		n, stride := vector*(1+random.IntN(4)), vector*(1+random.IntN(8))
		adjacent, colors, bias := randomBytes(random, n, 0, 0xff), randomBytes(random, n, 0, 1, 2, 200), randomBytes(random, n)
		got := randomBytes(random, 2*n)
		want, touched, twin := slices.Clone(got), make([]int32, n), make([]int32, n)
		touched = touched[:shiftCounts(adjacent, got[:n], got[n:], colors, 1, 200, touched)]
		twin = twin[:shiftCountsPortable(adjacent, want[:n], want[n:], colors, 1, 200, twin)]
		require.Equal(t, want, got)
		require.Equal(t, twin, touched)

		members := make([]int32, 1+random.IntN(n))
		for i := range members {
			members[i] = random.Int32N(int32(n))
		}
		got, delta := randomBytes(random, (len(members)+1)*stride, 3, 4, 100, 130, 254), randomBytes(random, stride, 0, 1, 0xff)
		want, touched, twin = slices.Clone(got), make([]int32, n), make([]int32, n)
		best, ties := scanRows(got, delta, members, adjacent, bias, make([]byte, n*vector), touched)
		twinBest, twinTies := scanRowsPortable(want, delta, members, adjacent, bias, twin)
		require.Equal(t, want, got)
		require.Equal(t, twinBest, best)
		require.Equal(t, twin[:twinTies], touched[:ties])
	}
}

func conflictsOf(g *graph.Graph, colors []int16) (conflicts int) {
	for u, v := range g.Edges() {
		if colors[u] == colors[v] {
			conflicts++
		}
	}
	return conflicts
}

// With two colors on the largest graphs, the counts run over and wrap around.
func TestByteTabuCountsItsConflicts(t *testing.T) {
	for seed := range 150 {
		random, meter := rand.New(rand.NewPCG(uint64(seed), 17)), pace.New(t.Context())
		n, most := []int{1, 9, 64, 65, 700}[seed%5], 2+random.IntN(70)
		g := brute.Graph(random, n, random.Float64())
		b := newByteTabu(meter, &tuning.Default().Local, g, most, random)
		for _, k := range []int{most, 1 + most/2, 2} {
			colors := slices.Repeat([]int16{-1}, n)
			conflicts := b.improve(meter, colors, k, 200)
			require.Equal(t, conflictsOf(g, colors), conflicts, "seed %d", seed)
			require.Less(t, int(slices.Max(colors)), k)

			// A move that is picked changes the conflicts as it says, and no open one is better.
			if b.load(colors, k); n > 100 || conflicts == 0 {
				continue
			}
			v, to, change := b.bestMove(random.Uint64())
			for _, u := range b.troubled.members {
				own := colors[u]
				for c := range int16(k) {
					colors[u] = c
					if after := conflictsOf(g, colors) - conflicts; u == v && int(c) == to {
						require.Equal(t, change, after)
					} else if c != own {
						require.LessOrEqual(t, change, after)
					}
				}
				colors[u] = own
			}
		}
	}
}

func TestADuetLivesOnWithFewerColors(t *testing.T) {
	for _, byteOrder := range []int{0, 1000} {
		random, knobs := rand.New(rand.NewPCG(1, 18)), &tuning.Default().Local
		knobs.ByteOrder = byteOrder
		p, meter := problems.Coloring(brute.Graph(random, 125, 0.5)), pace.New(t.Context()).Limit(1_000_000_000)
		d := newDuet(attempt{meter, knobs, p, 40, nil, random})
		for _, k := range []int{40, 33, 22, 19, 18} {
			d.narrow(k)
			solution := d.search(meter)
			require.NoError(t, p.Check(solution))
			require.LessOrEqual(t, solution.Highest(), k)
		}
	}
}
