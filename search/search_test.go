package search_test

import (
	"bytes"
	"context"
	"errors"
	"math/rand/v2"
	"os"
	"runtime"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/problems/generate"
	"github.com/cpcolor/cpcolor/problems/graph"
	"github.com/cpcolor/cpcolor/search"
	"github.com/cpcolor/cpcolor/search/internal/brute"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func graphOf(n int, ends ...int) *graph.Graph {
	g := graph.New(n)
	for i := 0; i < len(ends); i += 2 {
		g.AddEdge(ends[i], ends[i+1])
	}
	return g
}

// drawn returns a random problem of the given kind, with uneven data.
func drawn(kind problems.Kind, n int, density float64, seed uint64) *problems.Problem {
	data := generate.Data{Seed: seed}
	switch kind {
	case problems.KindMulti:
		data.Demand = generate.Range{Low: 1, High: 3}
	case problems.KindRelaxed:
		data.Demand, data.Share = generate.Range{Low: 2, High: 3}, generate.Range{Low: 0, High: 1}
	case problems.KindBandwidth:
		data.Distance = generate.Range{Low: 1, High: 4}
	case problems.KindBandwidthMulti:
		data.Demand, data.Distance, data.Spacing = generate.Range{Low: 1, High: 2}, generate.Range{Low: 1, High: 3}, generate.Range{Low: 2, High: 4}
	case problems.KindPartition:
		data.PartSize = generate.Range{Low: 1, High: 3}
	default:
	}
	return must(generate.Problem(kind, must(generate.GNP(n, density, seed)), data))
}

func TestKnownAnswers(t *testing.T) {
	k33 := graphOf(6, 0, 3, 0, 4, 0, 5, 1, 3, 1, 4, 1, 5, 2, 3, 2, 4, 2, 5)
	triangle := problems.Bandwidth(graphOf(3, 0, 1, 1, 2, 0, 2), func(u, v int) int { return 1 + 4*(v-u-1) })
	for _, c := range []struct {
		problem *problems.Problem
		yes, no int
	}{
		{problems.Coloring(graphOf(2, 0, 0, 0, 1, 1, 0, 0, 1)), 2, 1},
		{problems.Coloring(graphOf(5, 0, 1, 1, 2, 2, 3, 3, 4, 4, 0)), 3, 2},
		{problems.Coloring(must(generate.GNP(5, 1, 0))), 5, 4},
		{problems.Coloring(must(must(generate.Kneser(5, 2)).Line())), 4, 3},
		{problems.Coloring(must(generate.Queen(6, 6))), 7, 6},
		{problems.Coloring(graphOf(1)), 1 << 40, 0},
		{problems.Equitable(k33), 2, 3},
		{problems.Equitable(k33), 4, 3},
		{problems.Equitable(k33), 1000, 1},
		{triangle, 6, 5},
	} {
		for _, options := range methods(c.problem) {
			for _, certify := range []bool{false, true} {
				require.Equal(t, search.Feasible, ask(t, c.problem, c.yes, options, certify).Status)
				require.Equal(t, search.Infeasible, ask(t, c.problem, c.no, options, certify).Status)
			}
		}
	}
	requireOptimum(t, problems.Coloring(graphOf(0)), 0, search.Options{}, true)
	requireOptimum(t, problems.Coloring(graphOf(2, 0, 1)).WithLists([][]int{{1}, {1}}), -1, search.Options{}, true)
}

// These are too large for brute force, and large enough that the engines restart,
// forget and split. The verifier is the judge.
func TestMethodsAgreeOnLargerProblems(t *testing.T) {
	sizes := []int{45, 22, 16, 10, 14, 30, 45}
	for _, kind := range brute.Kinds {
		t.Run(kind.String(), func(t *testing.T) {
			t.Parallel()
			for seed := range uint64(rounds(20)) {
				p := drawn(kind, sizes[kind], 0.2+0.1*float64(seed%5), seed)
				want := ask(t, p, -1, search.Options{}, true)
				require.Equal(t, search.Optimal, want.Status)
				for _, options := range methods(p)[:4] {
					requireOptimum(t, p, want.Upper, options, seed%2 == 0)
				}
			}
		})
	}
}

func TestComponentsAreSolvedApart(t *testing.T) {
	g, offset := graph.New(40*30), 0
	want := 0
	for seed := range uint64(40) {
		part := must(generate.GNP(30, 0.3+0.01*float64(seed%20), seed))
		for u, v := range part.Edges() {
			g.AddEdge(offset+u, offset+v)
		}
		offset += part.Order()
		want = max(want, ask(t, problems.Coloring(part), -1, search.Options{}, false).Upper)
	}
	for _, options := range methods(problems.Coloring(g)) {
		requireOptimum(t, problems.Coloring(g), want, options, options.Engine != search.EngineSAT)
	}
}

func TestStoppingKeepsTheBestAndLeavesNothingBehind(t *testing.T) {
	goroutines, dir := runtime.NumGoroutine(), t.TempDir()
	for _, kind := range brute.Kinds {
		p := drawn(kind, 200, 0.5, 1)
		for _, options := range methods(p) {
			for _, limit := range []time.Duration{time.Microsecond, 20 * time.Millisecond} {
				var last search.Result
				var file bytes.Buffer
				options.Certificate, options.TempDir = &file, dir
				options.Progress = func(result search.Result) { last = result }
				ctx, cancel := context.WithTimeout(t.Context(), limit)
				result, err := search.Solve(ctx, p, options)
				cancel()
				require.NoError(t, err)
				require.Contains(t, []search.Status{search.Feasible, search.Unknown}, result.Status)
				require.Equal(t, []int{last.Lower, last.Upper}, []int{result.Lower, result.Upper})
				claim, err := certificate.Verify(t.Context(), p, &file)
				require.NoError(t, err)
				require.Equal(t, []int{claim.Lower, claim.Coloring.Highest()}, []int{result.Lower, result.Upper})
			}
		}
	}
	require.Empty(t, must(os.ReadDir(dir)))
	// A goroutine that has said it is done may take a moment to be gone.
	require.Eventually(t, func() bool { return runtime.NumGoroutine() <= goroutines+1 }, 10*time.Second, time.Millisecond)
}

func TestOneEngineOnOneThreadRepeats(t *testing.T) {
	p := drawn(problems.KindColoring, 60, 0.4, 3)
	for _, options := range methods(p)[1:] {
		options.Threads, options.Seed = 1, 7
		first := ask(t, p, -1, options, false)
		require.Equal(t, first.Coloring, ask(t, p, -1, options, false).Coloring)
	}
}

func TestListsOfHighColors(t *testing.T) {
	p := problems.Coloring(graphOf(3, 0, 1, 1, 2)).WithLists([][]int{{2400}, {2400, 2410, 2420}, nil})
	requireOptimum(t, p, 2410, search.Options{}, true)
}

func TestStart(t *testing.T) {
	p := drawn(problems.KindColoring, 70, 0.3, 1)
	first := ask(t, p, -1, search.Options{}, false)
	again := ask(t, p, -1, search.Options{Start: first.Coloring}, true)
	require.Equal(t, first.Coloring, again.Coloring)
	require.Equal(t, search.Optimal, again.Status)

	// Two classes are no answer to a question about three.
	p = problems.Equitable(graphOf(6, 0, 1))
	require.Equal(t, 3, ask(t, p, 3, search.Options{Start: problems.Solution{{1}, {2}, {1}, {2}, {1}, {2}}}, false).Upper)
}

func TestBadInputIsRefused(t *testing.T) {
	edge := graphOf(2, 0, 1)
	plain := problems.Coloring(edge)
	for cause, c := range map[string]struct {
		problem *problems.Problem
		options search.Options
	}{
		"problem is nil":      {},
		"leaves the graph":    {problem: problems.Coloring(graphOf(2, 0, 2))},
		"threads":             {plain, search.Options{Threads: -1}},
		"unknown engine":      {plain, search.Options{Engine: "lp"}},
		"unknown branching":   {plain, search.Options{Branch: "left"}},
		"needs the cp engine": {plain, search.Options{Engine: search.EngineSAT, Branch: search.BranchDSatur}},
		"class sizes":         {problems.Equitable(edge), search.Options{Branch: search.BranchZykov}},
		"with lists":          {plain.WithLists([][]int{{1}, nil}), search.Options{Branch: search.BranchZykov}},
		"no solution":         {plain, search.Options{Start: problems.Solution{{1}, {1}}}},
	} {
		_, err := search.Solve(t.Context(), c.problem, c.options)
		require.ErrorIs(t, err, search.ErrInput)
		require.ErrorContains(t, err, cause)
	}
	_, err := search.Decide(t.Context(), plain, -1, search.Options{})
	require.ErrorIs(t, err, search.ErrInput)
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errors.New("no space left") }

func TestAFailedCertificateKeepsTheResult(t *testing.T) {
	result, err := search.Solve(t.Context(), problems.Coloring(must(generate.Queen(6, 6))), search.Options{Certificate: fullDisk{}})
	require.ErrorIs(t, err, search.ErrCertificate)
	require.Equal(t, search.Optimal, result.Status)
}

func TestSolverIsSafeForConcurrentCalls(t *testing.T) {
	solver := search.NewSolver(search.Options{})
	var group sync.WaitGroup
	for seed := range uint64(8) {
		group.Go(func() {
			random := rand.New(rand.NewPCG(seed, 0))
			for i := range 50 {
				p := brute.Problem(random, brute.Kinds[i%2*int(seed%7)], false)
				if result, err := solver.Solve(t.Context(), p); err != nil || result.Upper != brute.Optimum(p) {
					t.Errorf("%+v, %v for %s", result, err, brute.Describe(p))
				}
			}
		})
	}
	group.Wait()
}

// BenchmarkDecideSmall asks about G(20, 0.5) graphs at their chromatic number and one below.
func BenchmarkDecideSmall(b *testing.B) {
	var questions []*problems.Problem
	var colors []int
	for seed := range uint64(64) {
		p := drawn(problems.KindColoring, 20, 0.5, seed)
		questions = append(questions, p)
		colors = append(colors, must(search.Solve(b.Context(), p, search.Options{})).Upper-int(seed%2))
	}
	b.ReportAllocs()
	for i := 0; b.Loop(); i++ {
		if result := must(search.Decide(b.Context(), questions[i%64], colors[i%64], search.Options{})); result.Effort != nil {
			b.Fatal("the portfolio was started")
		}
	}
}
