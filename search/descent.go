package search

import (
	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/goal"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/presolve"
)

// descend narrows the window of a goal until it is settled, the lane stops, or no
// method that fits in memory is left.
func (r *run) descend(lane *pace.Lane, g *goal.Goal) {
	v := variantOf(g.Problem)
	if g.Problem.Order() == 0 {
		g.Offer(problems.Solution{}, "greedy")
		return
	}
	around := r.open(lane.Meter, g)
	if g.Best() == nil && g.Problem.HasLists() && g.Low() < g.High() {
		r.settleLists(lane, g)
	}
	if !v.monotone {
		r.race(lane, g, around, g.Open)
		return
	}
	for again := true; again && g.Open() && lane.Running(); {
		if again = r.descendKernel(lane, g, around); again {
			around = v.clique(lane.Limit(openingBudget(g.Problem)), g, r.random())
		}
	}
}

// Budgets of the opening, in steps: a fixed part, and a part for each edge.
const (
	openingSteps     = 1_000_000
	openingEdgeSteps = 30
	maxOpeningSteps  = 20_000_000
)

func openingBudget(p *problems.Problem) int {
	return min(openingSteps+openingEdgeSteps*p.Graph().Size(), maxOpeningSteps)
}

// open gives a goal a greedy solution and its cheap bounds, and returns a clique
// of units to build models around.
func (r *run) open(meter *pace.Meter, g *goal.Goal) []int {
	v := variantOf(g.Problem)
	v.greedy(meter, g)
	return v.clique(meter.Limit(openingBudget(g.Problem)), g, r.random())
}

// descendKernel presolves a goal and works on what is left. It returns true once the
// lower bound has risen so far that presolving again pays.
func (r *run) descendKernel(lane *pace.Lane, g *goal.Goal, around []int) (again bool) {
	kernel := presolve.Reduce(lane.Meter, g.Problem, g.Low())
	if kernel == nil {
		return false
	}
	if kernel.Negligible() {
		return r.work(lane, g, around, kernel.Outgrown(kernel.Components[0]), 0)
	}
	s := newSplit(g, kernel)
	// The component with the most colors holds the upper bound up, so it goes first.
	for s.assemble("presolve"); g.Open() && lane.Running(); {
		c, rival := s.worst()
		if c.goal == nil {
			s.start(c)
			if c.around = r.open(lane.Meter, c.goal); c.upper() < rival {
				continue
			}
		}
		outgrown := kernel.Outgrown(c.vertices)
		if !r.work(lane, c.goal, c.around, outgrown, rival) {
			return false
		}
		if g.Low() >= outgrown && c.goal.Open() {
			return true
		}
	}
	return false
}

// work races the methods on a connected, presolved goal while its lower bound is
// below outgrown and its upper bound not below rival. It returns false if they
// gave up before that.
func (r *run) work(lane *pace.Lane, g *goal.Goal, around []int, outgrown, rival int) bool {
	wanted := func() bool { return g.Open() && g.Low() < outgrown && g.Upper() >= rival }
	r.race(lane, g, around, wanted)
	return !wanted()
}
