package clique

import (
	"math/rand/v2"
	"slices"

	"github.com/cpcolor/cpcolor/problems/bitset"
	"github.com/cpcolor/cpcolor/problems/graph"
	"github.com/cpcolor/cpcolor/search/internal/pace"
)

// matrixOrder is the size up to which a graph is searched as one bit matrix.
// Larger ones are searched a neighborhood at a time.
const matrixOrder = 1200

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

// Find searches g for a heaviest clique, first by heuristics and then exactly,
// until the meter stops. It reports each record above bar to found.
func Find(meter *pace.Meter, g *graph.Graph, weights []int, bar int, random *rand.Rand, found func(clique []int, weight int)) {
	record := func(clique []int, weight int) bool {
		if weight > bar {
			bar = weight
			found(clique, weight)
		}
		return meter.Running()
	}
	n := g.Order()
	order := make([]int, n)
	for v := range order {
		order[v] = v
	}
	if n > 0 {
		hub := slices.MaxFunc(order, func(a, b int) int { return g.Degree(a) - g.Degree(b) })
		heavy := slices.MaxFunc(order, func(a, b int) int { return weights[a] - weights[b] })
		for _, v := range [2]int{hub, heavy} {
			clique := Grow(g, weights, v)
			record(clique, Weight(clique, weights))
		}
	}
	if n > matrixOrder {
		findByNeighborhood(meter, g, weights, &bar, record)
		return
	}

	// The exact search ends quickly on most graphs; the walk helps where it does not.
	rows := Rows(g)
	walker, everything := NewWalker(rows, random), bitset.Full(n)
	for budget := 200_000 + 16*n*n; meter.Running(); budget *= 4 {
		if Heaviest(meter.Limit(budget), rows, weights, bar, record) {
			return
		}
		for walk := meter.Limit(budget); walk.Running(); {
			record(walker.Walk(walk, everything, weights, []int{random.IntN(n)}, 1000))
		}
	}
}

// Grow returns a maximal clique around the given one, made by adding whichever
// candidate has the highest weight and then degree.
func Grow(g *graph.Graph, weights []int, clique ...int) []int {
	var candidates []int
	for _, v := range g.Neighbors(clique[0]) {
		candidates = append(candidates, int(v))
	}
	byFalling(candidates, func(v int) int { return weights[v]*g.Order() + g.Degree(v) })
	for _, v := range candidates {
		if !slices.ContainsFunc(clique, func(u int) bool { return !g.HasEdge(u, v) }) {
			clique = append(clique, v)
		}
	}
	return clique
}

// findByNeighborhood searches, for each vertex, among its neighbors that are
// deeper in the cores of the graph, of which a sparse graph has few.
func findByNeighborhood(meter *pace.Meter, g *graph.Graph, weights []int, bar *int, record func([]int, int) bool) {
	order, rank := degeneracyOrder(g)
	place := make([]int32, g.Order()) // one more than the index in later
	var later, local []int
	for _, v := range slices.Backward(order) {
		later, local = later[:0], local[:0]
		for _, u := range g.Neighbors(v) {
			if rank[u] > rank[v] {
				later, local = append(later, int(u)), append(local, weights[u])
			}
		}
		if !meter.Spend(8 + 4*g.Degree(v)) {
			return
		}
		if weights[v]+Weight(later, weights) <= *bar {
			continue
		}
		rows, linked := neighborhood(meter, g, later, place)
		if !linked && weights[v]+slices.Max(append(local, 0)) <= *bar {
			continue
		}
		Heaviest(meter, rows, local, *bar-weights[v], func(clique []int, weight int) bool {
			for i, u := range clique {
				clique[i] = later[u]
			}
			return record(append(clique, v), weight+weights[v])
		})
	}
}

// neighborhood returns the adjacency matrix of some vertices, and whether it has an edge.
func neighborhood(meter *pace.Meter, g *graph.Graph, vertices []int, place []int32) (rows []bitset.Set, linked bool) {
	for i, v := range vertices {
		place[v] = int32(i + 1)
	}
	rows = bitset.Matrix(len(vertices), len(vertices))
	for i, v := range vertices {
		meter.Spend(40 + 2*g.Degree(v))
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

// degeneracyOrder removes a vertex of least degree again and again, in linear
// time (Batagelj and Zaveršnik 2003). rank is the inverse of order.
func degeneracyOrder(g *graph.Graph) (order []int, rank []int32) {
	n := g.Order()
	degree, start := make([]int32, n), make([]int32, n+2)
	for v := range degree {
		degree[v] = int32(g.Degree(v))
		start[degree[v]+2]++
	}
	for d := 2; d < len(start); d++ {
		start[d] += start[d-1]
	}
	order, rank = make([]int, n), make([]int32, n)
	for v, d := range degree {
		rank[v] = start[d+1]
		order[rank[v]] = v
		start[d+1]++
	}
	for i := range order {
		v := order[i]
		for _, u := range g.Neighbors(v) {
			if d := degree[u]; d > degree[v] {
				first := order[start[d]]
				order[rank[u]], order[start[d]] = first, int(u)
				rank[first], rank[u] = rank[u], start[d]
				start[d]++
				degree[u]--
			}
		}
	}
	return order, rank
}
