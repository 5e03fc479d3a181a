package local

import (
	"math"

	"github.com/cpcolor/cpcolor/search/internal/pace"
)

// evenTabu is tabu search for equitable coloring. Classes may have the wrong size, at a
// cost for each vertex too many or too few (Sun, Hao, Lai and Wu 2017). Held to the right
// sizes, a search can only exchange vertices, and is soon stuck.
type evenTabu struct {
	*tabu
	sizes             []int
	entering, leaving []int // by color: what one vertex more or fewer adds to the cost
}

func newEvenTabu(t *tabu) *evenTabu {
	return &evenTabu{tabu: t, sizes: make([]int, t.k), entering: make([]int, t.k), leaving: make([]int, t.k)}
}

// misfit returns the cost of a class of so many vertices.
func (t *evenTabu) misfit(size int) int {
	n := len(t.colors)
	return max(0, n/t.k-size, size-(n+t.k-1)/t.k)
}

func (t *evenTabu) resize(c, change int) {
	t.sizes[c] += change
	now := t.misfit(t.sizes[c])
	t.entering[c], t.leaving[c] = t.misfit(t.sizes[c]+1)-now, t.misfit(t.sizes[c]-1)-now
}

// improve is that of tabu, for the cost of the conflicts and the misfits together.
func (t *evenTabu) improve(meter *pace.Meter, colors []int16, moves int) int {
	if !t.load(meter, colors) {
		return math.MaxInt
	}
	clear(t.sizes)
	for _, c := range t.colors {
		t.sizes[c]++
	}
	cost := t.tuning.ConflictCost * t.conflicts
	for c, size := range t.sizes {
		t.resize(c, 0)
		cost += t.misfit(size)
	}
	least := cost
	copy(colors, t.colors)
	for move := 0; move < moves && cost > 0; move++ {
		t.release(move)
		v, to, change, steps := t.bestMove()
		if !meter.Spend(steps) {
			break
		}
		if v < 0 {
			continue
		}
		t.resize(int(t.colors[v]), -1)
		t.resize(to, 1)
		t.recolor(move, v, to)
		if cost += change; cost <= least {
			least = cost
			copy(colors, t.colors)
		}
	}
	return least
}

// bestMove looks at the vertices that are in conflict or in too large a class. Others
// may only go to a class that is too small. v is -1 if no move is open.
func (t *evenTabu) bestMove() (v, to, change, steps int) {
	choice, weight, small := lottery{random: t.random}, t.tuning.ConflictCost, -1
	for i, first := 0, t.random.IntN(t.k); i < t.k && small < 0; i++ {
		if c := (first + i) % t.k; t.entering[c] < 0 {
			small = c
		}
	}
	v, steps = -1, 100+3*len(t.colors)
	best := math.MaxInt32
	for u, own := range t.colors {
		from, upto := 0, t.k
		if t.clashes[u] == 0 && t.leaving[own] >= 0 {
			if small < 0 {
				continue
			}
			from, upto = small, small+1
		}
		base, row := t.leaving[own]-weight*int(t.clashes[u]), t.table[u*t.stride:][from:upto]
		for i, entering := range t.entering[from:upto][:len(row)] {
			if cost := base + weight*int(row[i]) + entering; cost <= best && row[i] < current && choice.wins(cost) {
				v, to, best = u, from+i, cost
			}
		}
		steps += len(row)
	}
	return v, to, best, steps
}
