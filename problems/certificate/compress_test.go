package certificate_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/certificate"
)

// The renumbered problem is never written down, so the test tries refutations of small
// problems that it might be. Whichever is accepted must be true of the original.
func TestCompressionProvesNothingFalse(t *testing.T) {
	rng, verdicts := seeded(11), map[bool]int{}
	for round := range 2100 {
		small := randomProblem(rng, kinds[round%len(kinds)], 3)
		step, shift, cut := 1+rng.IntN(2), rng.IntN(8), rng.IntN(6)
		demands, lists := upTo(small.Order()), make([][]int, small.Order())
		for v := range demands {
			if demands[v] = small.Demand(v); small.List(v) != nil {
				lists[v] = []int{}
			}
			for _, c := range small.List(v) {
				if c > cut {
					c += shift
				}
				lists[v] = append(lists[v], 1+(c-1)*step)
			}
		}
		distance := func(u, v int) int { return small.Distance(u, v) * step }
		p := pose(small.Kind(), small.Graph(), demands, distance, small.Share, unitsOf(small)).WithLists(lists)
		for smallK := range 5 {
			text, _ := proveByClauses(rng, small, smallK)
			compress := line(certificate.Compress, oneOf(rng, step, step, step, 0, 3), oneOf(rng, -1, 0, 0, 1+step*rng.IntN(12)))
			verdicts[accepts(t, p, max(0, smallK*step+rng.IntN(4)-1), compress+text)]++
		}
	}
	assert.Greater(t, min(verdicts[true], verdicts[false]), 300)
}

func TestCompressionCorners(t *testing.T) {
	ten := func(int, int) int { return 10 }
	spaced := problems.Bandwidth(complete(2), ten)
	listed := spaced.WithLists([][]int{{1000, 1005}, {1000, 1005}})
	for _, test := range []struct {
		p    *problems.Problem
		k    int
		text string
		ok   bool
	}{
		{spaced, 10, "compress 10 21\nclique 0 1", true},
		{spaced, 11, "compress 10 21\nclique 0 1", false},
		{spaced, 10, "compress 10 11\nclique 0 1", false},
		{spaced, 11, "compress 20 21\nclique 0 1", false},
		{spaced, 10, "compress 0 21\nclique 0 1", false},
		{listed, 1005, "compress 5 0\nsequence 0 1", true},
		{listed, 1005, "compress 10 0\nsequence 0 1", false},
		{problems.Equitable(complete(2)), 1, "compress 1 2\nclique 0 1", false},
	} {
		assert.Equal(t, test.ok, accepts(t, test.p, test.k, test.text+"\n"), "k = %d: %s", test.k, test.text)
	}
}
