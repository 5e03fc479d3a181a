// Package cover bounds and solves coloring problems as coverings by color classes.
// It imports clique, goal, pace, proof, unit and the packages under problems.
//
// For integer weights on the units, if no class weighs more than W, at least
// ceil(sum of demand times weight / W) colors are needed. Floating point only
// proposes weights; whatever is concluded from them is computed in integers.
package cover

import (
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/search/internal/clique"
	"github.com/cpcolor/cpcolor/search/internal/goal"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/proof"
)

// MaxOrder is the most vertices that the workers take. Beyond it the exact search for
// a heaviest class does not end, except on graphs that are nearly complete.
const MaxOrder = 3000

const (
	fewSets    = 20_000 // up to this many maximal classes are simply listed
	patience   = 30     // rounds without a better bound before the weights count as final
	poolSweeps = 10     // between two measures
	// Each measure is followed by so many local searches for heavy classes, of so many moves.
	walks, walkMoves = 10, 30
)

type solver struct {
	*pool
	goal      *goal.Goal
	upper     int // of the last solution whose classes went into the pool
	budget    int // for the next exact search
	notBefore int // the steps spent at which it may start

	best      []int // the weights with the best bound so far
	bestBound float64
}

// Workers returns the workers for a plain, multi- or partition coloring goal. They
// return when it is settled or the classes prove too many. A tree search takes up
// to so many cores.
func Workers(g *goal.Goal, share float64, cores int, random *rand.Rand) []pace.Worker {
	seed := random.Uint64()
	return []pace.Worker{{Name: "cover bound", Share: share, Run: func(lane *pace.Lane) {
		p := g.Problem
		compatible := compatibility(p)
		s := &solver{pool: newPool(lane.Meter, p, compatible, random), goal: g, budget: 20_000_000}
		d := decider{goal: g, compatible: compatible, share: share, cores: cores, seed: seed}
		workers := []pace.Worker{{Name: "cover bound", Share: share, Run: func(lane *pace.Lane) { s.solve(lane, d) }}}
		if !s.list(lane.Limit(400*fewSets), s.weights, -1, fewSets) {
			s.pool = newPool(lane.Meter, p, compatible, random)
			workers = append(workers, pace.Worker{Name: "cover bound", Share: share / 2, Run: d.count})
		}
		lane.Team(workers)
	}}}
}

// solve finds good weights, and then both searches with them and rounds them.
func (s *solver) solve(lane *pace.Lane, d decider) {
	s.meter = lane.Meter
	for v := 0; !s.complete && v < s.problem.Order() && !s.meter.Stopped(); v++ {
		s.grow([]int{v})
	}
	s.tryStartingPoints()
	s.converge()
	weights := s.best
	lane.Team([]pace.Worker{
		{Name: "cover rounding", Share: d.share, Run: s.round, Patience: 100 * time.Millisecond},
		{Name: "cover search", Share: d.share, Run: func(lane *pace.Lane) { d.search(lane, weights) }},
	})
}

// round dives again and again.
func (s *solver) round(lane *pace.Lane) {
	s.meter = lane.Meter
	for !s.problem.HasLists() && lane.Running() {
		s.thin()
		s.tryBestColoring()
		s.settle(2, 0)
		if solution := s.dive(s.goal.High()); solution != nil {
			s.goal.Offer(solution, "cover rounding")
			lane.Renew()
		}
	}
}

// tryStartingPoints bounds with the weights 1/|I_v| of Matsui, Sukegawa and Miyauchi
// (2014), where I_v is the largest class known to hold v. They also start the projections.
func (s *solver) tryStartingPoints() {
	for u := range s.center {
		s.center[u] = 1
	}
	for i := range s.sets {
		units := s.units(&s.sets[i])
		for _, u := range units {
			s.center[u] = min(s.center[u], 1/float64(len(units)))
		}
	}
	s.restart()
	s.measure()
	s.attempt()
}

// tryBestColoring adds the classes of a new best coloring, and weighs each unit by
// its class's size, which proves that coloring optimal if its classes stand out.
func (s *solver) tryBestColoring() {
	best := s.goal.Best()
	if s.complete || best == nil || best.Highest() == s.upper {
		return
	}
	s.upper = best.Highest()
	s.addClasses(best)
	sizes := make([]int, s.upper+1)
	for _, colors := range best {
		for _, c := range colors {
			sizes[c]++
		}
	}
	for v, colors := range best {
		for _, c := range colors {
			s.weights[s.problem.Part(v)] = one / sizes[c]
		}
	}
	s.attempt()
}

// converge improves the weights until better ones could not raise the bound, and
// they are good enough to filter with.
func (s *solver) converge() {
	for stale := 0; s.meter.Running() && s.goal.Open() && stale < patience; stale++ {
		s.thin()
		s.tryBestColoring()
		before := s.bestBound
		s.settle(5, 0.005)
		ceiling := s.ceiling()
		s.attempt()
		if s.bestBound > before+0.001 || ceiling > s.bestBound+0.3 {
			stale = 0
		}
		if low := float64(s.goal.Low()); ceiling < low+0.001 && math.Abs(ceiling-s.bestBound) < 0.005+0.1*(low-ceiling) {
			return
		}
	}
}

// settle sweeps and prices for up to so many rounds, until bound and ceiling are close.
func (pl *pool) settle(rounds int, gap float64) {
	for ; rounds > 0 && !pl.meter.Stopped(); rounds-- {
		pl.sweep(poolSweeps)
		pl.measure()
		if !pl.complete {
			pl.price(one+one/1000, walks, walkMoves)
		}
		if math.Abs(pl.ceiling()-pl.bound()) < gap {
			return
		}
	}
}

// attempt turns the weights as they stand into a refutation, if they beat the goal's bound.
func (s *solver) attempt() {
	s.weigh()
	if !s.complete && s.bound() > min(s.bestBound, float64(s.goal.Low())) {
		s.price(s.heaviest, 2*walks, 4*walkMoves)
	}
	for s.total > s.goal.Low()*s.heaviest && s.goal.Open() {
		// The search is easiest with the highest limit that still refutes k.
		k := min((s.total-1)/s.heaviest, s.goal.High())
		limit := min((s.total-1)/max(k, 1), s.total)
		if !s.complete {
			heavier, ended := s.findHeavier(limit)
			if heavier {
				continue
			}
			if !ended {
				break
			}
		}
		s.goal.Refute(proof.Short("cover bound", k, certificate.Cover, append([]int{limit}, s.weights...)...))
		break
	}
	if s.bound() > s.bestBound {
		s.best, s.bestBound = slices.Clone(s.weights), s.bound()
	}
}

// findHeavier searches exactly for a class above the limit, and adds it. A search
// that runs out of steps raises the budget of the next, and makes it wait.
func (s *solver) findHeavier(limit int) (found, ended bool) {
	if s.meter.Spent() < s.notBefore {
		return false, false
	}
	ended = clique.Heaviest(s.meter.Limit(s.budget), s.compatible, s.onVertices(s.weights), limit, func(class []int, weight int) bool {
		s.grow(class)
		s.heaviest, found = weight, true
		return false
	})
	if !ended && !found {
		s.notBefore = s.meter.Spent() + s.budget/4
		s.budget *= 4
	}
	return found, ended
}
