package relax

import (
	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/goal"
	"github.com/cpcolor/cpcolor/search/internal/method"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/question"
	"github.com/cpcolor/cpcolor/search/internal/trait"
)

// ToWhole decides whether anything must be left out at all, with every method for ordinary colorings.
type ToWhole struct{}

// Suits implements method.Method.
func (ToWhole) Suits(p *problems.Problem) bool { return trait.Has(p, trait.LeaveOut) }

// Workers implements method.Method.
func (ToWhole) Workers(job *method.Job) []pace.Worker {
	p := job.Problem
	k, _ := p.LeaveOut()
	whole := p.WithLeaveOut(-1, nil)
	g := goal.New(whole, job.Tuning, job.Proofs, goal.Owner{
		Window: func() (int, int) {
			if !job.Wants(job.Ask(0))() {
				return k, -1
			}
			return k, k
		},
		Offer: func(solution problems.Solution, finder string) {
			if solution.Highest() <= k {
				job.Offer(solution, finder)
			}
		},
		Refute: func(answer question.Answer) { job.Accept(question.LeavingNothing(p, whole, answer)) },
	})
	return []pace.Worker{{Name: name, Quota: job.Tuning.Quotas.PlainDescent, Run: func(lane *pace.Lane) {
		if g.Open() {
			job.Descend(lane, g)
		}
	}}}
}
