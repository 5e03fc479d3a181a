package stable

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"sort"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/problems/bitset"
	"github.com/cpcolor/cpcolor/problems/certificate/internal/meter"
)

// draw returns a random graph with weights from lightest to heaviest.
func draw(rng *rand.Rand, n int, density float64, lightest, heaviest int) ([]bitset.Set, []int) {
	graph, weights := bitset.Matrix(n, n), make([]int, n)
	for v := range n {
		weights[v] = lightest + rng.IntN(heaviest-lightest+1)
		for u := range v {
			if rng.Float64() < density {
				graph[u].Add(v)
				graph[v].Add(u)
			}
		}
	}
	return graph, weights
}

// allMaximal finds the maximal sets, and their weights, by going through all stable sets.
func allMaximal(graph []bitset.Set, weights []int) map[string]int {
	found := map[string]int{}
	var extend func(set []int, weight int)
	extend = func(set []int, weight int) {
		maximal := true
		for v := range graph {
			if !slices.Contains(set, v) && !slices.ContainsFunc(set, graph[v].Has) {
				if maximal = false; len(set) == 0 || v > set[len(set)-1] {
					extend(append(set, v), weight+weights[v])
				}
			}
		}
		if maximal {
			found[fmt.Sprint(set)] = weight
		}
	}
	extend(nil, 0)
	return found
}

func TestAgainstBruteForce(t *testing.T) {
	rng, m := rand.New(rand.NewPCG(1, 0)), meter.New(t.Context())
	for round := range 1500 {
		n, density := rng.IntN(13), rng.Float64()
		if round%30 == 0 {
			n, density = 60+rng.IntN(80), 0.8
		}
		graph, weights := draw(rng, n, density, rng.IntN(2), []int{1, 4, 1 << 31}[rng.IntN(3)])
		all, heaviest := allMaximal(graph, weights), 0
		for _, weight := range all {
			heaviest = max(heaviest, weight)
		}
		for _, target := range []int{0, rng.IntN(heaviest + 1), heaviest, heaviest + 1} {
			reached, err := Reaches(m, graph, weights, target)
			require.NoError(t, err)
			require.Equal(t, target <= heaviest, reached)
			reached, err = reaches(m, graph, weights, target, 0)
			require.NoError(t, err)
			require.Equal(t, target <= heaviest, reached, "renumbering at every chance")

			want := maps.Clone(all)
			maps.DeleteFunc(want, func(_ string, weight int) bool { return weight < target })
			require.NoError(t, Maximal(m, graph, weights, target, func(set []int, weight int) error {
				key := fmt.Sprint(slices.Sorted(slices.Values(set)))
				if wanted, ok := want[key]; !ok || wanted != weight {
					return fmt.Errorf("%s of weight %d is not wanted, or not again", key, weight)
				}
				delete(want, key)
				return nil
			}))
			require.Empty(t, want)
		}
	}
}

// BenchmarkHeaviest shows that no set is heavier than a bound, which is the
// weight of the heaviest where none is given.
func BenchmarkHeaviest(b *testing.B) {
	for _, test := range []struct {
		n               int
		density         float64
		heaviest, bound int
	}{{1000, 0.5, 1, 20}, {500, 0.5, 1, 0}, {300, 0.5, 1e6, 0}, {500, 0.5, 1e6, 0}, {125, 0.1, 1e6, 0}} {
		b.Run(fmt.Sprintf("n=%d,p=%g,weights=%d,bound=%d", test.n, test.density, test.heaviest, test.bound), func(b *testing.B) {
			graph, weights := draw(rand.New(rand.NewPCG(1, 0)), test.n, test.density, 1, test.heaviest)
			missed := func(target int) bool {
				reached, err := Reaches(meter.New(b.Context()), graph, weights, target)
				require.NoError(b, err)
				return !reached
			}
			target := test.bound + 1
			if test.bound == 0 {
				target = sort.Search(40*test.heaviest, missed)
			}
			for b.Loop() {
				require.True(b, missed(target))
			}
		})
	}
}

func BenchmarkMaximal(b *testing.B) {
	graph, weights := draw(rand.New(rand.NewPCG(1, 0)), 250, 0.5, 1, 1)
	sets := 0
	for b.Loop() {
		sets = 0
		require.NoError(b, Maximal(meter.New(b.Context()), graph, weights, 0, func([]int, int) error { sets++; return nil }))
	}
	b.ReportMetric(float64(sets), "sets")
}
