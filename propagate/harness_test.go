package propagate_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/cp"
)

// trial checks propagators against a plain statement of their constraint, while a
// solver in checking mode enumerates its solutions under random decisions:
//
//   - every explanation holds in every solution;
//   - at each fixpoint, all that the from-scratch twin infers has been inferred;
//   - the solutions found are exactly the solutions.
type trial struct {
	*cp.Solver
	t      *testing.T
	random *rand.Rand
	lits   []cp.Lit

	solutions [][]cp.Lit // each as its true literals, sorted
	twin      func() []cp.Lit
	reasons   int
}

// trials runs a set-up on many seeds, and requires that it was not idle.
func trials(t *testing.T, setUp func(tr *trial)) {
	t.Helper()
	seeds, reasons := 300, 0
	if testing.Short() {
		seeds = 60
	}
	for seed := range uint64(seeds) {
		tr := &trial{t: t, random: rand.New(rand.NewPCG(seed, 2))}
		tr.Solver = cp.New(cp.Options{Check: true, Proof: tr})
		setUp(tr)
		tr.SetBrancher(tr)
		found := 0
		for ; tr.Solve(t.Context(), nil) == cp.Satisfiable; found++ {
			solution := tr.assignment(tr.Value)
			at := slices.IndexFunc(tr.solutions, func(known []cp.Lit) bool { return slices.Equal(known, solution) })
			require.GreaterOrEqual(t, at, 0, "seed %d: %v is no solution", seed, solution)
			for i, lit := range solution {
				solution[i] = lit.Not()
			}
			tr.AddClause(solution...)
		}
		require.Len(t, tr.solutions, found, "seed %d", seed)
		reasons += tr.reasons
	}
	require.Greater(t, reasons, seeds)
}

func (tr *trial) rows(n, k int) [][]cp.Lit {
	rows := make([][]cp.Lit, n)
	for i := range rows {
		for range k {
			rows[i] = append(rows[i], tr.NewVar())
		}
		tr.lits = append(tr.lits, rows[i]...)
	}
	return rows
}

func (tr *trial) assignment(isTrue func(cp.Lit) bool) []cp.Lit {
	assignment := slices.Clone(tr.lits)
	for i, lit := range assignment {
		if !isTrue(lit) {
			assignment[i] = lit.Not()
		}
	}
	return assignment
}

// allow adds the solution in which just the given literals are true, if it is new.
func (tr *trial) allow(trueLits []cp.Lit) {
	solution := tr.assignment(func(lit cp.Lit) bool { return slices.Contains(trueLits, lit) })
	if !slices.ContainsFunc(tr.solutions, func(known []cp.Lit) bool { return slices.Equal(known, solution) }) {
		tr.solutions = append(tr.solutions, solution)
	}
}

// supported is the twin of a propagator that leaves nothing to infer: it returns
// the literals of all solutions that agree with the current assignment.
func (tr *trial) supported() []cp.Lit {
	common := []cp.Lit{cp.False}
	for _, solution := range tr.solutions {
		switch {
		case slices.ContainsFunc(solution, tr.IsFalse):
		case slices.Contains(common, cp.False):
			common = slices.Clone(solution)
		default:
			common = slices.DeleteFunc(common, func(lit cp.Lit) bool { return !slices.Contains(solution, lit) })
		}
	}
	return common
}

func (tr *trial) Branch(*cp.Solver) (cp.Lit, bool) {
	for _, lit := range tr.twin() {
		require.True(tr.t, tr.IsTrue(lit), "literal %d was not inferred", lit.DIMACS())
	}
	open := slices.DeleteFunc(slices.Clone(tr.lits), func(lit cp.Lit) bool { return tr.IsTrue(lit) || tr.IsFalse(lit) })
	return open[tr.random.IntN(len(open))] ^ cp.Lit(tr.random.IntN(2)), true
}

func (tr *trial) Reason(clause []cp.Lit, rule string, _ []int) {
	tr.reasons++
	for _, solution := range tr.solutions {
		if !slices.ContainsFunc(clause, func(lit cp.Lit) bool { return slices.Contains(solution, lit) }) {
			tr.t.Fatalf("rule %s: %v is false in the solution %v", rule, clause, solution)
		}
	}
}

func (tr *trial) Lemma([]cp.Lit)  {}
func (tr *trial) Delete([]cp.Lit) {}

// tuples yields every way to give n places a value below k, in one reused slice.
func tuples(n, k int) func(yield func([]int) bool) {
	return func(yield func([]int) bool) {
		for tuple := make([]int, n); yield(tuple); {
			i := 0
			for ; i < n && tuple[i] == k-1; i++ {
				tuple[i] = 0
			}
			if i == n {
				return
			}
			tuple[i]++
		}
	}
}

// chosen returns the literals whose bits are set in the mask of their row.
func chosen(rows [][]cp.Lit, masks []int) (lits []cp.Lit) {
	for i, row := range rows {
		for c, lit := range row {
			if masks[i]>>c&1 != 0 {
				lits = append(lits, lit)
			}
		}
	}
	return lits
}
