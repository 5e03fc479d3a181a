package cover

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/bitset"
	"github.com/cpcolor/cpcolor/search/internal/clique"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/tuning"
	"github.com/cpcolor/cpcolor/search/internal/unit"
)

// pool is a family of maximal color classes of a problem.
type pool struct {
	*family
	problem    *problems.Problem
	all        *tuning.Tuning
	compatible []bitset.Set // the vertices that may have the same color
	vertices   []uint16     // beside members: the vertex that stands for each unit
	index      index
	// complete says that every class that matters is a subset of one in the pool.
	complete bool

	random *rand.Rand
	walker *clique.Walker
}

// compatibility returns the complement of the graph, in which parts count as cliques.
func compatibility(p *problems.Problem) []bitset.Set {
	rows := clique.ComplementRows(p.Graph())
	for _, members := range p.Parts() {
		for _, v := range members {
			for _, u := range members {
				rows[v].Remove(u)
			}
		}
	}
	return rows
}

func newPool(meter *pace.Meter, p *problems.Problem, t *tuning.Tuning, compatible []bitset.Set, random *rand.Rand) *pool {
	pl := &pool{
		family: newFamily(meter, &t.Cover, unit.Count(p)), problem: p, all: t, compatible: compatible,
		random: random, walker: clique.NewWalker(&t.Clique, compatible, random),
	}
	pl.demand = unit.Demands(p)
	pl.restart()
	return pl
}

// add puts a maximal class in, unless the pool has one with the same units. It drops the vertices
// without a demand, which a tree must never take.
func (pl *pool) add(class []int) bool {
	if class = slices.DeleteFunc(class, func(v int) bool { return pl.problem.Demand(v) == 0 }); len(class) == 0 {
		return false
	}
	slices.SortFunc(class, func(u, v int) int { return pl.problem.Part(u) - pl.problem.Part(v) })
	start := len(pl.members)
	for _, v := range class {
		pl.members = append(pl.members, uint16(pl.problem.Part(v)))
	}
	if pl.index.find(pl.family, start) >= 0 {
		pl.members = pl.members[:start]
		return false
	}
	for _, v := range class {
		pl.vertices = append(pl.vertices, uint16(v))
	}
	pl.sets = append(pl.sets, set{start: int32(start), end: int32(len(pl.members)), origin: int32(len(pl.sets))})
	pl.meter.Spend(100 + 20*len(class))
	return true
}

// grow makes a class maximal and adds it.
func (pl *pool) grow(class []int) bool {
	candidates := bitset.Full(len(pl.compatible))
	room := cmp.Or(pl.problem.Capacity(), math.MaxInt)
	for _, v := range class {
		candidates.And(candidates, pl.compatible[v])
		room -= pl.problem.Size(v)
	}
	for candidates.First() >= 0 {
		v := candidates.Next(pl.random.IntN(len(pl.compatible)))
		if v < 0 {
			v = candidates.First()
		}
		pl.meter.Spend(16 + 2*len(candidates))
		if pl.problem.Size(v) > room {
			candidates.Remove(v)
			continue
		}
		class, room = append(class, v), room-pl.problem.Size(v)
		candidates.And(candidates, pl.compatible[v])
	}
	return pl.add(class)
}

// addClasses adds the color classes of a solution.
func (pl *pool) addClasses(solution problems.Solution) {
	classes := make([][]int, solution.Highest())
	for v, colors := range solution {
		for _, c := range colors {
			classes[c-1] = append(classes[c-1], v)
		}
	}
	for _, class := range classes {
		pl.grow(class)
	}
}

// list adds every maximal class heavier than bar, unless there are more than
// limit or the meter stops, and reports whether it has.
func (pl *pool) list(meter *pace.Meter, weights []int, bar, limit int) bool {
	visit := func(class []int, _ int) bool {
		pl.add(class)
		return len(pl.sets) <= limit
	}
	if pl.problem.Capacity() > 0 {
		pl.complete = pl.knapsack(meter, weights, bar, visit).list()
	} else {
		pl.complete = clique.List(meter, pl.compatible, pl.onVertices(weights), bar, visit)
	}
	return pl.complete
}

// searchHeavier is clique.Heaviest for the classes under some weights of the units.
func (pl *pool) searchHeavier(meter *pace.Meter, weights []int, bar int, found func(class []int, weight int) bool) bool {
	if pl.problem.Capacity() > 0 {
		return pl.knapsack(meter, weights, bar, found).heaviest()
	}
	return clique.Heaviest(meter, pl.compatible, pl.onVertices(weights), bar, found)
}

// listAll is list for all maximal classes, if they are few.
func (pl *pool) listAll() bool {
	return pl.list(pl.meter.Limit(pl.tuning.StepsPerClass*pl.tuning.ListedClasses), pl.weights, -1, pl.tuning.ListedClasses)
}

func (pl *pool) onVertices(weights []int) []int {
	spread := make([]int, pl.problem.Order())
	for v := range spread {
		spread[v] = weights[pl.problem.Part(v)]
	}
	return spread
}

// price looks by local search for classes heavier than bar under the measured
// weights, adds them, and raises heaviest to match.
func (pl *pool) price(bar, walks, moves int) {
	if pl.problem.Capacity() > 0 {
		pl.searchHeavier(pl.meter.Limit(walks*moves*pl.tuning.PackingSteps), pl.weights, 0, func(class []int, weight int) bool {
			pl.admit(class, weight, bar)
			return true
		})
		return
	}
	weights := pl.onVertices(pl.weights)
	within := bitset.New(len(weights))
	var weighted []int
	for v, weight := range weights {
		if weight > 0 {
			within.Add(v)
			weighted = append(weighted, v)
		}
	}
	for ; walks > 0 && len(weighted) > 0 && !pl.meter.Stopped(); walks-- {
		start := []int{weighted[pl.random.IntN(len(weighted))]}
		if len(pl.active) > 0 && walks%2 == 0 {
			// From a class that is nearly too heavy, with the new vertex forced in.
			s := pl.sets[pl.active[pl.random.IntN(len(pl.active))]]
			for _, v := range pl.vertices[s.start:s.end] {
				if within.Has(int(v)) && pl.compatible[start[0]].Has(int(v)) {
					start = append(start, int(v))
				}
			}
		}
		class, weight := pl.walker.Walk(pl.meter, within, weights, start, moves)
		pl.admit(class, weight, bar)
	}
}

func (pl *pool) admit(class []int, weight, bar int) {
	if pl.heaviest = max(pl.heaviest, weight); weight > bar && pl.grow(class) {
		pl.sets[len(pl.sets)-1].active = true
		pl.active = append(pl.active, int32(len(pl.sets)-1))
	}
}

// thin drops the lighter half of a large pool, as last measured.
func (pl *pool) thin() {
	if pl.complete || len(pl.sets) < pl.tuning.PoolClasses {
		return
	}
	sets, vertices := pl.sets, pl.vertices
	slices.SortFunc(sets, func(a, b set) int { return cmp.Or(cmp.Compare(b.usage, a.usage), b.weight-a.weight) })
	pl.sets, pl.members, pl.vertices = nil, nil, nil
	pl.index.reset()
	for _, s := range sets[:len(sets)/2] {
		var class []int
		for _, v := range vertices[s.start:s.end] {
			class = append(class, int(v))
		}
		pl.add(class)
		pl.sets[len(pl.sets)-1].usage = s.usage
	}
	pl.restart()
}

// solution colors with the given sets of the pool, which cover the demands.
func (pl *pool) solution(chosen []int32) problems.Solution {
	solution, needs := make(problems.Solution, pl.problem.Order()), unit.Demands(pl.problem)
	for c, i := range chosen {
		s := pl.sets[i]
		for _, v := range pl.vertices[s.start:s.end] {
			if u := pl.problem.Part(int(v)); needs[u] > 0 {
				needs[u]--
				solution[v] = append(solution[v], c+1)
			}
		}
	}
	return solution
}
