package certificate_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/search"
)

// configurations returns every engine and branching that the solver offers for the kind.
func configurations(t *testing.T, kind problems.Kind) (offered []search.Options) {
	for _, options := range []search.Options{
		{Engine: search.EngineAuto},
		{Engine: search.EngineSAT},
		{Engine: search.EngineCP, Branch: search.BranchDSatur},
		{Engine: search.EngineCP, Branch: search.BranchActivity},
		{Engine: search.EngineCP, Branch: search.BranchZykov},
	} {
		options.Threads, options.TempDir = 1, t.TempDir()
		p := pose(kind, complete(1), nil, nil, nil, [][]int{{0}})
		if _, err := search.Solve(t.Context(), p, options); !errors.Is(err, search.ErrInput) {
			offered = append(offered, options)
		}
	}
	return offered
}

// beyondCliques returns a problem that needs few enough colors for brute force,
// and mostly one whose lower bound takes more than a clique.
func beyondCliques(rng *rand.Rand, kind problems.Kind, lists bool) *problems.Problem {
	for {
		p := randomProblem(rng, kind, 7)
		if !lists {
			p = p.WithLists(nil)
		}
		heaviest := 0
		for mask := range 1 << len(unitsOf(p)) {
			if isClique(p, members(mask)) {
				heaviest = max(heaviest, sumOf(members(mask), p.Demand))
			}
		}
		if heaviest <= 4 && sumOf(upTo(p.Order()), p.Demand) <= 8 && (solve(p, heaviest) == nil || rng.IntN(300) == 0) {
			return p
		}
	}
}

func TestMutationsOfTheSolversCertificates(t *testing.T) {
	for _, kind := range kinds {
		for _, options := range configurations(t, kind) {
			t.Run(fmt.Sprint(kind, "/", options.Engine, "/", options.Branch), func(t *testing.T) {
				rng, verdicts := seeded(9), map[bool]int{}
				for round := range 12 {
					p, text := beyondCliques(rng, kind, round%3 == 0 && options.Branch != search.BranchZykov), &strings.Builder{}
					options.Certificate = text
					result, err := search.Solve(t.Context(), p, options)
					require.NoError(t, err, show(p))
					attack(t, rng, p, text.String(), verdicts)
					claim, err := certificate.Verify(t.Context(), p, strings.NewReader(text.String()))
					require.NoError(t, err)
					require.Equal(t, result.Status == search.Infeasible, claim.Infeasible, "%s\n%s", show(p), text)
					if claim.Infeasible {
						continue
					}
					require.Equal(t, []int{result.Upper, result.Upper}, []int{claim.Lower, claim.Coloring.Highest()}, "%s\n%s", show(p), text)

					if result.Upper > 0 {
						text.Reset()
						_, err = search.Decide(t.Context(), p, result.Upper-1, options)
						require.NoError(t, err, show(p))
						attack(t, rng, p, text.String(), verdicts)
					}
				}
				assert.Positive(t, min(verdicts[true], verdicts[false]))
			})
		}
	}
}

func TestSolversCertificateFailsOnMycielskiGraphLessAnyEdge(t *testing.T) {
	n, edges, _ := buildTower(2, 1, 1)
	for _, options := range configurations(t, problems.KindColoring) {
		text := &strings.Builder{}
		options.Certificate = text
		_, err := search.Solve(t.Context(), coloringOf(n, edges), options)
		require.NoError(t, err)
		require.True(t, judge(t, coloringOf(n, edges), text.String()))
		for i := range edges {
			assert.False(t, judge(t, coloringOf(n, slices.Delete(slices.Clone(edges), i, i+1)), text.String()))
		}
	}
}
