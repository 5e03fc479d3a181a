package cover

import (
	"math/rand/v2"
	"slices"

	"github.com/cpcolor/cpcolor/problems/bitset"
	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/search/internal/clique"
	"github.com/cpcolor/cpcolor/search/internal/goal"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/proof"
	"github.com/cpcolor/cpcolor/search/internal/question"
)

const searchName = "cover search"

// decider settles the goal's lower bound, one k after another, by trees over the
// classes that fixed weights leave possible.
type decider struct {
	*common
	goal       *goal.Goal
	compatible []bitset.Set
	seed       uint64

	weights         []int
	total, heaviest int
}

func (t *common) newDecider(g *goal.Goal, random *rand.Rand) decider {
	return decider{common: t, goal: g, compatible: compatibility(g.Problem), seed: random.Uint64()}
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
	if !clique.Heaviest(lane.Meter, d.compatible, pl.onVertices(weights), d.heaviest, func(_ []int, weight int) bool {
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
		going = d.decide(lane, d.goal.Ask(d.goal.Low())) != nil
	}
}

// decide works on q for as long as the goal wants it. It returns the classes that it
// listed, or nil if it cannot settle q.
func (d *decider) decide(lane *pace.Lane, q question.Question) *pool {
	wanted := d.goal.Wants(q)
	meter := lane.While(wanted)
	heavy := d.newPool(meter)
	if !heavy.list(meter, d.weights, d.lightest(q.K())-1, d.goal.Tuning.Limits.CoverClasses) {
		if meter.Stopped() {
			return heavy
		}
		return nil
	}
	for u, weight := range d.weights {
		heavy.center[u] = float64(weight) / float64(d.heaviest)
	}

	var subtrees *subtrees
	threads := 1
	if d.job.Threads > 1 && d.goal.Proofs == nil { // a proof is one tree, written in order
		threads, subtrees = d.job.Threads, newSubtrees(q, func(answer question.Answer) { d.goal.Accept(answer.ByCounting()) })
	}
	worker := d.tree(searchName, func(lane *pace.Lane) { d.walk(lane.While(wanted), q, heavy, subtrees) })
	lane.Fork(slices.Repeat([]pace.Worker{worker}, threads))
	if wanted() {
		return nil
	}
	lane.Gain()
	return heavy
}

// tree returns a worker that searches a tree. Its promise is one over the number of
// colors still in question.
func (d *decider) tree(name string, run func(*pace.Lane)) pace.Worker {
	return d.fading(pace.Worker{Name: name, Quota: d.goal.Tuning.Quotas.CoverTree, Run: run, Promise: func() float64 {
		low, high := d.goal.Focus()
		return 1 / float64(max(1, high-low+1))
	}})
}

// walk searches the tree of q, or its part of the subtrees if those are not nil.
func (d *decider) walk(meter *pace.Meter, q question.Question, heavy *pool, subtrees *subtrees) {
	t := newTree(meter, heavy, d.goal.Tuning.Limits.CoverTreeBytes)
	t.spool, t.subtrees = d.goal.Proofs.NewSpool(), subtrees
	result := t.explore(0, q.K())
	switch {
	case result == refuted && subtrees != nil:
		subtrees.closeRest(t.passed)
	case result == refuted:
		t.spool.Step(certificate.Back)
		d.goal.Accept(q.Refuted(searchName, proof.Long(t.spool).After(certificate.Cover, append([]int{d.heaviest}, d.weights...)...)).ByCounting())
		return
	case result == covered && !d.goal.Problem.HasLists(): // the classes know nothing of lists
		d.goal.Accept(q.Solved(searchName, heavy.solution(t.chosen)))
	}
	t.spool.Discard()
}
