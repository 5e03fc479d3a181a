package bound

import (
	"slices"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/search/internal/goal"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/proof"
)

// maxCores is how many sub-problems are worked on, each from another clique.
const maxCores = 8

// Cores bounds a bandwidth problem by solving sub-problems. Each starts as a clique
// and, whenever it fits in the lower bound, gains the vertex that fits worst. They
// take turns with a budget that doubles, and start over when the bound rises.
func Cores(meter *pace.Meter, g *goal.Goal) {
	p := g.Problem
	var seeds [][]int
	for _, clique := range pathCliques(meter.Limit(20_000_000), g) {
		members := slices.Sorted(slices.Values(clique.members))
		if len(seeds) < maxCores && !slices.ContainsFunc(seeds, func(seed []int) bool { return slices.Equal(seed, members) }) {
			seeds = append(seeds, members)
		}
	}
	cores := make([]*sequencer, len(seeds))
	for budget, growing := 2_000_000, true; growing; budget *= 2 {
		growing = false
		for i := 0; i < len(seeds) && meter.Running() && g.Low() < maxSequenceColors; i++ {
			if cores[i] == nil {
				cores[i] = newSequencer(meter, p, seeds[i])
			}
			refuted, exhausted := cores[i].grow(meter.Limit(budget), g)
			if growing = growing || !exhausted; refuted {
				i--
			}
		}
	}
}

// grow works on the goal's lower bound until it is refuted, the meter stops, or the
// core fits and can gain no more.
func (s *sequencer) grow(meter *pace.Meter, g *goal.Goal) (refuted, exhausted bool) {
	p, k := g.Problem, g.Low()
	if s.meter = meter.While(g.Wants(k)); k != s.k {
		s.core, s.fitted = s.core[:s.clique], false
	}
	for {
		if s.fitted {
			if len(s.core) == min(maxCore, p.Order()) {
				return false, true
			}
			s.add(p, s.worstFit(p))
		}
		if s.fitted = s.fits(k); !s.fitted {
			break
		}
	}
	if !s.meter.Stopped() {
		g.Refute(proof.Short("sub-problem", k, certificate.Sequence, slices.Clone(s.core)...))
	}
	return !s.meter.Stopped(), false
}

// worstFit returns the vertex outside the core that its colors leave the fewest
// colors to and, among those, that must keep farthest from it.
func (s *sequencer) worstFit(p *problems.Problem) (worst int) {
	top := [2]int{-1, -1}
	for v := range p.Order() {
		if slices.Contains(s.core, v) {
			continue
		}
		blocked, rank := make([]bool, s.k+1), [2]int{}
		for i, u := range s.core {
			distance, at := p.Distance(u, v), int(s.colors[i])
			for c := max(1, at-distance+1); c < min(s.k+1, at+distance); c++ {
				if !blocked[c] {
					blocked[c] = true
					rank[0]++
				}
			}
			rank[1] += distance
		}
		if s.meter.Spend(4*s.k + 20*len(s.core)); slices.Compare(rank[:], top[:]) > 0 {
			worst, top = v, rank
		}
	}
	return worst
}
