package simulation

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/search/internal/brute"
	"github.com/cpcolor/cpcolor/search/internal/descent"
	"github.com/cpcolor/cpcolor/search/internal/explain"
	"github.com/cpcolor/cpcolor/search/internal/question"
	"github.com/cpcolor/cpcolor/search/internal/trait"
)

// run carries the scenario out. It returns the outcome, and each standing on the way.
func (s *scenario) run() (outcome descent.Outcome, progress []descent.Standing) {
	s.Progress = func(standing descent.Standing) { progress = append(progress, standing) }
	return descent.Run(context.Background(), &s.Request, new(descent.Scratch)), progress
}

// judge runs the scenario, and returns the first thing that is wrong with it.
func (s *scenario) judge() error {
	outcome, progress := s.run()
	if fault := outcome.Fault; fault != nil {
		return fmt.Errorf("internal error: %w\n%s", fault, fault.Stack)
	}
	for _, standing := range append(progress, outcome.Standing) {
		if err := s.judgeStanding(standing); err != nil {
			return fmt.Errorf("wrong answer: %w: %+v", err, standing)
		}
	}
	answered := outcome.Optimal || outcome.Infeasible || s.K != descent.Minimize && outcome.Coloring != nil
	switch {
	case answered != (outcome.Stopped == nil && outcome.Obstacle == nil):
		return fmt.Errorf("the reason for stopping does not go with the result: %+v", outcome)
	case s.complete && !answered:
		return fmt.Errorf("no answer: %w", errors.Join(outcome.Stopped, outcome.Obstacle))
	case s.Certificate != nil:
		if err := cmp.Or(outcome.Uncertified, s.judgeCertificate(outcome.Standing)); err != nil {
			return err
		}
	}
	if s.explained {
		return s.judgeCore(&outcome, explain.Run(context.Background(), &s.Request, &outcome))
	}
	return nil
}

// judgeCore requires that a core cannot be colored, and that a minimal one can without any one of its units.
func (s *scenario) judgeCore(outcome *descent.Outcome, core explain.Core) error {
	if core.Fault != nil {
		return fmt.Errorf("internal error: %w\n%s", core.Fault, core.Fault.Stack)
	}
	p := s.Problem.WithLeaveOut(-1, nil)
	if trait.Has(p, trait.Balance) {
		simple, _ := p.Simplified()
		p = question.WithoutBalance(simple).Easier()
	}
	colorable := func(vertices []int) bool {
		part := p.Restrict(vertices)
		return !brute.Hopeless(part) && (core.K >= part.Horizon() || brute.Feasible(part, core.K))
	}
	owed := outcome.Infeasible && !trait.Has(s.Problem, trait.LeaveOut) || s.K == descent.Minimize && outcome.Lower > 0
	switch {
	case core.Vertices == nil && core.Missing != nil && s.complete && (brute.Hopeless(p) || !brute.Feasible(p, core.K)):
		return fmt.Errorf("there is a core for %d colors, though it is said that %w", core.K, core.Missing)
	case core.Vertices == nil && core.Missing == nil && owed:
		return errors.New("there is no core, and no reason for that")
	case core.Vertices == nil:
		return nil
	case colorable(core.Vertices):
		return fmt.Errorf("wrong answer: the core can be colored: %+v", core)
	case !core.Minimal && s.complete:
		return fmt.Errorf("the core is not minimal: %+v", core)
	}
	for _, v := range core.Vertices {
		if core.Minimal && !colorable(slices.DeleteFunc(slices.Clone(core.Vertices), func(u int) bool { return p.Part(u) == p.Part(v) })) {
			return fmt.Errorf("wrong answer: vertex %d can be dropped: %+v", v, core)
		}
	}
	return nil
}

func (s *scenario) judgeStanding(standing descent.Standing) error {
	p, solvable := s.Problem, s.optimum >= 0
	switch {
	case solvable && standing.Lower > s.optimum:
		return errors.New("the lower bound is above the optimum")
	case standing.Optimal && standing.Upper != s.optimum:
		return errors.New("that is not the optimum")
	case standing.Infeasible && (s.K == descent.Minimize && solvable || s.K != descent.Minimize && brute.Feasible(p, s.K)):
		return errors.New("there is a solution")
	case standing.Coloring == nil:
		return nil
	case standing.Upper != p.Objective(standing.Coloring) || s.K != descent.Minimize && !p.Fits(standing.Coloring, s.K):
		return errors.New("the coloring has another number of colors")
	}
	return p.Check(standing.Coloring)
}

func (s *scenario) judgeCertificate(standing descent.Standing) error {
	claim, err := certificate.Verify(context.Background(), s.Problem, &s.evidence)
	if err != nil {
		return fmt.Errorf("the certificate does not hold: %w", err)
	}
	refuted := claim.Infeasible || s.K != descent.Minimize && (s.K < claim.Lower || slices.Contains(claim.Refuted, min(s.K, s.Problem.Horizon())))
	if s.Problem.Objective(claim.Coloring) != standing.Upper || !claim.Infeasible && claim.Lower != standing.Lower || standing.Infeasible && !refuted {
		return fmt.Errorf("the certificate says %+v, and the result %+v", claim, standing)
	}
	return nil
}
