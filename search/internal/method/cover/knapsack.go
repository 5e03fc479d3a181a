package cover

import (
	"cmp"
	"slices"

	"github.com/cpcolor/cpcolor/problems/bitset"
	"github.com/cpcolor/cpcolor/search/internal/pace"
)

// knapsack searches the classes of a problem with a capacity. Its vertices are numbered by falling
// weight for their size, so that filling the room in order bounds a node (Dantzig 1957).
type knapsack struct {
	meter          *pace.Meter
	names          []int // the problem's number for each vertex
	rows           []bitset.Set
	weights, sizes []int
	capacity       int

	bar    int // only classes heavier than this count
	visit  func(class []int, weight int) bool
	class  []int
	frames [][]bitset.Set // by depth: the candidates, and those that have been passed over
}

func (pl *pool) knapsack(meter *pace.Meter, unitWeights []int, bar int, visit func(class []int, weight int) bool) *knapsack {
	p, weights := pl.problem, pl.onVertices(unitWeights)
	k := &knapsack{meter: meter, capacity: p.Capacity(), bar: bar, visit: visit, rows: bitset.Matrix(len(weights), len(weights))}
	k.names = slices.SortedStableFunc(bitset.Full(len(weights)).All(), func(u, v int) int {
		return cmp.Or(min(p.Size(u), 1)-min(p.Size(v), 1), cmp.Compare(weights[v]*p.Size(u), weights[u]*p.Size(v)))
	})
	for i, v := range k.names {
		k.weights, k.sizes = append(k.weights, weights[v]), append(k.sizes, p.Size(v))
		for j, u := range k.names {
			if pl.compatible[v].Has(u) {
				k.rows[i].Add(j)
			}
		}
		meter.Spend(2 * len(weights))
	}
	return k
}

func (k *knapsack) frame(depth int) (candidates, passed bitset.Set) {
	if depth == len(k.frames) {
		k.frames = append(k.frames, bitset.Matrix(2, len(k.names)))
	}
	return k.frames[depth][0], k.frames[depth][1]
}

// heaviest reports each record, and list each maximal class. Both return whether they ran to their end.
func (k *knapsack) heaviest() bool { return k.begin(false) }
func (k *knapsack) list() bool     { return k.begin(true) }

func (k *knapsack) begin(listing bool) bool {
	candidates, _ := k.frame(0)
	for v, weight := range k.weights {
		if listing || weight > 0 {
			candidates.Add(v)
		}
	}
	return k.search(0, k.capacity, listing)
}

func (k *knapsack) search(weight, room int, listing bool) bool {
	depth := len(k.class)
	candidates, passed := k.frame(depth)
	k.keepFitting(candidates, room)
	k.keepFitting(passed, room)
	if candidates.First() < 0 && passed.First() < 0 && weight > k.bar {
		if !listing {
			k.bar = weight
		}
		return k.visit(slices.Clone(k.class), weight)
	}
	for v := candidates.First(); v >= 0 && weight+k.fill(candidates, room) > k.bar; v = candidates.First() {
		if !k.meter.Spend(30 + 4*len(candidates)) {
			return false
		}
		candidates.Remove(v)
		next, nextPassed := k.frame(depth + 1)
		next.And(candidates, k.rows[v])
		nextPassed.And(passed, k.rows[v])
		k.class = append(k.class, k.names[v])
		going := k.search(weight+k.weights[v], room-k.sizes[v], listing)
		if k.class = k.class[:depth]; !going {
			return false
		}
		if listing {
			passed.Add(v)
		}
	}
	return true
}

func (k *knapsack) keepFitting(vertices bitset.Set, room int) {
	for v := range vertices.All() {
		if k.meter.Spend(2); k.sizes[v] > room {
			vertices.Remove(v)
		}
	}
}

// fill returns the most weight that the candidates could add if the last could be cut to fit.
func (k *knapsack) fill(candidates bitset.Set, room int) (weight int) {
	for v := range candidates.All() {
		if k.meter.Spend(3); k.sizes[v] > room {
			return weight + k.weights[v]*room/k.sizes[v]
		}
		weight, room = weight+k.weights[v], room-k.sizes[v]
	}
	return weight
}
