package certificate

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/cpcolor/cpcolor/problems/certificate/internal/meter"
)

const (
	maxSequence       = 24      // vertices
	maxSequenceClique = 16      // the table of paths has a row for each subset of these
	maxDeadEnds       = 1 << 21 // remembered, at about 100 bytes each
	maxSequenceColors = 1 << 30 // a color and a few distances stay within 32 bits
)

// sequence checks that the vertices cannot each have even one color. It tries every
// order of their colors, giving each vertex the lowest color that those before it allow.
func (q *question) sequence(vertices []int) (string, error) {
	if !q.Kind().HasDistances() {
		return "", wrongKind(Sequence, q.Problem)
	}
	if len(vertices) > maxSequence || q.k > maxSequenceColors {
		return "", fmt.Errorf("%q takes at most %d vertices and %d colors", Sequence, maxSequence, maxSequenceColors)
	}
	if err := q.distinctUnits(vertices); err != nil {
		return "", err
	}
	clique, err := q.conflictingPrefix(vertices)
	if err != nil {
		return "", err
	}
	o := &orders{meter: q.meter, k: int32(q.k), clique: min(clique, maxSequenceClique), deadEnds: map[uint32][]floors{}}
	var start floors
	for i, u := range vertices {
		if q.Demand(u) == 0 {
			return "", fmt.Errorf("vertex %d needs no color", u)
		}
		for j, v := range vertices {
			o.distance[i][j] = int32(q.Distance(u, v))
		}
		start[i] = 1
	}
	o.paths = make([]int32, o.clique<<o.clique)
	fits := o.fit(1<<len(vertices)-1, start)
	switch {
	case o.err != nil:
		return "", o.err
	case fits:
		return "", fmt.Errorf("the vertices fit in %s", plural(q.k, "color", "colors"))
	}
	return "no order of " + plural(len(vertices), "vertex", "vertices") + " fits", nil
}

// floors holds the lowest color that each vertex without one may still get, and 0 for the others.
type floors [maxSequence]int32

type orders struct {
	meter    *meter.Meter
	err      error
	k        int32
	distance [maxSequence]floors
	clique   int     // the first so many vertices conflict pairwise
	paths    []int32 // see path; 0 until known

	deadEnds   map[uint32][]floors
	remembered int
}

// fit reports whether the vertices in left can get colors from their floors up to k.
func (o *orders) fit(left uint32, low floors) bool {
	if left == 0 || o.err != nil {
		return true
	}
	if o.hopeless(left, &low) {
		return false
	}
	// Low floors first, so that the dead ends met early rule out the later ones.
	var order []int
	for rest := left; rest != 0; rest &= rest - 1 {
		order = append(order, bits.TrailingZeros32(rest))
	}
	slices.SortFunc(order, func(u, v int) int { return int(low[u] - low[v]) })
	for _, v := range order {
		var next floors
		for _, u := range order {
			if u != v {
				next[u] = max(low[u], low[v]+o.distance[v][u])
			}
		}
		// A vertex that fits in below v without raising any floor may as well go first.
		if !slices.ContainsFunc(order, func(u int) bool {
			return low[u]+max(o.distance[u][v], 1) <= low[v] &&
				!slices.ContainsFunc(order, func(w int) bool { return w != u && w != v && low[u]+o.distance[u][w] > next[w] })
		}) && o.fit(left&^(1<<v), next) {
			return true
		}
	}
	if o.remembered++; o.remembered < maxDeadEnds {
		o.deadEnds[left] = append(slices.DeleteFunc(o.deadEnds[left], func(known floors) bool { return below(&low, &known) }), low)
	}
	return false
}

// hopeless reports whether a floor is above k, the rest of the clique cannot be
// passed through in time, or lower floors have failed before.
func (o *orders) hopeless(left uint32, low *floors) bool {
	clique := left & (1<<o.clique - 1)
	passable := clique == 0
	for rest := clique; rest != 0 && !passable; rest &= rest - 1 {
		first := bits.TrailingZeros32(rest)
		passable = low[first]+o.path(clique, first) <= o.k
	}
	if !passable || slices.Max(low[:]) > o.k {
		return true
	}
	known := o.deadEnds[left]
	o.err = o.meter.Spend(100 + len(known))
	for i := range known {
		if below(&known[i], low) {
			return true
		}
	}
	return false
}

// path returns the length of the shortest path from first through a set of the clique.
func (o *orders) path(set uint32, first int) int32 {
	rest, length := set&^(1<<first), &o.paths[int(set)*o.clique+first]
	if *length == 0 {
		for nexts := rest; nexts != 0; nexts &= nexts - 1 {
			next := bits.TrailingZeros32(nexts)
			if through := o.distance[first][next] + o.path(rest, next); *length == 0 || through < *length {
				*length = through
			}
		}
	}
	return *length
}

func below(a, b *floors) bool {
	for i := range a {
		if a[i] > b[i] {
			return false
		}
	}
	return true
}
