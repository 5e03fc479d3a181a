package certificate_test

import (
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/certificate"
)

// proveByClauses branches on the variables until some rule objects. It reports
// false if it reaches a leaf where none does.
func proveByClauses(rng *rand.Rand, p *problems.Problem, k int) (string, bool) {
	m := newModel(rng, p, k)
	branching := []certificate.Step{certificate.Has, certificate.Uses}
	if p.Kind().HasDistances() {
		branching = []certificate.Step{certificate.Above}
	} else if p.Kind() == problems.KindColoring && !p.HasLists() && rng.IntN(2) == 0 {
		branching = []certificate.Step{certificate.Same}
	}
	atoms := slices.DeleteFunc(slices.Clone(m.atoms), func(x atom) bool { return !slices.Contains(branching, x.step) })
	inferences := m.inferences()
	var (
		text   strings.Builder
		refute func(depth int) bool
	)
	refute = func(depth int) bool {
		if i := slices.IndexFunc(inferences, func(i inference) bool { return i.impossible() }); i >= 0 {
			text.WriteString(oneOf(rng, "", "reason ") + inferences[i].line(m.clause()) + line(certificate.Lemma, m.clause()...))
			return true
		}
		if depth == len(atoms) {
			return false
		}
		deletions := ""
		for _, value := range []bool{true, false} {
			if m.facts[atoms[depth]] = value; !refute(depth + 1) {
				return false
			}
			deletions += line(certificate.Delete, m.clause()...)
		}
		delete(m.facts, atoms[depth])
		text.WriteString(line(certificate.Lemma, m.clause()...) + deletions)
		return true
	}
	refuted := refute(0)
	return m.preamble.String() + text.String(), refuted
}

// maximalClasses returns the maximal classes as masks of units.
func maximalClasses(p *problems.Problem) (classes []int) {
	isClass := func(mask int) bool {
		return pairwise(members(mask), func(u, v int) bool { return !conflict(p, u, v) && p.Part(u) != p.Part(v) })
	}
	for mask := range 1 << p.Order() {
		if isClass(mask) && every(upTo(p.Order()), func(v int) bool { return mask>>v&1 == 1 || !isClass(mask|1<<v) }) {
			classes = append(classes, sumOf(members(mask), func(v int) int { return 1 << p.Part(v) }))
		}
	}
	return classes
}

// coverProver searches for a cover of the demands, with random weights.
type coverProver struct {
	rng  *rand.Rand
	text strings.Builder
	// reckless makes it end a node now and then that it has not refuted.
	reckless bool
}

// proveByCover reports false if k classes cover the demands.
func proveByCover(rng *rand.Rand, p *problems.Problem, k int, reckless bool) (string, bool) {
	c, residual, sets := coverProver{rng: rng, reckless: reckless}, upTo(len(unitsOf(p))), maximalClasses(p)
	for u := range residual {
		residual[u] = p.Demand(u)
	}
	weights, heaviest, total := c.weigh(upTo(len(residual)), residual, sets)
	heaviest = max(1, heaviest+oneOf(rng, 0, 0, 0, 1))
	if reckless && rng.IntN(4) == 0 {
		heaviest--
	}
	c.text.WriteString(line(certificate.Cover, append([]int{heaviest}, weights...)...))
	refuted := total > k*heaviest || c.refute(residual, k, heavyEnough(sets, weights, total-(k-1)*heaviest))
	return c.text.String(), refuted
}

func (c *coverProver) weigh(units, residual, sets []int) (weights []int, heaviest, total int) {
	weights = make([]int, len(residual))
	for _, u := range units {
		weights[u] = oneOf(c.rng, 0, 1, 1, 1, 2, 3)
		total += residual[u] * weights[u]
	}
	for _, set := range sets {
		heaviest = max(heaviest, weightOf(set, weights))
	}
	return weights, heaviest, total
}

func weightOf(set int, weights []int) int {
	return sumOf(members(set), func(u int) int { return weights[u] })
}

func heavyEnough(sets, weights []int, least int) []int {
	return slices.DeleteFunc(slices.Clone(sets), func(set int) bool { return weightOf(set, weights) < least })
}

func (c *coverProver) refute(residual []int, k int, alive []int) bool {
	defer c.text.WriteString("back\n")
	needy := slices.DeleteFunc(upTo(len(residual)), func(u int) bool { return residual[u] == 0 })
	if len(needy) == 0 || c.reckless && c.rng.IntN(6) == 0 {
		return c.reckless
	}
	u, needyMask := oneOf(c.rng, needy...), sumOf(needy, func(u int) int { return 1 << u })
	for k > 0 {
		if c.rng.IntN(2) == 0 {
			weights, heaviest, total := c.weigh(needy, residual, alive)
			var listed []int
			for _, u := range needy {
				listed = append(listed, weights[u])
			}
			if c.text.WriteString(line(certificate.Weigh, listed...)); total > k*heaviest {
				break
			}
			alive = heavyEnough(alive, weights, total-(k-1)*heaviest)
		}
		i := slices.IndexFunc(alive, func(set int) bool { return set>>u&1 == 1 })
		if i < 0 {
			break
		}
		taken, rest := alive[i]&needyMask, slices.Clone(residual)
		if c.reckless && c.rng.IntN(3) == 0 {
			taken &^= 1 << c.rng.IntN(len(residual))
		}
		for _, u := range members(taken) {
			rest[u]--
		}
		if c.text.WriteString(line(certificate.Take, members(taken)...)); !c.refute(rest, k-1, alive) {
			return false
		}
		taken = alive[i] & needyMask
		alive = slices.DeleteFunc(slices.Clone(alive), func(set int) bool { return set&needyMask&^taken == 0 })
	}
	return true
}

// buildTower returns the generalised Mycielski graph on a clique with floors of
// so many layers, as its edges, and its witness.
func buildTower(base int, floors ...int) (n int, edges [][2]int, witness []int) {
	n, witness = base, append([]int{base}, upTo(base)...)
	for u, v := range complete(base).Edges() {
		edges = append(edges, [2]int{u, v})
	}
	for _, layers := range floors {
		apex := (layers + 1) * n
		witness = append(append(witness, apex, layers), upTo(apex)[n:]...)
		for _, e := range edges {
			for below := 0; below < layers*n; below += n {
				edges = append(edges, [2]int{below + e[0], below + n + e[1]}, [2]int{below + e[1], below + n + e[0]})
			}
		}
		for v := range n {
			edges = append(edges, [2]int{layers*n + v, apex})
		}
		n = apex + 1
	}
	return n, edges, witness
}

// randomTower returns a witness on vertices below n that is well formed, but
// knows nothing of the graph, and the conflicts that it needs.
func randomTower(rng *rand.Rand, n int) (witness []int, needs int, edges [][2]int) {
	list := some(rng, n)
	list = list[:min(len(list), 3)]
	base, floors := len(list), rng.IntN(3)
	witness = append([]int{base}, list...)
	for i, j := range complete(base).Edges() {
		edges = append(edges, [2]int{list[i], list[j]})
	}
	for range floors {
		apex, layers, old, below := rng.IntN(n), oneOf(rng, 1, 1, min(2, max(base, 1))), edges, list
		witness = append(witness, apex, layers)
		start := len(witness)
		for range layers {
			layer := slices.Clone(list)
			for i := range layer {
				layer[i] = oneOf(rng, layer[i], layer[i], rng.IntN(n))
			}
			for _, e := range old {
				a, b := slices.Index(list, e[0]), slices.Index(list, e[1])
				edges = append(edges, [2]int{layer[a], below[b]}, [2]int{layer[b], below[a]})
			}
			witness, below = append(witness, layer...), layer
		}
		for _, v := range below {
			edges = append(edges, [2]int{apex, v})
		}
		for _, v := range append(slices.Clone(witness[start:]), apex) {
			if !slices.Contains(list, v) {
				list = append(list, v)
			}
		}
	}
	return witness, base + floors, edges
}
