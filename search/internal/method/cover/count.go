package cover

import (
	"slices"
	"sync"

	"github.com/cpcolor/cpcolor/problems/bitset"
	"github.com/cpcolor/cpcolor/search/internal/clique"
	"github.com/cpcolor/cpcolor/search/internal/goal"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/unit"
)

// count bounds by n/alpha, and then searches under those weights. It works on a copy of
// the decider, since other workers give theirs other weights.
func (d decider) count(lane *pace.Lane) {
	d.name = countName
	d.resume(lane)
	c := newCensus(lane.Meter, &d)
	worker := pace.Worker{Name: boundName, Quota: 1 / float64(d.job.Threads), Run: c.work}
	lane.Fork(slices.Repeat([]pace.Worker{worker}, d.job.Threads))
	if slices.Contains(c.weights, 0) {
		return
	}
	d.weights, d.total, d.heaviest = c.weights, c.total, c.limit
	d.searchLargeClasses(lane)
}

// searchLargeClasses decides each k that leaves room only for classes near the largest.
// That finds colorings whose classes stand out by their size.
func (d *decider) searchLargeClasses(lane *pace.Lane) {
	var last *pool
	for lane.Running() && float64(d.lightest(d.goal.Low())) >= d.goal.Tuning.Cover.CountedWeight*float64(d.heaviest) {
		var able bool
		if last, able = d.decide(lane, d.goal.Ask(d.goal.Low())); !able {
			return
		}
	}
	if last != nil && !d.goal.Problem.HasLists() {
		// The large classes alone may still make a coloring, though no longer a proof.
		t := newTree(lane.Limit(lane.Spent()/last.tuning.LastTryOneIn), last)
		t.plant()
		if t.explore(0, d.goal.Low()) == covered {
			d.goal.Offer(t.solution(), searchName)
		}
	}
}

// worthCounting is false if a class of the best solution is so large that n/alpha stays far
// below the bound.
func worthCounting(g *goal.Goal) bool {
	sizes, largest := map[int]int{}, 0
	for _, colors := range g.Best() {
		for _, c := range colors {
			sizes[c]++
			largest = max(largest, sizes[c])
		}
	}
	return float64(unit.TotalDemand(g.Problem)) >= g.Tuning.Cover.CountedWeight*float64(largest*g.Low())
}

// census admits one unit after another, as long as no class of them exceeds a limit.
// Once it refuses more than it admits, the limit goes up and the refused are tried
// again. So the bound rises from the start, and no search for a class is repeated.
type census struct {
	*decider
	members [][]int

	mutex            sync.Mutex
	waiting, refused []int
	present          bitset.Set // the vertices that are admitted, or being tried
	weights          []int      // by unit: 1 if it is admitted
	total, limit     int
	surplus          int // the admitted less the refused, under this limit
}

func newCensus(meter *pace.Meter, d *decider) *census {
	p := d.goal.Problem
	c := &census{decider: d, members: unit.Members(p), present: bitset.New(p.Order()), weights: make([]int, unit.Count(p)), limit: 1}
	c.waiting = clique.Densest(meter, unit.Conflicts(p), slices.Repeat([]int{1}, len(c.weights)), len(c.weights))
	return c
}

// work tries units until none is left. Any number of workers may do so at once.
func (c *census) work(lane *pace.Lane) {
	for lane.Running() {
		u, limit, earlier := c.next()
		if earlier == nil {
			return
		}
		fits := !slices.ContainsFunc(c.members[u], func(v int) bool { return !c.fits(lane.Meter, v, limit, earlier) })
		if lane.Stopped() {
			return
		}
		if weights, total, limit := c.settle(u, fits); total > c.goal.Low()*limit {
			raise(lane, c.goal, bound(c.goal.Problem, weights, total, limit))
		}
	}
}

// next returns a unit to try, with the limit and the vertices to try it against, or no
// vertices if none is left. They include those that others are trying, so every class of
// admitted units has been within the search of its last one.
func (c *census) next() (u, limit int, earlier bitset.Set) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if len(c.refused) > 0 && (len(c.waiting) == 0 || c.surplus < -c.goal.Tuning.Cover.Refusals) {
		c.waiting, c.refused, c.surplus = append(c.refused, c.waiting...), nil, 0
		c.limit++
	}
	if len(c.waiting) == 0 {
		return 0, 0, nil
	}
	u, c.waiting, earlier = c.waiting[0], c.waiting[1:], slices.Clone(c.present)
	for _, v := range c.members[u] {
		c.present.Add(v)
	}
	return u, c.limit, earlier
}

// fits reports whether no class of v and earlier vertices has more than the limit.
func (c *census) fits(meter *pace.Meter, v, limit int, earlier bitset.Set) bool {
	weights := make([]int, len(c.compatible))
	for u := range c.compatible[v].All() {
		if earlier.Has(u) {
			weights[u] = 1
		}
	}
	return clique.Heaviest(meter, c.compatible, weights, limit-1, func([]int, int) bool { return false })
}

// settle admits or refuses a unit, and returns the weights as they then stand.
func (c *census) settle(u int, fits bool) (weights []int, total, limit int) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if fits {
		c.weights[u], c.total, c.surplus = 1, c.total+c.goal.Problem.Demand(c.members[u][0]), c.surplus+1
	} else {
		c.refused, c.surplus = append(c.refused, u), c.surplus-1
		for _, v := range c.members[u] {
			c.present.Remove(v)
		}
	}
	return slices.Clone(c.weights), c.total, c.limit
}
