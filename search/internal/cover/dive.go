package cover

import (
	"slices"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/unit"
)

const (
	wholeShare = 1.5 // a set used this much is taken at once, and some of it is left open
	diveNoise  = 0.3 // makes dives differ
	// Many rough dives find more than few careful ones.
	diveRounds, diveGap = 4, 0.3
)

// dive rounds the fractional cover to a solution with at most high colors, or
// returns nil. It takes the sets that the cover uses wholly, or else one that it
// uses much, and covers what is left afresh.
func (pl *pool) dive(high int) problems.Solution {
	center, shares := slices.Clone(pl.center), map[int32]float64{}
	for _, i := range pl.active {
		shares[i] = pl.sets[i].share
	}
	push := pl.push
	defer func() {
		for _, i := range pl.active {
			pl.sets[i].share = 0
		}
		for i, share := range shares {
			pl.sets[i].share = share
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
		s.share = positive(s.share - pl.push)
		for _, u := range pl.units(s) {
			pl.demand[u] = max(0, pl.demand[u]-1)
		}
	}
	for slices.Max(pl.demand) > 0 {
		if len(pl.active) == 0 || pl.meter.Stopped() || float64(len(chosen))+pl.bound() > float64(high)+0.01 {
			return nil
		}
		before, likeliest, top := len(chosen), pl.active[0], -1.0
		for _, i := range pl.active {
			s := &pl.sets[i]
			if score := s.share * (1 + diveNoise*pl.random.Float64()); score > top {
				likeliest, top = i, score
			}
			for s.share > wholeShare*pl.push {
				take(i)
			}
		}
		if len(chosen) == before {
			take(likeliest)
		}
		if slices.Max(pl.demand) > 0 {
			pl.restart()
			pl.settle(diveRounds, diveGap)
		}
	}
	if len(chosen) > high {
		return nil
	}
	return pl.solution(chosen)
}
