// Package excess finds the sets of units that are too much for the colors of a problem which
// leaves vertices out, and what each must cost. It imports clique, pace, unit and problems.
package excess

import (
	"cmp"
	"container/heap"
	"math/rand/v2"
	"slices"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/graph"
	"github.com/cpcolor/cpcolor/search/internal/clique"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/unit"
)

// Measure tells what sets of units must leave out.
type Measure struct {
	Conflicts *graph.Graph
	Demands   []int

	problem *problems.Problem
	k       int
	loads   []int
}

// NewMeasure returns the measure for a problem that leaves vertices out.
func NewMeasure(p *problems.Problem) *Measure {
	return &Measure{Conflicts: unit.Conflicts(p), Demands: unit.Demands(p), problem: p, k: unit.Colors(p, 0), loads: unit.Loads(p)}
}

// OfClique returns the least cost of bringing the demand of a clique down to the colors.
func (m *Measure) OfClique(units []int) int { return m.cost(units, m.Demands, m.k) }

// OfLoad returns the least cost of bringing any units down to what the colors hold together.
func (m *Measure) OfLoad(units []int) int {
	if m.problem.Capacity() == 0 || m.k > problems.MaxTotalDemand {
		return 0
	}
	return m.cost(units, m.loads, m.k*m.problem.Capacity())
}

// cost drops the largest until the rest has room, and charges for as many of the cheapest.
func (m *Measure) cost(units, amounts []int, room int) (cost int) {
	over := clique.Weight(units, amounts) - room
	if over <= 0 {
		return 0
	}
	largest := slices.SortedFunc(slices.Values(units), func(u, v int) int { return cmp.Compare(amounts[v], amounts[u]) })
	cheapest := slices.SortedFunc(slices.Values(units), func(u, v int) int { return m.problem.Cost(u) - m.problem.Cost(v) })
	for i := 0; over > 0; i++ {
		over, cost = over-amounts[largest[i]], cost+m.problem.Cost(cheapest[i])
	}
	return cost
}

// Cliques returns some that need more than the colors, with the given one first if it does.
func (m *Measure) Cliques(meter *pace.Meter, first []int) (cliques [][]int) {
	if m.OfClique(first) > 0 {
		cliques = append(cliques, first)
	}
	for u, demand := range m.Demands {
		if demand > m.k {
			cliques = append(cliques, []int{u})
		}
	}
	return append(cliques, clique.Covering(meter, m.Conflicts, m.Demands, m.k+1)...)
}

// Pack returns disjoint parts of some cliques, and the cost that they add up to. It takes the
// dearest part that is left, again and again. With a random source, those that nearly are may go first.
func (m *Measure) Pack(meter *pace.Meter, cliques [][]int, random *rand.Rand) (packing [][]int, total int) {
	crowding := make([]float64, len(m.Demands))
	for _, members := range cliques {
		for _, u := range members {
			crowding[u]++
		}
	}
	// Among equals, the one that is in the way of the fewest others goes first.
	rate := func(members []int) float64 {
		meter.Spend(20 + 30*len(members))
		obstructs := 1.0
		for _, u := range members {
			obstructs += crowding[u]
		}
		if random != nil {
			obstructs *= 1 + random.Float64()
		}
		return float64(m.OfClique(members)) / obstructs
	}
	var waiting candidates
	for _, members := range cliques {
		waiting = append(waiting, candidate{members, rate(members)})
	}
	heap.Init(&waiting)
	used := make([]bool, len(m.Demands))
	for len(waiting) > 0 {
		members := slices.DeleteFunc(slices.Clone(waiting[0].members), func(u int) bool { return used[u] || m.Demands[u] == 0 })
		cost := m.OfClique(members)
		if cost > 0 && len(members) < len(waiting[0].members) {
			waiting[0] = candidate{members, rate(members)}
			heap.Fix(&waiting, 0)
			continue
		}
		if heap.Pop(&waiting); cost > 0 {
			packing, total = append(packing, members), total+cost
			for _, u := range members {
				used[u] = true
			}
		}
	}
	return packing, total
}

type candidate struct {
	members []int
	rate    float64
}

// candidates is a heap, the highest rate first.
type candidates []candidate

func (c candidates) Len() int           { return len(c) }
func (c candidates) Less(i, j int) bool { return c[i].rate > c[j].rate }
func (c candidates) Swap(i, j int)      { c[i], c[j] = c[j], c[i] }
func (c *candidates) Push(last any)     { *c = append(*c, last.(candidate)) }

func (c *candidates) Pop() any {
	*c = (*c)[:len(*c)-1]
	return nil
}
