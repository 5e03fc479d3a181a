package model_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/cp"
	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/sat"
	"github.com/cpcolor/cpcolor/search/internal/branch"
	"github.com/cpcolor/cpcolor/search/internal/brute"
	"github.com/cpcolor/cpcolor/search/internal/model"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/proof"
)

// Without presolve or bounds in front, every question reaches the model. cp runs in
// checking mode, so the verifier sees the explanation of every inference.
func TestModelsAgreeWithBruteForce(t *testing.T) {
	rounds := 7000
	if testing.Short() {
		rounds = 700
	}
	store := proof.NewStore(t.TempDir())
	defer store.Close()
	for seed := range rounds {
		random := rand.New(rand.NewPCG(uint64(seed), 10))
		p, meter := brute.Problem(random, brute.Kinds[seed%7], seed%3 == 0), pace.New(t.Context())
		k := max(0, brute.Optimum(p)+random.IntN(3)-1)
		if p.HasLists() {
			k = random.IntN(9)
		}
		want := brute.Feasible(p, k)
		judge := func(satisfiable bool, solution func() problems.Solution, spool *proof.Spool) {
			require.Equal(t, want, satisfiable, "k=%d %s", k, brute.Describe(p))
			if satisfiable {
				require.NoError(t, p.Check(solution()), brute.Describe(p))
				require.True(t, p.Fits(solution(), k) || p.Order() == 0)
			} else if spool != nil {
				require.NoError(t, brute.Verify(p, proof.Long("cp", k, spool)))
			}
		}
		plan, options := model.NewPlan(meter, p, k, nil), cp.Options{Check: true, Seed: uint64(seed % 5)}

		gini := sat.New()
		cnf := model.CNF(meter, plan, gini)
		judge(gini.Solve(t.Context()) == sat.Satisfiable, func() problems.Solution { return cnf.Solution(gini.Value) }, nil)

		spool := store.NewSpool()
		m := model.CP(meter, plan, options, spool)
		if seed%2 == 0 {
			m.BranchByDSatur(branch.PartRule(seed / 2 % 2))
		}
		judge(m.Solver().Solve(t.Context(), nil) == cp.Satisfiable, m.CPSolution, spool)

		if p.Kind() == problems.KindColoring && !p.HasLists() {
			spool = store.NewSpool()
			z := model.NewZykov(meter, p, k, nil, options, spool)
			judge(z.Solver.Solve(t.Context(), nil) == cp.Satisfiable, z.Solution, spool)
		}
	}
}
