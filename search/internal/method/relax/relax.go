// Package relax is the methods that bound a problem by solving an easier one, with a
// descent of its own. That descent asks whether the easier problem has a solution with
// the colors that correspond to the lower bound. Each refutation raises the bound and
// leads to a new question. Once there is a solution, it can refute no more.
//
// It imports clique, goal, greedy, method, pace, question, trait, unit and problems.
package relax

import (
	"math/rand/v2"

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

// ToPlain bounds an equitable problem by the chromatic number.
type ToPlain struct {
	// Balance then looks for an equitable coloring with k colors near the plain one.
	Balance func(meter *pace.Meter, job *method.Job, k int, plain problems.Solution, random *rand.Rand) bool
}

// Suits implements method.Method.
func (ToPlain) Suits(p *problems.Problem) bool { return question.IsBalanced(p) }

// Workers implements method.Method.
func (m ToPlain) Workers(job *method.Job) []pace.Worker {
	return []pace.Worker{job.Worker(name, 1, func(lane *pace.Lane, random *rand.Rand) {
		plain := job.Relax(question.WithoutBalance(job.Problem), func(problems.Solution, string) {})
		descend(lane, job, plain)
		if k := job.Low(); m.Balance != nil && plain.Upper() <= k && lane.Running() {
			m.Balance(lane.Meter, job, k, plain.Best(), random)
		}
	})}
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
