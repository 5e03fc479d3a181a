package search

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/descent"
)

// Status says what a solve established.
type Status string

// The statuses. Decide never returns Optimal.
const (
	Optimal    Status = "optimal"    // the coloring uses the fewest colors possible
	Feasible   Status = "feasible"   // there is a coloring; from Solve, a gap remains
	Infeasible Status = "infeasible" // there is none, with k colors or, from Solve, at all
	Unknown    Status = "unknown"    // stopped before either
)

// Result is the answer of a solve, or the best known when it was stopped. For a problem that
// leaves vertices out, its bounds are on their cost.
type Result struct {
	Status Status
	// Lower is a proved bound on the optimum.
	Lower int
	// Upper is the highest color of Coloring, and 0 without one.
	Upper int
	// Coloring has been checked against the problem. It is nil unless the status
	// is Optimal or Feasible.
	Coloring problems.Solution

	// Core holds vertices, in rising order, that alone cannot be colored: with the k of a decision
	// or of leaving vertices out, and otherwise with one color fewer than Lower or, if the status is
	// Infeasible, with any number. It is nil without Options.Explain, unless the constraints of
	// some vertices contradict each other.
	Core []int
	// Minimal says that no vertex of Core can be dropped, or in a partition problem no part.
	Minimal bool
	// Unexplained says why there is no Core although something is refuted, for people to read.
	Unexplained string

	// Argument names what proved Lower or infeasibility, such as "clique" or
	// "cover bound", and Finder what found Coloring. The names are for people to
	// read, and may change between releases.
	Argument, Finder string
	// Stopped says why the solve ended without a full answer, such as the time limit or
	// a model that does not fit in memory. It is "" otherwise, and while the solve is
	// under way. The words are for people too.
	Stopped string
	// Effort lists the methods that ran after the opening.
	Effort []Effort
}

// Effort is the time that one method held a core.
type Effort struct {
	Method string
	Time   time.Duration
}

func resultOf(standing *descent.Standing) Result {
	result := Result{
		Status: Unknown, Lower: standing.Lower, Upper: standing.Upper, Coloring: standing.Coloring,
		Argument: standing.Argument, Finder: standing.Finder,
	}
	switch {
	case standing.Infeasible:
		result.Status = Infeasible
	case standing.Optimal:
		result.Status = Optimal
	case standing.Coloring != nil:
		result.Status = Feasible
	}
	return result
}

func finalResult(outcome *descent.Outcome) Result {
	result := resultOf(&outcome.Standing)
	switch {
	case outcome.Stopped == nil:
	case errors.Is(outcome.Stopped, context.DeadlineExceeded):
		result.Stopped = "the time limit was reached"
	case errors.Is(outcome.Stopped, context.Canceled):
		result.Stopped = "the search was canceled"
	default:
		result.Stopped = outcome.Stopped.Error()
	}
	if outcome.Obstacle != nil {
		result.Stopped = strings.TrimPrefix(result.Stopped+"; "+outcome.Obstacle.Error(), "; ")
	}
	for method, spent := range outcome.Effort {
		result.Effort = append(result.Effort, Effort{method, spent})
	}
	slices.SortFunc(result.Effort, func(a, b Effort) int { return cmp.Compare(a.Method, b.Method) })
	return result
}
