package clique

import (
	"slices"

	"github.com/cpcolor/cpcolor/problems/graph"
	"github.com/cpcolor/cpcolor/search/internal/pace"
)

// Densest returns up to so many vertices of positive weight, in an order in which each
// beginning is a dense subgraph: the last is the one with the lightest neighborhood, and
// so on. It returns nil if the meter stops.
func Densest(meter *pace.Meter, g *graph.Graph, weights []int, limit int) []int {
	deepest, _ := degeneracyOrder(meter, g)
	deepest = slices.Sorted(slices.Values(deepest[max(0, len(deepest)-limit):]))
	own := make([]int, len(deepest))
	for i, v := range deepest {
		own[i] = weights[v]
	}
	dense := order(meter, Rows(g.Induced(deepest)), own, func(v int) bool { return own[v] > 0 }).names
	for i, v := range dense {
		dense[i] = deepest[v]
	}
	if meter.Stopped() {
		return nil
	}
	return dense
}
