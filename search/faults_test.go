package search_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/generate"
	"github.com/cpcolor/cpcolor/search"
)

// With every demand 2, pairs of colors are plain colors only if every share is 1.
func TestUnequalSharesAreNotPlainColoring(t *testing.T) {
	for seed := range uint64(5) {
		data := generate.Data{Seed: seed, Demand: generate.Range{Low: 2, High: 2}, Share: generate.Range{Low: 0, High: 1}}
		p := must(generate.Problem(problems.KindRelaxed, must(generate.GNP(26, 0.5, seed)), data))
		requireOptimum(t, p, ask(t, p, -1, search.Options{Engine: search.EngineCP}, false).Upper, search.Options{}, false)
	}
}

// Each vertex holds 120 sets of 7 colors, or one of them 330, and no two hold the
// same. There are 77,520 such sets among 20 colors and 116,280 among 21, so counting
// them refutes just 20. The odd demand keeps Johnson's bound from coming first.
func TestLargeBinomialsGiveNoFalseBound(t *testing.T) {
	if testing.Short() {
		t.Skip("the graph has 350,000 edges")
	}
	demands := append(slices.Repeat([]int{10}, 839), 11)
	p := problems.Relaxed(must(generate.GNP(len(demands), 1, 0)), demands, func(int, int) int { return 6 })
	result := ask(t, p, 20, search.Options{}, false)
	require.Equal(t, search.Infeasible, result.Status)
	require.Equal(t, 21, result.Lower)
}
