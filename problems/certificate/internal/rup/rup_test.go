package rup

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/problems/certificate/internal/meter"
)

// propagated is unit propagation at its plainest. It returns what is true, and
// nil on a conflict.
func propagated(clauses [][]Literal, denied []Literal) map[Literal]bool {
	holds := map[Literal]bool{}
	for _, l := range denied {
		holds[l^1] = true
	}
	for changed := true; changed; {
		changed = false
		for _, clause := range clauses {
			open, last := 0, Literal(0)
			for _, l := range clause {
				if !holds[l^1] {
					open, last = open+1, l
				}
			}
			if open == 0 {
				return nil
			} else if open == 1 && !holds[last] {
				holds[last], changed = true, true
			}
		}
	}
	return holds
}

func randomClause(rng *rand.Rand, variables, size int) (clause []Literal) {
	for _, v := range rng.Perm(variables)[:size] {
		clause = append(clause, Literal(2*v+rng.IntN(2)))
	}
	return clause
}

// The checker may keep a clause for longer than it must, so its verdict lies
// between those on the clauses that are left and on all that it has seen.
func TestLemmasAgainstPlainPropagation(t *testing.T) {
	rng, verdicts, sweeps := rand.New(rand.NewPCG(1, 0)), map[bool]int{}, 0
	for range 150 {
		c, variables := New(meter.New(t.Context())), 7+rng.IntN(8)
		var kept, reasons, seen [][]Literal
		for step := 0; step < 400 && !c.Refuted(); step++ {
			clause := randomClause(rng, variables, []int{1, 2, 2, 3, 3, 4, 5, 6}[max(rng.IntN(8), rng.IntN(8))])
			switch before := len(c.arena); rng.IntN(8) {
			case 0, 1:
				require.NoError(t, c.Add(clause))
				kept, seen = append(kept, clause), append(seen, clause)
			case 2:
				require.NoError(t, c.AddReason(clause))
				reasons, seen = append(reasons, clause), append(seen, clause)
			case 3, 4:
				if len(kept) > 0 {
					i := rng.IntN(len(kept))
					clause, kept = slices.Clone(kept[i]), slices.Delete(kept, i, i+1)
					slices.Reverse(clause)
					c.Delete(clause)
				}
				if len(c.arena) < before {
					sweeps++
				}
			default:
				accepted := c.Lemma(clause) == nil
				if verdicts[accepted]++; accepted {
					require.Nil(t, propagated(seen, clause))
					kept, seen, reasons = append(kept, clause), append(seen, clause), nil
				} else {
					require.NotNil(t, propagated(slices.Concat(kept, reasons), clause))
				}
			}
		}
		if c.Refuted() {
			require.Nil(t, propagated(seen, nil))
		}
	}
	assert.Greater(t, min(verdicts[true], verdicts[false], sweeps), 100)
}

func TestMemoryFollowsTheLiveClauses(t *testing.T) {
	rng, c := rand.New(rand.NewPCG(2, 0)), New(meter.New(t.Context()))
	for range 20_000 {
		clause := randomClause(rng, 30, 5)
		require.NoError(t, c.AddReason(clause[:4]))
		require.NoError(t, c.Add(clause))
		require.NoError(t, c.Lemma(clause))
		c.Delete(clause)
		c.Delete(clause)
	}
	assert.Less(t, cap(c.arena), 1000)
	assert.Empty(t, c.byHash)
}
