package clique

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/cpcolor/cpcolor/problems/bitset"
	"github.com/cpcolor/cpcolor/problems/graph"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/tuning"
)

// Rows returns the adjacency matrix of g.
func Rows(g *graph.Graph) []bitset.Set {
	rows := bitset.Matrix(g.Order(), g.Order())
	for v, row := range rows {
		for _, u := range g.Neighbors(v) {
			row.Add(int(u))
		}
	}
	return rows
}

// ComplementRows returns the adjacency matrix of the complement of g, whose cliques
// are the independent sets of g.
func ComplementRows(g *graph.Graph) []bitset.Set {
	rows, everything := Rows(g), bitset.Full(g.Order())
	for v, row := range rows {
		row.AndNot(everything, row)
		row.Remove(v)
	}
	return rows
}

// Find searches g for a heaviest clique, by heuristics and exactly in turns, until
// it is sure or the meter stops. It reports each record to found, and at least one
// if any weight is positive.
func Find(meter *pace.Meter, t *tuning.Clique, g *graph.Graph, weights []int, random *rand.Rand, found func(clique []int, weight int)) {
	f := finder{tuning: t, graph: g, weights: weights, random: random, found: found, meter: meter}
	n, hub, heavy := g.Order(), 0, 0
	if n == 0 {
		return
	}
	for v := range n {
		if g.Degree(v) > g.Degree(hub) {
			hub = v
		}
		if weights[v] > weights[heavy] {
			heavy = v
		}
	}
	for _, v := range [2]int{hub, heavy} {
		clique := Grow(g, weights, v)
		f.record(clique, Weight(clique, weights))
	}
	for budget := t.FirstSteps + t.FirstStepsPerEdge*g.Size(); meter.Running(); budget *= 2 {
		if n <= t.WalkOrder {
			f.walk(meter.Limit(budget))
		}
		if f.prove(meter.Limit(2 * budget)) {
			return
		}
	}
}

type finder struct {
	tuning  *tuning.Clique
	graph   *graph.Graph
	weights []int
	random  *rand.Rand
	found   func([]int, int)
	meter   *pace.Meter
	bar     int

	rows   []bitset.Set
	walker *Walker

	// For the search by neighborhoods.
	unsearched []int // in degeneracy order
	rank       []int32
	place      []int32
}

func (f *finder) record(clique []int, weight int) bool {
	if weight > f.bar {
		f.bar = weight
		f.found(clique, weight)
	}
	return f.meter.Running()
}

func (f *finder) walk(meter *pace.Meter) {
	g := f.graph
	if f.walker == nil {
		f.rows = Rows(g)
		f.walker = NewWalker(f.tuning, f.rows, f.random)
	}
	for everything := bitset.Full(g.Order()); meter.Running(); {
		start := f.random.IntN(g.Order())
		if other := f.random.IntN(g.Order()); g.Degree(other) > g.Degree(start) {
			start = other
		}
		f.record(f.walker.Walk(meter, everything, f.weights, []int{start}, min(2*g.Degree(start), f.tuning.WalkMoves)))
	}
}

// prove searches exactly, and reports whether it got to the end. In a large graph
// it searches, for each vertex, among its neighbors that are later in the degeneracy
// order, of which a sparse graph has few; the next call goes on from there.
func (f *finder) prove(meter *pace.Meter) bool {
	g := f.graph
	if f.rows != nil && g.Order() <= f.tuning.ExactOrder {
		return Heaviest(meter, f.rows, f.weights, f.bar, f.record)
	}
	if f.rank == nil {
		if f.unsearched, f.rank = degeneracyOrder(f.meter, g); f.rank == nil {
			return false
		}
		f.place = make([]int32, g.Order())
		for _, v := range f.unsearched[max(0, len(f.unsearched)-f.tuning.Seeds):] {
			clique := Grow(g, f.weights, v)
			f.record(clique, Weight(clique, f.weights))
		}
	}
	var later, weights []int
	for ; len(f.unsearched) > 0; f.unsearched = f.unsearched[:len(f.unsearched)-1] {
		v := f.unsearched[len(f.unsearched)-1]
		later, weights = later[:0], weights[:0]
		for _, u := range g.Neighbors(v) {
			if f.rank[u] > f.rank[v] {
				later, weights = append(later, int(u)), append(weights, f.weights[u])
			}
		}
		if !meter.Spend(50 + 10*g.Degree(v)) {
			return false
		}
		if f.weights[v]+Weight(later, f.weights) <= f.bar {
			continue
		}
		rows, linked := neighborhood(meter, g, later, f.place)
		if !linked && f.weights[v]+slices.Max(weights) <= f.bar {
			continue
		}
		if !Heaviest(meter, rows, weights, f.bar-f.weights[v], func(clique []int, weight int) bool {
			for i, u := range clique {
				clique[i] = later[u]
			}
			return f.record(append(clique, v), weight+f.weights[v])
		}) {
			return false
		}
	}
	return true
}

// Grow returns a maximal clique around the given one, made by adding whichever
// candidate has the highest weight and then degree.
func Grow(g *graph.Graph, weights []int, clique ...int) []int {
	candidates := slices.Clone(g.Neighbors(clique[0]))
	for _, v := range clique[1:] {
		candidates = intersect(candidates, g.Neighbors(v))
	}
	for len(candidates) > 0 {
		v := int(slices.MaxFunc(candidates, func(a, b int32) int {
			return cmp.Or(weights[a]-weights[b], g.Degree(int(a))-g.Degree(int(b)))
		}))
		clique, candidates = append(clique, v), intersect(candidates, g.Neighbors(v))
	}
	return clique
}

// intersect keeps those of the rising candidates that are also in the rising list.
func intersect(candidates, list []int32) []int32 {
	kept := candidates[:0]
	for _, v := range candidates {
		for len(list) > 0 && list[0] < v {
			list = list[1:]
		}
		if len(list) > 0 && list[0] == v {
			kept = append(kept, v)
		}
	}
	return kept
}

// neighborhood returns the adjacency matrix of some vertices, and whether it has an edge.
func neighborhood(meter *pace.Meter, g *graph.Graph, vertices []int, place []int32) (rows []bitset.Set, linked bool) {
	for i, v := range vertices {
		place[v] = int32(i + 1)
	}
	rows = bitset.Matrix(len(vertices), len(vertices))
	for i, v := range vertices {
		meter.Spend(80 + 4*g.Degree(v))
		for _, u := range g.Neighbors(v) {
			if place[u] > 0 {
				rows[i].Add(int(place[u] - 1))
				linked = true
			}
		}
	}
	for _, v := range vertices {
		place[v] = 0
	}
	return rows, linked
}
