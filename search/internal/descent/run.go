// Package descent carries out one solve. It narrows the window of k from both ends,
// takes the problem apart where its traits allow, has the portfolio work on the parts,
// and keeps what is established in a ledger.
//
// It imports portfolio, dsatur, goal, greedy, pace, presolve, proof, question, trait,
// tuning, unit and the packages under problems.
package descent

import (
	"context"
	"errors"
	"io"
	"time"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/goal"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/portfolio"
	"github.com/cpcolor/cpcolor/search/internal/proof"
	"github.com/cpcolor/cpcolor/search/internal/question"
	"github.com/cpcolor/cpcolor/search/internal/tuning"
)

// Minimize stands in place of k when the least one is asked for.
const Minimize = -1

// Request is what a solve is asked to do. Its parts have been checked.
type Request struct {
	Problem *problems.Problem
	K       int // or Minimize
	Start   problems.Solution

	Choice   portfolio.Choice
	Schedule pace.Schedule
	Tuning   *tuning.Tuning

	// Progress, if not nil, is called whenever a bound improves, one call at a time.
	Progress func(Standing)
	// Certificate, if not nil, receives the evidence, which waits in TempDir until then.
	Certificate io.Writer
	TempDir     string
}

// Standing is what has been established about a request.
type Standing struct {
	// Lower is the least k that is not refuted.
	Lower int
	// Coloring answers the request and has been checked, or is nil. Upper is its highest color.
	Coloring problems.Solution
	Upper    int
	// Optimal says that the least k was asked for, and is Upper.
	Optimal bool
	// Infeasible says that the k which was asked for is refuted, or else that every k is.
	Infeasible bool
	// Argument names the method behind Lower or Infeasible, and Finder that behind Coloring.
	Argument, Finder string
}

// Outcome is how a solve ended.
type Outcome struct {
	Standing
	// If the request is not fully answered, Stopped says what ended the search, and
	// Obstacle why methods gave up. At least one of them is then not nil.
	Stopped, Obstacle error
	// Refutation is the best that reaches all smaller k too, if the ledger has one. Its evidence
	// is gone, but it still knows its support.
	Refutation question.Answer
	// Effort is the time that the workers of each name held a core.
	Effort map[string]time.Duration
	// Fault is an internal error. The standing then has only the coloring.
	Fault *pace.Fault
	// Uncertified says why the certificate could not be written.
	Uncertified error
}

// Run carries out a request. The scratch memory is for one run at a time.
func Run(ctx context.Context, request *Request, scratch *Scratch) (outcome Outcome) {
	if fault := pace.Catch("opening", func() {
		var settled bool
		if outcome.Standing, settled = answerQuickly(request, scratch); !settled {
			outcome = search(ctx, *request)
		}
	}); fault != nil {
		outcome.Fault = fault
	}
	if outcome.Fault != nil {
		outcome.Distrust(outcome.Fault)
	}
	return outcome
}

// Distrust keeps only the coloring after an internal error. That can be checked, and a refutation must be trusted.
func (o *Outcome) Distrust(fault *pace.Fault) {
	o.Standing, o.Refutation = Standing{Coloring: o.Coloring, Upper: o.Upper, Finder: o.Finder}, question.Answer{}
	o.Fault, o.Stopped, o.Obstacle = fault, errors.New("an internal error ended the search"), nil
}

func search(ctx context.Context, request Request) (outcome Outcome) {
	host := hostOf(ctx)
	if host != nil {
		host.Join(&request)
	}
	var proofs *proof.Store
	if request.Certificate != nil {
		proofs = proof.NewStore(request.TempDir)
		defer proofs.Close()
	}
	scheduler, lane := pace.NewScheduler(ctx, request.Schedule, &request.Tuning.Schedule)
	ledger := newLedger(&request, scheduler.Preempt)
	d := newDescent(request.Choice, request.Tuning)
	d.host = host

	var obstacle error
	lane.Run(func(lane *pace.Lane) {
		g := goal.New(request.Problem, request.Tuning, proofs, goal.Owner{Window: ledger.window, Offer: ledger.offer, Refute: ledger.refute})
		if host != nil {
			host.Restore(g)
			ledger.hand(host)
		}
		if request.Start != nil && ledger.useful(request.Start) {
			g.Offer(clone(request.Start), "the start")
		}
		obstacle = d.descendSimplified(lane, g)
	})

	if outcome.Standing, outcome.Refutation = ledger.standing(), ledger.floor; ledger.open() {
		outcome.Stopped, outcome.Obstacle = scheduler.Stopped(), obstacle
	}
	if host != nil {
		host.Finish(!ledger.open())
	}
	if outcome.Effort, outcome.Fault = scheduler.Close(); outcome.Fault == nil && request.Certificate != nil {
		outcome.Fault = pace.Catch("certificate", func() { outcome.Uncertified = ledger.certify(request.Certificate) })
	}
	return outcome
}

func clone(solution problems.Solution) problems.Solution {
	clone := make(problems.Solution, len(solution))
	for v, colors := range solution {
		clone[v] = append([]int{}, colors...)
	}
	return clone
}
