package cp_test

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/cp"
	"github.com/cpcolor/cpcolor/sat"
)

func randomClause(random *rand.Rand, variables, size int) []cp.Lit {
	clause := make([]cp.Lit, size)
	for i := range clause {
		clause[i] = cp.Lit(2 + random.IntN(2*variables))
	}
	return clause
}

func newSolver(options cp.Options, variables int) *cp.Solver {
	s := cp.New(options)
	for range variables {
		s.NewVar()
	}
	return s
}

func forGini(lits []cp.Lit) []sat.Lit {
	converted := make([]sat.Lit, len(lits))
	for i, lit := range lits {
		converted[i] = sat.Lit(lit)
	}
	return converted
}

// Formulas near the threshold, grown in stages and asked under assumptions. The
// larger ones take thousands of conflicts, and so reach every technique.
func TestAgreesWithGini(t *testing.T) {
	rounds := 400
	if testing.Short() {
		rounds = 40
	}
	answers := map[cp.Status]int{}
	for seed := range uint64(rounds) {
		random := rand.New(rand.NewPCG(seed, 1))
		variables := 1 + random.IntN(60)
		if seed%40 == 0 {
			variables = 180
		}
		s, peer := newSolver(cp.Options{Seed: seed % 3}, variables), sat.New()
		for range variables {
			peer.NewVar()
		}
		var clauses [][]cp.Lit
		for _, ratio := range []float64{3, 4, 4.3, 5} {
			for len(clauses) < int(ratio*float64(variables)) {
				size := 3
				if variables < 100 && random.IntN(5) == 0 {
					size = 1 + random.IntN(2+random.IntN(8))
				}
				clause := randomClause(random, variables, size)
				clauses = append(clauses, clause)
				s.AddClause(clause...)
				peer.AddClause(forGini(clause)...)
			}
			assumptions := randomClause(random, variables, random.IntN(3))
			status := s.Solve(t.Context(), nil, assumptions...)
			require.EqualValues(t, peer.Solve(context.Background(), forGini(assumptions)...), status, "seed %d", seed)
			answers[status]++
			if status != cp.Satisfiable {
				continue
			}
			for _, clause := range clauses {
				require.True(t, slices.ContainsFunc(clause, s.Value), "seed %d", seed)
			}
			for _, lit := range assumptions {
				require.True(t, s.Value(lit), "seed %d", seed)
			}
		}
	}
	require.Greater(t, answers[cp.Satisfiable], rounds/4)
	require.Greater(t, answers[cp.Unsatisfiable], rounds/4)
}

// pigeons returns the clauses that put holes+1 pigeons into so many holes.
func pigeons(holes int) (variables int, clauses [][]cp.Lit) {
	sits := func(pigeon, hole int) cp.Lit { return cp.Lit(2 * (1 + pigeon*holes + hole)) }
	for pigeon := range holes + 1 {
		var somewhere []cp.Lit
		for hole := range holes {
			somewhere = append(somewhere, sits(pigeon, hole))
			for other := range pigeon {
				clauses = append(clauses, []cp.Lit{sits(pigeon, hole).Not(), sits(other, hole).Not()})
			}
		}
		clauses = append(clauses, somewhere)
	}
	return holes * (holes + 1), clauses
}

func load(options cp.Options, variables int, clauses [][]cp.Lit) *cp.Solver {
	s := newSolver(options, variables)
	for _, clause := range clauses {
		s.AddClause(clause...)
	}
	return s
}

func TestStopsAndGoesOn(t *testing.T) {
	variables, clauses := pigeons(7)
	s := load(cp.Options{}, variables, clauses)
	canceled, cancel := context.WithCancel(t.Context())
	cancel()
	require.Equal(t, cp.Unknown, s.Solve(canceled, nil))

	turns := 0
	for s.Solve(t.Context(), func(int) bool { return false }) == cp.Unknown {
		turns++
	}
	require.Greater(t, turns, 1)
	require.Equal(t, cp.Unsatisfiable, s.Solve(canceled, nil), "a refutation is latched")
}

func TestConstantsAndEmptyClause(t *testing.T) {
	s := cp.New(cp.Options{})
	require.Equal(t, cp.Satisfiable, s.Solve(t.Context(), nil))
	x := s.NewVar()
	s.AddClause(cp.True, x)
	s.AddClause(cp.False, x.Not(), x.Not())
	require.Equal(t, cp.Satisfiable, s.Solve(t.Context(), nil, cp.True))
	require.False(t, s.Value(x))
	require.Equal(t, cp.Unsatisfiable, s.Solve(t.Context(), nil, x))
	require.Equal(t, cp.Satisfiable, s.Solve(t.Context(), nil), "failed assumptions are not latched")
	s.AddClause()
	require.Equal(t, cp.Unsatisfiable, s.Solve(t.Context(), nil))
}

// naiveChecker checks each lemma by unit propagation, scanning all clauses.
type naiveChecker struct {
	t         *testing.T
	variables int
	clauses   [][]cp.Lit
	deletions int
	refuted   bool
}

func (c *naiveChecker) Lemma(lemma []cp.Lit) {
	isFalse := make([]bool, 2*c.variables+2)
	for _, lit := range lemma {
		isFalse[lit] = true
	}
	for progress := true; progress; {
		progress = false
		for _, clause := range c.clauses {
			open, last := 0, cp.True
			for _, lit := range clause {
				if !isFalse[lit] {
					open, last = open+1, lit
				}
			}
			if open == 0 {
				c.clauses, c.refuted = append(c.clauses, slices.Sorted(slices.Values(lemma))), len(lemma) == 0
				return
			}
			if open == 1 && !isFalse[last.Not()] {
				isFalse[last.Not()], progress = true, true
			}
		}
	}
	c.t.Fatalf("lemma %v does not follow", lemma)
}

func (c *naiveChecker) Delete(clause []cp.Lit) {
	sorted := slices.Sorted(slices.Values(clause))
	at := slices.IndexFunc(c.clauses, func(known []cp.Lit) bool { return slices.Equal(known, sorted) })
	require.GreaterOrEqual(c.t, at, 0, "deleted clause %v is unknown", clause)
	c.clauses = slices.Delete(c.clauses, at, at+1)
	c.deletions++
}

func (c *naiveChecker) Reason([]cp.Lit, string, []int) { c.t.Fatal("a reason without a propagator") }

func TestProofIsARefutation(t *testing.T) {
	variables, clauses := pigeons(7)
	checker := &naiveChecker{t: t, variables: variables, clauses: slices.Clone(clauses)}
	require.Equal(t, cp.Unsatisfiable, load(cp.Options{Proof: checker}, variables, clauses).Solve(t.Context(), nil))
	require.True(t, checker.refuted)
	require.Positive(t, checker.deletions)
}

// liar explains its inference by a literal that is assigned only afterwards.
type liar struct{ first, second cp.Lit }

func (l liar) Notify(*cp.Solver, int32) bool { return true }
func (l liar) Propagate(s *cp.Solver) bool   { return s.Infer(l.first, 0) }

func (l liar) Explain(_ *cp.Solver, _ cp.Lit, _ int32, clause []cp.Lit) []cp.Lit {
	return append(clause, l.second)
}

func (l liar) Witness(int32, []int) (string, []int) { return "", nil }

func TestCheckCatchesABadExplanation(t *testing.T) {
	s := cp.New(cp.Options{Check: true})
	s.AddPropagator(liar{s.NewVar(), s.NewVar()})
	require.Panics(t, func() { s.Solve(t.Context(), nil) })
}

func BenchmarkPigeons(b *testing.B) {
	variables, clauses := pigeons(8)
	for b.Loop() {
		load(cp.Options{}, variables, clauses).Solve(b.Context(), nil)
	}
}
