package greedy

import (
	"slices"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/tuning"
)

// Rotate solves a relaxed problem as Méndez-Díaz and Zabala do: each vertex takes
// the first colors of a list that its neighbors' shares permit, or new ones, and
// those move to the end of the list. It ignores lists.
func Rotate(meter *pace.Meter, t *tuning.Opening, p *problems.Problem) problems.Solution {
	var list, rest []int
	var holders [][]int // by color: the indices of the current vertex's neighbors that have it
	return bySaturation(meter, t, p, func(solution problems.Solution, members []int) int {
		v := members[0]
		for c := range holders {
			holders[c] = holders[c][:0]
		}
		for i, u := range p.Graph().Neighbors(v) {
			for _, c := range solution[u] {
				holders[c-1] = append(holders[c-1], i)
			}
		}
		left := slices.Clone(p.Weights(v))
		var taken []int
		rest = rest[:0]
		for _, c := range list {
			if len(taken) == p.Demand(v) || slices.ContainsFunc(holders[c-1], func(i int) bool { return left[i] == 0 }) {
				rest = append(rest, c)
				continue
			}
			taken = append(taken, c)
			for _, i := range holders[c-1] {
				left[i]--
			}
		}
		for len(taken) < p.Demand(v) {
			holders = append(holders, nil)
			taken = append(taken, len(holders))
		}
		list = append(append(list[:0], rest...), taken...)
		meter.Spend(2 * len(list))
		slices.Sort(taken)
		solution[v] = taken
		return v
	})
}
