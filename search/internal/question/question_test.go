package question_test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/graph"
	"github.com/cpcolor/cpcolor/search"
	"github.com/cpcolor/cpcolor/search/internal/brute"
	"github.com/cpcolor/cpcolor/search/internal/proof"
	"github.com/cpcolor/cpcolor/search/internal/question"
)

func triangle() *graph.Graph { return brute.Graph(rand.New(rand.NewPCG(0, 0)), 3, 1) }

func refuted(q question.Question) question.Answer { return q.Refuted("test", proof.Evidence{}) }

func TestAQuestionNeverChanges(t *testing.T) {
	order, subject := []int{2, 0, 1}, []int{6}
	root := question.New(problems.Coloring(triangle()), 3).With(question.Plan{Order: order, Tight: [][]int{order}})
	q, _ := question.NewTree(root).Split(root, question.Literal, subject)
	before := q.String()
	order[0], subject[0], q.Plan().Order[1], q.Plan().Tight[0][1], q.Path()[0].Subject[0][0] = 9, 9, 9, 9, 9
	require.Equal(t, before, q.String())
}

func TestAQuestionComesBackFromItsPlanAndPath(t *testing.T) {
	p := problems.Coloring(triangle())
	root := question.New(p, 2).With(question.Plan{Order: []int{2, 0, 1}, Prefix: 2, Tight: [][]int{{0, 1}}})
	tree := question.NewTree(root)
	first, rest := tree.Split(root, question.Literal, []int{6})
	second, third := tree.Split(rest, question.AnyClass, []int{0}, []int{1, 2})

	var whole question.Answer
	for _, q := range []question.Question{first, second, third} {
		parsed := question.New(p, 2).With(q.Plan()).Along(q.Path())
		require.Equal(t, q, parsed)
		whole = tree.Close(refuted(parsed))
	}
	require.True(t, whole.Refutes())
}

func TestATreeIsRefutedWhenEveryLeafIs(t *testing.T) {
	for seed := range uint64(300) {
		random, root := rand.New(rand.NewPCG(seed, 20)), question.New(problems.Coloring(triangle()), 2)
		tree, open := question.NewTree(root), []question.Question{root}
		for len(open) > 0 {
			i := random.IntN(len(open))
			leaf := open[i]
			if open = slices.Delete(open, i, i+1); random.IntN(5) < 2 {
				assumed, denied := tree.Split(leaf, question.Literal, []int{random.IntN(3)})
				open = append(open, assumed, denied)
				continue
			}
			for range 2 { // an answer may come twice
				whole := tree.Close(refuted(leaf))
				require.Equal(t, len(open) == 0, whole.Refutes())
				require.True(t, len(open) > 0 || whole.Question().IsRoot())
			}
		}
	}
}

func TestAnswersToOtherQuestionsAreRefused(t *testing.T) {
	p := problems.Coloring(triangle())
	root := question.New(p, 2)
	tree := question.NewTree(root)
	leaf, _ := tree.Split(root, question.Literal, []int{6})
	stranger, _ := question.NewTree(root).Split(root, question.Literal, []int{8})
	for _, q := range []question.Question{question.New(p, 3), question.New(problems.Coloring(triangle()), 2), root.With(question.Plan{}), stranger} {
		require.Panics(t, func() { tree.Close(refuted(q)) })
	}
	require.Panics(t, func() { tree.Split(root, question.Literal, []int{8}) })
	require.Panics(t, func() { refuted(leaf).About(p) })
	require.Panics(t, func() { question.Restriction(p, []int{0, 1}).Carry(refuted(root)) })
	require.Panics(t, func() { question.Restriction(problems.Equitable(triangle()), []int{0, 1}) })
}

func TestReach(t *testing.T) {
	plain, balanced := problems.Coloring(triangle()), problems.Equitable(triangle())
	require.Equal(t, question.UpToK, refuted(question.New(plain, 2)).Extended().Reach())
	require.Equal(t, question.OnlyK, refuted(question.New(balanced, 3)).Extended().Reach())
	require.Equal(t, question.EveryK, refuted(question.New(plain.WithLists([][]int{{1}, {1}, {2}}), 2)).Extended().Reach())
}

func TestSubsetsBoundAndLift(t *testing.T) {
	lifted := 0
	for seed := range 2500 {
		p := brute.Problem(rand.New(rand.NewPCG(uint64(seed), 21)), problems.KindRelaxed, false)
		r, ok := question.Subsets(p, 1000)
		require.True(t, ok)
		result, err := search.Solve(t.Context(), r.Easier(), search.Options{Threads: 1})
		require.NoError(t, err)
		want := brute.Optimum(p)
		require.LessOrEqual(t, result.Upper, r.Colors(want), brute.Describe(p))
		if result.Upper > 0 {
			require.Less(t, r.Carry(refuted(question.New(r.Easier(), result.Upper-1))).Question().K(), want, brute.Describe(p))
		}
		if solution := r.Lift(result.Coloring); solution != nil {
			require.NoError(t, p.Check(solution), brute.Describe(p))
			require.Equal(t, want, solution.Highest(), brute.Describe(p))
			lifted++
		}
	}
	require.Greater(t, lifted, 300)
}

// A refutation of m sets carries to the greatest k with at most m sets, however large.
func TestSubsetsCountExactly(t *testing.T) {
	for _, size := range []int{1, 2, 7, 40, 5000} {
		p := problems.Relaxed(triangle(), []int{size, size, size}, func(int, int) int { return size - 1 })
		r, ok := question.Subsets(p, 1000)
		require.True(t, ok)
		for _, sets := range []int{0, 1, 2, 99_999, 100_000, 100_007, 1 << 40, 1 << 62} {
			k := int64(r.Carry(refuted(question.New(r.Easier(), sets))).Question().K())
			require.LessOrEqual(t, new(big.Int).Binomial(k, int64(size)).Cmp(big.NewInt(int64(sets))), 0)
			require.Positive(t, new(big.Int).Binomial(k+1, int64(size)).Cmp(big.NewInt(int64(sets))))
		}
		require.Equal(t, 3, r.Colors(math.MaxInt), "three colors are as good as any number")
	}
	_, ok := question.Subsets(problems.Relaxed(triangle(), []int{200, 200, 200}, func(int, int) int { return 99 }), math.MaxInt)
	require.False(t, ok, "200 choose 100 overflows")
}
