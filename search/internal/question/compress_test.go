package question_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/brute"
	"github.com/cpcolor/cpcolor/search/internal/method/learn"
	"github.com/cpcolor/cpcolor/search/internal/question"
	"github.com/cpcolor/cpcolor/search/internal/unit"
)

// stretched returns a small problem with wider distances, and lists with gaps in them.
func stretched(random *rand.Rand, kind problems.Kind) *problems.Problem {
	p := brute.ProblemOn(random, kind, 1+random.IntN(3), false)
	step, lists, listed := 1+random.IntN(3), make([][]int, p.Order()), random.IntN(4)
	distance := func(u, v int) int { return step * p.Distance(u, v) }
	for v := range lists {
		for c := 1 + random.IntN(25); random.IntN(3) < listed && c < 40 && len(lists[v]) < 4; c += []int{1, step, step, 2 * step, 11}[random.IntN(5)] {
			lists[v] = append(lists[v], c)
		}
	}
	switch kind {
	case problems.KindBandwidth:
		return problems.Bandwidth(p.Graph(), distance).WithLists(lists)
	case problems.KindBandwidthMulti:
		return problems.BandwidthMulti(p.Graph(), unit.Demands(p), distance).WithLists(lists)
	default:
		return p.WithLists(lists)
	}
}

func TestCompressionKeepsEveryAnswer(t *testing.T) {
	compressed := 0
	for seed := range 3500 {
		p := stretched(rand.New(rand.NewPCG(uint64(seed), 30)), brute.Kinds[seed%len(brute.Kinds)])
		r, ok := question.Compression(p, 1000)
		if !ok {
			continue
		}
		compressed++
		audit := brute.NewAudit(p, 0)
		easier := audit.Reduce(r, func(solution problems.Solution, finder string) { audit.Offer(r.Lift(solution), finder) })
		require.NoError(t, audit.RunOn(easier, learn.Method{}, 1))
		if want := brute.Optimum(p); want < 0 {
			require.Greater(t, audit.Lower, p.Horizon(), brute.Describe(p))
		} else {
			require.Equal(t, []int{want, want}, []int{audit.Lower, audit.Upper()}, brute.Describe(p))
			require.Equal(t, easier.Best(), r.Lower(audit.Best()), brute.Describe(p))
		}
	}
	require.Greater(t, compressed, 1000)
}
