package certificate_test

import (
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/certificate"
)

// model is the plain twin of a clausal argument: a normal form, every variable
// that can be declared, and the rules written straight from the manual.
type model struct {
	*problems.Problem
	k      int
	units  [][]int
	colors []int // 1..k
	order  []int
	mirror int // a vertex, or -1

	preamble strings.Builder
	atoms    []atom // variable i+1 is atoms[i]
	facts    map[atom]bool
}

// atom is the word and the numbers of a declaration, then the item if it has several.
type atom struct {
	step       certificate.Step
	a, b, c, d int
}

func has(v, c int) atom      { return atom{certificate.Has, v, c, 0, 0} }
func uses(u, c int) atom     { return atom{certificate.Uses, u, c, 0, 0} }
func tied(c, d, i int) atom  { return atom{certificate.Tied, c, d, i, 0} }
func above(v, i, c int) atom { return atom{certificate.Above, v, i, c, 0} }
func same(u, v int) atom     { return atom{certificate.Same, min(u, v), max(u, v), 0, 0} }

func newModel(rng *rand.Rand, p *problems.Problem, k int) *model {
	m := &model{Problem: p, k: k, units: unitsOf(p), colors: upTo(k + 1)[1:], mirror: -1, facts: map[atom]bool{}}
	m.preamble.WriteString("clauses\n")
	switch v := rng.IntN(p.Order() + 1); {
	case rng.IntN(4) == 0:
	case !p.Kind().HasDistances():
		m.order = some(rng, len(m.units))
		m.preamble.WriteString(line(certificate.Order, m.order...))
	case v < p.Order() && p.Demand(v) > 0 && !p.HasLists():
		m.mirror = v
		m.preamble.WriteString(line(certificate.Mirror, v))
	}
	m.declareColors()
	m.declarePairs()
	return m
}

func (m *model) declare(count int, item func(i int) atom, step certificate.Step, numbers ...int) {
	m.preamble.WriteString(line(step, numbers...))
	for i := 1; i <= count; i++ {
		m.atoms = append(m.atoms, item(i))
	}
}

func (m *model) declareColors() {
	for v := range m.Order() {
		m.declare(m.k, func(c int) atom { return has(v, c) }, certificate.Has, v)
	}
	for u := range m.Parts() {
		m.declare(m.k, func(c int) atom { return uses(u, c) }, certificate.Uses, u)
	}
	for _, s := range m.slots() {
		m.declare(m.k-1, func(c int) atom { return above(s[0], s[1], c) }, certificate.Above, s[0], s[1])
	}
	for _, pair := range m.interchangeable() {
		m.declare(len(m.order), func(i int) atom { return tied(pair[0], pair[1], i) }, certificate.Tied, pair[0], pair[1], len(m.order))
	}
}

func (m *model) declarePairs() {
	for _, s := range m.slots() {
		for _, t := range m.slots() {
			if s[0] < t[0] && conflict(m.Problem, s[0], t[0]) {
				before := atom{certificate.Before, s[0], s[1], t[0], t[1]}
				m.declare(1, func(int) atom { return before }, certificate.Before, s[0], s[1], t[0], t[1])
			}
		}
	}
	if m.Parts() != nil || !every(upTo(m.Order()), func(v int) bool { return m.Demand(v) == 1 }) {
		return
	}
	for v := range m.Order() {
		for u := range v {
			m.declare(1, func(int) atom { return same(u, v) }, certificate.Same, v, u)
		}
	}
}

func (m *model) slots() (slots [][2]int) {
	for v := range m.Order() {
		for i := 0; i < m.Demand(v) && m.Kind().HasDistances(); i++ {
			slots = append(slots, [2]int{v, i})
		}
	}
	return slots
}

func (m *model) interchangeable() (pairs [][2]int) {
	for _, d := range m.colors {
		for _, c := range m.colors[:d-1] {
			if len(m.order) > 0 && every(upTo(m.Order()), func(v int) bool { return m.Allows(v, c) == m.Allows(v, d) }) {
				pairs = append(pairs, [2]int{c, d})
			}
		}
	}
	return pairs
}

func (m *model) column(s problems.Solution, c int) (column []int) {
	for _, u := range m.order {
		column = append(column, countOf(m.units[u], func(v int) bool { return slices.Contains(s[v], c) }))
	}
	return column
}

func (m *model) ceiling() int {
	return (m.k + 1 - (m.Demand(m.mirror)-1)*m.Distance(m.mirror, m.mirror)) >> 1
}

func (m *model) isNormal(s problems.Solution) bool {
	return (m.mirror < 0 || s[m.mirror][0] <= m.ceiling()) && every(m.interchangeable(), func(pair [2]int) bool {
		return slices.Compare(m.column(s, pair[0]), m.column(s, pair[1])) >= 0
	})
}

func (m *model) value(x atom, s problems.Solution) bool {
	switch x.step {
	case certificate.Has:
		return slices.Contains(s[x.a], x.b)
	case certificate.Uses:
		return slices.ContainsFunc(m.units[x.a], func(v int) bool { return slices.Contains(s[v], x.b) })
	case certificate.Tied:
		return slices.Equal(m.column(s, x.a)[:x.c], m.column(s, x.b)[:x.c])
	case certificate.Same:
		return s[x.a][0] == s[x.b][0]
	case certificate.Above:
		return s[x.a][x.b] > x.c
	default:
		return s[x.a][x.b] < s[x.c][x.d]
	}
}

// clause returns the literals that deny the facts.
func (m *model) clause() (literals []int) {
	for i, x := range m.atoms {
		if m.facts[x] {
			literals = append(literals, -i-1)
		} else if m.denied(x) {
			literals = append(literals, i+1)
		}
	}
	return literals
}

func (m *model) denied(x atom) bool {
	holds, known := m.facts[x]
	return known && !holds
}

func (m *model) allowed(v, c int) bool {
	below := 0
	for i, u := range m.order {
		if m.HasLists() || !isClique(m.Problem, m.order[:i+1]) {
			break
		}
		if u == m.Part(v) {
			return below < c && c <= below+m.Demand(u)
		}
		below += m.Demand(u)
	}
	return m.Allows(v, c)
}

func (m *model) may(v, c int) bool { return !m.denied(has(v, c)) && m.allowed(v, c) }

func (m *model) unitMay(u, c int) bool {
	return !m.denied(uses(u, c)) && slices.ContainsFunc(m.units[u], func(v int) bool { return m.may(v, c) })
}

// inference is a rule with a witness, and whether the manual finds the current
// facts impossible by it.
type inference struct {
	rule       certificate.Step
	witness    []int
	impossible func() bool
}

func (i inference) line(literals []int) string {
	return line(i.rule, slices.Concat(literals, []int{0}, i.witness)...)
}

// inferences returns the rules with all their well-formed witnesses, towers apart.
func (m *model) inferences() (all []inference) {
	add := func(rule certificate.Step, impossible func() bool, witness ...int) {
		all = append(all, inference{rule, witness, impossible})
	}
	for u, v := range m.Graph().Edges() {
		add(certificate.RuleEdge, func() bool {
			return countOf(m.colors, func(c int) bool { return m.facts[has(u, c)] && m.facts[has(v, c)] }) > m.Share(u, v)
		}, u, v)
	}
	for u := range m.units {
		add(certificate.RuleCount, func() bool { return m.count(u) }, u)
		if m.Parts() != nil {
			add(certificate.RuleSelect, func() bool { return m.selection(u) }, u)
		}
	}
	for mask := range 1 << len(m.units) {
		units := members(mask)
		if isClique(m.Problem, units) {
			add(certificate.RuleHall, func() bool { return m.hall(units) }, units...)
		}
		if m.Parts() == nil && len(units) == m.k+1 && every(units, func(v int) bool { return m.Demand(v) > 0 }) {
			add(certificate.RuleMerged, func() bool { return m.merged(units) }, append([]int{len(units)}, units...)...)
		}
	}
	if m.Parts() == nil {
		add(certificate.RuleMerged, func() bool { return m.merged(nil) })
	}
	for mask := 0; m.Kind() == problems.KindEquitable && m.k > 0 && mask < 1<<m.k; mask++ {
		add(certificate.RuleSize, func() bool { return m.size(members(mask << 1)) }, members(mask<<1)...)
	}
	for _, pair := range m.interchangeable() {
		for i := range m.order {
			add(certificate.RuleLex, func() bool { return m.lex(pair[0], pair[1], i) }, pair[0], pair[1], i)
		}
	}
	for _, s := range m.slots() {
		for _, t := range m.slots() {
			add(certificate.RuleGap, func() bool { return m.gap(s[0], s[1], t[0], t[1]) }, s[0], s[1], t[0], t[1])
		}
	}
	return all
}

func (m *model) count(u int) bool {
	held := 0
	for _, c := range m.colors {
		for _, v := range m.units[u] {
			if m.facts[has(v, c)] {
				if held++; !m.allowed(v, c) {
					return true
				}
			}
		}
		if m.facts[uses(u, c)] && every(m.units[u], func(v int) bool { return !m.allowed(v, c) }) {
			return true
		}
	}
	return held > m.Demand(u) || countOf(m.colors, func(c int) bool { return m.facts[uses(u, c)] }) > 1 || m.hall([]int{u})
}

func (m *model) hall(units []int) bool {
	return sumOf(units, m.Demand) > countOf(m.colors, func(c int) bool {
		return slices.ContainsFunc(units, func(u int) bool { return m.unitMay(u, c) })
	})
}

func (m *model) selection(u int) bool {
	return slices.ContainsFunc(m.colors, func(c int) bool {
		return m.denied(uses(u, c)) && slices.ContainsFunc(m.units[u], func(v int) bool { return m.facts[has(v, c)] }) ||
			m.facts[uses(u, c)] && every(m.units[u], func(v int) bool { return !m.may(v, c) })
	})
}

func (m *model) size(in []int) bool {
	out := slices.DeleteFunc(slices.Clone(m.colors), func(c int) bool { return slices.Contains(in, c) })
	given := func(v int, colors []int) bool {
		return slices.ContainsFunc(colors, func(c int) bool { return m.facts[has(v, c)] })
	}
	may := func(v int, colors []int) bool {
		return slices.ContainsFunc(colors, func(c int) bool { return m.may(v, c) })
	}
	confined := countOf(upTo(m.Order()), func(v int) bool { return given(v, in) || !may(v, out) })
	reaching := countOf(upTo(m.Order()), func(v int) bool { return may(v, in) && !given(v, out) })
	q, r := m.Order()/m.k, m.Order()%m.k
	return confined > len(in)*q+min(len(in), r) || reaching < len(in)*q+max(0, r-len(out))
}

func (m *model) lex(c, d, i int) bool {
	u, holds := m.order[i], has
	if m.Parts() != nil {
		holds = uses
	}
	agrees := func(x atom, value bool) bool {
		fact, known := m.facts[x]
		return !known || fact == value
	}
	return every(upTo(16), func(bits int) bool {
		t, next, a, b := bits&1 > 0, bits&2 > 0, bits&4 > 0, bits&8 > 0
		lawful := next == (t && a == b) && (!t || a || !b) && (!a || !b || m.Demand(u) > 1) && (t || i > 0)
		return !lawful || !agrees(tied(c, d, i), t) || !agrees(tied(c, d, i+1), next) || !agrees(holds(u, c), a) || !agrees(holds(u, d), b)
	})
}

func (m *model) gap(u, i, v, j int) bool {
	room := func(v, i int) []int {
		return slices.DeleteFunc(slices.Clone(m.colors), func(c int) bool {
			return !m.Allows(v, c) || v == m.mirror && i == 0 && c > m.ceiling() || slices.ContainsFunc(m.colors, func(d int) bool {
				return m.facts[above(v, i, d)] && c <= d || m.denied(above(v, i, d)) && c > d
			})
		})
	}
	a, b, d, before := room(u, i), room(v, j), m.Distance(u, v), atom{certificate.Before, u, i, v, j}
	if len(a) == 0 || len(b) == 0 {
		return true
	}
	if u == v {
		return i < j && slices.Max(b)-a[0] < (j-i)*d
	}
	return d >= 1 && (slices.Max(b)-a[0] < d || m.denied(before)) && (slices.Max(a)-b[0] < d || m.facts[before])
}

// joined returns whether the groups of two vertices conflict.
func (m *model) joined() func(u, v int) bool {
	group := upTo(m.Order())
	for range m.Order() {
		for v := range group {
			for u := range group {
				if m.facts[same(u, v)] {
					group[v] = min(group[u], group[v])
				}
			}
		}
	}
	pairs := map[[2]int]bool{}
	for v := range group {
		for u := range group {
			if conflict(m.Problem, u, v) || m.denied(same(u, v)) {
				pairs[[2]int{group[u], group[v]}] = true
			}
		}
	}
	return func(u, v int) bool { return pairs[[2]int{group[u], group[v]}] }
}

func (m *model) merged(clique []int) bool {
	joined := m.joined()
	return slices.ContainsFunc(upTo(m.Order()), func(v int) bool { return joined(v, v) }) || clique != nil && pairwise(clique, joined)
}
