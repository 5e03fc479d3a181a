package trait_test

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search"
	"github.com/cpcolor/cpcolor/search/internal/brute"
	"github.com/cpcolor/cpcolor/search/internal/trait"
)

// Each trait is tried on solutions of every problem. It must hold wherever it is
// claimed, and most must fail somewhere else, which shows that the trial can fail.
func TestTraitsHoldWhereTheyAreClaimed(t *testing.T) {
	trials := map[trait.Trait]func(*rand.Rand, *problems.Problem, problems.Solution) bool{
		trait.Monotone: func(_ *rand.Rand, p *problems.Problem, s problems.Solution) bool {
			return brute.Feasible(p, p.Objective(s)+1)
		},
		trait.Hereditary: func(random *rand.Rand, p *problems.Problem, s problems.Solution) bool {
			var vertices []int
			var part problems.Solution
			mask := random.Uint64()
			for v := range p.Order() {
				if mask>>p.Part(v)&1 != 0 {
					vertices, part = append(vertices, v), append(part, s[v])
				}
			}
			return p.Restrict(vertices).Check(part) == nil
		},
		trait.Swappable: func(_ *rand.Rand, p *problems.Problem, s problems.Solution) bool {
			for v := range p.Order() {
				if p.Allows(v, 1) != p.Allows(v, 2) {
					return true
				}
			}
			return solvesWithOneAndTwoSwapped(p, s)
		},
		trait.Interchangeable: func(_ *rand.Rand, p *problems.Problem, s problems.Solution) bool {
			return solvesWithOneAndTwoSwapped(p, s)
		},
		trait.Reversible: func(_ *rand.Rand, p *problems.Problem, s problems.Solution) bool {
			return p.Check(recolor(s, func(c int) int { return s.Highest() + 1 - c })) == nil
		},
	}
	failed := map[trait.Trait]bool{}
	for seed := range 20_000 {
		random := rand.New(rand.NewPCG(uint64(seed), 18))
		p := brute.Problem(random, brute.Kinds[seed%7], seed%3 == 0)
		if seed%10 == 9 {
			p = brute.Constrain(random, p)
		}
		result, err := search.Solve(t.Context(), p, search.Options{Threads: 1})
		require.NoError(t, err)
		for claim, holds := range trials {
			if result.Coloring.Highest() >= 2 && !holds(rand.New(rand.NewPCG(uint64(seed), 19)), p, result.Coloring) {
				require.False(t, trait.Holds(p, claim), "trait %b of %s", claim, brute.Describe(p))
				failed[claim] = true
			}
		}
	}
	require.Len(t, failed, len(trials))
}

func solvesWithOneAndTwoSwapped(p *problems.Problem, s problems.Solution) bool {
	return p.Check(recolor(s, func(c int) int { return cmp.Or(map[int]int{1: 2, 2: 1}[c], c) })) == nil
}

func recolor(s problems.Solution, rename func(c int) int) problems.Solution {
	renamed := make(problems.Solution, len(s))
	for v, colors := range s {
		for _, c := range colors {
			renamed[v] = append(renamed[v], rename(c))
		}
		slices.Sort(renamed[v])
	}
	return renamed
}
