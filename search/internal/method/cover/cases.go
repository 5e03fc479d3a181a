package cover

import (
	"math/rand/v2"

	"github.com/cpcolor/cpcolor/search/internal/clique"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/question"
	"github.com/cpcolor/cpcolor/search/internal/split"
	"github.com/cpcolor/cpcolor/search/internal/tuning"
	"github.com/cpcolor/cpcolor/search/internal/unit"
)

// branchOn settles the goal's lower bound, one k after another, until a tree outgrows its memory.
func (d *decider) branchOn(lane *pace.Lane, root *pool) {
	for lane.Running() && d.branch(lane, d.goal.Ask(d.goal.Low()), root) {
		lane.Gain()
	}
}

// branch works on q for as long as the goal wants it, and returns false if it cannot settle
// it. The root has the classes to start from, and is nil for a tree that has been stored.
func (d *decider) branch(lane *pace.Lane, q question.Question, root *pool) bool {
	wanted := d.goal.Wants(q)
	table, _ := d.job.Join(lane, zykovName, question.Common, q, func() question.Question { return q.With(question.Plan{Weights: root.scaledCenter()}) })
	defer table.Leave()
	workers := make([]pace.Worker, d.job.Threads)
	for i := range workers {
		search := caseSearcher(d.goal.Tuning, root, d.job.Random())
		workers[i] = d.tree(zykovName, func(lane *pace.Lane) { d.goal.Accept(table.Sit(lane, lane.While(wanted), search)) })
		workers[i].Quota /= float64(len(workers))
		if clique.Weight(d.job.Clique(), unit.Demands(q.Problem())) >= q.K() {
			workers[i].Promise = nil // the weights prove no more than the clique does
		}
	}
	lane.Fork(workers)
	return !wanted()
}

func (pl *pool) scaledCenter() []int {
	weights := make([]int, len(pl.center))
	for u, weight := range pl.center {
		weights[u] = int(min(weight, 1) * one)
	}
	return weights
}

// CaseSearcher returns the search for a seat of another machine at a Zykov tree.
func CaseSearcher(t *tuning.Tuning, seed uint64) func(*split.Seat) {
	return caseSearcher(t, nil, rand.New(rand.NewPCG(seed, 0)))
}

// caseSearcher only reads the pool that it starts from. Without one it starts from the plan.
func caseSearcher(t *tuning.Tuning, start *pool, random *rand.Rand) func(*split.Seat) {
	return func(seat *split.Seat) {
		b := &brancher{k: seat.Root.K(), bytes: t.Limits.CoverTreeBytes}
		seat.Serve(func(stint *split.Stint) *split.Report {
			if b.root == nil && start != nil {
				b.root = start.inherit(seat.Meter, question.Whole(start.problem), random)
			} else if b.root == nil {
				b.root = plannedPool(seat.Meter, t, seat.Root, random)
			}
			return b.search(stint)
		})
	}
}

// plannedPool returns classes that suit the weights in the plan of q.
func plannedPool(meter *pace.Meter, t *tuning.Tuning, q question.Question, random *rand.Rand) *pool {
	compatible := compatibility(q.Problem())
	pl := newPool(meter, q.Problem(), t, compatible, random)
	if !pl.listAll() {
		pl = newPool(meter, q.Problem(), t, compatible, random)
		pl.coverAll()
	}
	for u, weight := range q.Plan().Weights {
		pl.center[u] = float64(weight) / one
	}
	pl.restart()
	pl.settle(t.Cover.StaleRounds*t.Cover.AttemptRounds, t.Cover.SettledGap)
	return pl
}
