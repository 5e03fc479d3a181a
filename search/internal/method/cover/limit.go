package cover

import (
	"slices"
	"sync"

	"github.com/cpcolor/cpcolor/search/internal/clique"
	"github.com/cpcolor/cpcolor/search/internal/pace"
)

// adopt finds the heaviest class for the weights and reports their bound. Limits above
// that class are far quicker to prove, so they come first, where they give a bound in
// the meantime. It returns false if the lane stops first, or if the weights neither raise
// the bound nor filter as well as the caller needs.
func (d *decider) adopt(lane *pace.Lane, weights []int, filters func() bool) bool {
	pl := d.newPool(lane.Meter)
	copy(pl.weights, weights)
	pl.weigh()
	pl.price(0, pl.tuning.TreeWalks, pl.tuning.TreeMoves)
	d.weights, d.total, d.heaviest = weights, pl.total, pl.heaviest
	for percent := pl.tuning.LoosestLimit; ; percent = percent * 2 / 3 {
		if percent < pl.tuning.TightestLimit {
			percent = 0
		}
		limit := d.heaviest * (100 + percent) / 100
		gains := func() bool { return d.total > d.goal.Low()*limit }
		wanted := func() bool { return gains() || limit == d.heaviest && filters() }
		if !wanted() {
			if percent == 0 {
				return false
			}
			continue
		}
		heaviest, ended := d.heaviestAbove(lane, pl.onVertices(weights), limit, wanted)
		if !lane.Running() {
			return false
		}
		if d.heaviest = max(d.heaviest, heaviest); !ended {
			continue
		}
		if limit = max(limit, heaviest); gains() {
			d.raise(lane, d.goal, bound(d.goal.Problem, weights, d.total, limit))
		}
		if limit == d.heaviest {
			return true
		}
	}
}

// heaviestAbove returns the weight of the heaviest class if that is above the limit,
// and otherwise 0. A search that is not over soon goes on on all threads.
func (d *decider) heaviestAbove(lane *pace.Lane, weights []int, limit int, wanted func() bool) (heaviest int, ended bool) {
	var mutex sync.Mutex
	record := func(_ []int, weight int) bool {
		mutex.Lock()
		defer mutex.Unlock()
		heaviest = max(heaviest, weight)
		return true
	}
	if clique.Heaviest(lane.Limit(d.goal.Tuning.Cover.FirstExactSteps), d.compatible, weights, limit, record) {
		return heaviest, true
	}
	search := clique.Divide(lane.Meter, d.compatible, weights, max(limit, heaviest))
	worker := pace.Worker{Name: boundName, Quota: 1 / float64(d.job.Threads), Run: func(lane *pace.Lane) { search.Work(lane.Meter, record) }}
	lane.Fork(slices.Repeat([]pace.Worker{worker}, d.job.Threads), wanted)
	return heaviest, search.Ended()
}
