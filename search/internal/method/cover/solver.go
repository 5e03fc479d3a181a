package cover

import (
	"math"
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"time"

	"github.com/cpcolor/cpcolor/search/internal/goal"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/question"
)

// solver improves the weights on a pool of classes.
type solver struct {
	*pool
	*common
	lane *pace.Lane
	goal *goal.Goal
	// filters says that the weights are wanted for a search even if they give no bound.
	filters bool

	upper     int // of the last solution whose classes went into the pool
	budget    int // for the next exact search
	notBefore int // the steps spent at which it may start

	best      []int // the weights with the best bound so far
	bestBound float64
}

// newSolver lists all classes for the decider's goal, if they are few.
func (d *decider) newSolver(meter *pace.Meter, random *rand.Rand) *solver {
	t := &d.goal.Tuning.Cover
	s := &solver{pool: newPool(meter, d.goal.Problem, d.goal.Tuning, d.compatible, random), common: d.common, goal: d.goal, filters: true, budget: t.FirstExactSteps}
	if !s.listAll() {
		s.pool = newPool(meter, d.goal.Problem, d.goal.Tuning, d.compatible, random)
	}
	return s
}

// solve goes on with the trees of an earlier run, if there are any, beside its other work.
func (s *solver) solve(lane *pace.Lane, d decider) {
	var resuming atomic.Bool
	if listed, paired := d.stored(); !listed && !paired {
		s.weighAndSearch(lane, d, &resuming)
		return
	}
	resuming.Store(true)
	earlier := d
	lane.Fork([]pace.Worker{
		{Name: searchName, Quota: 1, Run: func(lane *pace.Lane) {
			defer resuming.Store(false)
			earlier.resume(lane)
		}},
		s.fading(pace.Worker{Name: boundName, Quota: 1, Run: func(lane *pace.Lane) { s.weighAndSearch(lane, d, &resuming) }}),
	})
}

// weighAndSearch finds good weights, and then both rounds them and, once no earlier tree is left, searches with them.
func (s *solver) weighAndSearch(lane *pace.Lane, d decider, resuming *atomic.Bool) {
	s.findWeights(lane)
	weights, p := s.best, s.problem
	var root *pool
	if s.Zykov && !s.NoTrees && question.Extendable(p) {
		root = s.inherit(lane.Meter, question.Whole(p), s.job.Random())
	}
	var workers []pace.Worker
	if !s.OnlyTrees {
		workers = append(workers, pace.Worker{Name: "cover rounding", Quota: s.all.Quotas.Rounding, Run: s.round, Patience: s.job.Patience()/2 + 1, Promise: s.promise})
	}
	lane.Fork(append(workers, s.fading(pace.Worker{Name: searchName, Quota: 1, Run: func(lane *pace.Lane) {
		for resuming.Load() && lane.Running() {
			lane.Rest(20 * time.Millisecond)
		}
		if s.Listing && !s.NoTrees {
			d.search(lane, weights)
		}
		if root != nil {
			d.branchOn(lane, root)
		}
	}})))
}

func (s *solver) findWeights(lane *pace.Lane) {
	s.lane, s.meter = lane, lane.Meter
	for v := 0; !s.complete && v < s.problem.Order() && !s.meter.Stopped(); v++ {
		s.grow([]int{v})
	}
	s.tryStartingPoints()
	s.converge()
}

// round dives again and again.
func (s *solver) round(lane *pace.Lane) {
	s.lane, s.meter = lane, lane.Meter
	for !s.problem.HasLists() && lane.Running() {
		s.thin()
		s.tryBestColoring()
		s.settle(s.tuning.RestRounds, 0)
		if solution := s.dive(s.goal.Target()); solution != nil {
			s.goal.Offer(solution, "cover rounding")
			lane.Gain()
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
	t := s.tuning
	for stale := 0; s.meter.Running() && s.goal.Open() && stale < t.StaleRounds; stale++ {
		s.thin()
		s.tryBestColoring()
		before := s.bestBound
		s.settle(t.AttemptRounds, t.SettledGap)
		ceiling := s.ceiling()
		s.attempt()
		if s.bestBound > before+t.Gain || ceiling > s.bestBound+t.PromisingGap {
			stale = 0
		}
		low, gap := float64(s.goal.Low()), t.FilteringGap
		if !s.filters {
			gap = 1
		}
		if ceiling < low+t.Gain && math.Abs(ceiling-s.bestBound) < t.SettledGap+gap*(low-ceiling) {
			return
		}
	}
}

// settle sweeps and prices for up to so many rounds, until bound and ceiling are close.
func (pl *pool) settle(rounds int, gap float64) {
	for ; rounds > 0 && !pl.meter.Stopped(); rounds-- {
		pl.sweep(pl.tuning.Sweeps)
		pl.measure()
		if !pl.complete {
			pl.price(one+one/pl.tuning.ExcessOneIn, pl.tuning.Walks, pl.tuning.WalkMoves)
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
		s.price(s.heaviest, s.tuning.AttemptWalks, s.tuning.AttemptMoves)
	}
	for {
		low, high := s.goal.Window()
		if low = max(low, 1); low > high || s.total <= low*s.heaviest {
			break
		}
		// The search is easiest with the highest limit that still refutes k.
		k := min((s.total-1)/s.heaviest, high)
		limit := (s.total - 1) / k
		if !s.complete {
			heavier, ended := s.findHeavier(limit)
			if heavier {
				continue
			}
			if !ended {
				break
			}
		}
		raise(s.lane, s.goal, bound(s.problem, s.weights, s.total, limit))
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
	ended = s.searchHeavier(s.meter.Limit(s.budget), s.weights, limit, func(class []int, weight int) bool {
		s.grow(class)
		s.heaviest, found = weight, true
		return false
	})
	if !ended && !found {
		s.notBefore = s.meter.Spent() + s.budget/s.tuning.ExactGrowth
		s.budget *= s.tuning.ExactGrowth
	}
	return found, ended
}
