package clique

import (
	"slices"
	"sync/atomic"

	"github.com/cpcolor/cpcolor/problems/bitset"
	"github.com/cpcolor/cpcolor/search/internal/pace"
)

// Divided is a search like Heaviest whose first branches are dealt out to any number of
// goroutines.
type Divided struct {
	graph    *ordered
	bar      int
	covered  bitset.Set
	branches []int

	dealt, ended atomic.Int64
}

// Divide prepares a search for cliques heavier than bar.
func Divide(meter *pace.Meter, rows []bitset.Set, weights []int, bar int) *Divided {
	d := &Divided{graph: order(meter, rows, weights, func(v int) bool { return weights[v] > 0 }), bar: bar}
	e := newExact(meter, d.graph, bar, nil)
	everything, branches := e.frame(0)[0], e.frame(0)[2]
	e.uncovered(branches, everything, bar)
	everything.AndNot(everything, branches)
	d.covered, d.branches = everything, slices.Collect(branches.All())
	return d
}

// Work searches branches until none is left or the meter stops. It reports each of its
// own records to found, and every heaviest clique is some worker's record.
func (d *Divided) Work(meter *pace.Meter, found func(clique []int, weight int) bool) {
	e, before, passed := newExact(meter, d.graph, d.bar, found), slices.Clone(d.covered), 0
	for next := int(d.dealt.Add(1) - 1); next < len(d.branches); next = int(d.dealt.Add(1) - 1) {
		for ; passed < next; passed++ {
			before.Add(d.branches[passed])
		}
		if !e.branch(d.branches[next], before, 0) {
			return
		}
		d.ended.Add(1)
	}
}

// Ended reports whether every branch has been searched to its end.
func (d *Divided) Ended() bool { return int(d.ended.Load()) == len(d.branches) }
