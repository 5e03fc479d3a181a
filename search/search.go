// Package search solves coloring problems exactly.
//
// Solve finds the fewest colors, and Decide answers whether k suffice. Both first
// try cheap bounds on the calling goroutine, which settles most small problems in
// microseconds, and then run a portfolio of engines, local searches and bounds
// that narrows the range of k from both ends.
//
// No call prints, keeps global state or leaves a goroutine running. The package
// imports the engines, propagate and the packages under problems.
package search

import (
	"context"
	"fmt"
	"sync"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/greedy"
)

// Solve finds a solution of p with the fewest colors. When ctx ends first, it
// returns the best coloring and bounds so far, and no error.
func Solve(ctx context.Context, p *problems.Problem, options Options) (Result, error) {
	var exact greedy.Exact
	return answer(ctx, p, minimize, &options, &exact)
}

// Decide answers whether k colors suffice for p; for an equitable problem, whether
// exactly k classes do. When ctx ends first, the status is Unknown.
func Decide(ctx context.Context, p *problems.Problem, k int, options Options) (Result, error) {
	var exact greedy.Exact
	return decide(ctx, p, k, &options, &exact)
}

// Solver answers many questions with the same options and reuses its memory
// between them. It is safe for concurrent calls, as far as the options' Progress
// and Certificate are.
type Solver struct {
	options Options
	scratch sync.Pool
}

// NewSolver returns a solver with the given options.
func NewSolver(options Options) *Solver { return &Solver{options: options} }

// Solve is the function Solve with the solver's options.
func (s *Solver) Solve(ctx context.Context, p *problems.Problem) (Result, error) {
	exact := s.borrow()
	defer s.scratch.Put(exact)
	return answer(ctx, p, minimize, &s.options, exact)
}

// Decide is the function Decide with the solver's options.
func (s *Solver) Decide(ctx context.Context, p *problems.Problem, k int) (Result, error) {
	exact := s.borrow()
	defer s.scratch.Put(exact)
	return decide(ctx, p, k, &s.options, exact)
}

func (s *Solver) borrow() *greedy.Exact {
	if exact, ok := s.scratch.Get().(*greedy.Exact); ok {
		return exact
	}
	return new(greedy.Exact)
}

// minimize stands in place of k when the question is the least one.
const minimize = -1

func checkColors(k int) error {
	if k < 0 {
		return fmt.Errorf("%w: the number of colors is %d, below 0", ErrInput, k)
	}
	return nil
}

func decide(ctx context.Context, p *problems.Problem, k int, options *Options, exact *greedy.Exact) (Result, error) {
	if err := checkColors(k); err != nil {
		return Result{Status: Unknown}, err
	}
	return answer(ctx, p, k, options, exact)
}

func answer(ctx context.Context, p *problems.Problem, k int, options *Options, exact *greedy.Exact) (Result, error) {
	if err := options.check(p); err != nil {
		return Result{Status: Unknown}, fmt.Errorf("%w: %w", ErrInput, err)
	}
	if result, settled := answerQuickly(p, k, options, exact); settled {
		if err := p.Check(result.Coloring); result.Coloring != nil && err != nil {
			return Result{Status: Unknown}, fmt.Errorf("%w: exact DSatur: %w", ErrInternal, err)
		}
		if options.Progress != nil {
			options.Progress(result)
		}
		return result, nil
	}
	return newRun(p, k, *options).execute(ctx)
}
