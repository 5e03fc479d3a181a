package stable

import (
	"slices"

	"github.com/cpcolor/cpcolor/problems/bitset"
	"github.com/cpcolor/cpcolor/problems/certificate/internal/meter"
)

// induce returns the graph on the given vertices, numbered by their places.
func induce(graph []bitset.Set, weights, vertices []int) ([]bitset.Set, []int) {
	rows, kept := bitset.Matrix(len(vertices), len(vertices)), make([]int, len(vertices))
	for i, v := range vertices {
		kept[i] = weights[v]
		from, to := graph[v], rows[i]
		for j, u := range vertices {
			to[j>>6] |= from[u>>6] >> (u & 63) & 1 << (j & 63)
		}
	}
	return rows, kept
}

// coverOrder puts last the vertex that leaves the least weight to choose from,
// and so on among the rest. Branching starts from the end, where it is cheapest.
// Any order would be correct.
func coverOrder(m *meter.Meter, graph []bitset.Set, weights []int) ([]int, error) {
	order, excluded := make([]int, len(graph)), make([]int, len(graph))
	for v := range graph {
		order[v] = v
		for u := range graph[v].All() {
			excluded[v] += weights[u]
		}
		if err := m.Spend(len(graph)); err != nil {
			return nil, err
		}
	}
	for rest := order; len(rest) > 0; rest = rest[:len(rest)-1] {
		v := slices.MaxFunc(rest, func(a, b int) int { return excluded[a] - excluded[b] })
		rest[slices.Index(rest, v)], rest[len(rest)-1] = rest[len(rest)-1], v
		for u := range graph[v].All() {
			excluded[u] -= weights[v]
		}
		if err := m.Spend(len(graph)); err != nil {
			return nil, err
		}
	}
	return order, nil
}
