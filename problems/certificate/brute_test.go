package certificate_test

import (
	"bytes"
	"errors"
	"fmt"
	"iter"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/problems/graph"
)

var kinds = []problems.Kind{
	problems.KindColoring, problems.KindMulti, problems.KindBandwidth, problems.KindBandwidthMulti,
	problems.KindRelaxed, problems.KindEquitable, problems.KindPartition,
}

func seeded(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0)) }

func oneOf[T any](rng *rand.Rand, choices ...T) T { return choices[rng.IntN(len(choices))] }

// upTo returns 0..n-1.
func upTo(n int) []int {
	numbers := make([]int, n)
	for i := range numbers {
		numbers[i] = i
	}
	return numbers
}

// some returns a random number of 0..n-1, distinct and in random order.
func some(rng *rand.Rand, n int) []int { return rng.Perm(n)[:rng.IntN(n+1)] }

// members returns the places of the bits of a mask.
func members(mask int) (places []int) {
	for ; mask != 0; mask &= mask - 1 {
		places = append(places, bits.TrailingZeros(uint(mask)))
	}
	return places
}

func graphOf(n int, adjacent func(u, v int) bool) *graph.Graph {
	g := graph.New(n)
	for v := range n {
		for u := range v {
			if adjacent(u, v) {
				g.AddEdge(u, v)
			}
		}
	}
	return g
}

func complete(n int) *graph.Graph { return graphOf(n, func(int, int) bool { return true }) }

func cycle(n int) *graph.Graph {
	return graphOf(n, func(u, v int) bool { return v-u == 1 || v-u == n-1 })
}

func randomGraph(rng *rand.Rand, n int, density float64) *graph.Graph {
	return graphOf(n, func(int, int) bool { return rng.Float64() < density })
}

// pose ignores the data that the kind does not use.
func pose(kind problems.Kind, g *graph.Graph, demand []int, distance, share func(u, v int) int, parts [][]int) *problems.Problem {
	switch kind {
	case problems.KindMulti:
		return problems.Multi(g, demand)
	case problems.KindBandwidth:
		return problems.Bandwidth(g, distance)
	case problems.KindBandwidthMulti:
		return problems.BandwidthMulti(g, demand, distance)
	case problems.KindRelaxed:
		return problems.Relaxed(g, demand, share)
	case problems.KindEquitable:
		return problems.Equitable(g)
	case problems.KindPartition:
		return problems.Partition(g, parts)
	default:
		return problems.Coloring(g)
	}
}

// randomProblem has up to n vertices. Its data is uneven, zeros included, and one
// in three has lists, of which a few are empty.
func randomProblem(rng *rand.Rand, kind problems.Kind, n int) *problems.Problem {
	n = max(rng.IntN(n+1), rng.IntN(n+1))
	g := randomGraph(rng, n, oneOf(rng, 0.3, 0.6, 0.8, 1))
	demand, weight, parts := make([]int, n), make([]int, n*n), make([][]int, n)
	uniform := oneOf(rng, 0, 0, 1, 2)
	for v := range n {
		if demand[v] = uniform; uniform == 0 {
			demand[v] = oneOf(rng, 0, 1, 1, 2, 2, 3)
		}
		part := rng.IntN(n)
		parts[part] = append(parts[part], v)
	}
	for i := range weight {
		weight[i] = oneOf(rng, 0, 1, 1, 2, 2, 3)
	}
	distance := func(u, v int) int { return weight[u*n+v] }
	share := func(u, v int) int { return distance(u, v) / 2 }
	p := pose(kind, g, demand, distance, share, slices.DeleteFunc(parts, func(part []int) bool { return part == nil }))
	if rng.IntN(3) > 0 {
		return p
	}
	lists := make([][]int, n)
	for v := range lists {
		if rng.IntN(2) == 0 {
			lists[v] = append([]int{}, members(rng.IntN(32)<<1)...)
		}
	}
	return p.WithLists(lists)
}

func show(p *problems.Problem) string {
	text := p.Kind().String()
	for v := range p.Order() {
		text += fmt.Sprintf("\n%d: neighbors %v weights %v demand %d spacing %d part %d list %#v",
			v, p.Graph().Neighbors(v), p.Weights(v), p.Demand(v), p.Distance(v, v), p.Part(v), p.List(v))
	}
	return text
}

func unitsOf(p *problems.Problem) (units [][]int) {
	if p.Kind() == problems.KindPartition {
		return p.Parts()
	}
	for v := range p.Order() {
		units = append(units, []int{v})
	}
	return units
}

func conflict(p *problems.Problem, u, v int) bool { return u != v && p.Distance(u, v) >= 1 }

func every[T any](items []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !holds(item) })
}

func countOf[T any](items []T, holds func(T) bool) (count int) {
	for _, item := range items {
		if holds(item) {
			count++
		}
	}
	return count
}

func sumOf(items []int, value func(int) int) (sum int) {
	for _, item := range items {
		sum += value(item)
	}
	return sum
}

func pairwise(items []int, holds func(a, b int) bool) bool {
	return every(upTo(len(items)), func(i int) bool {
		return every(items[:i], func(a int) bool { return holds(a, items[i]) })
	})
}

func isClique(p *problems.Problem, units []int) bool {
	all := unitsOf(p)
	return pairwise(units, func(a, b int) bool {
		return every(all[a], func(u int) bool { return every(all[b], func(v int) bool { return conflict(p, u, v) }) })
	})
}

// solutions yields every solution within colors 1..k; for an equitable problem,
// those with exactly k classes.
func solutions(p *problems.Problem, k int) iter.Seq[problems.Solution] {
	return func(yield func(problems.Solution) bool) {
		// Units with lists go first: only they can rule out every k, however large.
		s, units := make(problems.Solution, p.Order()), slices.Clone(unitsOf(p))
		unlisted := func(unit []int) int { return countOf(unit, func(v int) bool { return p.List(v) == nil }) }
		slices.SortStableFunc(units, func(a, b []int) int { return unlisted(a) - unlisted(b) })
		var color func(u int) bool
		var extend func(u, v, from int) bool
		color = func(u int) bool {
			if u == len(units) {
				return p.Kind() == problems.KindEquitable && !balanced(s, k) || yield(slices.Clone(s))
			}
			return every(units[u], func(v int) bool { return extend(u, v, 1) })
		}
		extend = func(u, v, from int) bool {
			own := slices.Clip(s[v])
			if len(own) == p.Demand(v) {
				return color(u + 1)
			}
			for c := from; c <= k; c++ {
				if s[v] = append(own, c); p.Allows(v, c) && fits(p, s, v, k) && !extend(u, v, c+p.Distance(v, v)) {
					return false
				}
			}
			s[v] = own
			return true
		}
		color(0)
	}
}

func fits(p *problems.Problem, s problems.Solution, v, k int) bool {
	if p.Kind() == problems.KindEquitable && countOf(s, func(own []int) bool { return slices.Equal(own, s[v]) }) > (len(s)+k-1)/k {
		return false
	}
	for _, u := range p.Graph().Neighbors(v) {
		near, distance := 0, max(1, p.Distance(int(u), v))
		for _, c := range s[v] {
			for _, d := range s[u] {
				if max(c-d, d-c) < distance {
					near++
				}
			}
		}
		if near > p.Share(int(u), v) {
			return false
		}
	}
	return true
}

func balanced(s problems.Solution, k int) bool {
	sizes := make([]int, k)
	for _, colors := range s {
		sizes[colors[0]-1]++
	}
	return k == 0 || slices.Max(sizes)-slices.Min(sizes) <= 1
}

// solve returns a solution for k, or nil.
func solve(p *problems.Problem, k int) problems.Solution {
	for s := range solutions(p, k) {
		return s
	}
	return nil
}

// roomy is as many colors as brute force tries. A solution with these is one with more.
const roomy = 40

// requireTrue judges a claim by brute force.
func requireTrue(t testing.TB, p *problems.Problem, claim certificate.Claim, text string) {
	t.Helper()
	refuted := claim.Refuted
	if p.Kind() == problems.KindEquitable {
		refuted = append(upTo(min(claim.Lower, roomy)), refuted...)
	} else if claim.Lower > 0 {
		refuted = []int{claim.Lower - 1}
	}
	for _, k := range refuted {
		if s := solve(p, min(k, roomy)); s != nil {
			require.Failf(t, "a false refutation verifies", "%d colors: %v\n%s\n%s", k, s, show(p), text)
		}
	}
	if claim.Infeasible && (!p.HasLists() || solve(p, p.Horizon()+1) != nil) {
		require.Failf(t, "a false infeasibility verifies", "%s\n%s", show(p), text)
	}
	if claim.Coloring != nil {
		require.NoError(t, p.Check(claim.Coloring))
	}
}

func line(step certificate.Step, numbers ...int) string { return string(step.Append(nil, numbers...)) }

func refutation(k int, body string) string { return line(certificate.Refute, k) + body + "end\n" }

func write(t testing.TB, p *problems.Problem, coloring problems.Solution, arguments string) string {
	t.Helper()
	var text bytes.Buffer
	require.NoError(t, certificate.Write(&text, p, coloring, strings.NewReader(arguments)))
	return text.String()
}

const opening = "cpcolor certificate 1\nfingerprint 0\n"

func verify(t testing.TB, p *problems.Problem, arguments string) (certificate.Claim, error) {
	return certificate.Verify(t.Context(), p, strings.NewReader(opening+arguments+"done\n"))
}

// judge verifies a whole certificate and reports whether it is accepted. It fails
// the test if the claim is false, or the error of no documented sort.
func judge(t testing.TB, p *problems.Problem, text string) bool {
	t.Helper()
	claim, err := certificate.Verify(t.Context(), p, strings.NewReader(text))
	if err == nil {
		requireTrue(t, p, claim, text)
	} else if _, rejected := errors.AsType[*certificate.Rejection](err); !rejected {
		require.ErrorIs(t, err, certificate.ErrUnreadable, "%s\n%s", show(p), text)
	}
	return err == nil
}

func accepts(t testing.TB, p *problems.Problem, k int, body string) bool {
	t.Helper()
	return judge(t, p, opening+refutation(k, body)+"done\n")
}
