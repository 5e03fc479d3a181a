// Package clique finds heavy cliques, and so also heavy independent sets, on
// bitsets. It imports pace, tuning and the packages under problems.
package clique

import (
	"math/bits"
	"slices"

	"github.com/cpcolor/cpcolor/problems/bitset"
	"github.com/cpcolor/cpcolor/search/internal/pace"
)

// ordered is a graph whose vertices are numbered in the order in which the bound covers them.
type ordered struct {
	names   []int // the caller's number for each vertex
	rows    []bitset.Set
	flat    []uint64 // the rows, end to end
	weights []int
}

// exact is a branch and bound over cliques. Its bound covers the candidates with
// independent sets, and splits a vertex's weight over several (Balas and Xue
// 1996; on bitsets, San Segundo et al. 2011).
type exact struct {
	*ordered
	meter    *pace.Meter
	narrow   narrow
	residual []int
	class    []int
	open     bitset.Set
	frames   [][]bitset.Set // by depth: candidates, excluded, branches

	clique []int // by the caller's numbers
	bar    int   // only cliques heavier than this count
	visit  func(clique []int, weight int) bool
}

// order renumbers the chosen vertices so that those with the heaviest
// neighborhoods are covered first, and the others branched on.
func order(meter *pace.Meter, rows []bitset.Set, weights []int, keep func(v int) bool) *ordered {
	n := len(rows)
	left, load := bitset.New(n), make([]int, n)
	for v := range n {
		if keep(v) {
			left.Add(v)
			for u := range rows[v].All() {
				load[u] += weights[v]
			}
		}
	}
	names, place := make([]int, left.Count()), make([]int, n)
	for i := range slices.Backward(names) {
		lightest := -1
		for v := range left.All() {
			if lightest < 0 || load[v]+weights[v] < load[lightest]+weights[lightest] {
				lightest = v
			}
		}
		left.Remove(lightest)
		names[i], place[lightest] = lightest, i+1
		for u := range rows[lightest].All() {
			load[u] -= weights[lightest]
		}
		meter.Spend(3 * n)
	}
	g := &ordered{names: names, rows: bitset.Matrix(len(names), len(names)), weights: make([]int, len(names))}
	for i, v := range names {
		g.weights[i] = weights[v]
		for u := range rows[v].All() {
			if place[u] > 0 {
				g.rows[i].Add(place[u] - 1)
			}
		}
		g.flat = append(g.flat, g.rows[i]...)
		meter.Spend(n)
	}
	return g
}

func newExact(meter *pace.Meter, g *ordered, bar int, visit func(clique []int, weight int) bool) *exact {
	n := len(g.names)
	e := &exact{ordered: g, meter: meter, bar: bar, visit: visit, residual: make([]int, n), open: bitset.New(n)}
	copy(e.frame(0)[0], bitset.Full(n))
	return e
}

// Heaviest searches for cliques heavier than bar and reports each record to found,
// which may keep the slice, and ends the search by returning false. It returns
// whether the search ran to its end.
func Heaviest(meter *pace.Meter, rows []bitset.Set, weights []int, bar int, found func(clique []int, weight int) bool) bool {
	return newExact(meter, order(meter, rows, weights, func(v int) bool { return weights[v] > 0 }), bar, found).heaviest(0)
}

// List reports every maximal clique heavier than bar to visit, on the terms of
// Heaviest. It is the algorithm of Bron and Kerbosch (1973), branching on the
// smaller of the pivot's and the bound's candidates.
func List(meter *pace.Meter, rows []bitset.Set, weights []int, bar int, visit func(clique []int, weight int) bool) bool {
	return newExact(meter, order(meter, rows, weights, func(int) bool { return true }), bar, visit).list(0)
}

func (e *exact) frame(depth int) []bitset.Set {
	if depth == len(e.frames) {
		e.frames = append(e.frames, bitset.Matrix(3, len(e.rows)))
	}
	return e.frames[depth]
}

func (e *exact) report(weight int) bool { return e.visit(slices.Clone(e.clique), weight) }

// record takes the weight of the clique, which no candidate can join.
func (e *exact) record(weight int) bool {
	if weight <= e.bar {
		return true
	}
	e.bar = weight
	return e.report(weight)
}

// heaviest searches the node whose clique has the given weight.
func (e *exact) heaviest(weight int) bool {
	frame := e.frame(len(e.clique))
	candidates, branches := frame[0], frame[2]
	if count := candidates.Count(); count <= narrowOrder {
		everything := e.narrow.load(e.ordered, candidates)
		return e.meter.Spend(count*(4+len(candidates)/2)) && e.heaviestNarrow(everything, weight)
	}
	if !e.uncovered(branches, candidates, e.bar-weight) {
		return false
	}
	// Each branch may use the covered vertices and the branches before it.
	candidates.AndNot(candidates, branches)
	for v := range branches.All() {
		if !e.branch(v, candidates, weight) {
			return false
		}
		candidates.Add(v)
	}
	return true
}

// branch searches the cliques that go on with v, and then with candidates.
func (e *exact) branch(v int, candidates bitset.Set, weight int) bool {
	e.clique = append(e.clique, e.names[v])
	e.frame(len(e.clique))[0].And(candidates, e.rows[v])
	ended := e.heaviest(weight + e.weights[v])
	e.clique = e.clique[:len(e.clique)-1]
	return ended
}

// heaviestNarrow is heaviest for candidates in the narrow graph.
func (e *exact) heaviestNarrow(candidates quad, weight int) bool {
	if candidates.empty() {
		return len(e.clique) == 0 || e.record(weight)
	}
	g := &e.narrow
	branches, steps := g.uncovered(candidates, e.bar-weight)
	if !e.meter.Spend(24 + steps) {
		return false
	}
	if branches.empty() {
		return true
	}
	before := candidates.andNot(branches).words()
	for i, word := range branches.words() {
		for ; word != 0; word &= word - 1 {
			v := uint8(64*i + bits.TrailingZeros64(word))
			e.clique = append(e.clique, g.names[v])
			if !e.heaviestNarrow(quadOf(before).and(g.row(v)), weight+g.weights[v]) {
				return false
			}
			e.clique = e.clique[:len(e.clique)-1]
			before[i] |= word & -word
		}
	}
	return true
}

func (e *exact) list(weight int) bool {
	frame, next := e.frame(len(e.clique)), e.frame(len(e.clique)+1)
	candidates, excluded, branches := frame[0], frame[1], frame[2]
	if candidates.First() < 0 {
		return weight <= e.bar || excluded.First() >= 0 || e.report(weight)
	}
	if !e.uncovered(branches, candidates, e.bar-weight) {
		return false
	}
	if count := branches.Count(); count > 0 {
		pivot, most := -1, candidates.Count()-count
		e.open.Or(candidates, excluded)
		for v := range e.open.All() {
			if common := e.rows[v].CountCommon(candidates); common > most {
				pivot, most = v, common
			}
		}
		if pivot >= 0 {
			branches.AndNot(candidates, e.rows[pivot])
		}
		e.meter.Spend(e.open.Count() * (2 + len(e.open)))
	}
	for v := range branches.All() {
		e.clique = append(e.clique, e.names[v])
		next[0].And(candidates, e.rows[v])
		next[1].And(excluded, e.rows[v])
		if !e.list(weight + e.weights[v]) {
			return false
		}
		e.clique = e.clique[:len(e.clique)-1]
		candidates.Remove(v)
		excluded.Add(v)
	}
	return true
}

// uncovered sets rest to candidates such that every clique heavier than room has
// one of them. It returns false if the meter has stopped.
func (e *exact) uncovered(rest, candidates bitset.Set, room int) bool {
	copy(rest, candidates)
	for v := range candidates.All() {
		e.residual[v] = e.weights[v]
	}
	open, residual, steps := e.open[:len(rest)], e.residual, 16
	for room > 0 {
		class, portion := e.class[:0], room
		copy(open, rest)
		for i := range open {
			for word := open[i]; word != 0; {
				v := i<<6 + bits.TrailingZeros64(word)
				row := e.rows[v][:len(open)]
				word &= (word - 1) &^ row[i]
				for j := i + 1; j < len(open); j++ {
					open[j] &^= row[j]
				}
				class, portion = append(class, v), min(portion, residual[v])
			}
		}
		if e.class = class; len(class) == 0 {
			break
		}
		for _, v := range class {
			if residual[v] -= portion; residual[v] == 0 {
				rest.Remove(v)
			}
		}
		room -= portion
		steps += len(class) * (4 + len(open))
	}
	return e.meter.Spend(steps)
}

// Weight returns the total weight of the vertices.
func Weight(vertices, weights []int) int {
	total := 0
	for _, v := range vertices {
		total += weights[v]
	}
	return total
}
