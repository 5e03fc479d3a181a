package certificate_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/certificate"
)

// mutate changes a number, a word or a line of a certificate, or raises a claim.
func mutate(rng *rand.Rand, text string) string {
	lines := strings.Split(strings.TrimSuffix(text, "\n"), "\n")
	i, j := 1+rng.IntN(len(lines)-1), 1+rng.IntN(len(lines)-1)
	words, others := strings.Split(lines[i], " "), strings.Split(lines[j], " ")
	w := rng.IntN(len(words))
	number, _ := strconv.Atoi(words[w])
	switch rng.IntN(9) {
	case 0:
		words[w] = strconv.Itoa(oneOf(rng, number+1, number-1, -number, 0, 2*number))
	case 1:
		words = slices.Delete(words, w, w+1)
	case 2:
		words = append(words, words[w])
	case 3:
		words[w] = others[min(w, len(others)-1)]
	case 4:
		return join(slices.Insert(lines, i, lines[j]))
	case 5:
		lines[i], lines[j] = lines[j], lines[i]
		return join(lines)
	case 6:
		return join(slices.Concat(lines[:i], lines[min(i+1, len(lines)-1):]))
	case 7:
		return join(append(lines[:i], oneOf(rng, "", "back\n", "lemma\n")+"end", "done"))
	default:
		for i, text := range lines {
			if k, err := strconv.Atoi(strings.TrimPrefix(text, "refute ")); err == nil {
				lines[i] = "refute " + strconv.Itoa(k+1)
			}
		}
		return join(lines)
	}
	lines[i] = strings.Join(words, " ")
	return join(lines)
}

func join(lines []string) string { return strings.Join(lines, "\n") + "\n" }

// withoutColoring keeps a false refutation from hiding behind a coloring that fails first.
func withoutColoring(text string) string {
	return join(slices.DeleteFunc(strings.Split(strings.TrimSuffix(text, "\n"), "\n"), func(text string) bool {
		return strings.HasPrefix(text, "coloring ") || strings.HasPrefix(text, "vertex ")
	}))
}

// loosen returns p with one edge, demand, distance, share or list made easier, or
// as a problem of another kind.
func loosen(rng *rand.Rand, p *problems.Problem) *problems.Problem {
	n := p.Order()
	if n == 0 {
		return p
	}
	a, b, kind, change := rng.IntN(n), rng.IntN(n), p.Kind(), rng.IntN(5)
	at := func(u, v int) int {
		return countOf([][2]int{{a, b}, {b, a}}, func(e [2]int) bool { return e == [2]int{u, v} })
	}
	demand, lists, step := upTo(n), make([][]int, n), 0
	for v := range n {
		demand[v], lists[v] = p.Demand(v), p.List(v)
	}
	g := p.Graph()
	switch change {
	case 0:
		g = graphOf(n, func(u, v int) bool { return p.Graph().HasEdge(u, v) && at(u, v) == 0 })
	case 1:
		demand[a] = max(0, demand[a]-1)
	case 2:
		step = 1
	case 3:
		lists[a] = nil
	default:
		kind = oneOf(rng, kinds...)
	}
	distance := func(u, v int) int { return max(0, p.Distance(u, v)-step*min(1, at(u, v))) }
	share := func(u, v int) int { return p.Share(u, v) + step*at(u, v) }
	return pose(kind, g, demand, distance, share, unitsOf(p)).WithLists(lists)
}

// attack checks that a certificate verifies, and that no mutation of it, nor its
// use for a slightly easier problem, verifies anything false. It counts the verdicts.
func attack(t *testing.T, rng *rand.Rand, p *problems.Problem, text string, verdicts map[bool]int) {
	t.Helper()
	_, err := certificate.Verify(t.Context(), p, strings.NewReader(text))
	require.NoError(t, err, "%s\n%s", show(p), text)
	require.True(t, judge(t, p, text))
	require.False(t, judge(t, p, text[:rng.IntN(len(text))]))
	bare := withoutColoring(text)
	for range 6 {
		verdicts[judge(t, p, mutate(rng, text))]++
		verdicts[judge(t, p, mutate(rng, mutate(rng, bare)))]++
		verdicts[judge(t, loosen(rng, p), bare)]++
		verdicts[judge(t, loosen(rng, p), mutate(rng, bare))]++
	}
}

// tightCertificate refutes one color less than p needs, so that the least slip
// makes the claim false.
func tightCertificate(t testing.TB, rng *rand.Rand, p *problems.Problem, draw attempt) (string, bool) {
	k := 0
	for k < 5 && solve(p, k+1) == nil {
		k++
	}
	for range 5 {
		if text, holds := draw(rng, p, k); holds {
			return write(t, p, solve(p, k+1), refutation(k, text)), true
		}
	}
	return "", false
}

func reducedClauses(rng *rand.Rand, p *problems.Problem, k int) (string, bool) {
	reduction, p, k := reduce(rng, p, k)
	if k > 5 {
		return "", false
	}
	text, found := proveByClauses(rng, p, k)
	return reduction + text, found
}

func provers() []attempt {
	all := []attempt{proveByClauses, reducedClauses}
	for _, attempt := range attempts {
		all = append(all, attempt.draw)
	}
	return all
}

func TestMutationsProveNothingFalse(t *testing.T) {
	rng, verdicts := seeded(7), map[bool]int{}
	for round := range 280 {
		p := randomProblem(rng, kinds[round%len(kinds)], 4)
		for _, draw := range provers() {
			if text, found := tightCertificate(t, rng, p, draw); found {
				attack(t, rng, p, text, verdicts)
			}
		}
	}
	assert.Greater(t, min(verdicts[true], verdicts[false]), 2000)
}

func FuzzVerify(f *testing.F) {
	problem := func(seed uint8) *problems.Problem {
		return randomProblem(seeded(uint64(seed)), kinds[int(seed)%len(kinds)], 4)
	}
	for seed := range uint8(28) {
		for _, draw := range provers() {
			if text, found := tightCertificate(f, seeded(8), problem(seed), draw); found && len(text) < 1000 {
				f.Add(seed, withoutColoring(text))
				f.Add(seed, text)
			}
		}
	}
	f.Fuzz(func(t *testing.T, seed uint8, text string) {
		// A few digits can ask for millions of variables, which is slow but no fault.
		ctx, cancel := context.WithTimeout(t.Context(), 100*time.Millisecond)
		defer cancel()
		if _, err := certificate.Verify(ctx, problem(seed), strings.NewReader(text)); !errors.Is(err, context.DeadlineExceeded) {
			judge(t, problem(seed), text)
		}
	})
}
