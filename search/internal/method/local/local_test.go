package local

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/graph"
	"github.com/cpcolor/cpcolor/search/internal/brute"
	"github.com/cpcolor/cpcolor/search/internal/greedy"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/tuning"
)

func evolve(a attempt) problems.Solution { return newDuet(a).search(a.meter) }

func TestSearchesReachTheOptimumOfSmallProblems(t *testing.T) {
	for _, c := range []struct {
		name   string
		search search
		lists  bool
		kinds  []problems.Kind
	}{
		{"evolve", evolve, false, brute.Kinds[:1]},
		{"evolve evenly", evolve, false, []problems.Kind{problems.KindEquitable}},
		{"shift", func(a attempt) problems.Solution { return beginShift()(a) }, true, []problems.Kind{problems.KindBandwidth, problems.KindBandwidthMulti}},
		{"swap", swap, true, []problems.Kind{problems.KindRelaxed}},
		{"evict", evict, true, append([]problems.Kind{problems.KindEquitable, problems.KindPartition}, brute.Kinds[:4]...)},
	} {
		tried, found := 0, 0
		for seed := range 600 {
			random := rand.New(rand.NewPCG(uint64(seed), 13))
			p, meter := brute.Problem(random, c.kinds[seed%len(c.kinds)], c.lists && seed%5 == 0), pace.New(t.Context())
			k := brute.Optimum(p)
			if k < 1 {
				continue
			}
			var start problems.Solution
			if seed%7 < 4 {
				start = greedy.DSatur(meter, &tuning.Default().Opening, p)
			}
			tried++
			if solution := c.search(attempt{meter.Limit(1_000_000), &tuning.Default().Local, p, k, start, random}); solution != nil {
				require.NoError(t, p.Check(solution), brute.Describe(p))
				require.True(t, p.Fits(solution, k), brute.Describe(p))
				found++
			}
		}
		require.Greater(t, found, tried*97/100, c.name)
	}
}

func TestSearchesFindAPlantedColoring(t *testing.T) {
	const n, k = 300, 6
	random, g := rand.New(rand.NewPCG(1, 14)), graph.New(n)
	for u := range n {
		for v := range u {
			if u%k != v%k && random.Float64() < 0.2 {
				g.AddEdge(u, v)
			}
		}
	}
	p := problems.Coloring(g)
	for _, search := range []search{evolve, evict} {
		require.NoError(t, p.Check(search(attempt{pace.New(t.Context()).Limit(2_000_000_000), &tuning.Default().Local, p, k, nil, random})))
	}
}

func randomTable(random *rand.Rand, n, stride int) (table []uint16, rows []int32) {
	for range n * stride {
		table = append(table, uint16(random.Uint32()))
	}
	for range random.IntN(n + 1) {
		rows = append(rows, random.Int32N(int32(n)))
	}
	return table, rows
}

func TestRowMinimaMatchesItsPortableTwin(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 15))
	for range 200 {
		stride := lanes * (1 + random.IntN(5))
		table, rows := randomTable(random, 1+random.IntN(20), stride)
		got, want := make([]uint16, len(rows)+1), make([]uint16, len(rows)+1)
		rowMinima(table, stride, rows, got)
		rowMinimaPortable(table, stride, rows, want)
		require.Equal(t, want, got)
	}
}

func BenchmarkRowMinima(b *testing.B) {
	table, rows := randomTable(rand.New(rand.NewPCG(1, 1)), 500, 48)
	minima := make([]uint16, len(rows))
	for name, kernel := range map[string]func([]uint16, int, []int32, []uint16){"chosen": rowMinima, "portable": rowMinimaPortable} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				kernel(table, 48, rows, minima)
			}
		})
	}
}

func TestInsertionReachesTheOptimumOfSmallProblems(t *testing.T) {
	tried, found := 0, 0
	for seed := range 400 {
		random := rand.New(rand.NewPCG(uint64(seed), 37))
		p, meter := brute.Problem(random, []problems.Kind{problems.KindBandwidth, problems.KindBandwidthMulti}[seed%2], false), pace.New(t.Context())
		start, k := greedy.DSatur(meter, &tuning.Default().Opening, p), brute.Optimum(p)
		if start.Highest() == k {
			continue
		}
		s := newSequence(p, random)
		s.load(start)
		tried++
		if solution := s.anneal(meter, k+1, s.meanDistance/2, 200); solution != nil {
			require.NoError(t, p.Check(solution), brute.Describe(p))
			require.Equal(t, k, solution.Highest())
			found++
		}
	}
	require.Greater(t, found, max(30, tried*9/10))
}

// Sorting these by insertion alone would take minutes, with no look at the time limit.
func TestCenterSortsSlotsThatAreFarFromTheirPlaces(t *testing.T) {
	s := &sequence{slots: make([]orderedSlot, 1_000_000)}
	for i := range s.slots {
		s.slots[i].tail = i
	}
	s.center()
	require.True(t, slices.IsSortedFunc(s.slots, func(a, b orderedSlot) int { return a.middle() - b.middle() }))
}

func TestExtractionFindsClassesThatStandOut(t *testing.T) {
	const n, k = 400, 20
	random, g := rand.New(rand.NewPCG(1, 38)), graph.New(n)
	for u := range n {
		for v := range u {
			if u%k != v%k && random.IntN(2) == 0 {
				g.AddEdge(u, v)
			}
		}
	}
	audit := brute.NewAudit(problems.Coloring(g), k)
	require.NoError(t, audit.Run(Extraction{}, 1))
	require.Equal(t, k, audit.Upper())
}
