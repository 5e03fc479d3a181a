package explain

import (
	"context"
	"slices"
	"time"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/descent"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/portfolio"
)

// asker puts questions about k colors to the descent, with the options of the solve.
type asker struct {
	ctx     context.Context
	request descent.Request
	k       int
	// patience is the first time for a question, or 0 if a run must not depend on the clock.
	patience time.Duration
	// counting says that the last refutation was by counting, as the next is then likely to be.
	counting bool
	scratch  descent.Scratch
	fault    *pace.Fault
}

func (a *asker) running() bool { return a.ctx.Err() == nil && a.fault == nil }

// decide gives up after its patience, unless that is 0. While counting does the refuting, the
// engines are left out of a first try, since they would take half of the time.
func (a *asker) decide(p *problems.Problem, patience time.Duration) (outcome descent.Outcome) {
	if a.counting && patience > 0 {
		outcome = a.run(p, patience, portfolio.EngineCP, portfolio.EngineSAT, portfolio.DSaturName)
	}
	if !outcome.Infeasible && outcome.Coloring == nil {
		outcome = a.run(p, patience)
	}
	if outcome.Infeasible {
		a.counting = outcome.Refutation.Counted()
	}
	return outcome
}

func (a *asker) run(p *problems.Problem, patience time.Duration, without ...string) descent.Outcome {
	ctx, request := a.ctx, a.request
	request.Choice.Without = slices.Concat(request.Choice.Without, without)
	if patience > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, patience)
		defer cancel()
	}
	request.Problem, request.K = p, a.k
	outcome := descent.Run(ctx, &request, &a.scratch)
	if outcome.Fault != nil {
		a.fault = outcome.Fault
	}
	return outcome
}
