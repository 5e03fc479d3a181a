package problems

import (
	"slices"

	"github.com/cpcolor/cpcolor/problems/graph"
)

// Simplified returns the same problem without groups and forbidden colors, and for each vertex
// of p the one whose colors it takes. If there is nothing to simplify, it returns p and nil.
//
// Each group becomes one vertex, and forbidden colors become lists. A vertex that can have
// no color, because it is above the capacity or its group contradicts itself, gets an empty list.
// Certificates rest on the result, so it must be the same in every release.
func (p *Problem) Simplified() (simple *Problem, image []int) {
	if p.Err() != nil || p.together == nil && p.forbidden == nil && !p.hasOversized() {
		return p, nil
	}
	image, members := p.mergedVertices()
	return p.merge(image, members).listAllowed(p.Horizon()), image
}

func (p *Problem) isOversized(v int) bool {
	return p.capacity > 0 && p.Size(v) > p.capacity
}

func (p *Problem) hasOversized() bool {
	return slices.ContainsFunc(p.sizes, func(size int) bool { return size > p.capacity })
}

// mergedVertices joins the groups that overlap, and numbers the results by their lowest vertices.
func (p *Problem) mergedVertices() (image []int, members [][]int) {
	links := graph.New(p.Order())
	for _, group := range p.together {
		for _, v := range group {
			links.AddEdge(group[0], v)
		}
	}
	image = slices.Repeat([]int{-1}, p.Order())
	for v := range image {
		if image[v] >= 0 {
			continue
		}
		image[v] = len(members)
		reached := []int{v}
		for i := 0; i < len(reached); i++ {
			for _, u := range links.Neighbors(reached[i]) {
				if image[u] < 0 {
					image[u], reached = image[v], append(reached, int(u))
				}
			}
		}
		members = append(members, reached)
	}
	return image, members
}

// merge makes one vertex of the members, on which the strictest of their constraints hold.
func (p *Problem) merge(image []int, members [][]int) *Problem {
	q := *p
	if p.together == nil {
		return &q
	}
	sum := func(a, b int) int { return a + b }
	most := func(a, b int) int { return max(a, b) }
	ones := slices.Repeat([]int{1}, p.Order())
	q.together, q.demand, q.spacing = nil, fold(p.demand, members, most), fold(p.spacing, members, most)
	q.forbidden = fold(p.forbidden, members, func(a, b []int) []int { return slices.Compact(slices.Sorted(slices.Values(slices.Concat(a, b)))) })
	if q.lists = fold(p.lists, members, common); q.lists == nil {
		q.lists = make([][]int, len(members))
	}
	if p.capacity > 0 {
		q.sizes = fold(orElse(p.sizes, ones), members, sum)
	}
	if p.leaveOut != nil {
		costs := slices.Clone(orElse(p.leaveOut.costs, ones))
		for v := range costs {
			if p.Demand(v) == 0 && q.Demand(image[v]) > 0 { // it is content without a color
				costs[v] = 0
			}
		}
		q.leaveOut = &leaveOut{p.leaveOut.colors, fold(costs, members, sum)}
	}
	for v, merged := range image {
		if p.Demand(v) != q.Demand(merged) {
			q.lists[merged] = []int{}
		}
	}
	q.mergeEdges(p, image, len(members))
	return &q
}

func (p *Problem) mergeEdges(whole *Problem, image []int, order int) {
	g, strictest := graph.New(order), map[[2]int]int{}
	for u, v := range whole.graph.Edges() {
		ends := [2]int{min(image[u], image[v]), max(image[u], image[v])}
		switch known, repeated := strictest[ends]; {
		case ends[0] == ends[1]:
			p.lists[ends[0]] = []int{}
		case whole.kind.HasDistances():
			strictest[ends] = max(known, whole.Distance(u, v))
		case whole.kind == KindRelaxed && (!repeated || whole.Share(u, v) < known):
			strictest[ends] = whole.Share(u, v)
		}
		g.AddEdge(ends[0], ends[1])
	}
	if p.graph = g.Clone(); whole.weights != nil {
		p.setWeights(func(u, v int) int { return strictest[[2]int{u, v}] })
	}
}

// fold combines the values of each vertex's members. It returns nil for nil.
func fold[T int | []int](values []T, members [][]int, combine func(a, b T) T) []T {
	if values == nil {
		return nil
	}
	folded := make([]T, len(members))
	for v, own := range members {
		folded[v] = values[own[0]]
		for _, u := range own[1:] {
			folded[v] = combine(folded[v], values[u])
		}
	}
	return folded
}

func orElse(values, usual []int) []int {
	if values == nil {
		return usual
	}
	return values
}

// common returns the colors that two lists allow.
func common(a, b []int) []int {
	if a == nil {
		return b
	}
	return slices.DeleteFunc(slices.Clone(a), func(c int) bool {
		_, found := slices.BinarySearch(b, c)
		return b != nil && !found
	})
}

// listAllowed turns the forbidden colors of p, which it may change, into lists.
func (p *Problem) listAllowed(horizon int) *Problem {
	tops, total := p.ampleColors(horizon), 0
	for _, top := range tops {
		if total += min(top, MaxListColor); top > MaxListColor || total > MaxTotalDemand {
			p.fail("the vertices with forbidden colors may need any of %d others, which are too many to list; give them lists instead", slices.Max(tops))
			return p
		}
	}
	lists, sizes := make([][]int, p.Order()), slices.Clone(p.sizes)
	for v := range lists {
		switch lists[v] = p.List(v); {
		case p.isOversized(v):
			lists[v], sizes[v] = []int{}, p.capacity // a sum may be above the limit
		case len(p.Forbidden(v)) > 0:
			list := append([]int{}, lists[v]...)
			for c := range tops[v] {
				list = append(list, c+1)
			}
			lists[v] = slices.DeleteFunc(list, func(c int) bool { return !p.Allows(v, c) })
		}
	}
	p.forbidden, p.sizes = nil, sizes
	return p.WithLists(lists)
}

// ampleColors returns how many are enough for each vertex with forbidden colors and no list, and 0 for
// the others. In any solution it can move to the lowest that are neither forbidden, near a neighbor's, nor too full.
func (p *Problem) ampleColors(horizon int) []int {
	tops, load := make([]int, p.Order()), 0
	for v := range tops {
		load += p.Demand(v) * min(p.Size(v), p.capacity)
	}
	if p.leaveOut != nil {
		horizon = p.leaveOut.colors
	}
	for v, forbidden := range p.forbidden {
		if len(forbidden) == 0 || p.List(v) != nil || p.isOversized(v) {
			continue
		}
		room := len(forbidden) + 1 + max(p.Demand(v)-1, 0)*p.Distance(v, v)
		for _, u := range p.graph.Neighbors(v) {
			room += p.Demand(int(u)) * max(1, 2*p.Distance(v, int(u))-1)
		}
		if p.capacity > 0 {
			room += load / (p.capacity - p.Size(v) + 1)
		}
		if tops[v] = min(room, horizon); p.kind == KindEquitable { // no vertex can move alone
			tops[v] = horizon
		}
	}
	return tops
}
