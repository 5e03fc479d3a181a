// Package local lowers the upper bound by local search. Each search works at a
// fixed number of colors and proves nothing. It imports goal, pace, unit, x/sys/cpu
// and the packages under problems.
package local

import (
	"math/rand/v2"
	"slices"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/goal"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/unit"
)

// Search looks for a solution with k colors until the meter stops, and then returns
// nil. It starts from a solution with more, or from nothing if that is nil.
type Search func(meter *pace.Meter, p *problems.Problem, k int, start problems.Solution, random *rand.Rand) problems.Solution

// maxCells bounds the tables, which have a few bytes for each vertex and color.
const maxCells = 16 << 20

// Descend runs a search with one color less than the best solution has, again and
// again, until the goal is settled or the lane stops.
func Descend(lane *pace.Lane, g *goal.Goal, search Search, name string, random *rand.Rand) {
	p, meter := g.Problem, lane.Meter
	for stride := 1; meter.Running() && g.Open(); {
		low, high := g.Window()
		// While steps come easily, take longer ones. A long one gets little time.
		k, attempt := max(low, min(high+1-stride, maxCells/p.Order())), meter
		if k*p.Order() > maxCells {
			return
		}
		easy := 200 * (p.Graph().Size() + k*p.Order())
		if k < high && stride > 1 {
			attempt = meter.Limit(easy)
		}
		before := meter.Spent()
		solution := search(attempt.While(g.Wants(k)), p, k, g.Best(), random)
		if g.Offer(solution, name); solution != nil {
			lane.Renew()
		}
		if stride *= 2; solution == nil || meter.Spent()-before > easy/8 {
			stride = 1
		}
	}
}

// squeeze returns the colors, from 0, that each vertex keeps of a solution when
// only k remain. Where colors are interchangeable, the smallest classes go.
func squeeze(p *problems.Problem, solution problems.Solution, k int) [][]int {
	kept := make([][]int, p.Order())
	highest := solution.Highest()
	order, sizes := make([]int, highest), make([]int, highest)
	for c := range order {
		order[c] = c
	}
	if unit.Symmetric(p) {
		for _, colors := range solution {
			for _, c := range colors {
				sizes[c-1]++
			}
		}
		slices.SortStableFunc(order, func(c, d int) int { return sizes[d] - sizes[c] })
	}
	renamed := sizes
	for i, c := range order {
		renamed[c] = i
	}
	block := make([]int, 0, p.Order())
	for v, colors := range solution {
		start := len(block)
		for _, c := range colors {
			if renamed[c-1] < k {
				block = append(block, renamed[c-1])
			}
		}
		kept[v] = block[start:len(block):len(block)]
	}
	return kept
}

// sparseSet is a set of small integers with constant-time changes and a list of its members.
type sparseSet struct {
	members []int32
	places  []int32 // one more than the index in members, or 0
}

func newSparseSet(n int) sparseSet { return sparseSet{places: make([]int32, n)} }

func (s *sparseSet) add(v int32) {
	if s.places[v] == 0 {
		s.members = append(s.members, v)
		s.places[v] = int32(len(s.members))
	}
}

func (s *sparseSet) remove(v int32) {
	if place := s.places[v]; place != 0 {
		last := s.members[len(s.members)-1]
		s.members[place-1], s.places[last] = last, place
		s.members, s.places[v] = s.members[:len(s.members)-1], 0
	}
}

// lottery picks uniformly among the candidates with the lowest cost.
type lottery struct {
	random *rand.Rand
	cost   int
	ties   int
}

// wins enters a candidate, and reports whether it is now the one picked.
func (l *lottery) wins(cost int) bool {
	if l.ties == 0 || cost < l.cost {
		l.cost, l.ties = cost, 1
		return true
	}
	return cost == l.cost && l.tie()
}

func (l *lottery) tie() bool {
	l.ties++
	return l.random.IntN(l.ties) == 0
}
