package greedy_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/graph"
	"github.com/cpcolor/cpcolor/search/internal/brute"
	"github.com/cpcolor/cpcolor/search/internal/greedy"
	"github.com/cpcolor/cpcolor/search/internal/pace"
)

func TestSnugColorsAStencilHoweverItIsNumbered(t *testing.T) {
	for seed := range uint64(50) {
		random := rand.New(rand.NewPCG(seed, 48))
		rows, columns := 10+random.IntN(20), 10+random.IntN(20)
		g, numbers := graph.New(rows*columns), random.Perm(rows*columns)
		for corner := range (rows - 2) * columns {
			var window []int
			for i := 0; corner%columns < columns-2 && i < 9; i++ {
				window = append(window, numbers[corner+i/3*columns+i%3])
			}
			g.AddClique(window...)
		}
		solution := greedy.Snug(pace.New(t.Context()), g, 9, 4)
		assert.NoError(t, problems.Coloring(g).Check(solution), "seed %d", seed)
	}
}

func TestSnugKeepsToItsColors(t *testing.T) {
	found := 0
	for seed := range uint64(500) {
		random := rand.New(rand.NewPCG(seed, 49))
		g, k := brute.Graph(random, 1+random.IntN(90), random.Float64()), random.IntN(greedy.MaxSnugColors+1)
		if solution := greedy.Snug(pace.New(t.Context()), g, k, 2); solution != nil {
			found++
			require.NoError(t, problems.Coloring(g).Check(solution))
			require.LessOrEqual(t, solution.Highest(), k)
		}
	}
	require.InDelta(t, 300, found, 199)
}
