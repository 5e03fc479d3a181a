package cover

import (
	"slices"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/unit"
)

// dive rounds the fractional cover to a solution with at most high colors, or
// returns nil. It takes the sets that the cover uses wholly, or else one that it
// uses much, and covers what is left afresh.
func (pl *pool) dive(high int) problems.Solution {
	center, usages := slices.Clone(pl.center), map[int32]float64{}
	for _, i := range pl.active {
		usages[i] = pl.sets[i].usage
	}
	push := pl.push
	defer func() {
		for _, i := range pl.active {
			pl.sets[i].usage = 0
		}
		for i, usage := range usages {
			pl.sets[i].usage = usage
		}
		pl.demand, pl.center, pl.push = unit.Demands(pl.problem), center, push
		pl.restart()
	}()

	var chosen []int32
	take := func(i int32) {
		s := &pl.sets[i]
		if slices.ContainsFunc(pl.units(s), func(u uint16) bool { return pl.demand[u] > 0 }) {
			chosen = append(chosen, i)
		}
		s.usage = positive(s.usage - pl.push)
		for _, u := range pl.units(s) {
			pl.demand[u] = max(0, pl.demand[u]-1)
		}
	}
	for slices.Max(pl.demand) > 0 {
		if len(pl.active) == 0 || pl.meter.Stopped() || float64(len(chosen))+pl.bound() > float64(high)+pl.tuning.DiveSlack {
			return nil
		}
		before, likeliest, top := len(chosen), pl.active[0], -1.0
		for _, i := range pl.active {
			s := &pl.sets[i]
			if score := s.usage * (1 + pl.tuning.DiveNoise*pl.random.Float64()); score > top {
				likeliest, top = i, score
			}
			for s.usage > pl.tuning.WholeUsage*pl.push {
				take(i)
			}
		}
		if len(chosen) == before {
			take(likeliest)
		}
		if slices.Max(pl.demand) > 0 {
			pl.restart()
			pl.settle(pl.tuning.DiveRounds, pl.tuning.DiveGap)
		}
	}
	if len(chosen) > high {
		return nil
	}
	return pl.solution(chosen)
}
