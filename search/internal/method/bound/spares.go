package bound

import (
	"slices"
	"sort"

	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/problems/graph"
	"github.com/cpcolor/cpcolor/search/internal/goal"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/question"
)

// crowding is the witness of a bound by class sizes.
type crowding struct {
	hubs []int
	// sizes has for each hub the most vertices that its class can have without spares.
	sizes  []int
	spares []int
}

// refuted returns the most colors at which the classes of the hubs cannot be filled, in a graph of n vertices.
func (c *crowding) refuted(n int) int {
	j, available := len(c.hubs), len(c.spares)
	for _, size := range c.sizes {
		available += size
	}
	return j - 1 + sort.Search(n, func(extra int) bool {
		k := j + extra
		return j*(n/k)+max(0, j-(k-n%k)) <= available
	})
}

// replaces reports whether c has hubs, and refutes at least as much as the best witness so far.
func (c *crowding) replaces(best *crowding, n int) bool {
	return len(c.hubs) > 0 && (len(best.hubs) == 0 || c.refuted(n) >= best.refuted(n))
}

func (c *crowding) report(g *goal.Goal) {
	if refuted := c.refuted(g.Problem.Order()); len(c.hubs) > 0 && refuted >= max(len(c.hubs), g.Low()) {
		g.Accept(question.Bound(g.Problem, refuted, "class sizes", certificate.Crowd, slices.Concat([]int{len(c.hubs)}, c.hubs, c.spares)...))
	}
}

// economy is a witness in the making that has fewer spares.
type economy struct {
	meter       *pace.Meter
	graph       *graph.Graph
	hubs, sizes []int
	isSpare     []bool
	mates       [][]int // by hub: the vertices that are not spare, and that its class could have
}

// economize returns a witness that counts no more vertices as available. It gives up a spare together
// with those of its neighbors that then enlarge no class, if they are more than the classes that it enlarges.
func (c *crowding) economize(meter *pace.Meter, g *graph.Graph) crowding {
	e := &economy{meter: meter, graph: g, hubs: c.hubs, sizes: slices.Clone(c.sizes), isSpare: make([]bool, g.Order()), mates: make([][]int, len(c.hubs))}
	for _, v := range c.spares {
		e.isSpare[v] = true
	}
	for v, spare := range e.isSpare {
		if !spare {
			e.admit(v)
		}
	}
	spares := slices.SortedStableFunc(slices.Values(c.spares), func(u, v int) int { return g.Degree(v) - g.Degree(u) })
	for _, v := range spares {
		if e.isSpare[v] && !meter.Stopped() {
			e.tryWithout(v)
		}
	}
	return crowding{c.hubs, e.sizes, slices.DeleteFunc(spares, func(v int) bool { return !e.isSpare[v] })}
}

func (e *economy) tryWithout(v int) {
	sizes, mates, enlarged := slices.Clone(e.sizes), slices.Clone(e.mates), 0
	for i := range e.hubs {
		if e.enlarges(v, i) {
			e.sizes[i]++
			enlarged++
		}
	}
	e.admit(v)
	admitted := []int{v}
	for _, u := range e.spareNeighbors(v) {
		free := true
		for i := 0; free && i < len(e.hubs); i++ {
			free = !e.enlarges(u, i)
		}
		if free {
			e.admit(u)
			admitted = append(admitted, u)
		}
	}
	if len(admitted) <= enlarged {
		e.sizes, e.mates = sizes, mates
		for _, u := range admitted {
			e.isSpare[u] = true
		}
	}
}

// spareNeighbors returns those of v, and first the ones that most of the others are adjacent to.
func (e *economy) spareNeighbors(v int) (neighbors []int) {
	ties := map[int]int{}
	for _, u := range e.graph.Neighbors(v) {
		if e.isSpare[u] && e.meter.Spend(20*len(neighbors)) {
			for _, w := range neighbors {
				if e.graph.HasEdge(int(u), w) {
					ties[int(u)]++
					ties[w]++
				}
			}
			neighbors = append(neighbors, int(u))
		}
	}
	slices.SortStableFunc(neighbors, func(u, w int) int { return ties[w] - ties[u] })
	return neighbors
}

func (e *economy) suits(v, i int) bool { return v != e.hubs[i] && !e.graph.HasEdge(v, e.hubs[i]) }

// enlarges reports whether the class of hub i could exceed its size with v. It is true if the meter stops.
func (e *economy) enlarges(v, i int) bool {
	return e.suits(v, i) && (!e.meter.Spend(20*len(e.mates[i])) || largestClass(e.meter, e.graph, v, e.mates[i], e.sizes[i]) >= e.sizes[i])
}

func (e *economy) admit(v int) {
	e.isSpare[v] = false
	e.meter.Spend(20 * len(e.hubs))
	for i := range e.hubs {
		if e.suits(v, i) {
			e.mates[i] = append(e.mates[i], v)
		}
	}
}
