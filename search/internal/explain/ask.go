package explain

import (
	"context"
	"time"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/descent"
	"github.com/cpcolor/cpcolor/search/internal/pace"
)

// asker puts questions about k colors to the descent, with the options of the solve.
type asker struct {
	ctx     context.Context
	request descent.Request
	k       int
	// patience is the first time for a question, or 0 if a run must not depend on the clock.
	patience time.Duration
	scratch  descent.Scratch
	fault    *pace.Fault
}

func (a *asker) running() bool { return a.ctx.Err() == nil && a.fault == nil }

// decide gives up after its patience, unless that is 0.
func (a *asker) decide(p *problems.Problem, patience time.Duration) descent.Outcome {
	ctx, request := a.ctx, a.request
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
