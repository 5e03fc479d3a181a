package relax

import (
	"math"
	"math/rand/v2"
	"time"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/goal"
	"github.com/cpcolor/cpcolor/search/internal/method"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/question"
	"github.com/cpcolor/cpcolor/search/internal/trait"
)

// ToPlain bounds an equitable problem, or one with a capacity, by the same with classes of any size,
// and evens out the classes of its colorings. Where good colorings need large classes, a search that is held to small
// ones from the start never comes upon them.
type ToPlain struct {
	// Balance, if not nil, looks for a solution with k colors near a plain one,
	// and reports whether it has found one.
	Balance func(meter *pace.Meter, job *method.Job, k int, plain problems.Solution, random *rand.Rand) bool
}

// Suits implements method.Method.
func (ToPlain) Suits(p *problems.Problem) bool {
	return question.IsBalanced(p) || trait.Has(p, trait.Capacity) && trait.Only(p, trait.Demands|trait.Distances|trait.Shares|trait.Parts|trait.Lists|trait.Capacity)
}

// Workers implements method.Method.
func (m ToPlain) Workers(job *method.Job) []pace.Worker {
	reduction := question.WithoutCapacity
	if question.IsBalanced(job.Problem) {
		reduction = question.WithoutBalance
	}
	plain := job.Reduce(reduction(job.Problem), func(problems.Solution, string) {})
	workers := []pace.Worker{{Name: name, Quota: job.Tuning.Quotas.PlainDescent, Run: func(lane *pace.Lane) { job.Descend(lane, plain) }}}
	if m.Balance == nil {
		return workers
	}
	return append(workers, job.Worker("balancing", job.Tuning.Quotas.Balancing, func(lane *pace.Lane, random *rand.Rand) { m.balance(lane, job, plain, random) }))
}

// balance makes one short try with each better plain coloring, and a last one without a
// limit if that is within the lower bound.
func (m ToPlain) balance(lane *pace.Lane, job *method.Job, plain *goal.Goal, random *rand.Rand) {
	p := job.Problem
	for tried := math.MaxInt; lane.Running() && job.Open(); {
		low, high := job.Focus()
		k, meter := max(low, plain.Upper()), lane.Meter
		if k > high || k == tried {
			lane.Rest(time.Millisecond)
			continue
		}
		if tried = k; k > low {
			meter = lane.Limit(job.Tuning.Local.StrideSteps * (p.Graph().Size() + k*p.Order()))
		}
		if m.Balance(meter, job, k, plain.Best(), random) {
			lane.Gain()
		}
	}
}
