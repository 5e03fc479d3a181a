// Package relax is the methods that bound a problem by solving an easier one, with a
// descent of its own. That descent asks whether the easier problem has a solution with
// the colors that correspond to the lower bound. Each refutation raises the bound and
// leads to a new question. Once there is a solution, it can refute no more.
//
// It imports clique, goal, method, pace, question, trait, unit and problems.
package relax

import (
	"math/rand/v2"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/clique"
	"github.com/cpcolor/cpcolor/search/internal/goal"
	"github.com/cpcolor/cpcolor/search/internal/method"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/question"
	"github.com/cpcolor/cpcolor/search/internal/trait"
	"github.com/cpcolor/cpcolor/search/internal/unit"
)

const name = "relaxation"

// descend works on the easier problem of a reduction, and returns its goal.
func descend(lane *pace.Lane, job *method.Job, r question.Reduction, offer func(problems.Solution, string)) *goal.Goal {
	easier := job.Relax(r, offer)
	lane.Fork([]pace.Worker{{Name: name, Quota: job.Tuning.Quotas.RelaxedDescent, Run: func(lane *pace.Lane) { job.Descend(lane, easier) }}})
	return easier
}

func ignore(problems.Solution, string) {}

// ToClique solves a heavy clique, which is hard in itself where neighbors have
// several colors that they share or keep apart.
type ToClique struct{}

// Suits implements method.Method.
func (ToClique) Suits(p *problems.Problem) bool {
	hard := trait.Has(p, trait.Shares) || trait.Has(p, trait.Demands|trait.Distances)
	return hard && trait.Holds(p, trait.Hereditary)
}

// Workers implements method.Method.
func (ToClique) Workers(job *method.Job) []pace.Worker {
	return []pace.Worker{job.Worker(name, 1, func(lane *pace.Lane, random *rand.Rand) {
		p, members := job.Problem, job.Clique()
		if trait.Has(p, trait.Shares) { // the job's clique has only the edges without one
			meter := lane.Limit(job.Tuning.Opening.CliqueBudget(p.Graph().Size()))
			clique.Find(meter, &job.Tuning.Clique, p.Graph(), unit.Demands(p), random, func(found []int, _ int) { members = found })
		}
		if len(members) < p.Order() {
			descend(lane, job, question.Restriction(p, members), ignore)
		}
	})}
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
		plain := descend(lane, job, question.WithoutBalance(job.Problem), ignore)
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
			descend(lane, job, r, func(solution problems.Solution, finder string) { job.Offer(r.Lift(solution), finder) })
		}
	}}}
}
