package zykov

import (
	"slices"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/graph"
	"github.com/cpcolor/cpcolor/search/internal/trait"
)

// extend returns the problem in which the non-adjacent vertices v and w have exactly
// t colors in common, and a function that turns its solutions into those of p
// (Gualandi and Malucelli). The optimum of p is the least over t = 0..min(demands).
// p is a multi, bandwidth or bandwidth-multi problem without lists, and so is the child.
//
// A new vertex takes those colors, and v and w keep the rest. Beyond the
// paper, which has no distance within a vertex, it keeps v's spacing from the rest
// of v, w's from the rest of w, and the larger one from itself.
func extend(p *problems.Problem, v, w, t int) (child *problems.Problem, lift func(problems.Solution) problems.Solution) {
	var origins [][]int // by vertex of the child: the vertices of p that it gives colors to
	var demands []int
	add := func(demand int, vertices ...int) {
		if demand > 0 {
			origins, demands = append(origins, vertices), append(demands, demand)
		}
	}
	for u := range p.Order() {
		if u == v || u == w {
			add(p.Demand(u)-t, u)
		} else {
			add(p.Demand(u), u)
		}
	}
	add(t, v, w)

	distance := func(a, b int) int {
		widest := 0
		for _, x := range origins[a] {
			for _, y := range origins[b] {
				widest = max(widest, p.Distance(x, y))
				if x == v && y == w || x == w && y == v {
					widest = max(widest, 1)
				}
			}
		}
		return widest
	}
	g := graph.New(len(origins))
	for a := range origins {
		for b := range a {
			if distance(a, b) > 0 {
				g.AddEdge(a, b)
			}
		}
	}
	switch {
	case trait.Has(p, trait.Distances|trait.Demands):
		child = problems.BandwidthMulti(g, demands, distance)
	case trait.Has(p, trait.Distances):
		child = problems.Bandwidth(g, distance)
	default:
		child = problems.Multi(g, demands)
	}

	return child, func(solution problems.Solution) problems.Solution {
		lifted := make(problems.Solution, p.Order())
		for a, colors := range solution {
			for _, x := range origins[a] {
				lifted[x] = append(lifted[x], colors...)
			}
		}
		slices.Sort(lifted[v])
		slices.Sort(lifted[w])
		return lifted
	}
}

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
