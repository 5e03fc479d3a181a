// Package search solves coloring problems exactly.
//
// Solve finds the fewest colors, and Decide answers whether k suffice. Both first
// try cheap bounds on the calling goroutine, which settles most small problems in
// microseconds, and then run a portfolio of engines, local searches and bounds
// that narrows the range of k from both ends.
//
// No call prints, keeps global state or leaves a goroutine running. This package is
// only the API; docs/architecture.md explains the internal ones that do the work.
package search

import (
	"context"
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/descent"
	"github.com/cpcolor/cpcolor/search/internal/explain"
	"github.com/cpcolor/cpcolor/search/internal/question"
)

// Solve finds a solution of p with the fewest colors. When ctx ends first, it
// returns the best coloring and bounds so far, and no error.
func Solve(ctx context.Context, p *problems.Problem, options Options) (Result, error) {
	return NewSolver(options).run(ctx, p, descent.Minimize, new(descent.Scratch))
}

// Decide answers whether k colors suffice for p; for an equitable problem, whether
// exactly k classes do. When ctx ends first, the status is Unknown.
func Decide(ctx context.Context, p *problems.Problem, k int, options Options) (Result, error) {
	return NewSolver(options).decide(ctx, p, k, new(descent.Scratch))
}

// Solver answers many questions with the same options and reuses its memory
// between them. It is safe for concurrent calls, as far as the options' Progress
// and Certificate are.
type Solver struct {
	options Options
	scratch sync.Pool
}

// NewSolver returns a solver with the given options.
func NewSolver(options Options) *Solver {
	options.Without = slices.Clone(options.Without)
	return &Solver{options: options}
}

// Solve is the function Solve with the solver's options.
func (s *Solver) Solve(ctx context.Context, p *problems.Problem) (Result, error) {
	scratch := s.borrow()
	defer s.scratch.Put(scratch)
	return s.run(ctx, p, descent.Minimize, scratch)
}

// Decide is the function Decide with the solver's options.
func (s *Solver) Decide(ctx context.Context, p *problems.Problem, k int) (Result, error) {
	scratch := s.borrow()
	defer s.scratch.Put(scratch)
	return s.decide(ctx, p, k, scratch)
}

func (s *Solver) borrow() *descent.Scratch {
	if scratch, ok := s.scratch.Get().(*descent.Scratch); ok {
		return scratch
	}
	return new(descent.Scratch)
}

func checkColors(k int) error {
	if k < 0 {
		return fmt.Errorf("the number of colors is %d, below 0", k)
	}
	return nil
}

func (s *Solver) decide(ctx context.Context, p *problems.Problem, k int, scratch *descent.Scratch) (Result, error) {
	if err := checkColors(k); err != nil {
		return Result{Status: Unknown}, badInput(err)
	}
	return s.run(ctx, p, k, scratch)
}

func (s *Solver) run(ctx context.Context, p *problems.Problem, k int, scratch *descent.Scratch) (Result, error) {
	request := s.options.request(p, k)
	if err := s.options.check(p, &request.Choice); err != nil {
		return Result{Status: Unknown}, badInput(err)
	}
	solving := ctx
	if deadline, limited := ctx.Deadline(); limited && s.options.Explain && k == descent.Minimize {
		var cancel context.CancelFunc
		solving, cancel = context.WithDeadline(ctx, deadline.Add(-time.Until(deadline)/time.Duration(request.Tuning.Explain.ReservedOneIn)))
		defer cancel()
	}
	outcome := descent.Run(solving, &request, scratch)
	result := finalResult(&outcome)
	if outcome.Fault == nil && (s.options.Explain || outcome.Argument == question.Contradiction && outcome.Infeasible) {
		core := explain.Run(ctx, &request, &outcome)
		if core.Fault != nil {
			outcome.Distrust(core.Fault)
			return finalResult(&outcome), failure(&outcome)
		}
		if result.Core, result.Minimal = core.Vertices, core.Minimal; core.Missing != nil {
			result.Unexplained = core.Missing.Error()
		}
	}
	return result, failure(&outcome)
}
