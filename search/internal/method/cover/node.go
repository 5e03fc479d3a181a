package cover

// node is what is left to cover at one depth of a tree, and the sets left for it.
type node struct {
	*family
	counts   []int     // by unit: its living sets
	effort   []float32 // by unit
	children []int32

	// How far the search has come: the steps at which it has entered the node, the classes
	// that have failed, the one that is being tried, and those that were to follow when it stopped.
	entered int
	done    [][]uint16
	current []uint16
	origin  int32
	next    [][]uint16
}

// living returns the units of those sets that are not dead.
func (n *node) living(sets []int32) (classes [][]uint16) {
	for _, i := range sets {
		if s := &n.sets[i]; !s.dead {
			classes = append(classes, n.units(s))
		}
	}
	return classes
}

func (n *node) bytes() int { return 32*cap(n.sets) + 2*cap(n.members) }

// scarcest returns the needy unit that is cheapest to branch on, or -1 if none is
// needy. A set counts for less the more of the slack it uses up, since that much
// less is left for the search below it.
func (n *node) scarcest(k int) int {
	clear(n.counts)
	clear(n.effort)
	slack := float32(max(k*n.heaviest-n.total, 0) + 1)
	for i := range n.sets {
		if s := &n.sets[i]; !s.dead {
			left := 1 - float32(n.heaviest-s.weight)/slack
			left *= left
			for _, u := range n.units(s) {
				n.counts[u]++
				n.effort[u] += left * left
			}
		}
	}
	n.meter.Spend(6*len(n.sets) + 2*len(n.members))
	best := -1
	for u, count := range n.counts {
		if count <= 1 { // forced
			n.effort[u] = float32(count - 2)
		}
		if n.demand[u] > 0 && (best < 0 || n.effort[u] < n.effort[best]) {
			best = u
		}
	}
	return best
}

// inherit gives the child the parent's weights, and those of its sets that are
// still heavy enough, cut down to the needy units. It returns false if the weights
// already refute the child.
func (t *tree) inherit(child, parent *node, k int) bool {
	weights := child.weights
	child.total, child.heaviest, child.push = 0, parent.heaviest, parent.push
	for u, demand := range child.demand {
		weights[u] = parent.weights[u] * min(demand, 1)
		child.total += demand * weights[u]
	}
	if child.total > 0 {
		t.logWeights(child.family)
	}
	child.sets, child.members = child.sets[:0], child.members[:0]
	if child.total > k*child.heaviest {
		return false
	}
	least := child.total - (k-1)*child.heaviest

	t.bytes -= child.bytes()
	t.index.reset()
	for i := range parent.sets {
		s := &parent.sets[i]
		if s.dead || s.weight < least {
			continue
		}
		weight := 0
		for _, u := range parent.units(s) {
			weight += weights[u]
		}
		if weight < least {
			continue
		}
		start := len(child.members)
		for _, u := range parent.units(s) {
			if child.demand[u] > 0 {
				child.members = append(child.members, u)
			}
		}
		if len(child.members) == start {
			continue
		}
		if twin := t.index.find(child.family, start); twin >= 0 {
			child.sets[twin].usage += s.usage
			child.members = child.members[:start]
			continue
		}
		child.sets = append(child.sets, set{start: int32(start), end: int32(len(child.members)), origin: s.origin, weight: weight, usage: s.usage})
	}
	t.meter.Spend(3*len(parent.sets) + len(parent.members) + 30*len(child.sets))
	t.bytes += child.bytes()
	copy(child.center, parent.center)
	child.restart()
	return true
}
