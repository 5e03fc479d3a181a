package sat_test

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/cp"
	"github.com/cpcolor/cpcolor/sat"
)

func TestARefutationMetUnderAssumptionsIsFoundAgain(t *testing.T) {
	s := sat.New()
	x := newVars(s, 4)
	s.AddClause(x[1], x[3])
	s.AddClause(x[1].Not(), x[3])
	s.AddClause(x[0].Not(), x[3].Not())
	s.AddClause(x[0], x[3].Not())
	require.Equal(t, sat.Unsatisfiable, s.Solve(t.Context(), x[0].Not()))
	require.Equal(t, sat.Unsatisfiable, s.Solve(t.Context()))
}

// Clauses and questions come in any order, with repeated and opposite literals.
// The judge is cp, which is itself tested against brute force.
func TestRandomSequencesOfCalls(t *testing.T) {
	rounds := 6000
	if testing.Short() {
		rounds = 600
	}
	answers := map[sat.Status]int{}
	for seed := range uint64(rounds) {
		random := rand.New(rand.NewPCG(seed, 1))
		s, judge := sat.New(), cp.New(cp.Options{})
		vars, width := newVars(s, 2+random.IntN(1+random.IntN(60))), 2+random.IntN(2)
		for range vars {
			judge.NewVar()
		}
		draw := func(count int) (lits []sat.Lit, twins []cp.Lit) {
			for range count {
				lit := vars[random.IntN(len(vars))] ^ sat.Lit(random.IntN(2))
				lits, twins = append(lits, lit), append(twins, cp.Lit(lit))
			}
			return lits, twins
		}
		var clauses [][]sat.Lit
		for range 12 {
			for range random.IntN(2) * random.IntN(width*len(vars)/2) {
				clause, twin := draw(width - random.IntN(50)/49)
				s.AddClause(clause...)
				judge.AddClause(twin...)
				clauses = append(clauses, clause)
			}
			assumptions, twins := draw(random.IntN(4))
			status := s.Solve(context.Background(), assumptions...)
			answers[status]++
			require.Equal(t, judge.Solve(t.Context(), nil, twins...) == cp.Satisfiable, status == sat.Satisfiable, "seed %d", seed)
			if status == sat.Satisfiable {
				broken := slices.ContainsFunc(clauses, func(clause []sat.Lit) bool { return !slices.ContainsFunc(clause, s.Value) })
				require.False(t, broken || slices.ContainsFunc(assumptions, func(lit sat.Lit) bool { return !s.Value(lit) }), "seed %d", seed)
			}
		}
	}
	require.Greater(t, min(answers[sat.Satisfiable], answers[sat.Unsatisfiable]), rounds)
}
