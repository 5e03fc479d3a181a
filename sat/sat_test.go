package sat_test

import (
	"context"
	"math/bits"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/sat"
)

func newVars(s *sat.Solver, n int) []sat.Lit {
	lits := make([]sat.Lit, n)
	for i := range lits {
		lits[i] = s.NewVar()
	}
	return lits
}

// fixed returns the assumptions that give the literals the bits of mask.
func fixed(lits []sat.Lit, mask int) []sat.Lit {
	assumptions := make([]sat.Lit, len(lits))
	for i, lit := range lits {
		if assumptions[i] = lit; mask>>i&1 == 0 {
			assumptions[i] = lit.Not()
		}
	}
	return assumptions
}

// addPigeons adds, under a condition, that holes+1 pigeons sit in so many holes.
func addPigeons(s *sat.Solver, condition sat.Lit, holes int) {
	var rows [][]sat.Lit
	for range holes + 1 {
		row := newVars(s, holes)
		s.AddClause(append([]sat.Lit{condition.Not()}, row...)...)
		for _, other := range rows {
			for hole := range holes {
				s.AddClause(row[hole].Not(), other[hole].Not())
			}
		}
		rows = append(rows, row)
	}
}

func TestRefutationIsLatched(t *testing.T) {
	for _, assume := range []bool{false, true} {
		s := sat.New()
		addPigeons(s, sat.True, 3)
		x := newVars(s, 2)
		s.AddClause(x...)
		if assume {
			require.Equal(t, sat.Unsatisfiable, s.Solve(t.Context(), x[0]))
		} else {
			require.Equal(t, sat.Unsatisfiable, s.Solve(t.Context()))
		}
		s.AddClause(x[0], x[1].Not())
		require.Equal(t, sat.Unsatisfiable, s.Solve(t.Context()))
	}
}

func TestContradictoryUnits(t *testing.T) {
	s := sat.New()
	x := newVars(s, 2)
	s.AddClause(x[0])
	require.Equal(t, sat.Satisfiable, s.Solve(t.Context()))
	s.AddClause(x[0].Not())
	s.AddClause(x[1])
	require.Equal(t, sat.Unsatisfiable, s.Solve(t.Context()))
}

func TestCancelLeavesNoDeadlineOrAssumption(t *testing.T) {
	s := sat.New()
	hard := s.NewVar()
	addPigeons(s, hard, 14)
	for _, limit := range []time.Duration{0, time.Microsecond, 5 * time.Millisecond} {
		ctx, cancel := context.WithTimeout(t.Context(), limit)
		require.Equal(t, sat.Unknown, s.Solve(ctx, hard))
		cancel()
		require.Equal(t, sat.Satisfiable, s.Solve(t.Context(), hard.Not()))
	}
}

func TestCancelRacesWithTheAnswer(t *testing.T) {
	s := sat.New()
	s.AddClause(newVars(s, 3)...)
	for limit := range 200 {
		ctx, cancel := context.WithTimeout(t.Context(), time.Duration(limit)*time.Microsecond)
		require.NotEqual(t, sat.Unsatisfiable, s.Solve(ctx))
		cancel()
	}
	require.Equal(t, sat.Satisfiable, s.Solve(t.Context()))
}

func TestVariablesInNoClauseHaveOneValue(t *testing.T) {
	s := sat.New()
	x := newVars(s, 1000)
	s.AddClause(x[3])
	require.Equal(t, sat.Satisfiable, s.Solve(t.Context()))
	require.True(t, s.Value(x[3]))
	require.True(t, s.Value(sat.True))
	for _, lit := range x {
		require.NotEqual(t, s.Value(lit), s.Value(lit.Not()))
	}
}

func TestBetween(t *testing.T) {
	for n := range 7 {
		for low := -1; low <= n+1; low++ {
			for high := max(0, low-1); high <= n+1; high++ {
				s := sat.New()
				lits := newVars(s, n)
				sat.Between(s, lits, low, high)
				for mask := range 1 << n {
					count := bits.OnesCount(uint(mask))
					got := s.Solve(context.Background(), fixed(lits, mask)...) == sat.Satisfiable
					require.Equal(t, low <= count && count <= high, got, "%d..%d of %0*b", low, high, n, mask)
				}
			}
		}
	}
}

func TestPrecede(t *testing.T) {
	const k = 5
	for gap := range k + 1 {
		s := sat.New()
		low, high := sat.NewLadder(s, k), sat.NewLadder(s, k)
		sat.Precede(s, low, high, gap)
		for a := 1; a <= k; a++ {
			for b := 1; b <= k; b++ {
				status := s.Solve(context.Background(), low.Above(a-1), low.Above(a).Not(), high.Above(b-1), high.Above(b).Not())
				require.Equal(t, a+gap <= b, status == sat.Satisfiable, "%d + %d <= %d", a, gap, b)
			}
		}
	}
}

func TestLexStep(t *testing.T) {
	const n = 4
	for _, exclusive := range []bool{false, true} {
		s := sat.New()
		a, b, tied := newVars(s, n), newVars(s, n), sat.True
		for i := n - 1; i >= 0; i-- {
			still := s.NewVar()
			sat.LexStep(s, tied, a[i], b[i], still, exclusive)
			tied = still
		}
		for x := range 1 << n {
			for y := range 1 << n {
				if !exclusive || x&y == 0 {
					status := s.Solve(context.Background(), append(fixed(a, x), fixed(b, y)...)...)
					require.Equal(t, x >= y, status == sat.Satisfiable, "%b >= %b", x, y)
				}
			}
		}
	}
}
