package clique

import (
	"github.com/cpcolor/cpcolor/problems/graph"
	"github.com/cpcolor/cpcolor/search/internal/pace"
)

// degeneracyOrder removes a vertex of least degree again and again, in linear
// time (Batagelj and Zaveršnik 2003). rank is the inverse of order. Both are nil if
// the meter stops.
func degeneracyOrder(meter *pace.Meter, g *graph.Graph) (order []int, rank []int32) {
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
		if !meter.Spend(8 * g.Degree(v)) {
			return nil, nil
		}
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
