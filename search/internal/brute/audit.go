package brute

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/search/internal/goal"
	"github.com/cpcolor/cpcolor/search/internal/method"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/proof"
	"github.com/cpcolor/cpcolor/search/internal/question"
	"github.com/cpcolor/cpcolor/search/internal/tuning"
)

// Audit is a goal for testing one method alone. It checks every solution, and has
// the verifier check every refutation. It is for one core.
type Audit struct {
	*goal.Goal
	Lower int
	Err   error
	// Clique is that of the job.
	Clique []int
}

// NewAudit returns an audit of p, which wants everything from lower up.
func NewAudit(p *problems.Problem, lower int) *Audit {
	a := &Audit{Lower: lower}
	a.Goal = goal.New(p, tuning.Default(), proof.NewStore(""), goal.Owner{
		Window: func() (int, int) { return a.Lower, p.Horizon() },
		Offer:  func(solution problems.Solution, _ string) { a.Err = errors.Join(a.Err, p.Check(solution)) },
		Refute: func(answer question.Answer) {
			if a.Lower = max(a.Lower, answer.Question().K()+1); a.Proofs != nil {
				a.Err = errors.Join(a.Err, Verify(answer))
			}
		},
	})
	return a
}

// Run has a method work on the audit's goal, with so many workers for one question,
// until the goal is settled or the method gives up.
func (a *Audit) Run(m method.Method, threads int) error { return a.RunOn(a.Goal, m, threads) }

// RunOn is Run for a goal that the audit's has been reduced to.
func (a *Audit) RunOn(g *goal.Goal, m method.Method, threads int) error {
	scheduler, lane := pace.NewScheduler(context.Background(), pace.Schedule{Cores: 1, Counted: true}, &a.Tuning.Schedule)
	setting := &method.Setting{Threads: threads, ModelBytes: math.Inf(1), Random: func() *rand.Rand { return rand.New(rand.NewPCG(1, 1)) }}
	lane.Fork(m.Workers(method.NewJob(g, setting, a.Clique)), g.Open)
	if _, fault := scheduler.Close(); fault != nil {
		return fmt.Errorf("%w\n%s", fault, fault.Stack)
	}
	return a.Err
}

// Verify has the verifier check the evidence of a refutation, and discards it.
func Verify(answer question.Answer) error {
	defer answer.Evidence().Discard()
	p, k := answer.Question().Problem(), answer.Question().K()
	text, err := answer.Evidence().Text(k)
	if err != nil {
		return err
	}
	var file bytes.Buffer
	if err := certificate.Write(&file, p, nil, text); err != nil {
		return err
	}
	if _, err := certificate.Verify(context.Background(), p, &file); err != nil {
		return fmt.Errorf("%s against %d: %w\n%s", answer.Method(), k, err, Describe(p))
	}
	return nil
}
