package descent

import "github.com/cpcolor/cpcolor/search/internal/method/dsatur"

// Scratch is memory that one run after another can use. The zero value is ready.
type Scratch struct{ exact dsatur.Exact }

// answerQuickly tries to settle a small problem by exact DSatur alone. That starts no
// goroutine and allocates little but the coloring.
func answerQuickly(request *Request, scratch *Scratch) (standing Standing, settled bool) {
	p, minimize := request.Problem, request.K == Minimize
	if !(dsatur.Method{}).Suits(p) || !request.Choice.AllowsDSatur() || request.Certificate != nil || request.Start != nil {
		return standing, false
	}
	if standing.Lower = scratch.exact.Load(p); standing.Lower > 0 {
		standing.Argument = "clique"
	}
	nodes := request.Tuning.Opening.QuickNodes
	proceed := func() bool {
		nodes--
		return nodes >= 0
	}
	for standing.Coloring == nil && (minimize || standing.Lower <= request.K) {
		answer := scratch.exact.Decide(max(request.K, standing.Lower), proceed)
		switch {
		case answer.Refutes():
			standing.Lower, standing.Argument = answer.Question().K()+1, answer.Method()
		case answer.Settles():
			mustSolve(p, answer.Solution(), answer.Method())
			standing.Coloring, standing.Upper, standing.Finder = answer.Solution(), answer.Solution().Highest(), answer.Method()
		default:
			return Standing{}, false
		}
	}
	standing.Infeasible = standing.Coloring == nil
	standing.Optimal = minimize && !standing.Infeasible
	if request.Progress != nil {
		request.Progress(standing)
	}
	return standing, true
}
