package descent

import (
	"slices"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/goal"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/portfolio"
	"github.com/cpcolor/cpcolor/search/internal/presolve"
	"github.com/cpcolor/cpcolor/search/internal/question"
	"github.com/cpcolor/cpcolor/search/internal/trait"
	"github.com/cpcolor/cpcolor/search/internal/tuning"
	"github.com/cpcolor/cpcolor/search/internal/unit"
)

// descent works on goals. Each of its methods returns once the goal is settled or the
// lane stops, or the portfolio gives up. If methods gave up, it returns their obstacle.
type descent struct {
	portfolio *portfolio.Portfolio
	host      Host // or nil
}

func newDescent(choice portfolio.Choice, t *tuning.Tuning) *descent {
	d := new(descent)
	// The other methods go on when a relaxation gives up, so its obstacle is of no interest.
	d.portfolio = portfolio.New(choice, t, func(lane *pace.Lane, g *goal.Goal) { _ = d.descend(lane, g) })
	return d
}

// descendSimplified is descend for the caller's problem, which may have groups and forbidden colors.
func (d *descent) descendSimplified(lane *pace.Lane, g *goal.Goal) error {
	if r, ok := question.Simplification(g.Problem); ok {
		g = reduceExactly(g, r)
		if g.Accept(question.Contradicted(g.Problem)); !g.Open() {
			return nil
		}
	}
	if trait.Has(g.Problem, trait.LeaveOut) {
		return d.descendLeavingOut(lane, g)
	}
	return d.descendWithoutIsolated(lane, g)
}

// reduceExactly returns the goal for a reduction to the same problem, with the best solution so far.
func reduceExactly(g *goal.Goal, r question.Reduction) *goal.Goal {
	same := g.Reduce(r, func(solution problems.Solution, finder string) { g.Offer(r.Lift(solution), finder) })
	same.Offer(r.Lower(g.Best()), "presolve")
	return same
}

// descendLeavingOut peels the units that never need to be left out, and races on the rest. The
// costs of its components add up, so they stay together.
func (d *descent) descendLeavingOut(lane *pace.Lane, g *goal.Goal) error {
	d.portfolio.Begin(lane.Meter, g)
	p := g.Problem
	kernel := presolve.Peel(lane.Meter, &g.Tuning.Presolve, p.WithLeaveOut(-1, nil), unit.Colors(p, 0))
	if kernel == nil || !g.Open() {
		return nil
	}
	kept := slices.Concat(kernel.Components...)
	rest := g.Reduce(question.Restriction(p, kept), func(part problems.Solution, finder string) {
		solution := make(problems.Solution, p.Order())
		for i, v := range kept {
			solution[v] = part[i]
		}
		kernel.Lift(solution)
		g.Offer(solution, finder)
	})
	rest.Offer(restrict(g.Best(), kept), "presolve")
	rest.Offer(make(problems.Solution, len(kept)), "presolve")
	return d.portfolio.Race(lane, rest, d.portfolio.Begin(lane.Meter, rest), rest.Open)
}

// descendWithoutIsolated is descend, with most isolated vertices set aside first.
func (d *descent) descendWithoutIsolated(lane *pace.Lane, g *goal.Goal) error {
	isolation := presolve.Isolate(&g.Tuning.Presolve, g.Problem)
	if isolation == nil {
		return d.descend(lane, g)
	}
	rest := g.Reduce(question.Restriction(g.Problem, isolation.Kept), func(solution problems.Solution, finder string) {
		if solution.Highest() < g.Upper() {
			g.Offer(isolation.Lift(solution), finder)
		}
	})
	rest.Offer(restrict(g.Best(), isolation.Kept), "presolve")
	return d.descend(lane, rest)
}

// descend gives a goal its first bounds, and then presolves and races in turns.
func (d *descent) descend(lane *pace.Lane, g *goal.Goal) error {
	if g.Problem.Order() == 0 {
		g.Offer(problems.Solution{}, "greedy")
		return nil
	}
	if r, ok := question.Compression(g.Problem, g.Tuning.Presolve.CompressedOneIn); ok {
		return d.descend(lane, reduceExactly(g, r))
	}
	clique := d.portfolio.Begin(lane.Meter, g)
	if low, high := g.Focus(); g.Best() == nil && g.Problem.HasLists() && low < high {
		d.settleLists(lane, g)
	}
	if !presolve.Suits(g.Problem) {
		return d.portfolio.Race(lane, g, clique, g.Open)
	}
	for round := 0; g.Open() && lane.Running(); round++ {
		if round > 0 {
			clique = d.portfolio.Clique(lane.Meter, g)
		}
		if obstacle := d.descendKernel(lane, g, clique); obstacle != nil {
			return obstacle
		}
	}
	return nil
}

// descendKernel presolves a goal and works on what is left. It also returns once the
// lower bound has risen so far that presolving again pays.
func (d *descent) descendKernel(lane *pace.Lane, g *goal.Goal, clique []int) error {
	low := g.Low()
	if d.host != nil && !g.IsCore() {
		low = d.host.Presolving(g.Problem, low)
	}
	kernel := presolve.Reduce(lane.Meter, &g.Tuning.Presolve, g.Problem, low)
	if kernel == nil {
		return nil
	}
	if kernel.Negligible() {
		return d.race(lane, g, clique, kernel.Outgrown(kernel.Components[0]), 0)
	}
	cs := newComponents(g, kernel)
	// The component with the most colors holds the upper bound up, so it goes first.
	for cs.assemble("presolve"); g.Open() && lane.Running(); {
		c, runnerUp := cs.worst()
		if c.goal == nil {
			cs.start(c)
			if c.clique = d.portfolio.Begin(lane.Meter, c.goal); c.upper() < runnerUp {
				continue
			}
		}
		outgrown := kernel.Outgrown(c.vertices)
		if obstacle := d.race(lane, c.goal, c.clique, outgrown, runnerUp); obstacle != nil {
			d.boundByOthers(lane, cs)
			return obstacle
		}
		if g.Low() >= outgrown && c.goal.Open() {
			break
		}
	}
	return nil
}

// boundByOthers works on the components that are waiting, once the portfolio has given
// up on the worst. They cannot improve the coloring, but can raise the lower bound.
func (d *descent) boundByOthers(lane *pace.Lane, cs *components) {
	for _, c := range cs.waiting {
		if !cs.whole.Open() || !lane.Running() || c.upper() <= cs.whole.Low() {
			continue
		}
		if c.goal == nil {
			cs.start(c)
			c.clique = d.portfolio.Begin(lane.Meter, c.goal)
		}
		_ = d.portfolio.Race(lane, c.goal, c.clique, c.goal.Open) // the first obstacle is reported
	}
}

// race has the portfolio work on a connected, presolved goal while its lower bound is
// below outgrown, and its upper bound not below that of the runner-up among the components.
func (d *descent) race(lane *pace.Lane, g *goal.Goal, clique []int, outgrown, runnerUp int) error {
	return d.portfolio.Race(lane, g, clique, func() bool {
		low, high := g.Window()
		return low <= high && low < outgrown && g.Upper() >= runnerUp
	})
}

// restrict returns the colors of some vertices, or nil if the solution is nil.
func restrict(solution problems.Solution, vertices []int) (part problems.Solution) {
	for i := 0; solution != nil && i < len(vertices); i++ {
		part = append(part, solution[vertices[i]])
	}
	return part
}
