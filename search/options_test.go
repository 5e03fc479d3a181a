package search_test

import (
	"context"
	"errors"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/graph"
	"github.com/cpcolor/cpcolor/search"
	"github.com/cpcolor/cpcolor/search/internal/brute"
)

func TestDeterministicRunsRepeat(t *testing.T) {
	sizes := []int{70, 30, 18, 10, 16, 40, 130}
	for _, kind := range brute.Kinds {
		p := drawn(kind, sizes[kind], 0.6, 5)
		if kind == problems.KindPartition {
			p = drawn(kind, sizes[kind], 0.9, 5)
		}
		history := func(threads int) (results []search.Result) {
			progress := func(result search.Result) { results = append(results, result) }
			result := must(search.Solve(t.Context(), p, search.Options{Deterministic: true, Seed: 9, Threads: threads, Progress: progress}))
			require.Equal(t, search.Optimal, result.Status)
			require.Greater(t, len(result.Effort), 2, "the portfolio did not run for %s", kind)
			return results
		}
		require.Equal(t, history(1), history(4), kind)
	}
}

func TestWithoutLeavesAMethodOut(t *testing.T) {
	ran := func(without ...string) (names []string) {
		result := must(search.Solve(t.Context(), drawn(problems.KindColoring, 65, 0.5, 1), search.Options{Deterministic: true, Without: without}))
		require.Equal(t, search.Optimal, result.Status)
		for _, effort := range result.Effort {
			names = append(names, effort.Method)
		}
		return names
	}
	require.Contains(t, ran(), "cover bound")
	require.NotContains(t, ran("cover"), "cover bound")

	_, err := search.Solve(t.Context(), problems.Coloring(graphOf(1)), search.Options{Without: []string{"lp"}})
	require.ErrorIs(t, err, search.ErrInput)
	require.ErrorContains(t, err, `unknown method "lp"`)
}

// These names are released, so scripts may depend on them.
func TestMethodNamesStay(t *testing.T) {
	require.Subset(t, search.Methods(), []string{
		"class-sizes", "cover", "cp", "dsatur", "eviction", "johnson", "mycielski", "relaxation", "sat", "shift", "subproblems", "swap", "tabu", "zykov",
		"core", "edges", "extraction", "insertion", "symmetry", "sets",
	})
}

func TestAnEarlyEndSaysWhy(t *testing.T) {
	hard := drawn(problems.KindColoring, 200, 0.5, 1)
	why := func(ctx context.Context, p *problems.Problem, options search.Options) string {
		return must(search.Solve(ctx, p, options)).Stopped
	}
	late, cancel := context.WithDeadline(t.Context(), time.Now())
	defer cancel()
	require.Equal(t, "the time limit was reached", why(late, hard, search.Options{}))
	require.Empty(t, why(late, problems.Coloring(graphOf(2, 0, 1)), search.Options{}))

	for cause, want := range map[error]string{nil: "the search was canceled", errors.New("the user has left"): "the user has left"} {
		ctx, cancel := context.WithCancelCause(t.Context())
		cancel(cause)
		require.Equal(t, want, why(ctx, hard, search.Options{}))
	}
	require.Contains(t, why(t.Context(), hard, search.Options{Without: search.Methods()}), "no method")

	ring := problems.Multi(graphOf(5, 0, 1, 1, 2, 2, 3, 3, 4, 4, 0), slices.Repeat([]int{5000}, 5))
	require.Regexp(t, `the sat model for \d+ colors would take about \d+ MB, and the limit is \d+ MB`, why(t.Context(), ring, search.Options{Engine: search.EngineSAT}))
}

func TestTheTimeLimitDoesNotHideAModelThatDoesNotFit(t *testing.T) {
	ring := problems.Multi(graphOf(5, 0, 1, 1, 2, 2, 3, 3, 4, 4, 0), slices.Repeat([]int{5000}, 5))
	var result search.Result
	for limit := 50 * time.Millisecond; !strings.Contains(result.Stopped, ";") && limit < 20*time.Second; limit *= 2 { // until the engines have had a turn
		ctx, cancel := context.WithTimeout(t.Context(), limit)
		result = must(search.Solve(ctx, ring, search.Options{Without: []string{"cover", "mycielski"}}))
		cancel()
	}
	require.Regexp(t, `^the time limit was reached; the \w+ model for \d+ colors would take`, result.Stopped)
}

func TestOneComponentThatIsGivenUpLeavesTheOthers(t *testing.T) {
	const long = 1001 // more than the Zykov extension takes
	g, demands := graph.New(long+5), slices.Repeat([]int{6}, long+5)
	for v := range long {
		g.AddEdge(v, (v+1)%long)
		g.AddEdge(v, (v+2)%long)
		g.AddEdge(v, (v+7)%long)
		demands[v] = 4
	}
	for v := range 5 {
		g.AddEdge(long+v, long+(v+1)%5)
	}
	options := search.Options{Engine: search.EngineCP, Branch: search.BranchZykov}
	require.Equal(t, search.Infeasible, must(search.Decide(t.Context(), problems.Multi(g, demands), 14, options)).Status)
}

func TestInternalErrorKeepsTheColoringAndHasABugReport(t *testing.T) {
	p := drawn(problems.KindColoring, 200, 0.5, 1)
	result, err := search.Solve(t.Context(), p, search.Options{Progress: func(result search.Result) {
		if result.Finder != "greedy" {
			panic("oops")
		}
	}})
	require.ErrorIs(t, err, search.ErrInternal)
	require.Regexp(t, `^internal error: oops\nversion: cpcolor .+, go1.+\nmethod: .+ search\ngoroutine (?s:.*)options_test.go`, err.Error())
	require.NoError(t, p.Check(result.Coloring))
	require.Equal(t, search.Feasible, result.Status)
	require.Zero(t, result.Lower)
}

// The coloring itself takes 32 bytes for a vertex, in a slice and its one color.
func TestIsolatedVerticesCostLittleMoreThanTheirColors(t *testing.T) {
	const n = 500_000
	g := graph.New(n)
	for v := range 5 {
		g.AddEdge(v, (v+1)%5)
	}
	p := problems.Coloring(g)
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	result := must(search.Solve(t.Context(), p, search.Options{}))
	runtime.ReadMemStats(&after)
	require.Equal(t, []int{3, 3}, []int{result.Lower, result.Upper})
	require.Less(t, (after.TotalAlloc-before.TotalAlloc)/n, uint64(40))
}
