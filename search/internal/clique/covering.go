package clique

import (
	"slices"

	"github.com/cpcolor/cpcolor/problems/graph"
	"github.com/cpcolor/cpcolor/search/internal/pace"
)

// Covering grows a clique from each edge that is not yet in one of at least the given
// weight, and returns those that reach it.
func Covering(meter *pace.Meter, g *graph.Graph, weights []int, least int) (cliques [][]int) {
	cliquesOf := make([][]int32, g.Order())
	together := slices.Repeat([]int{-1}, g.Order())
	for v := range g.Order() {
		for _, i := range cliquesOf[v] {
			for _, u := range cliques[i] {
				together[u] = v
			}
		}
		for _, u := range g.Neighbors(v) {
			if int(u) < v || together[u] == v {
				continue
			}
			if !meter.Spend(150 * g.Degree(v)) {
				return cliques
			}
			grown := Grow(g, weights, v, int(u))
			heavy := Weight(grown, weights) >= least
			for _, w := range grown {
				if together[w] = v; heavy {
					cliquesOf[w] = append(cliquesOf[w], int32(len(cliques)))
				}
			}
			if heavy {
				cliques = append(cliques, grown)
			}
		}
	}
	return cliques
}
