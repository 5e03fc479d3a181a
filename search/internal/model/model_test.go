package model_test

import (
	"context"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/cp"
	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/branch"
	"github.com/cpcolor/cpcolor/search/internal/brute"
	"github.com/cpcolor/cpcolor/search/internal/model"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/proof"
	"github.com/cpcolor/cpcolor/search/internal/question"
	"github.com/cpcolor/cpcolor/search/internal/trait"
	"github.com/cpcolor/cpcolor/search/internal/tuning"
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
		if seed%4 == 3 {
			p, _ = brute.Constrain(random, p).Simplified()
		}
		k := max(0, brute.Optimum(p)+random.IntN(3)-1)
		if p.HasLists() {
			k = random.IntN(9)
		}
		judge := func(answer question.Answer) {
			require.Equal(t, k, answer.Question().K())
			require.Equal(t, brute.Feasible(p, k), !answer.Refutes(), "k=%d %s", k, brute.Describe(p))
			if !answer.Refutes() {
				require.NoError(t, p.Check(answer.Solution()), brute.Describe(p))
				require.True(t, p.Fits(answer.Solution(), k) || p.Order() == 0)
			} else if answer.Method() != "sat" {
				require.NoError(t, brute.Verify(answer))
			}
		}
		q, options := plan(meter, p, k), cp.Options{Check: true, Seed: uint64(seed % 5)}
		judge(model.NewGini(meter, q).Solve(context.Background()))

		m := model.NewCP(meter, q, options, store)
		if seed%2 == 0 {
			m.BranchByDSatur(branch.PartRule(seed / 2 % 2))
		}
		judge(m.Solve(t.Context(), q, meter, nil))

		if trait.Only(p, trait.Plain) {
			judge(model.NewZykov(meter, q, nil, options, store).Solve(t.Context(), meter))
		}
	}
}

func plan(meter *pace.Meter, p *problems.Problem, k int) question.Question {
	return model.Plan(meter, &tuning.Default().Engines, question.New(p, k), nil)
}

func TestAModelAnswersOnlyWhatItStates(t *testing.T) {
	random := rand.New(rand.NewPCG(0, 0))
	meter, p := pace.New(t.Context()), problems.Coloring(brute.Graph(random, 4, 1))

	gini, zykov := model.NewGini(meter, plan(meter, p, 3)), model.NewZykov(meter, plan(meter, p, 3), nil, cp.Options{}, nil)
	require.False(t, gini.Narrow(4))
	require.False(t, zykov.Narrow(4))
	for _, answer := range []question.Answer{gini.Solve(t.Context()), zykov.Solve(t.Context(), meter)} {
		require.True(t, answer.Refutes())
		require.Equal(t, 3, answer.Question().K())
	}

	m := model.NewCP(meter, plan(meter, p, 3), cp.Options{}, nil)
	require.Panics(t, func() { m.Solve(t.Context(), plan(meter, p, 4), meter, nil) })
	require.Panics(t, func() { m.Solve(t.Context(), question.New(p, 3), meter, nil) }, "the plan differs")

	balanced := problems.Equitable(brute.Graph(random, 4, 0))
	require.False(t, model.NewGini(meter, plan(meter, balanced, 3)).Narrow(2), "the class sizes would be those of 3")
}

func TestNarrowedModelsAgreeWithBruteForce(t *testing.T) {
	for seed := range 1500 {
		p, meter := brute.Problem(rand.New(rand.NewPCG(uint64(seed), 17)), brute.Kinds[seed%7], seed%3 == 0), pace.New(t.Context())
		top := max(brute.Optimum(p), 1) + 2
		m := model.NewGini(meter, plan(meter, p, top))
		for k := top; k >= 0 && m.Narrow(k); k-- {
			answer := m.Solve(context.Background())
			require.Equal(t, k, answer.Question().K())
			require.Equal(t, brute.Feasible(p, k), !answer.Refutes(), "k=%d %s", k, brute.Describe(p))
		}
	}
}
