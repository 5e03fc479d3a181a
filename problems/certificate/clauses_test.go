package certificate_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/certificate"
)

// passes reports whether the verifier gets through all the steps of a clausal
// argument, whether or not they refute anything.
func passes(t *testing.T, p *problems.Problem, k int, steps string) bool {
	t.Helper()
	_, err := verify(t, p, refutation(k, steps))
	if err == nil {
		return true
	}
	rejection, rejected := errors.AsType[*certificate.Rejection](err)
	require.True(t, rejected, err)
	return strings.Contains(rejection.Cause, "the empty clause has not been derived")
}

// normalSolutions also holds the normal form to its promise that one is left.
func normalSolutions(t *testing.T, m *model) []problems.Solution {
	all := slices.Collect(solutions(m.Problem, m.k))
	solvable := len(all) > 0
	all = slices.DeleteFunc(all, func(s problems.Solution) bool { return !m.isNormal(s) })
	require.Equal(t, solvable, len(all) > 0, show(m.Problem))
	return all
}

// drawFacts takes the facts from a solution, with some left out and a few wrong,
// which is where a rule that is off by one shows.
func drawFacts(rng *rand.Rand, m *model, normal []problems.Solution) {
	clear(m.facts)
	known, wrong := oneOf(rng, 0.1, 0.5, 1, 1), oneOf(rng, 0, 0, 0.05, 0.3)
	var s problems.Solution
	if len(normal) > 0 {
		s = oneOf(rng, normal...)
	}
	for _, x := range m.atoms {
		if rng.Float64() < known {
			m.facts[x] = (s != nil && m.value(x, s)) != (rng.Float64() < wrong)
		}
	}
}

func (m *model) agrees(s problems.Solution) bool {
	for x, fact := range m.facts {
		if m.value(x, s) != fact {
			return false
		}
	}
	return true
}

// randomInference is well formed two times in three.
func randomInference(rng *rand.Rand, m *model, inferences []inference) inference {
	rule := oneOf(rng, inferences...).rule
	i := oneOf(rng, slices.DeleteFunc(slices.Clone(inferences), func(i inference) bool { return i.rule != rule })...)
	switch choice := rng.IntN(6); {
	case choice == 0 && len(i.witness) > 0:
		i.witness, i.impossible = slices.Clone(i.witness), func() bool { return false }
		i.witness[rng.IntN(len(i.witness))] = rng.IntN(7) - 1
	case choice == 1 && m.Order() > 0:
		witness, needs, edges := randomTower(rng, m.Order())
		return inference{certificate.RuleMerged, witness, func() bool {
			joined := m.joined()
			return m.Parts() == nil && needs > m.k && every(upTo(m.Order()), func(v int) bool { return m.Demand(v) > 0 }) &&
				every(edges, func(e [2]int) bool { return joined(e[0], e[1]) })
		}}
	}
	return i
}

func TestRulesAcceptWhatIsPromisedAndNothingFalse(t *testing.T) {
	rng, promised, refused := seeded(1), map[certificate.Step]int{}, map[certificate.Step]int{}
	for round := range 1400 {
		m := newModel(rng, randomProblem(rng, kinds[round%len(kinds)], 4+round%2), rng.IntN(6-round%2))
		normal, inferences, history := normalSolutions(t, m), m.inferences(), m.preamble.String()
		for try := 0; try < 25 && len(inferences) > 0; try++ {
			drawFacts(rng, m, normal)
			i, literals := randomInference(rng, m, inferences), m.clause()
			if len(literals) > 0 {
				literals = append(literals, oneOf(rng, literals...), oneOf(rng, literals...))
			}
			rng.Shuffle(len(literals), func(a, b int) { literals[a], literals[b] = literals[b], literals[a] })
			steps := history + oneOf(rng, "", "reason ") + i.line(literals)
			switch accepted := passes(t, m.Problem, m.k, steps); {
			case accepted && slices.ContainsFunc(normal, m.agrees):
				require.Failf(t, "a false clause is accepted", "k = %d, %s\n%s", m.k, show(m.Problem), steps)
			case !accepted && i.impossible():
				require.Failf(t, "a promised clause is refused", "k = %d, %s\n%s", m.k, show(m.Problem), steps)
			case accepted:
				history = steps // so that what a step leaves behind is tested too
				promised[i.rule]++
			default:
				refused[i.rule]++
			}
		}
	}
	require.Len(t, promised, 8)
	for rule := range promised {
		assert.Greater(t, min(promised[rule], refused[rule]), 50, rule)
	}
}

func TestClausesRefuteWhateverHasNoSolution(t *testing.T) {
	rng, refuted := seeded(2), 0
	for round := range 700 {
		p, k := randomProblem(rng, kinds[round%len(kinds)], 5), rng.IntN(5)
		text, found := proveByClauses(rng, p, k)
		require.Equal(t, solve(p, k) == nil, found, show(p))
		require.Equal(t, found, accepts(t, p, k, text), "k = %d, %s\n%s", k, show(p), text)
		if found {
			refuted++
		}
	}
	assert.Greater(t, refuted, 200)
}

func TestClausalSteps(t *testing.T) {
	edge := problems.Coloring(complete(2))
	listed := edge.WithLists([][]int{{1}, nil})
	band := problems.Bandwidth(graphOf(3, func(u, _ int) bool { return u == 0 }), nil)
	idle := problems.BandwidthMulti(complete(2), []int{0, 2}, nil)
	parts := problems.Partition(complete(2), [][]int{{0}, {1}})
	const both = "has 0\nhas 1\n" // with 3 colors: 1..3 and 4..6
	for _, test := range []struct {
		name  string
		p     *problems.Problem
		steps string
		ok    bool
	}{
		{"a reason serves the next lemma", edge, both + "reason edge -1 -4 0 0 1\nlemma -1 -4 2\n", true},
		{"and no other", edge, both + "reason edge -1 -4 0 0 1\nlemma -1 -4 2\nlemma -1 -4 3\n", false},
		{"a deleted clause is gone", edge, both + "count 1 2 3 0 0\ndelete 3 1 2 1\nlemma 1 2 3 4\n", false},
		{"its copy is not", edge, both + "count 1 2 3 0 0\nlemma 2 1 3\ndelete 3 1 2\nlemma 1 2 3 4\n", true},
		{"an unknown deletion", edge, both + "delete 1 2 3\n", true},
		{"a tautology", edge, both + "edge 1 -1 0 0 1\nlemma 2 -2\n", true},
		{"a repeated fact is one fact", edge, both + "count -1 -1 0 0\n", false},
		{"a repeated unit is one unit", edge, both + "hall 2 3 0 0 0\n", false},
		{"a vertex is not its own neighbor", edge, both + "edge -1 0 0 0\n", false},
		{"an undeclared variable", edge, both + "lemma 7 -7\n", false},
		{"zero is no literal", edge, both + "lemma 1 -1 0\n", false},
		{"declaring late", edge, "has 0\ncount 1 2 3 0 0\nhas 1\nedge -1 -4 0 0 1\n", true},
		{"declaring twice", edge, "has 0\nhas 0\n", false},
		{"declaring a pair twice", edge, "same 0 1\nsame 1 0\n", false},
		{"tying twice", edge, "order 0 1\ntied 1 2 1\ntied 1 2 2\n", false},
		{"tying beyond the order", edge, "order 0\ntied 1 2 2\n", false},
		{"tying colors that a list tells apart", listed, "order 0 1\ntied 1 2 1\n", false},
		{"tying colors that none does", listed, "order 0 1\ntied 2 3 1\n", true},
		{"tying falling colors", edge, "order 0 1\ntied 2 1 1\n", false},
		{"two orders", edge, "order 0\norder 1\n", false},
		{"a late order", edge, "has 0\norder 0\n", false},
		{"a repeated unit in the order", edge, "order 0 0\n", false},
		{"an order with distances", band, "order 0\n", false},
		{"a mirror without", edge, "mirror 0\n", false},
		{"two mirrors", band, "mirror 0\nmirror 1\n", false},
		{"a mirror with lists", band.WithLists([][]int{nil, {1}, nil}), "mirror 0\n", false},
		{"a mirror on no color", idle, "mirror 0\n", false},
		{"a slot beyond the demand", idle, "above 1 2\n", false},
		{"a gap at no slot", idle, "gap 0 1 0 1 5\n", false},
		{"before without a conflict", band, "before 1 0 2 0\n", false},
		{"same with demands", idle, "same 0 1\n", false},
		{"same with parts", parts, "same 0 1\n", false},
		{"uses without parts", edge, "uses 0\n", false},
		{"above without distances", edge, "above 0 0\n", false},
		{"select without parts", edge, "select 0 0\n", false},
		{"size without balance", edge, both + "size 1 4 2 5 0 1 2\n", false},
		{"a repeated color in size", problems.Equitable(complete(2)), both + "size 1 4 0 1 1\n", false},
		{"a step of another argument", edge, "back\n", false},
	} {
		assert.Equal(t, test.ok, passes(t, test.p, 3, "clauses\n"+test.steps), test.name)
	}
}
