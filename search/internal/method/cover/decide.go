package cover

import (
	"math/rand/v2"
	"slices"

	"github.com/cpcolor/cpcolor/problems/bitset"
	"github.com/cpcolor/cpcolor/search/internal/goal"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/question"
)

// The names of the trees under the best weights, and under equal ones.
const (
	searchName = "cover search"
	countName  = "cover search by class size"
)

// decider settles the goal's lower bound, one k after another, by trees over the
// classes that fixed weights leave possible.
type decider struct {
	*common
	name       string // of its trees
	goal       *goal.Goal
	compatible []bitset.Set
	seed       uint64

	weights         []int
	total, heaviest int
}

func (t *common) newDecider(g *goal.Goal, random *rand.Rand) decider {
	return decider{common: t, name: searchName, goal: g, compatible: compatibility(g.Problem), seed: random.Uint64()}
}

func (d *decider) newPool(meter *pace.Meter) *pool {
	return newPool(meter, d.goal.Problem, d.goal.Tuning, d.compatible, rand.New(rand.NewPCG(d.seed, 0)))
}

// lightest returns the least weight that a class of a solution with k colors has.
func (d *decider) lightest(k int) int { return d.total - (k-1)*d.heaviest }

// adopt finds the heaviest class for the weights and reports their bound. It returns
// false if the lane stops first.
func (d *decider) adopt(lane *pace.Lane, weights []int) bool {
	pl := d.newPool(lane.Meter)
	copy(pl.weights, weights)
	pl.weigh()
	pl.price(0, pl.tuning.TreeWalks, pl.tuning.TreeMoves)
	d.weights, d.total, d.heaviest = weights, pl.total, pl.heaviest
	if !pl.searchHeavier(lane.Meter, weights, d.heaviest, func(_ []int, weight int) bool {
		d.heaviest = weight
		return true
	}) {
		return false
	}
	if d.total > d.goal.Low()*d.heaviest {
		raise(lane, d.goal, bound(d.goal.Problem, weights, d.total, d.heaviest))
	}
	return true
}

// search goes on until the goal is settled or the classes are too many. Like count, it
// works on a copy of the decider.
func (d decider) search(lane *pace.Lane, weights []int) {
	for going := weights != nil && d.adopt(lane, weights); going && lane.Running(); {
		_, going = d.decide(lane, d.goal.Ask(d.goal.Low()))
	}
}

// stored reports which trees an earlier run has left for the goal's lower bound.
func (d *decider) stored() (listed, paired bool) {
	q := d.goal.Ask(d.goal.Low())
	_, listed = d.job.Stored(d.name, q)
	_, paired = d.job.Stored(zykovName, q)
	return listed && d.Listing, paired && d.Zykov && d.name == searchName
}

// resume goes on with those trees, whose weights may have taken long to find.
func (d *decider) resume(lane *pace.Lane) {
	q := d.goal.Ask(d.goal.Low())
	listed, paired := d.stored()
	if listed {
		d.decide(lane, q)
	}
	if paired && d.goal.Wants(q)() {
		d.branch(lane, q, nil)
	}
}

// decide works on q for as long as the goal wants it. It returns false if it cannot settle
// q, and otherwise the classes, if it has listed them.
func (d *decider) decide(lane *pace.Lane, q question.Question) (heavy *pool, able bool) {
	wanted := d.goal.Wants(q)
	meter := lane.While(wanted)
	root, stored := d.job.Stored(d.name, q)
	if !stored {
		root = q.With(question.Plan{Weights: d.weights, Heaviest: d.heaviest})
	}
	if heavy = listHeavy(meter, d.goal.Tuning, d.compatible, root); heavy == nil {
		return nil, meter.Stopped()
	}
	table, _ := d.job.Join(lane, d.name, question.Class, q, func() question.Question { return root })
	defer table.Leave()
	worker := d.tree(searchName, func(lane *pace.Lane) { d.goal.Accept(table.Sit(lane, lane.While(wanted), heavy.serve).ByCounting()) })
	lane.Fork(slices.Repeat([]pace.Worker{worker}, d.job.Threads))
	if wanted() {
		return nil, false
	}
	lane.Gain()
	return heavy, true
}

// tree returns a worker that searches a tree. Its promise is one over the number of
// colors still in question.
func (d *decider) tree(name string, run func(*pace.Lane)) pace.Worker {
	return d.fading(pace.Worker{Name: name, Quota: d.goal.Tuning.Quotas.CoverTree, Run: run, Promise: func() float64 {
		low, high := d.goal.Focus()
		return 1 / float64(max(1, high-low+1))
	}})
}
