package local

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/graph"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/trait"
	"github.com/cpcolor/cpcolor/search/internal/tuning"
	"github.com/cpcolor/cpcolor/search/internal/unit"
)

// A duet is two colorings with k colors, and the best of their ancestors.
type duet struct {
	tuning *tuning.Local
	graph  *graph.Graph
	random *rand.Rand
	k      int

	even     bool      // the classes must be of equal size
	bytes    *byteTabu // nil until it suits
	fallback improver  // for when bytes do not suit; nil until it is needed for this k

	parents        [2][]int16
	elder, elite   []int16 // the best of the last cycle of generations, and of this one
	eliteConflicts int
	generation     int
	moves          int
}

// An improver makes up to so many moves from a coloring, and replaces it by the best that
// it meets. It returns the cost of that, which is 0 for a solution.
type improver func(meter *pace.Meter, colors []int16, moves int) int

// newDuet returns nil if the tables of tabu search cannot count that far.
func newDuet(a attempt) *duet {
	g := a.problem.Graph()
	for v := range g.Order() {
		if g.Degree(v) > maxTabuDegree || a.k > math.MaxInt16 {
			return nil
		}
	}
	d := &duet{tuning: a.tuning, graph: g, random: a.random, k: a.k, even: trait.Has(a.problem, trait.Balance)}
	moves := 1 + int(a.tuning.FirstMoves*math.Cbrt(float64(a.k))*float64(g.Order()))
	if d.even {
		moves *= a.tuning.EvenMoves
	}
	d.restart(moves)
	d.adopt(a)
	return d
}

// adopt makes a parent of the attempt's start, if it has one.
func (d *duet) adopt(a attempt) {
	if a.start != nil {
		for v, colors := range squeeze(a.problem, a.start, d.k) {
			d.parents[0][v] = int16(append(colors, -1)[0])
		}
	}
}

func (d *duet) restart(moves int) {
	d.moves, d.generation, d.elder, d.elite, d.eliteConflicts = moves, 0, nil, nil, math.MaxInt
	for i := range d.parents {
		d.parents[i] = slices.Repeat([]int16{-1}, d.graph.Order())
		for range d.k {
			d.parents[i][d.random.IntN(d.graph.Order())] = int16(d.random.IntN(d.k))
		}
	}
}

// narrow leaves the colorings with k colors, which may not be more than they have.
func (d *duet) narrow(k int) {
	if k < d.k {
		d.parents = [2][]int16{dropSmallest(d.parents[0], d.k, k), dropSmallest(d.parents[1], d.k, k)}
		d.elder, d.elite = dropSmallest(d.elder, d.k, k), dropSmallest(d.elite, d.k, k)
		d.k, d.fallback, d.eliteConflicts = k, nil, math.MaxInt
	}
}

// search returns a coloring, or nil once the meter stops.
func (d *duet) search(meter *pace.Meter) problems.Solution {
	for {
		for _, colors := range d.parents {
			conflicts := d.improve(meter, colors)
			if conflicts == 0 {
				return unit.Singles(colors)
			}
			if meter.Stopped() {
				return nil
			}
			if conflicts < d.eliteConflicts {
				d.elite, d.eliteConflicts = slices.Clone(colors), conflicts
			}
		}
		d.advance()
	}
}

func (d *duet) improve(meter *pace.Meter, colors []int16) int {
	if d.bytes == nil && d.fallback == nil {
		switch {
		case d.even:
			d.fallback = newEvenTabu(newTabu(d.tuning, d.graph, d.k, d.random)).improve
		case suitsBytes(d.tuning, d.graph, d.k):
			d.bytes = newByteTabu(meter, d.tuning, d.graph, d.k, d.random)
		default:
			d.fallback = newTabu(d.tuning, d.graph, d.k, d.random).improve
		}
	}
	switch {
	case d.bytes != nil:
		return d.bytes.improve(meter, colors, d.k, d.moves)
	case d.fallback != nil:
		return d.fallback(meter, colors, d.moves)
	}
	return math.MaxInt // the meter has stopped
}

// advance makes the next generation. A pair that has grown alike starts afresh, with
// longer searches.
func (d *duet) advance() {
	t := d.tuning
	if d.generation++; d.generation%t.Generations == 0 {
		if d.elder != nil {
			d.parents[d.random.IntN(2)] = d.complete(d.elder)
		}
		d.elder, d.eliteConflicts = d.elite, math.MaxInt
	}
	if 100*agreement(d.parents, d.k) >= t.AlikePercent*d.graph.Order() {
		d.restart(d.moves + (d.moves*t.MovesGrowthPercent+99)/100)
		return
	}
	d.parents = [2][]int16{cross(d.parents[0], d.parents[1], d.k, d.random), cross(d.parents[1], d.parents[0], d.k, d.random)}
}

// complete gives a random color to each vertex that has none.
func (d *duet) complete(colors []int16) []int16 {
	for v, c := range colors {
		if c < 0 {
			colors[v] = int16(d.random.IntN(d.k))
		}
	}
	return colors
}

// dropSmallest returns a coloring with only its k largest classes, of as many as it had.
func dropSmallest(colors []int16, had, k int) []int16 {
	sizes := make([]int, had)
	for _, c := range colors {
		if c >= 0 {
			sizes[c]++
		}
	}
	renamed, kept := ranks(sizes), slices.Clone(colors)
	for v, c := range colors {
		if kept[v] = -1; c >= 0 && renamed[c] < k {
			kept[v] = int16(renamed[c])
		}
	}
	return kept
}

// cross is the greedy partition crossover of Galinier and Hao (1999): the parents
// take turns to pass on their largest class of the vertices left.
func cross(mother, father []int16, k int, random *rand.Rand) []int16 {
	parents := [2][]int16{mother, father}
	var classes [2][][]int
	var sizes [2][]int
	for i, parent := range parents {
		classes[i], sizes[i] = make([][]int, k), make([]int, k)
		for v, c := range parent {
			classes[i][c] = append(classes[i][c], v)
			sizes[i][c]++
		}
	}
	child := slices.Repeat([]int16{-1}, len(mother))
	for c := range k {
		choice, largest := lottery{random: random}, 0
		for class, size := range sizes[c%2] {
			if choice.wins(-size) {
				largest = class
			}
		}
		for _, v := range classes[c%2][largest] {
			if child[v] < 0 {
				child[v] = int16(c)
				sizes[0][mother[v]]--
				sizes[1][father[v]]--
			}
		}
	}
	for v, c := range child {
		if c < 0 {
			child[v] = int16(random.IntN(k))
		}
	}
	return child
}

// agreement returns about how many vertices two colorings put in the same classes.
func agreement(colorings [2][]int16, k int) int {
	overlaps, largest := map[[2]int16]int{}, make([]int, k)
	for v, c := range colorings[0] {
		pair := [2]int16{c, colorings[1][v]}
		overlaps[pair]++
		largest[c] = max(largest[c], overlaps[pair])
	}
	agreed := 0
	for _, overlap := range largest {
		agreed += overlap
	}
	return agreed
}
