package cover

import (
	"math/rand/v2"
	"slices"

	"github.com/cpcolor/cpcolor/problems/bitset"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/question"
)

// inherit returns a pool for a case of the pool's problem, with the weights as they stand
// and what the case leaves of each class that is being swept. If the pool is complete, so
// is the new one, as long as its classes are few.
func (pl *pool) inherit(meter *pace.Meter, c question.Case, random *rand.Rand) *pool {
	child := newPool(meter, c.Problem, pl.all, compatibility(c.Problem), random)
	heirs := make([][]int, pl.problem.Order())
	for v, origins := range slices.Backward(c.Origins) { // the vertex with the common colors comes first
		for _, origin := range origins {
			heirs[origin] = append(heirs[origin], v)
			child.center[v] = min(1, child.center[v]+pl.center[origin])
		}
	}
	held, candidates := bitset.New(len(heirs)), bitset.New(len(c.Origins))
	for _, i := range pl.active {
		s := &pl.sets[i]
		members := pl.units(s)
		clear(held)
		for _, u := range members {
			held.Add(int(u))
		}
		var class []int
		for j, start := 0, random.IntN(len(members)); j < len(members); j++ {
			for _, v := range heirs[members[(start+j)%len(members)]] {
				if (class == nil || candidates.Has(v)) && !slices.ContainsFunc(c.Origins[v], func(origin int) bool { return !held.Has(origin) }) {
					if class = append(class, v); len(class) == 1 {
						copy(candidates, child.compatible[v])
					}
					candidates.And(candidates, child.compatible[v])
				}
			}
		}
		if child.grow(class) {
			child.sets[len(child.sets)-1].usage = s.usage * child.push / pl.push
		}
	}
	if !pl.complete || !child.listAll() {
		child.coverAll()
	}
	child.restart()
	return child
}

// coverAll adds a class for each vertex that is in none.
func (pl *pool) coverAll() {
	covered := bitset.New(pl.problem.Order())
	for _, v := range pl.vertices {
		covered.Add(int(v))
	}
	for v := 0; v < pl.problem.Order() && !pl.meter.Stopped(); v++ {
		if !covered.Has(v) {
			pl.grow([]int{v})
		}
	}
}
