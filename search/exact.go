package search

import (
	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/greedy"
	"github.com/cpcolor/cpcolor/search/internal/pace"
)

const (
	exactName = "exact DSatur"
	// quickNodes is what exact DSatur gets before a run is set up: about a millisecond.
	quickNodes = 4000
	nodeSteps  = 100
)

// answerQuickly tries to settle a small problem by exact DSatur alone.
func answerQuickly(p *problems.Problem, k int, options *Options, exact *greedy.Exact) (result Result, settled bool) {
	if !greedy.SuitsExact(p) || options.engine() != EngineAuto || options.branch() != BranchAuto || options.Certificate != nil || options.Start != nil {
		return result, false
	}
	if result.Lower = exact.Load(p); result.Lower > 0 {
		result.Argument = "clique"
	}
	nodes := quickNodes
	proceed := func() bool {
		nodes--
		return nodes >= 0
	}
	for colors := max(k, result.Lower); k == minimize || colors == k; colors++ {
		if solution := exact.Decide(colors, proceed); solution != nil {
			result.Status, result.Coloring, result.Upper, result.Finder = Feasible, solution, solution.Highest(), exactName
			if k == minimize {
				result.Status = Optimal
			}
			return result, true
		}
		if nodes < 0 {
			return result, false
		}
		result.Lower, result.Argument = colors+1, exactName
	}
	result.Status = Infeasible
	return result, true
}

// exact works up from the lower bound by exact DSatur.
func (t *team) exact(lane *pace.Lane) {
	exact := new(greedy.Exact)
	exact.Load(t.problem)
	for lane.Running() {
		k := t.goal.Low()
		meter := lane.While(t.goal.Wants(k))
		if solution := exact.Decide(k, func() bool { return meter.Spend(nodeSteps) }); solution != nil {
			t.goal.Offer(solution, exactName)
		} else if !meter.Stopped() {
			t.goal.Refute(t.argument(exactName, k, nil))
		}
	}
}
