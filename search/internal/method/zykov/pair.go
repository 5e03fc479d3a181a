package zykov

import (
	"slices"

	"github.com/cpcolor/cpcolor/problems"
)

// choosePair chooses the non-adjacent vertices to extend on, given a maximal clique: as
// DSatur would, the vertex outside it with the most demand adjacent in it, and the
// member that it has the most neighbors in common with. ok is false if p is a
// leaf, where the clique holds every vertex with a demand.
func choosePair(p *problems.Problem, clique []int) (v, w int, ok bool) {
	g, saturation := p.Graph(), make([]int, p.Order())
	for _, member := range clique {
		for _, u := range g.Neighbors(member) {
			saturation[u] += p.Demand(member)
		}
	}
	for u := range p.Order() {
		if p.Demand(u) > 0 && !slices.Contains(clique, u) && (!ok || saturation[u] > saturation[v]) {
			v, ok = u, true
		}
	}
	most := -1
	for _, member := range clique {
		if !ok || g.HasEdge(v, member) {
			continue
		}
		common := 0
		for _, u := range g.Neighbors(v) {
			if g.HasEdge(member, int(u)) {
				common += p.Demand(int(u))
			}
		}
		if common > most {
			w, most = member, common
		}
	}
	return v, w, ok
}
