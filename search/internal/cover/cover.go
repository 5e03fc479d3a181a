// Package cover bounds and solves coloring problems as coverings by color classes.
// It imports clique, goal, pace, proof, unit and the packages under problems.
//
// For integer weights on the units, if no class weighs more than W, at least
// ceil(sum of demand times weight / W) colors are needed. Floating point only
// proposes weights; whatever is concluded from them is computed in integers.
package cover

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"slices"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/search/internal/clique"
	"github.com/cpcolor/cpcolor/search/internal/goal"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/proof"
)

// MaxOrder is the most vertices that Solve takes. Beyond it the exact search for
// a heaviest class does not end, except on graphs that are nearly complete.
const MaxOrder = 3000

const (
	fewSets  = 20_000    // up to this many maximal classes are simply listed
	manySets = 1_000_000 // the most that a tree starts from: 100 MB or so
)

type solver struct {
	*pool
	goal      *goal.Goal
	offers    bool // whether a cover is a solution, which lists prevent
	upper     int  // of the last solution whose classes went into the pool
	budget    int  // for the next exact search
	notBefore int

	best      []int // the weights with the best bound so far
	bestBound float64
}

func trace(format string, args ...any) {
	if tune("trace", 0) > 0 {
		fmt.Fprintf(os.Stderr, format+"\n", args...)
	}
}

// Solve works on a plain, multi- or partition coloring goal until it is settled,
// the meter stops, or the classes prove too many.
func Solve(meter *pace.Meter, g *goal.Goal, random *rand.Rand) {
	p := g.Problem
	s := &solver{pool: newPool(meter, p, compatibility(p), random), goal: g, offers: !p.HasLists(), budget: 20_000_000}
	if !s.list(meter.Limit(400*fewSets), s.weights, -1, fewSets) {
		s.pool = newPool(meter, p, s.compatible, random)
		for v := 0; v < p.Order() && !meter.Stopped(); v++ {
			s.grow([]int{v})
		}
	}
	trace("listed %d complete %v at %d", len(s.sets), s.complete, meter.Spent()>>20)
	s.tryStartingPoints()
	s.converge()
	trace("converged %.3f pool %d at %d", s.bestBound, len(s.sets), meter.Spent()>>20)
	for s.meter.Running() && g.Open() {
		if s.offers {
			for dives := s.meter.Limit(s.meter.Spent()); dives.Running() && g.Open(); {
				before := s.meter.Spent()
				s.settle(1, 0)
				g.Offer(s.dive(g.High()), "cover rounding")
				dives.Spend(s.meter.Spent() - before)
			}
		}
		trace("dived to %d at %d", g.Upper(), meter.Spent()>>20)
		if !s.decide(g.Low()) {
			return
		}
	}
}

// tryStartingPoints bounds with unit weights, which give n/alpha, and with the
// weights 1/|I_v| of Matsui, Sukegawa and Miyauchi (2014), where I_v is the
// largest class known to hold v. The latter also start the projections.
func (s *solver) tryStartingPoints() {
	for u := range s.weights {
		s.weights[u] = one / 64
	}
	s.attempt()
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
	for stale := 0; s.meter.Running() && s.goal.Open() && stale < int(tune("stale", 30)); stale++ {
		s.tryBestColoring()
		before := s.bestBound
		s.settle(5, 0.005)
		ceiling := s.ceiling()
		s.attempt()
		trace("bound %.3f best %.3f ceiling %.3f pool %d active %d at %d", s.bound(), s.bestBound, ceiling, len(s.sets), len(s.active), s.meter.Spent()>>20)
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
		pl.sweep(int(tune("poolsweeps", 10)))
		pl.measure()
		if !pl.complete {
			pl.price(one+one/1000, int(tune("walks", 16)), int(tune("moves", 30)))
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
		s.price(s.heaviest, 16, 4*int(tune("moves", 30)))
	}
	for s.total > s.goal.Low()*s.heaviest && s.goal.Open() {
		// The search is easiest with the highest limit that still refutes k.
		k := min((s.total-1)/s.heaviest, s.goal.High())
		limit := min((s.total-1)/max(k, 1), s.total)
		if !s.complete {
			heavier, ended := s.findHeavier(limit)
			trace("exact for %d: heavier %v ended %v at %d", k, heavier, ended, s.meter.Spent()>>20)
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
// that runs out of steps doubles the budget of the next, which must wait as long.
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

// decide settles k by a tree over the classes that are heavy enough, and reports
// whether it could.
func (s *solver) decide(k int) bool {
	meter := s.meter.While(s.goal.Wants(k))
	copy(s.weights, s.best)
	s.weigh()
	if !s.complete && !clique.Heaviest(meter, s.compatible, s.onVertices(s.weights), s.heaviest, func(_ []int, weight int) bool {
		s.heaviest = weight
		return true
	}) {
		return true
	}
	heavy := newPool(meter, s.problem, s.compatible, s.random)
	if !heavy.list(meter, s.weights, s.total-(k-1)*s.heaviest-1, manySets) {
		trace("too many")
		return meter.Stopped()
	}
	trace("tree for %d on %d sets at %d", k, len(heavy.sets), s.meter.Spent()>>20)
	for u, weight := range s.weights {
		heavy.center[u] = float64(weight) / float64(s.heaviest)
	}
	spool := s.goal.Proofs.NewSpool()
	t := newTree(meter, heavy, spool)
	switch t.explore(0, k) {
	case refuted:
		spool.Step(certificate.Back)
		s.goal.Refute(proof.Long("cover search", k, spool).After(certificate.Cover, append([]int{s.heaviest}, s.weights...)...))
		trace("refuted at %d", s.meter.Spent()>>20)
		return true
	case covered:
		if s.offers {
			s.goal.Offer(heavy.solution(t.chosen), "cover search")
		}
		spool.Discard()
		return s.offers
	}
	spool.Discard()
	return true
}

var _ problems.Kind
