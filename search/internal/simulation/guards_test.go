package simulation

import (
	"errors"
	"fmt"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/search/internal/method"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/portfolio"
	"github.com/cpcolor/cpcolor/search/internal/proof"
	"github.com/cpcolor/cpcolor/search/internal/question"
	"github.com/cpcolor/cpcolor/search/internal/trait"
)

// saboteur is a method that does one wrong thing to the caller's problem, after a while.
type saboteur struct {
	problem *problems.Problem
	delay   int
	act     func(job *method.Job) (acted bool)
	acted   bool
}

func (s *saboteur) Suits(p *problems.Problem) bool { return p == s.problem }

func (s *saboteur) Workers(job *method.Job) []pace.Worker {
	return []pace.Worker{{Name: "saboteur", Quota: 1, Run: func(lane *pace.Lane) {
		if lane.Spend(s.delay) && !s.acted {
			s.acted = true // act need not return
			s.acted = s.act(job)
		}
	}}}
}

// sabotages maps a part of the fault's message to what must cause it.
func sabotages() map[string]func(*method.Job) bool {
	return map[string]func(*method.Job) bool{
		"found a wrong coloring": func(job *method.Job) bool {
			better := job.Low() > 0 && !trait.Has(job.Problem, trait.LeaveOut)
			if better {
				job.Offer(make(problems.Solution, job.Problem.Order()), "saboteur")
			}
			return better
		},
		"but a coloring with them was found": func(job *method.Job) bool {
			colored := job.Best() != nil
			if colored {
				job.Accept(question.Bound(job.Problem, job.Upper(), "saboteur", certificate.Clique))
			}
			return colored
		},
		"without evidence": func(job *method.Job) bool {
			if job.Proofs != nil {
				job.Accept(job.Ask(0).Refuted("saboteur", proof.Evidence{}))
			}
			return job.Proofs != nil
		},
		"not the question that was asked": func(job *method.Job) bool {
			q := job.Ask(job.Low())
			branch, _ := question.NewTree(q).Split(q, question.Literal, []int{2})
			job.Accept(branch.Refuted("saboteur", proof.Evidence{}))
			return true
		},
		"oops": func(*method.Job) bool { panic("oops") },
	}
}

func TestGuardsTurnSabotageIntoAnInternalError(t *testing.T) {
	for message, act := range sabotages() {
		var caught, colored atomic.Int64
		eachCase(t, 10, func(s *scenario) error {
			saboteur := &saboteur{problem: s.Problem, delay: int(s.seed % 5000), act: act}
			s.Choice.Extra = []portfolio.Entry{{Method: saboteur, Quota: 1}}
			outcome, progress := s.run()
			switch {
			case !saboteur.acted:
				return nil
			case outcome.Fault == nil || !strings.Contains(outcome.Fault.Cause, message):
				return fmt.Errorf("sabotage went unnoticed: want %q, got %+v", message, outcome)
			case outcome.Optimal || outcome.Infeasible || outcome.Lower > 0 || s.evidence.Len() > 0:
				return fmt.Errorf("a bound has survived an internal error: %+v", outcome)
			case len(progress) > 0 && progress[len(progress)-1].Coloring != nil && (outcome.Coloring == nil || outcome.Upper > progress[len(progress)-1].Upper):
				return errors.New("the best coloring is lost")
			}
			if caught.Add(1); outcome.Coloring != nil {
				colored.Add(1)
			}
			return s.judgeStanding(outcome.Standing)
		})
		if *cases >= 1000 && !testing.Short() {
			assert.Positive(t, min(caught.Load(), colored.Load()), message)
		}
	}
}
