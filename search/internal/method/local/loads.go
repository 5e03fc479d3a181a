package local

import (
	"math"
	"slices"

	"github.com/cpcolor/cpcolor/problems"
)

// loads keeps the colors of a partial solution within their capacity.
type loads struct {
	problem *problems.Problem
	load    []int     // by color
	members [][]int32 // by color: those that have a size
	// adjacent has a cell for each color and vertex: the size of its neighbors there, whose room it would get anyway.
	adjacent []int32
}

func newLoads(p *problems.Problem, k int) *loads {
	return &loads{problem: p, load: make([]int, k), members: make([][]int32, k), adjacent: make([]int32, k*p.Order())}
}

// change adds v to color c, or with a sign of -1 removes it.
func (l *loads) change(v, c, sign int) {
	p := l.problem
	size := sign * p.Size(v)
	switch {
	case size > 0:
		l.members[c] = append(l.members[c], int32(v))
	case size < 0:
		class := l.members[c]
		class[slices.Index(class, int32(v))] = class[len(class)-1]
		l.members[c] = class[:len(class)-1]
	}
	l.load[c] += size
	adjacent := l.adjacent[c*p.Order():][:p.Order()]
	for _, u := range p.Graph().Neighbors(v) {
		adjacent[u] += int32(size)
	}
}

// excess returns how much too full color c would be with v in place of its neighbors.
func (l *loads) excess(v, c int) int {
	return l.load[c] + l.problem.Size(v) - int(l.adjacent[c*l.problem.Order()+v]) - l.problem.Capacity()
}

// cheapest returns the member of color c with which an excess is shed for the least weight, if
// as many like it go as that takes. Of a large class, only a random stretch is looked at.
func (e *eviction) cheapest(c, excess int) (member, weight int) {
	weight = math.MaxInt32
	class := stretch(e.loads.members[c], e.tuning.Classmates, e.random)
	first := e.random.IntN(len(class)) // breaks ties
	for i := range class {
		u := int(class[(first+i)%len(class)])
		size := e.problem.Size(u)
		if own := int(e.held[c*e.n+u]) * ((excess + size - 1) / size); own < weight || i == 0 {
			member, weight = u, own
		}
	}
	e.work += 8 * len(class)
	return member, weight
}

// roomCost estimates the weight that v would evict from color c beyond its neighbors.
func (e *eviction) roomCost(v, c int) (weight int) {
	if excess := e.loads.excess(v, c); excess > 0 {
		_, weight = e.cheapest(c, excess)
	}
	return weight
}

// makeRoom evicts from color c, which has no neighbor of v, until v fits.
func (e *eviction) makeRoom(v, c int) {
	for e.loads != nil && e.loads.excess(v, c) > 0 {
		u, _ := e.cheapest(c, e.loads.excess(v, c))
		e.evict(u, c)
	}
}
