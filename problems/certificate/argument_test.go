package certificate_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/problems/graph"
)

// attempt draws an argument, and says whether the manual promises that it refutes k.
type attempt func(rng *rand.Rand, p *problems.Problem, k int) (text string, promised bool)

var attempts = []struct {
	name string
	draw attempt
}{
	{"clique", attemptClique}, {"tower", attemptTower}, {"path", attemptPath}, {"sequence", attemptSequence},
	{"johnson", attemptJohnson}, {"crowd", attemptCrowd}, {"matching", attemptMatching}, {"split", attemptSplit},
	{"cover", func(rng *rand.Rand, p *problems.Problem, k int) (string, bool) { return proveByCover(rng, p, k, false) }},
}

func attemptClique(rng *rand.Rand, p *problems.Problem, k int) (string, bool) {
	units := some(rng, len(unitsOf(p)))
	return line(certificate.Clique, units...), isClique(p, units) && sumOf(units, p.Demand) > k
}

func attemptTower(rng *rand.Rand, p *problems.Problem, k int) (string, bool) {
	if p.Order() == 0 {
		return "tower 0\n", false
	}
	witness, needs, edges := randomTower(rng, p.Order())
	// A tower that needs one color has no edge to vouch for the demand of its vertex.
	return line(certificate.Tower, witness...), p.Parts() == nil && needs > k && (needs > 1 || p.Demand(witness[1]) > 0) &&
		every(edges, func(e [2]int) bool { return conflict(p, e[0], e[1]) })
}

func attemptPath(rng *rand.Rand, p *problems.Problem, k int) (string, bool) {
	vertices, y := some(rng, p.Order()), map[int]int{}
	var numbers, all []int
	for _, v := range vertices {
		y[v] = oneOf(rng, -2, -1, 0, 1, 1, 1, 2, 2, 3, 4)
		numbers, all = append(numbers, v, y[v]), append(all, slices.Repeat([]int{y[v]}, p.Demand(v))...)
	}
	slices.Sort(all)
	total := func(numbers []int) int { return sumOf(numbers, func(y int) int { return y }) }
	return line(certificate.Path, numbers...), p.Parts() == nil && p.Kind() != problems.KindRelaxed &&
		every(vertices, func(v int) bool { return p.Demand(v) == 1 || p.Demand(v) > 1 && y[v] <= p.Distance(v, v) }) &&
		pairwise(vertices, func(u, v int) bool { return y[u]+y[v] <= 2*p.Distance(u, v) }) &&
		len(all) >= 2 && 2*(k-1) < 2*total(all)-total(all[len(all)-2:])
}

func attemptSequence(rng *rand.Rand, p *problems.Problem, k int) (string, bool) {
	vertices := some(rng, p.Order())
	text := line(certificate.Sequence, vertices...)
	if !p.Kind().HasDistances() || !every(vertices, func(v int) bool { return p.Demand(v) > 0 }) {
		return text, false
	}
	return text, solve(problems.Bandwidth(p.Graph(), p.Distance).Restrict(vertices), k) == nil
}

func johnsonBound(k, d, s int) int {
	if k < d {
		return 0
	} else if s == 0 {
		return k / d
	}
	return k * johnsonBound(k-1, d-1, s-1) / d
}

func attemptJohnson(rng *rand.Rand, p *problems.Problem, k int) (string, bool) {
	vertices := some(rng, p.Order())
	text := line(certificate.Johnson, vertices...)
	if k == 0 || len(vertices) == 0 || p.Parts() != nil {
		return text, false
	}
	shares, largest, shared, d := 0, 0, 0, p.Demand(vertices[0])
	for i, j := range complete(len(vertices)).Edges() {
		shares, largest = shares+p.Share(vertices[i], vertices[j]), max(largest, p.Share(vertices[i], vertices[j]))
	}
	for dealt := range sumOf(vertices, p.Demand) {
		shared += dealt / k
	}
	return text, shared > shares ||
		every(vertices, func(v int) bool { return p.Demand(v) == d }) && largest < d && len(vertices) > johnsonBound(k, d, largest)
}

func attemptCrowd(rng *rand.Rand, p *problems.Problem, k int) (string, bool) {
	named := some(rng, p.Order())
	size := min(len(named), 1+rng.IntN(3))
	named = named[:size+rng.IntN(1+len(named)-size)]
	text, clique, spares := line(certificate.Crowd, append([]int{size}, named...)...), named[:size], named[size:]
	if p.Kind() != problems.KindEquitable || k == 0 || size == 0 || !isClique(p, clique) {
		return text, false
	}
	available, needed := len(spares), 0
	for i, v := range clique {
		largest := 0
		for _, class := range maximalClasses(p) {
			if class>>v&1 != 0 {
				largest = max(largest, countOf(members(class), func(u int) bool { return !slices.Contains(spares, u) }))
			}
		}
		if available, needed = available+largest, needed+p.Order()/k; i < k {
			needed += (p.Order()%k + i) / k
		}
	}
	return text, available < needed
}

func attemptMatching(rng *rand.Rand, p *problems.Problem, k int) (string, bool) {
	units, names, cliques := some(rng, len(unitsOf(p))), 2+rng.IntN(4), map[int][]int{}
	var numbers []int
	for _, u := range units {
		a := rng.IntN(names)
		b := (a + oneOf(rng, 1, 1, 1, 1, 1, 2, 2, 2, 0)) % names
		numbers = append(numbers, u, a, b)
		cliques[a] = append(cliques[a], u)
		cliques[b] = append(cliques[b], u)
	}
	distinctClique := func(name int) bool {
		return pairwise(cliques[name], func(u, v int) bool { return u != v }) && isClique(p, cliques[name])
	}
	return line(certificate.Matching, numbers...), every(upTo(names), distinctClique) && sumOf(units, p.Demand) > k*(len(cliques)/2)
}

// attemptSplit builds each case by itself, and refutes it by a cover tree. Some leave a case out.
func attemptSplit(rng *rand.Rand, p *problems.Problem, k int) (string, bool) {
	n := p.Order()
	if n < 2 {
		return "split 0 0 0\n", false
	}
	pair := rng.Perm(n)[:2]
	a, b := pair[0], pair[1]
	cases := rng.Perm(1 + min(p.Demand(a), p.Demand(b)))
	promised := (p.Kind() == problems.KindColoring || p.Kind() == problems.KindMulti) && !p.HasLists()
	if rng.IntN(8) == 0 {
		cases, promised = cases[1:], false
	}
	g := graphOf(n+1, func(u, v int) bool {
		if v == n {
			return u == a || u == b || conflict(p, u, a) || conflict(p, u, b)
		}
		return conflict(p, u, v) || u == min(a, b) && v == max(a, b)
	})
	text := line(certificate.Split, append(pair, cases...)...)
	for _, common := range cases {
		demands := append(upTo(n), common)
		for v := range n {
			demands[v] = p.Demand(v)
		}
		demands[a], demands[b] = demands[a]-common, demands[b]-common
		needy := slices.DeleteFunc(upTo(n+1), func(v int) bool { return demands[v] == 0 })
		argument, found := proveByCover(rng, problems.Multi(g, demands).Restrict(needy), k, false)
		text, promised = text+argument+"end\n", promised && found
	}
	return text, promised
}

func TestArgumentsHoldExactlyWhenPromised(t *testing.T) {
	for _, attempt := range attempts {
		t.Run(attempt.name, func(t *testing.T) {
			rng, held := seeded(3), 0
			for round := range 1400 {
				p := randomProblem(rng, kinds[round%len(kinds)], 6)
				for k := range 6 {
					text, promised := attempt.draw(rng, p, k)
					if accepts(t, p, k, text) != promised {
						require.Failf(t, "wrong verdict", "promised: %t, k = %d, %s\n%s", promised, k, show(p), text)
					}
					if promised {
						held++
					}
				}
			}
			assert.Greater(t, held, 100)
		})
	}
}

func TestCoverTreesOnLargerProblems(t *testing.T) {
	rng, refuted := seeded(4), 0
	for round := range 200 {
		p, k := randomProblem(rng, oneOf(rng, problems.KindColoring, problems.KindPartition), 10), 2+round%3
		text, found := proveByCover(rng, p, k, false)
		require.Equal(t, found, accepts(t, p, k, text), "k = %d, %s\n%s", k, show(p), text)
		if found {
			refuted++
		}
	}
	assert.Greater(t, refuted, 40)
}

func TestRecklessCoverTreesProveNothingFalse(t *testing.T) {
	rng, verdicts := seeded(5), map[bool]int{}
	for round := range 1400 {
		p := randomProblem(rng, kinds[round%len(kinds)], 6)
		for k := range 6 {
			text, _ := proveByCover(rng, p, k, true)
			verdicts[accepts(t, p, k, text)]++
		}
	}
	assert.Greater(t, min(verdicts[true], verdicts[false]), 1000)
}

// reduce draws a reduction that applies to p, and returns what it makes of p and k.
func reduce(rng *rand.Rand, p *problems.Problem, k int) (string, *problems.Problem, int) {
	choose := func(n, t int) int { return countOf(upTo(1<<n), func(set int) bool { return len(members(set)) == t }) }
	demands, lists := upTo(p.Order()), make([][]int, p.Order())
	for v := range demands {
		demands[v], lists[v] = choose(p.Demand(v), 2), p.List(v)
	}
	switch {
	case p.Kind() == problems.KindEquitable:
		return "plain\n", problems.Coloring(p.Graph()).WithLists(lists), k
	case p.Kind() != problems.KindRelaxed || rng.IntN(3) == 0:
		var vertices []int
		for _, u := range some(rng, len(unitsOf(p))) {
			vertices = append(vertices, unitsOf(p)[u]...)
		}
		return line(certificate.Restrict, vertices...), p.Restrict(vertices), k
	case every(demands, func(d int) bool { return d == 1 }):
		return "subsets 2\n", problems.Coloring(p.Graph()), choose(k, 2)
	}
	return "subsets 2\n", problems.Multi(p.Graph(), demands), choose(k, 2)
}

func TestReductionsLeadToThePromisedProblem(t *testing.T) {
	rng, refuted := seeded(6), 0
	for round := range 1400 {
		p, k := randomProblem(rng, kinds[round%len(kinds)], 4), rng.IntN(4)
		first, reduced, reducedK := reduce(rng, p, k)
		second := ""
		if rng.IntN(2) == 0 {
			second, reduced, reducedK = reduce(rng, reduced, reducedK)
		}
		text, found := proveByClauses(rng, reduced, reducedK)
		require.Equal(t, found, accepts(t, p, k, first+second+text), "k = %d, %s\n%s", k, show(p), first+second+text)
		if found {
			refuted++
		}
	}
	assert.Greater(t, refuted, 300)
}

func coloringOf(n int, edges [][2]int) *problems.Problem {
	g := graph.New(n)
	for _, e := range edges {
		g.AddEdge(e[0], e[1])
	}
	return problems.Coloring(g)
}

func TestTowerFailsOnTheGraphLessAnyEdge(t *testing.T) {
	for _, floors := range [][]int{{1}, {1, 1}, {1, 1, 1}, {3}, {2, 1}, {1, 2}} {
		n, edges, witness := buildTower(2, floors...)
		k, tower := 1+len(floors), line(certificate.Tower, witness...)
		text := write(t, coloringOf(n, edges), nil, refutation(k, tower))
		claim, err := certificate.Verify(t.Context(), coloringOf(n, edges), strings.NewReader(text))
		require.NoError(t, err, floors)
		if n < 20 { // Brute force is slow beyond.
			requireTrue(t, coloringOf(n, edges), claim, text)
		}
		assert.False(t, accepts(t, coloringOf(n, edges), k+1, tower), floors)
		for i := range edges {
			less := coloringOf(n, slices.Delete(slices.Clone(edges), i, i+1))
			assert.False(t, judge(t, less, text), "%v less %v", floors, edges[i])
		}
	}
}

func TestCorners(t *testing.T) {
	const huge = 999_999_999_999_999_999
	one := func(int, int) int { return 1 }
	edge, triangle, empty := problems.Coloring(complete(2)), problems.Coloring(complete(3)), problems.Coloring(graph.New(0))
	idle := problems.Multi(complete(2), []int{0, 0})
	pairs := problems.Relaxed(complete(4), []int{2, 2, 2, 2}, one)
	triples := problems.Relaxed(complete(3), []int{3, 3, 3}, one)
	wide := problems.Relaxed(complete(2), []int{100, 100}, one)
	star := problems.Equitable(graphOf(4, func(u, _ int) bool { return u == 0 }))
	parts := problems.Partition(complete(3), [][]int{{0, 1}, {2}})
	for _, test := range []struct {
		p    *problems.Problem
		k    int
		text string
		ok   bool
	}{
		{edge, 0, "clique 0", true},
		{edge, -1, "clique", false},
		{edge, 2, "clique 0 1 0", false},
		{edge, 0, "clique 2", false},
		{edge, 0, "clique -1", false},
		{empty, 0, "clique", false},
		{empty, 0, "cover 1\nback", false},
		{empty, 0, "clauses\nlemma", false},
		{idle, 0, "clique 0", false},
		{idle, 0, "tower 1 0", false},
		{idle, 0, "tower 0 0 1", false},
		{idle, 0, "cover 2 1 1\nback", false},
		{idle, 0, "clauses\nmerged 0 1 0", false},
		{idle, 1, "johnson 0 1", false},
		{edge, 2, "tower 3 0 1 0", false},
		{edge, 2, "tower 2 0 1 0 1 0 1", false},
		{edge, 1, "tower 1 0 1 1 0", true},
		{edge, 1, "tower 1 0 1 2 0 0", false},
		{edge, 1, "tower 1 0 1 0", false},
		{edge, 1, fmt.Sprint("tower 2 0 1 0 ", huge), false},
		{parts, 2, "tower 3 0 1 2", false},
		{edge, 1, "path 0 1 1 1", true},
		{edge, 2, "path 0 1 1 1 0 1", false},
		{edge, 2, fmt.Sprint("path 0 ", -huge, " 1 ", -huge), false},
		{edge, 0, "johnson 0 1", false},
		{edge, 2, "johnson 0 1 0", false},
		{pairs, huge, "johnson 0 1 2 3", false},
		{triples, 5, "johnson 0 1 2", true},
		{triples, 6, "johnson 0 1 2", false},
		{star, 2, "crowd 1 0", true},
		{star, 3, "crowd 1 0", false},
		{star, 5, "crowd 1 0", false},
		{star, 0, "crowd 1 0", false},
		{star, 2, "plain\ncrowd 1 0", false},
		{star, 1, "restrict 0 1\nclique 0 1", false},
		{edge, 1, "plain\nclique 0 1", false},
		{edge, 1, "restrict 0 0\nclique 0 1", false},
		{parts, 0, "restrict 0 2\nclique 0", false},
		{pairs, 3, "subsets 2\nclique 0 1 2 3", true},
		{pairs, 4, "subsets 1\nclique 0 1 2 3", false},
		{pairs, 4, "subsets 0\nclique 0 1 2 3", false},
		{pairs, 1 << 32, "subsets 2\nclique 0 1 2 3", false},
		{wide, 1, "subsets 50\nclique 0 1", false},
		{wide, 1, "subsets 4\nclique 0 1", false},
		{edge, 1, "subsets 1\nclique 0 1", false},
		{triangle, 2, "cover 2147483648 2147483648 2147483648 2147483648", true},
		{triangle, 1 << 32, "cover 4294967296 1 1 1", false},
		{triangle, huge, fmt.Sprint("cover ", huge, " 1 1 1\nweigh 16 16 16\nback"), false},
		{triangle, 3, "cover 1 0 0 0\nweigh 1 1 -1\nback", false},
		{triangle, 3, "cover 1 0 0 0\ntake 0 0\nback\nback", false},
		{triangle, 0, "cover 1 0 0 0\ntake 0\nback\nback", false},
		{triangle, 2, "cover 1 1 1", false},
		{triples, 4, "try 0\nback", true},
		{triples, 5, "try 0\ntake 1 2 3\ntry 1\nback\nback", true},
		{triples, 4, "try 0\ntake 1\ntry 1\ntake 1\ntry 2\nback\nback\nback", true},
		{triples, 4, "try 0\ntake 1\ntry 1\nend", false},
		{triples, 6, "try 0\ntake 1 2 3\ntry 0\nback\nback", false},
		{triples, 4, "try 0\ntake 1 2 5\ntry 1\nback\nback", false},
		{triples, 4, "try 0\ntry 1\nback\nback", false},
		{triples, 4, "try 3\nback", false},
		{wide, 64, "try 0\nback", false},
		{triangle, 0, "try 0\nback", false},
	} {
		assert.Equal(t, test.ok, accepts(t, test.p, test.k, test.text+"\n"), "%s, k = %d: %s", test.p.Kind(), test.k, test.text)
	}
}

// Johnson's bound beats the even spread only on more vertices than the random
// problems have. For triples it is exact, except that it is one too high where k
// leaves 5 on division by 6.
func TestJohnsonBoundOnTriples(t *testing.T) {
	for k := 3; k <= 12; k++ {
		for n := 1; n <= 22; n++ {
			p := problems.Relaxed(complete(n), slices.Repeat([]int{3}, n), func(int, int) int { return 1 })
			_, err := verify(t, p, refutation(k, line(certificate.Johnson, upTo(n)...)))
			largest := k * ((k - 1) / 2) / 3
			if n > largest {
				assert.NoError(t, err, "k = %d, n = %d", k, n)
			} else if k%6 != 5 || n < largest {
				assert.Error(t, err, "k = %d, n = %d", k, n)
			}
		}
	}
}
