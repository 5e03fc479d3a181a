package cover

import (
	"cmp"
	"slices"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/proof"
	"github.com/cpcolor/cpcolor/search/internal/split"
	"github.com/cpcolor/cpcolor/search/internal/tuning"
)

// tree decides whether k sets of a pool cover the demands. At each node, weights
// prune, or at least kill the sets that are too light to be among the k; then it
// branches on the unit with the fewest sets left, over those sets.
type tree struct {
	meter  *pace.Meter
	tuning *tuning.Cover
	pool   *pool
	spool  *proof.Spool
	nodes  []*node // by depth
	depth  int     // of the node that the search has ended in
	index  index
	line   []int

	bytes, maxBytes int // held by the nodes; above the limit the tree gives up

	stint *split.Stint // nil if the search is not divided
}

type outcome int

const (
	refuted outcome = iota
	covered
	stopped
	overgrown
)

func newTree(meter *pace.Meter, pl *pool) *tree {
	return &tree{meter: meter, tuning: pl.tuning, pool: pl, maxBytes: pl.all.Limits.CoverTreeBytes}
}

// plant gives the root all sets of the pool, and its weights.
func (t *tree) plant() {
	pl := t.pool
	root := t.node(0, len(pl.demand))
	root.sets, root.members, root.push = append(root.sets[:0], pl.sets...), pl.members, pl.push
	root.done, root.next = nil, nil
	copy(root.demand, pl.demand)
	copy(root.center, pl.center)
	copy(root.weights, pl.weights)
	root.restart()
	root.weigh()
}

func (t *tree) node(depth, units int) *node {
	if depth == len(t.nodes) {
		t.nodes = append(t.nodes, &node{family: newFamily(t.meter, t.tuning, units), counts: make([]int, units), effort: make([]float32, units)})
		t.bytes += 64 * units
	}
	return t.nodes[depth]
}

// explore searches the node at the given depth, which has k colors left.
func (t *tree) explore(depth, k int) outcome {
	n := t.nodes[depth]
	for weighed := false; ; {
		t.depth = depth
		u := n.scarcest(k)
		switch {
		case u < 0:
			return covered
		case k == 0 || n.counts[u] == 0:
			return refuted
		case !t.meter.Spend(64):
			return stopped
		case t.bytes > t.maxBytes:
			return overgrown
		case !weighed && n.counts[u] > 1:
			if weighed = true; t.tighten(n, k) {
				return refuted
			}
			continue
		}
		if result := t.branch(depth, k, u); result != refuted {
			return result
		}
		weighed = false
	}
}

// tighten improves the weights and filters with them. It reports whether they
// show that k sets are too few.
func (t *tree) tighten(n *node, k int) bool {
	for round := range t.tuning.NodeRounds {
		n.sweep(t.tuning.NodeSweeps)
		if n.measure(); t.filter(n, k) {
			return true
		}
		// Once the ceiling is well below k, no weights will refute the node.
		if round > 0 && n.ceiling()-n.bound() < (float64(k)-n.bound())/2 || t.meter.Stopped() {
			break
		}
	}
	return false
}

// filter applies the last measure: it reports a refutation, or kills the sets that
// would leave the other k-1 more than they can carry.
func (t *tree) filter(n *node, k int) bool {
	closed, killed := n.total > k*n.heaviest, false
	if least := n.total - (k-1)*n.heaviest; !closed && least > 0 {
		for i := range n.sets {
			if s := &n.sets[i]; !s.dead && s.weight < least {
				n.kill(s)
				killed = true
			}
		}
		n.dropDead()
	}
	if closed || killed {
		t.logWeights(n.family)
	}
	return closed
}

func (t *tree) logWeights(f *family) {
	if t.spool != nil {
		t.line = t.line[:0]
		for u, demand := range f.demand {
			if demand > 0 {
				t.line = append(t.line, f.weights[u])
			}
		}
		t.spool.Step(certificate.Weigh, t.line...)
	}
}

// branch tries sets that hold u, the likeliest first, and kills each that fails. It
// returns refuted after some of them, so that the weights can be renewed.
func (t *tree) branch(depth, k, u int) outcome {
	n := t.nodes[depth]
	n.children = n.children[:0]
	for i := range n.sets {
		if s := &n.sets[i]; !s.dead && slices.Contains(n.units(s), uint16(u)) {
			n.children = append(n.children, int32(i))
		}
	}
	slices.SortFunc(n.children, func(a, b int32) int {
		s, r := &n.sets[a], &n.sets[b]
		return cmp.Or(cmp.Compare(r.usage, s.usage), cmp.Compare(r.weight, s.weight), int(a-b))
	})
	batch := n.children[:max(1, len(n.children)/t.tuning.BranchOneIn)]
	for place, i := range batch {
		if n.sets[i].dead {
			continue
		}
		// A superset is at least as good, and its failure settles more.
		for _, j := range n.children {
			if s, r := &n.sets[i], &n.sets[j]; !r.dead && r.end-r.start > s.end-s.start && within(n.units(s), n.units(r)) {
				i = j
			}
		}
		if t.stint.Ends(n.entered) {
			t.depth, n.next = depth, n.living(batch[place:])
			return stopped
		}
		if result := t.take(depth, k, n.units(&n.sets[i]), n.sets[i].origin); result != refuted {
			n.next = n.living(batch[place+1:])
			return result
		}
		for _, j := range n.children {
			if r := &n.sets[j]; !r.dead && within(n.units(r), n.units(&n.sets[i])) {
				n.kill(r)
			}
		}
		t.meter.Spend(8 * len(n.children))
	}
	n.dropDead()
	return refuted
}

// take searches the child in which some units are a color class. They are what is left of a
// set of the pool, whose index is origin if that is not -1.
func (t *tree) take(depth, k int, class []uint16, origin int32) outcome {
	t.line = t.line[:0]
	for _, u := range class {
		t.line = append(t.line, int(u))
	}
	t.spool.Step(certificate.Take, t.line...)
	result := refuted
	if t.enter(depth, k, class, origin) {
		result = t.explore(depth+1, k-1)
	}
	if n := t.nodes[depth]; result == refuted {
		t.spool.Step(certificate.Back)
		n.done = append(n.done, class)
	}
	return result
}

// enter sets the child of take up, and returns false if the weights already refute it.
func (t *tree) enter(depth, k int, class []uint16, origin int32) bool {
	parent := t.nodes[depth]
	child := t.node(depth+1, len(parent.demand))
	parent.current, parent.origin = class, origin
	child.entered, child.done, child.next = t.meter.Spent(), child.done[:0], nil
	copy(child.demand, parent.demand)
	for _, u := range class {
		child.demand[u]--
	}
	return t.inherit(child, parent, k-1)
}

// solution returns the cover that the search has ended in.
func (t *tree) solution() problems.Solution {
	chosen := make([]int32, t.depth)
	for i, n := range t.nodes[:t.depth] {
		if chosen[i] = n.origin; n.origin < 0 {
			chosen[i] = int32(slices.IndexFunc(t.pool.sets, func(s set) bool { return within(n.current, t.pool.units(&s)) }))
		}
	}
	if slices.Contains(chosen, -1) { // a report from outside has named a set that is no class
		return nil
	}
	return t.pool.solution(chosen)
}

// within reports whether every unit of a is in b. Both rise.
func within(a, b []uint16) bool {
	for _, u := range a {
		for len(b) > 0 && b[0] < u {
			b = b[1:]
		}
		if len(b) == 0 || b[0] != u {
			return false
		}
	}
	return true
}
