// Package relax is the methods that bound a problem by solving an easier one, with a
// descent of its own. Each refutation of the easier problem raises the bound and leads to
// a new question. Once it has a solution within the bound, it can refute no more.
//
// It imports clique, goal, greedy, method, pace, question, trait, unit and problems.
package relax

import (
	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/goal"
	"github.com/cpcolor/cpcolor/search/internal/method"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/question"
)

const name = "relaxation"

// descend works on the goal of an easier problem.
func descend(lane *pace.Lane, job *method.Job, easier *goal.Goal) {
	lane.Fork([]pace.Worker{{Name: name, Quota: job.Tuning.Quotas.RelaxedDescent, Run: func(lane *pace.Lane) { job.Descend(lane, easier) }}})
}

// ToSubsets bounds a relaxed problem by a multicoloring whose colors are sets of its
// colors. Where the two problems are the same, it finds solutions too.
type ToSubsets struct{}

// Suits implements method.Method.
func (ToSubsets) Suits(p *problems.Problem) bool { return question.HasSubsets(p) }

// Workers implements method.Method.
func (ToSubsets) Workers(job *method.Job) []pace.Worker {
	return []pace.Worker{{Name: name, Quota: 1, Run: func(lane *pace.Lane) {
		limits := &job.Tuning.Limits
		r, ok := question.Subsets(job.Problem, limits.SubsetDemand)
		if ok && r.Colors(job.Target()) < limits.SubsetColors {
			descend(lane, job, job.Relax(r, func(solution problems.Solution, finder string) { job.Offer(r.Lift(solution), finder) }))
		}
	}}}
}
