package problems

import (
	"errors"
	"slices"

	"github.com/cpcolor/cpcolor/problems/graph"
)

// Err says what is wrong with the data that p was made from, or is nil. The
// methods that take a vertex expect a problem without error, and one of its vertices.
func (p *Problem) Err() error {
	if p == nil || p.graph == nil {
		return errors.New("the problem is nil or was not made by package problems")
	}
	return p.err
}

// Kind returns which of the seven problems p is.
func (p *Problem) Kind() Kind { return p.kind }

// Graph returns the graph without the edges that constrain nothing: those of
// distance 0, inside a part, at a vertex of demand 0, or whose share reaches
// the smaller demand. The caller must not add to it.
func (p *Problem) Graph() *graph.Graph { return p.graph }

// Order returns the number of vertices.
func (p *Problem) Order() int { return p.graph.Order() }

// Demand returns how many colors v gets; in a partition, if it is selected.
func (p *Problem) Demand(v int) int {
	if p.demand == nil {
		return 1
	}
	return p.demand[v]
}

// Distance returns how far apart a color of u and a color of v must be: 0 if
// they may be equal. Distance(v, v) is the spacing between the colors of v.
func (p *Problem) Distance(u, v int) int {
	if u == v {
		if p.spacing == nil {
			return 1
		}
		return p.spacing[v]
	}
	i, adjacent := slices.BinarySearch(p.graph.Neighbors(u), int32(v))
	switch {
	case !adjacent || p.kind == KindRelaxed && p.weights[u][i] > 0:
		return 0
	case p.kind.HasDistances():
		return int(p.weights[u][i])
	}
	return 1
}

// Share returns how many colors u and v may have in common. Without an edge it
// is the smaller demand.
func (p *Problem) Share(u, v int) int {
	i, adjacent := slices.BinarySearch(p.graph.Neighbors(u), int32(v))
	switch {
	case !adjacent:
		return min(p.Demand(u), p.Demand(v))
	case p.kind == KindRelaxed:
		return int(p.weights[u][i])
	}
	return 0
}

// Weights returns the distances or, for a relaxed problem, the shares between v
// and each of Graph().Neighbors(v). It is nil for the other kinds. The caller
// must not change it.
func (p *Problem) Weights(v int) []int32 {
	if p.weights == nil {
		return nil
	}
	return p.weights[v]
}

// Parts returns the parts of a partition problem, and nil for the other kinds.
// The caller must not change them.
func (p *Problem) Parts() [][]int { return p.parts }

// Part returns the index of the part that holds v. Outside a partition problem
// each vertex counts as a part of its own, and Part(v) is v.
func (p *Problem) Part(v int) int {
	if p.kind != KindPartition {
		return v
	}
	return p.part[v]
}

// Horizon returns a number of colors beyond which more do not help: if there is
// a solution with more, there is one with this many. Vertices without a list can
// always be moved to colors of their own above all lists and forbidden colors.
// Where vertices may be left out, it is the cost of them all.
func (p *Problem) Horizon() int {
	if p.leaveOut != nil {
		return p.Objective(make(Solution, p.Order()))
	}
	listed, unlisted, widest := 0, 0, 1
	for v := range p.Order() {
		if list := p.List(v); list == nil {
			unlisted += p.Demand(v)
		} else if len(list) > 0 {
			listed = max(listed, list[len(list)-1])
		}
		if forbidden := p.Forbidden(v); len(forbidden) > 0 {
			listed = max(listed, forbidden[len(forbidden)-1])
		}
		if p.kind.HasDistances() {
			widest = max(widest, p.Distance(v, v))
			for _, distance := range p.weights[v] {
				widest = max(widest, int(distance))
			}
		}
	}
	if p.kind == KindEquitable {
		return max(listed+unlisted, p.Order())
	}
	return listed + unlisted*widest
}

// Restrict returns the problem of the same kind on the given distinct vertices,
// in which vertices[i] is numbered i. A partition problem keeps the parts that
// the vertices belong to, numbered as they first appear, and needs them whole.
// A group keeps those of its vertices that remain.
//
// Every solution of p solves the restriction, except for equitable problems.
func (p *Problem) Restrict(vertices []int) *Problem {
	if p.Err() != nil {
		return p
	}
	q := pose(p.kind, p.graph.Induced(vertices))
	if q.err != nil {
		return q
	}
	q.demand = pick(p.demand, vertices)
	q.spacing = pick(p.spacing, vertices)
	if p.weights != nil {
		weight := p.Distance
		if p.kind == KindRelaxed {
			weight = p.Share
		}
		q.setWeights(func(u, v int) int { return weight(vertices[u], vertices[v]) })
	}
	if p.kind == KindPartition {
		q.restrictParts(p, vertices)
	}
	if p.leaveOut != nil {
		q.leaveOut = &leaveOut{p.leaveOut.colors, pick(p.leaveOut.costs, vertices)}
	}
	q.capacity, q.sizes = p.capacity, pick(p.sizes, vertices)
	return q.WithLists(pick(p.lists, vertices)).WithForbidden(pick(p.forbidden, vertices)).WithTogether(p.groupsAmong(vertices))
}

func (p *Problem) groupsAmong(vertices []int) [][]int {
	if p.together == nil {
		return nil
	}
	places, groups := make(map[int]int, len(vertices)), make([][]int, len(p.together))
	for i, v := range vertices {
		places[v] = i
	}
	for i, group := range p.together {
		for _, v := range group {
			if place, kept := places[v]; kept {
				groups[i] = append(groups[i], place)
			}
		}
	}
	return groups
}

func (p *Problem) restrictParts(whole *Problem, vertices []int) {
	renumbered := map[int]int{}
	p.part = make([]int, len(vertices))
	for i, v := range vertices {
		part, seen := renumbered[whole.part[v]]
		if !seen {
			part = len(p.parts)
			renumbered[whole.part[v]] = part
			p.parts = append(p.parts, nil)
		}
		p.part[i] = part
		p.parts[part] = append(p.parts[part], i)
	}
	for _, members := range p.parts {
		if part := whole.part[vertices[members[0]]]; len(members) != len(whole.parts[part]) {
			p.fail("part %d is kept only in part", part)
		}
	}
}

func pick[T int | []int](values []T, vertices []int) []T {
	if values == nil {
		return nil
	}
	picked := make([]T, len(vertices))
	for i, v := range vertices {
		picked[i] = values[v]
	}
	return picked
}
