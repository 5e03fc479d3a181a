package portfolio

import (
	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/goal"
	"github.com/cpcolor/cpcolor/search/internal/greedy"
	"github.com/cpcolor/cpcolor/search/internal/method/bound"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/question"
	"github.com/cpcolor/cpcolor/search/internal/trait"
)

// Begin gives a goal a greedy solution and a bound, and returns the clique behind that.
// It runs on one lane with counted budgets, so it always does the same.
func (pf *Portfolio) Begin(meter *pace.Meter, g *goal.Goal) (clique []int) {
	clique = pf.begin(meter, g, g.Tuning.Opening.CliqueBudget(g.Problem.Graph().Size()))
	if t := &g.Tuning.Opening; trait.Only(g.Problem, trait.Plain) && g.Problem.Order() >= t.SnugOrder && g.Open() && g.Low() <= greedy.MaxSnugColors {
		g.Offer(greedy.Snug(meter.Limit(t.GreedySteps), g.Problem.Graph(), g.Low(), t.SnugTries), "greedy")
	}
	return clique
}

func (pf *Portfolio) begin(meter *pace.Meter, g *goal.Goal, cliqueSteps int) (clique []int) {
	g.Offer(firstSolution(meter.Limit(g.Tuning.Opening.GreedySteps), g), "greedy")
	bound.Bins(meter.Limit(cliqueSteps), g)
	if trait.Has(g.Problem, trait.LeaveOut) {
		return bound.Excess(meter.Limit(cliqueSteps), g, pf.setting.Random())
	}
	return bound.Clique(meter.Limit(cliqueSteps), g, pf.setting.Random())
}

// Clique is Begin without the solution.
func (pf *Portfolio) Clique(meter *pace.Meter, g *goal.Goal) []int {
	return bound.Clique(meter.Limit(g.Tuning.Opening.CliqueBudget(g.Problem.Graph().Size())), g, pf.setting.Random())
}

// firstSolution returns nil if no greedy method respects the problem's constraints,
// or if the one that does fails.
func firstSolution(meter *pace.Meter, g *goal.Goal) problems.Solution {
	switch p, t := g.Problem, &g.Tuning.Opening; {
	case trait.Has(p, trait.Shares) && trait.Only(p, trait.Demands|trait.Shares):
		return greedy.Rotate(meter, t, p)
	case greedy.Suits(p):
		return greedy.DSatur(meter, t, p)
	case question.IsBalanced(p):
		low, high := g.Window()
		return greedy.Equitable(meter, t, p, low, high)
	}
	return nil
}
