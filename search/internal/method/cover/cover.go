// Package cover is the method that bounds and solves coloring problems as coverings by
// color classes. It imports clique, goal, method, pace, question, split, trait,
// tuning, unit and the packages under problems.
//
// For integer weights on the units, if no class weighs more than W, at least
// ceil(sum of demand times weight / W) colors are needed. The best weights give the
// fractional chromatic number, which is the value of a linear program; they are
// approached here by projection. Floating point only proposes weights, and whatever
// is concluded from them is computed in integers.
package cover

import (
	"math/rand/v2"
	"slices"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/search/internal/clique"
	"github.com/cpcolor/cpcolor/search/internal/goal"
	"github.com/cpcolor/cpcolor/search/internal/method"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/question"
	"github.com/cpcolor/cpcolor/search/internal/trait"
)

// With weights of at most one, these limits keep a unit's number in 16 bits, and
// twice the product of a class's weight and a number of colors in 63.
const (
	maxOrder  = 1 << 14
	maxColors = 1 << 23
)

// Method is the cover bound with its search and its rounding. Its workers return when
// the goal is settled or its searches give up.
type Method struct {
	// Listing searches among the classes that the weights leave possible, and Zykov by
	// pairs of vertices. With both, the second begins once the classes are too many.
	Listing, Zykov bool
	// OnlyTrees leaves out all but those searches and their weights, and NoTrees the searches.
	OnlyTrees, NoTrees bool
}

const boundName = "cover bound"

// Suits implements method.Method.
func (Method) Suits(p *problems.Problem) bool {
	return trait.Only(p, trait.Demands|trait.Parts|trait.Lists|trait.Capacity) && p.Horizon() <= maxColors
}

// Workers implements method.Method.
func (m Method) Workers(job *method.Job) []pace.Worker {
	t := &common{m, job}
	return []pace.Worker{job.Worker(boundName, 1, t.work)}
}

// common is what the workers on one job have in common.
type common struct {
	Method
	job *method.Job
}

// work forks a worker for each kind of weights: the best for the whole problem, equal
// ones, and the best for dense subgraphs. If the classes can be listed, the first will do.
func (t *common) work(lane *pace.Lane, random *rand.Rand) {
	job, tuning := t.job, &t.job.Tuning.Cover
	var workers []pace.Worker
	add := func(quota float64, run func(*pace.Lane, *rand.Rand)) {
		workers = append(workers, t.fading(job.Worker(boundName, quota, run)))
	}
	tractable := false
	if job.Problem.Order() <= min(maxOrder, job.Tuning.Limits.CoverOrder) {
		d := t.newDecider(job.Goal, random)
		s := d.newSolver(lane.Meter, random)
		add(1, func(lane *pace.Lane, _ *rand.Rand) { s.solve(lane, d) })
		workers[0].Promise = t.promise
		if !s.complete && t.Listing && !t.OnlyTrees && job.Problem.Capacity() == 0 && worthCounting(job.Goal) {
			add(job.Tuning.Quotas.Count*job.Density(), func(lane *pace.Lane, _ *rand.Rand) { d.count(lane) })
		}
		tractable = s.complete || job.Problem.Capacity() > 0 || clique.Heaviest(lane.Limit(tuning.FirstExactSteps), d.compatible, slices.Repeat([]int{1}, job.Problem.Order()), 0, func([]int, int) bool { return true })
	}
	if !tractable && t.Listing && !t.OnlyTrees && trait.Only(job.Problem, trait.Demands|trait.Lists) {
		add(1-job.Density(), t.climb)
	}
	lane.Fork(workers)
}

func (t *common) fading(worker pace.Worker) pace.Worker {
	worker.Patience = t.job.Patience()
	return worker
}

// promise keeps the weights and the dives going while few colors are open, the more so
// the denser the graph.
func (t *common) promise() float64 {
	return t.job.Tuning.Quotas.Closing * t.job.Density() * t.job.Prospect()
}

// raise hands a goal a refutation, and takes the credit.
func raise(lane *pace.Lane, g *goal.Goal, answer question.Answer) {
	g.Accept(answer.ByCounting())
	lane.Gain()
}

// bound returns the refutation by weights that add up to total, where no class weighs
// more than limit.
func bound(p *problems.Problem, weights []int, total, limit int) question.Answer {
	return question.Bound(p, (total-1)/limit, boundName, certificate.Cover, append([]int{limit}, weights...)...)
}
