package sets

import (
	"bytes"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/brute"
	"github.com/cpcolor/cpcolor/search/internal/method/learn"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/proof"
	"github.com/cpcolor/cpcolor/search/internal/question"
	"github.com/cpcolor/cpcolor/search/internal/tuning"
)

func TestAgreesWithBruteForce(t *testing.T) {
	for seed := range uint64(1500) {
		random := rand.New(rand.NewPCG(seed, 51))
		p := brute.Problem(random, problems.KindRelaxed, seed%3 == 0)
		audit := brute.NewAudit(p, 0)
		audit.Tuning.Sets.Propagated = random.IntN(3) * random.IntN(20)
		require.NoError(t, audit.Run(Method{}, 1), brute.Describe(p))
		if optimum := brute.Optimum(p); optimum >= 0 {
			require.Equal(t, []int{optimum, optimum}, []int{audit.Lower, audit.Upper()}, brute.Describe(p))
		} else {
			require.Greater(t, audit.Lower, p.Horizon(), brute.Describe(p))
		}
	}
}

func uniform(random *rand.Rand, n, demand, share int) *problems.Problem {
	return problems.Relaxed(brute.Graph(random, n, 0.3+0.4*random.Float64()), slices.Repeat([]int{demand}, n), func(int, int) int { return share })
}

// These have more sets than a word has bits, and trees of some depth.
func TestAgreesWithClauseLearning(t *testing.T) {
	for seed := range uint64(40) {
		random := rand.New(rand.NewPCG(seed, 52))
		p := uniform(random, 9+random.IntN(4), 3+random.IntN(2), 1)
		own, other := brute.NewAudit(p, 0), brute.NewAudit(p, 0)
		other.Proofs = nil
		require.NoError(t, own.Run(Method{}, 1))
		require.NoError(t, other.Run(learn.Method{}, 1))
		require.Equal(t, []int{other.Lower, other.Upper()}, []int{own.Lower, own.Upper()}, brute.Describe(p))
	}
}

// The verifier must miss no set that a tree leaves out, whether the problem has become easier or a branch is gone.
func TestATreeProvesNothingAboutAProblemWithASolution(t *testing.T) {
	tried := 0
	for seed := range uint64(1500) {
		random := rand.New(rand.NewPCG(seed, 53))
		p := brute.Problem(random, problems.KindRelaxed, seed%2 == 0)
		k := brute.Optimum(p)
		if k < 1 {
			continue
		}
		meter, knobs := pace.New(t.Context()), &tuning.Default().Sets
		answer := decide(meter, knobs, newTable(meter, question.New(p, k-1), knobs.TableBytes), proof.NewStore(""))
		body, err := answer.Evidence().Body()
		require.NoError(t, err)
		steps, err := io.ReadAll(body)
		require.NoError(t, err)
		root, _, _ := strings.Cut(string(steps), "\n")
		for _, forged := range [][]byte{steps, []byte(root + "\nback\n"), bytes.ReplaceAll(steps, []byte("take 1"), []byte("take"))} {
			_, err = proof.Verify(t.Context(), p, k, forged)
			require.Error(t, err, "%s%s", brute.Describe(p), forged)
		}
		tried++
	}
	assert.Greater(t, tried, 500)
}

func TestGivesUpWhereTheSetsAreTooMany(t *testing.T) {
	for _, demand := range []int{12, 70} {
		audit := brute.NewAudit(uniform(rand.New(rand.NewPCG(1, 54)), 10, demand, 1), 2*demand-1)
		require.NoError(t, audit.Run(Method{}, 1))
		assert.Equal(t, 2*demand-1, audit.Lower)
	}
}
