package question_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/graph"
	"github.com/cpcolor/cpcolor/search/internal/brute"
	"github.com/cpcolor/cpcolor/search/internal/greedy"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/question"
	"github.com/cpcolor/cpcolor/search/internal/tuning"
)

func TestBestChildHasTheParentsOptimum(t *testing.T) {
	extended := 0
	for seed := range 3000 {
		random := rand.New(rand.NewPCG(uint64(seed), 9))
		p := brute.Problem(random, problems.KindMulti+problems.Kind(seed%3), false)
		if p.Order() < 2 {
			continue
		}
		pair := random.Perm(p.Order())
		v, w := pair[0], pair[1]
		if p.Graph().HasEdge(v, w) {
			continue
		}
		answer := question.Extend(p, v, w, question.Cases(p, v, w), "test", func(c question.Case) question.Answer {
			child, lift := c.Problem, c.Lift
			require.Equal(t, p.Kind(), child.Kind())
			require.NoError(t, p.Check(lift(greedy.DSatur(pace.New(t.Context()), &tuning.Default().Opening, child))), brute.Describe(p))
			return refuted(question.New(child, brute.Optimum(child)-1))
		})
		require.Equal(t, question.New(p, brute.Optimum(p)-1), answer.Question(), "%d and %d in %s", v, w, brute.Describe(p))
		extended++
	}
	require.Greater(t, extended, 1000)
}

func TestEachCaseNeedsItsOwnRefutation(t *testing.T) {
	p, cases := problems.Multi(graph.New(2), []int{2, 2}), 0
	require.False(t, question.Extend(p, 0, 1, []int{1, 0, 2}, "test", func(child question.Case) question.Answer {
		if cases++; cases == 3 {
			return question.Answer{}
		}
		return refuted(question.New(child.Problem, 1))
	}).Refutes())
	require.Panics(t, func() {
		question.Extend(p, 0, 1, []int{1, 0, 2}, "test", func(question.Case) question.Answer { return refuted(question.New(p, 1)) })
	})
	require.Panics(t, func() {
		question.Extend(p, 0, 1, []int{2, 0, 2}, "test", func(child question.Case) question.Answer { return refuted(question.New(child.Problem, 1)) })
	})
}
