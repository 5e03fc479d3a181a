package cover

import (
	"math/rand/v2"
	"slices"
	"sync"
	"time"

	"github.com/cpcolor/cpcolor/problems/bitset"
	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/question"
	"github.com/cpcolor/cpcolor/search/internal/split"
	"github.com/cpcolor/cpcolor/search/internal/tuning"
)

// ClassSearcher returns the search for the seats of another machine at a cover tree. The first
// of them lists the classes for all.
func ClassSearcher(t *tuning.Tuning) func(*split.Seat) {
	var mutex sync.Mutex
	var heavy *pool
	return func(seat *split.Seat) {
		for !mutex.TryLock() { // without a core, which the one that lists may need
			seat.Lane.Rest(10 * time.Millisecond)
			if !seat.Meter.Running() {
				return
			}
		}
		func() {
			defer mutex.Unlock()
			if heavy == nil {
				heavy = listHeavy(seat.Meter, t, compatibility(seat.Root.Problem()), seat.Root)
			}
		}()
		if heavy != nil {
			heavy.serve(seat)
		}
	}
}

// listHeavy returns the classes that can be in a solution, by the weights of the question's
// plan. It returns nil if they are too many, or the meter stops.
func listHeavy(meter *pace.Meter, t *tuning.Tuning, compatible []bitset.Set, q question.Question) *pool {
	plan, total := q.Plan(), 0
	heavy := newPool(meter, q.Problem(), t, compatible, rand.New(rand.NewPCG(0, 0)))
	for u, weight := range plan.Weights {
		total += heavy.demand[u] * weight
		heavy.weights[u], heavy.center[u] = weight, float64(weight)/float64(plan.Heaviest)
	}
	if !heavy.list(meter, plan.Weights, total-(q.K()-1)*plan.Heaviest-1, t.Limits.CoverClasses) {
		return nil
	}
	return heavy
}

// serve searches leaves of the tree over the pool's classes. It only reads the pool.
func (pl *pool) serve(seat *split.Seat) {
	t := newTree(seat.Meter, pl)
	seat.Serve(t.search)
}

func (t *tree) search(stint *split.Stint) *split.Report {
	top, k := t.reach(stint.Question)
	t.stint, t.spool = stint, stint.Spool
	if top > 0 {
		t.logWeights(t.nodes[top].family)
	}
	n, confined := t.nodes[top], split.Children(stint.Question)
	for i := 0; !stint.IsRoot() && i < t.tuning.WarmUps && len(n.sets) > 0; i++ {
		if t.tighten(n, k) {
			break
		}
	}
	stint.SetUp()
	n.entered = t.meter.Spent()

	var result outcome
	if confined != nil {
		result = t.tryEach(top, k, confined)
	} else {
		result = t.explore(top, k)
	}
	report := new(split.Report)
	switch {
	case result == covered && !t.pool.problem.HasLists(): // the classes know nothing of lists
		report.Solution = t.solution()
		report.GaveUp = report.Solution == nil
	case result == covered || result == overgrown:
		report.GaveUp = true
	case result == refuted && confined == nil:
		t.spool.Step(certificate.Back)
		report.Refuted = true
	default:
		report.Spine = t.spine(top)
	}
	if stint.Spool != nil && report.Advances() {
		report.Proofs = [][]byte{stint.Spool.Take()}
	}
	return report
}

// reach sets up the node that a path leads to, with the weights of the plan, and returns its
// depth and the colors left.
func (t *tree) reach(q question.Question) (depth, k int) {
	t.spool = nil
	t.plant()
	k = q.K()
	var failed [][]int
	for _, decision := range q.Path() {
		if decision.Denied {
			failed = append(failed, decision.Subject...)
		} else if decision.Rule == question.Class {
			t.nodes[depth].killWithin(failed)
			t.enter(depth, k, narrow(decision.Subject[0]), -1) // a child that is refuted has no sets
			depth, k, failed = depth+1, k-1, nil
		}
	}
	t.nodes[depth].killWithin(failed)
	return depth, k
}

// tryEach is explore for a leaf that is confined to some children of its node.
func (t *tree) tryEach(depth, k int, classes [][]int) (result outcome) {
	n := t.nodes[depth]
	for _, class := range classes {
		n.next = append(n.next, narrow(class))
	}
	for i, class := range classes {
		if i > 0 && t.stint.Ends(n.entered) {
			break
		}
		n.next = n.next[1:]
		if result = t.take(depth, k, narrow(class), -1); result != refuted {
			return result
		}
		n.killWithin([][]int{class})
	}
	t.depth = depth
	return stopped
}

// killWithin kills the sets that lie within one of some classes.
func (n *node) killWithin(classes [][]int) {
	if len(classes) == 0 || len(n.sets) == 0 {
		return
	}
	holders, left := bitset.Matrix(len(n.demand), len(classes)), bitset.New(len(classes))
	for i, class := range classes {
		for _, u := range class {
			holders[u].Add(i)
		}
	}
	for i := range n.sets {
		s := &n.sets[i]
		units := n.units(s)
		copy(left, holders[units[0]])
		if !s.dead && !slices.ContainsFunc(units, func(u uint16) bool {
			left.And(left, holders[u])
			return left.First() < 0
		}) {
			n.kill(s)
		}
	}
	n.meter.Spend(len(n.sets) * (8 + 2*len(left)))
	n.dropDead()
}

// spine returns how far the search has come below a depth, or nil if it has split nothing off.
func (t *tree) spine(top int) (spine []split.Level) {
	for depth := top; depth <= t.depth; depth++ {
		n := t.nodes[depth]
		level := split.Level{Done: widen(n.done...), Next: widen(n.next...)}
		if depth < t.depth {
			level.Current = widen(n.current)[0]
		}
		spine = append(spine, level)
	}
	if len(spine) == 1 && len(spine[0].Done)+len(spine[0].Next) == 0 {
		return nil
	}
	return spine
}

func narrow(class []int) []uint16 {
	units := make([]uint16, len(class))
	for i, u := range class {
		units[i] = uint16(u)
	}
	return units
}

func widen(classes ...[]uint16) (wide [][]int) {
	for _, class := range classes {
		units := make([]int, len(class))
		for i, u := range class {
			units[i] = int(u)
		}
		wide = append(wide, units)
	}
	return wide
}
