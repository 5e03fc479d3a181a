package search

import (
	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/greedy"
)

// smallNodes is the budget of exact DSatur, about a millisecond. Past that, the
// portfolio is faster.
const smallNodes = 20_000

func (o *Options) suitsSmall(p *problems.Problem) bool {
	return p.Kind() == problems.KindColoring && !p.HasLists() && p.Order() <= greedy.SmallOrder &&
		o.engine() == EngineAuto && o.branch() == BranchAuto && o.Certificate == nil
}

// answerSmall tries to settle a small plain graph without setting up a run.
func answerSmall(p *problems.Problem, k int, options *Options, small *greedy.Small) (result Result, settled bool) {
	if !options.suitsSmall(p) || options.Start != nil {
		return result, false
	}
	result.Lower = small.Load(p.Graph())
	if p.Order() > 0 {
		result.Argument = "clique"
	}
	low, high := k, k
	if k == minimise {
		low, high = result.Lower, p.Order()
	}
	solution, exhausted := small.Search(low, high, smallNodes)
	if solution != nil {
		result.Coloring, result.Upper, result.Finder = solution, solution.Highest(), "exact DSatur"
		high = result.Upper - 1
	}
	if exhausted && high >= result.Lower {
		result.Lower, result.Argument = high+1, "exact DSatur"
	}
	switch {
	case k == minimise:
		result.Status = Optimal
		return result, solution != nil && result.Lower == result.Upper
	case solution != nil:
		result.Status = Feasible
		return result, true
	}
	result.Status = Infeasible
	return result, exhausted
}
