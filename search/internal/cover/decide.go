package cover

import (
	"math/rand/v2"
	"slices"
	"sync/atomic"

	"github.com/cpcolor/cpcolor/problems/bitset"
	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/search/internal/clique"
	"github.com/cpcolor/cpcolor/search/internal/goal"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/proof"
	"github.com/cpcolor/cpcolor/search/internal/unit"
)

// manySets is the most that a tree starts from: 60 MB or so.
const manySets = 600_000

// decider settles the goal's lower bound, one k after another, by trees over the
// classes that fixed weights leave possible.
type decider struct {
	goal       *goal.Goal
	compatible []bitset.Set
	share      float64
	cores      int
	seed       uint64

	weights         []int
	total, heaviest int
}

func (d *decider) newPool(meter *pace.Meter) *pool {
	return newPool(meter, d.goal.Problem, d.compatible, rand.New(rand.NewPCG(d.seed, 0)))
}

// adopt finds the heaviest class for the weights and reports their bound. It
// returns false if the meter stops first.
func (d *decider) adopt(meter *pace.Meter, weights []int) bool {
	pl := d.newPool(meter)
	copy(pl.weights, weights)
	pl.weigh()
	pl.price(0, 8, 1000)
	d.weights, d.total, d.heaviest = weights, pl.total, pl.heaviest
	// A loose limit is far quicker to prove, and gives a bound in the meantime.
	for _, percent := range []int{200, 160, 135, 100} {
		limit := d.heaviest * percent / 100
		if percent > 100 && d.total <= d.goal.Low()*limit {
			continue
		}
		if !clique.Heaviest(meter, d.compatible, pl.onVertices(weights), limit, func(_ []int, weight int) bool {
			d.heaviest, limit = weight, weight
			return true
		}) {
			return false
		}
		if d.total > d.goal.Low()*limit {
			d.goal.Refute(proof.Short("cover bound", (d.total-1)/limit, certificate.Cover, append([]int{limit}, weights...)...))
		}
		if limit == d.heaviest {
			break
		}
	}
	return true
}

// lightest returns the least weight that a class of a solution with k colors has.
func (d *decider) lightest(k int) int { return d.total - (k-1)*d.heaviest }

// count bounds by n/alpha, and searches on if that leaves room only for classes
// near the largest. That finds colorings whose classes stand out by their size.
func (d decider) count(lane *pace.Lane) {
	if !d.adopt(lane.Meter, slices.Repeat([]int{1}, unit.Count(d.goal.Problem))) {
		return
	}
	var last *pool
	for k := d.goal.Low(); 5*d.lightest(k) >= 4*d.heaviest && lane.Running(); k = d.goal.Low() {
		if last = d.decide(lane, k); last == nil {
			return
		}
	}
	if last != nil && !d.goal.Problem.HasLists() {
		// The large classes alone may still make a coloring, though no longer a proof.
		t := newTree(lane.Limit(lane.Spent()/4), last, nil, new(atomic.Int64))
		if t.explore(0, d.goal.Low()) == covered {
			d.goal.Offer(last.solution(t.chosen), "cover search")
		}
	}
}

// search goes on until the goal is settled or the classes are too many.
func (d decider) search(lane *pace.Lane, weights []int) {
	for going := weights != nil && d.adopt(lane.Meter, weights); going && lane.Running(); {
		going = d.decide(lane, d.goal.Low()) != nil
	}
}

// decide works on k for as long as it is in question. It returns the classes that
// it listed, or nil if it cannot settle k.
func (d *decider) decide(lane *pace.Lane, k int) *pool {
	wanted := d.goal.Wants(k)
	meter := lane.While(wanted)
	heavy := d.newPool(meter)
	if !heavy.list(meter, d.weights, d.lightest(k)-1, manySets) {
		if meter.Stopped() {
			return heavy
		}
		return nil
	}
	for u, weight := range d.weights {
		heavy.center[u] = float64(weight) / float64(d.heaviest)
	}

	// A proof is one tree, written in order.
	spool, trees := d.goal.Proofs.NewSpool(), d.cores
	if spool != nil {
		trees = 1
	}
	var claimed, finished atomic.Int64
	lane.Team(slices.Repeat([]pace.Worker{{Name: "cover search", Share: lane.Share(), Run: func(lane *pace.Lane) {
		t := newTree(lane.While(wanted), heavy, spool, &claimed)
		switch t.explore(0, k) {
		case refuted:
			finished.Add(1)
		case covered:
			if !d.goal.Problem.HasLists() {
				d.goal.Offer(heavy.solution(t.chosen), "cover search")
			}
		case stopped:
		}
	}}}, trees))
	if int(finished.Load()) == trees {
		spool.Step(certificate.Back)
		d.goal.Refute(proof.Long("cover search", k, spool).After(certificate.Cover, append([]int{d.heaviest}, d.weights...)...))
		return heavy
	}
	if spool.Discard(); wanted() {
		return nil
	}
	return heavy
}
