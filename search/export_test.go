package search_test

import (
	"bytes"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/crillab/gophersat/explain"
	"github.com/crillab/gophersat/solver"
	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search"
	"github.com/cpcolor/cpcolor/search/internal/brute"
)

func exported(t *testing.T, p *problems.Problem, k int) (cnf, drat string, status search.Status) {
	t.Helper()
	var formula, proof bytes.Buffer
	require.NoError(t, search.Export(t.Context(), &formula, p, k, nil))
	status, err := search.ExportDRAT(t.Context(), &proof, p, k)
	require.NoError(t, err)
	return formula.String(), proof.String(), status
}

func TestAnotherSolverAgreesWithBruteForceOnExports(t *testing.T) {
	for seed := range rounds(700) {
		random := rand.New(rand.NewPCG(uint64(seed), 3))
		p := brute.Problem(random, brute.Kinds[seed%7], seed%3 == 0)
		k := max(0, brute.Optimum(p)-random.IntN(2))
		cnf, _, status := exported(t, p, k)
		want := brute.Feasible(p, k)
		require.Equal(t, want, status == search.Feasible, brute.Describe(p))
		if !strings.Contains(cnf, "\n0\n") { // gophersat cannot read the empty clause
			require.Equal(t, want, solver.New(must(solver.ParseCNF(strings.NewReader(cnf)))).Solve() == solver.Sat, brute.Describe(p))
		}
	}
}

func TestAnOutsideCheckerAcceptsRefutations(t *testing.T) {
	sizes, lemmas := []int{42, 24, 10, 7, 11, 32, 44}, 0
	for seed := range rounds(70) {
		kind := brute.Kinds[seed%7]
		p := drawn(kind, sizes[kind], 0.5, uint64(seed))
		cnf, drat, status := exported(t, p, ask(t, p, -1, search.Options{}, false).Upper-1)
		require.Equal(t, search.Infeasible, status)
		require.True(t, strings.HasSuffix("\n"+drat, "\n0\n"), "a refutation ends with the empty clause")
		if strings.Contains(cnf, "\n0\n") {
			continue
		}
		valid, err := must(explain.ParseCNF(strings.NewReader(cnf))).Unsat(strings.NewReader(drat))
		require.NoError(t, err)
		require.True(t, valid, brute.Describe(p))
		lemmas += strings.Count(drat, "\n")
	}
	require.Greater(t, lemmas, rounds(700))
}

func TestExportKeepsNamesInsideComments(t *testing.T) {
	var cnf bytes.Buffer
	require.NoError(t, search.Export(t.Context(), &cnf, problems.Coloring(graphOf(1)), 1, func(int) string { return "a\n-1 0" }))
	require.Contains(t, cnf.String(), `c 1: vertex "a\n-1 0" has color 1`)
}
