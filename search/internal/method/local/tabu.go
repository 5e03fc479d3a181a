package local

import (
	"math"
	"math/rand/v2"

	"github.com/cpcolor/cpcolor/problems/graph"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/tuning"
)

// tabu is TabuCol (Hertz and de Werra 1987; Galinier and Hao 1999): it recolors a
// vertex that is in conflict, and forbids its old color for a while. It has no
// aspiration, which lets one table of minima stand for the whole neighborhood.
type tabu struct {
	tuning *tuning.Local
	graph  *graph.Graph
	k      int
	random *rand.Rand

	colors    []int16
	clashes   []int32 // by vertex: its neighbors of the same color
	conflicts int
	troubled  sparseSet

	// table has a row of stride cells for each vertex. A cell counts the neighbors
	// with that color, and has a flag on top if the move is not open.
	table  []uint16
	stride int
	minima []uint16
	ties   []int32
	wheel  [wheelSize][]int32 // the cells to release, by move
}

const (
	forbidden = 1 << 15
	current   = 1 << 14
	// maxTabuDegree keeps the counts below the flags.
	maxTabuDegree = current - 1
	wheelSize     = 1024 // moves; longer tenures are cut
)

func newTabu(t *tuning.Local, g *graph.Graph, k int, random *rand.Rand) *tabu {
	n, stride := g.Order(), roundUp(k, lanes)
	return &tabu{
		tuning: t, graph: g, k: k, random: random, colors: make([]int16, n), clashes: make([]int32, n), troubled: newSparseSet(n),
		table: make([]uint16, n*stride), stride: stride, minima: make([]uint16, n),
	}
}

// load takes a coloring, and gives each vertex of color -1 its least harmful one. It
// returns false if the meter stops.
func (t *tabu) load(meter *pace.Meter, colors []int16) bool {
	for i := range t.wheel {
		t.wheel[i] = t.wheel[i][:0]
	}
	clear(t.table)
	copy(t.colors, colors)
	for v, c := range colors {
		for pad := t.k; pad < t.stride; pad++ {
			t.table[v*t.stride+pad] = forbidden
		}
		if c >= 0 {
			t.count(v, int(c))
		}
		if !meter.Spend(t.stride + 2*t.graph.Degree(v)) {
			return false
		}
	}
	for v, c := range colors {
		if c < 0 {
			t.colors[v] = int16(t.bestColor(v))
			t.count(v, int(t.colors[v]))
			if !meter.Spend(t.stride + 2*t.graph.Degree(v)) {
				return false
			}
		}
	}
	t.conflicts = 0
	for v, c := range t.colors {
		cell := &t.table[v*t.stride+int(c)]
		t.setClashes(int32(v), int32(*cell))
		t.conflicts += int(*cell)
		*cell |= current
	}
	t.conflicts /= 2
	return true
}

func (t *tabu) count(v, c int) {
	for _, u := range t.graph.Neighbors(v) {
		t.table[int(u)*t.stride+c]++
	}
}

func (t *tabu) setClashes(v, clashes int32) {
	if t.clashes[v] = clashes; clashes > 0 {
		t.troubled.add(v)
	} else {
		t.troubled.remove(v)
	}
}

func (t *tabu) bestColor(v int) (best int) {
	choice := lottery{random: t.random}
	for c, cell := range t.table[v*t.stride:][:t.k] {
		if choice.wins(int(cell)) {
			best = c
		}
	}
	return best
}

// improve makes up to so many moves from a coloring, replaces it by the last of
// the best that it met, and returns the conflicts of that.
func (t *tabu) improve(meter *pace.Meter, colors []int16, moves int) int {
	if !t.load(meter, colors) {
		return math.MaxInt
	}
	fewest, saved := t.conflicts, false
	for move := 0; move < moves && t.conflicts > 0; move++ {
		t.release(move)
		v, change := t.bestVertex()
		if !meter.Spend(32 + len(t.troubled.members)*(2+t.stride/lanes) + 2*t.graph.Degree(v)) {
			break
		}
		if t.minima[t.troubled.places[v]-1] >= current {
			continue
		}
		if change > 0 && t.conflicts == fewest && !saved {
			copy(colors, t.colors)
			saved = meter.Spend(len(colors) / 16)
		}
		t.recolor(move, v, t.bestColor(v))
		if t.conflicts += change; t.conflicts <= fewest {
			fewest, saved = t.conflicts, false
		}
	}
	if t.conflicts == fewest {
		copy(colors, t.colors)
	}
	return fewest
}

// release opens the moves whose tenure ends with this one.
func (t *tabu) release(move int) {
	due := &t.wheel[move%wheelSize]
	for _, cell := range *due {
		t.table[cell] &^= forbidden
	}
	*due = (*due)[:0]
}

// recolor makes a move, and forbids the way back.
func (t *tabu) recolor(move, v, to int) {
	left := v*t.stride + int(t.colors[v])
	t.move(v, to)
	tenure := min(1+t.random.IntN(t.tuning.TabuTenureSpread)+len(t.troubled.members)*t.tuning.TabuTenurePercent/100, wheelSize-1)
	t.table[left] |= forbidden
	t.wheel[(move+tenure)%wheelSize] = append(t.wheel[(move+tenure)%wheelSize], int32(left))
}

// bestVertex returns the troubled vertex with the best open move, and what that
// adds to the conflicts.
func (t *tabu) bestVertex() (v, change int) {
	members := t.troubled.members
	minima := t.minima[:len(members)]
	rowMinima(t.table, t.stride, members, minima)
	best, ties := int32(1<<30), t.ties[:0]
	for i, u := range members {
		if cost := int32(minima[i]) - t.clashes[u]; cost <= best {
			if cost < best {
				best, ties = cost, ties[:0]
			}
			ties = append(ties, u)
		}
	}
	t.ties = ties
	return int(ties[t.random.IntN(len(ties))]), int(best)
}

func (t *tabu) move(v, to int) {
	table, stride, colors, from := t.table, t.stride, t.colors, int(t.colors[v])
	for _, u := range t.graph.Neighbors(v) {
		row := int(u) * stride
		table[row+from]--
		table[row+to]++
		if c := int(colors[u]); c == from {
			t.setClashes(u, t.clashes[u]-1)
		} else if c == to {
			t.setClashes(u, t.clashes[u]+1)
		}
	}
	colors[v] = int16(to)
	t.setClashes(int32(v), int32(table[v*stride+to]))
	table[v*stride+from] &^= current
	table[v*stride+to] |= current
}
