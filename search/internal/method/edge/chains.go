package edge

import (
	"math/rand/v2"
	"slices"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/pace"
)

// chains is a partial coloring of the links with k colors, of which no node needs more.
type chains struct {
	*root
	problem *problems.Problem
	k       int
	random  *rand.Rand

	holders [][]int32 // by node and color: the vertex that has it there, or none
	waiting []int     // each vertex once for each color that it lacks
	path    []int
}

func newChains(r *root, p *problems.Problem, k int, random *rand.Rand) *chains {
	c := &chains{root: r, problem: p, k: k, random: random, holders: slices.Collect(slices.Chunk(slices.Repeat([]int32{none}, k*len(r.links)), max(k, 1)))}
	for v := range p.Order() {
		c.waiting = append(c.waiting, slices.Repeat([]int{v}, p.Demand(v))...)
	}
	return c
}

// search makes up to so many moves, and reports whether every link has its colors.
func (c *chains) search(meter *pace.Meter, moves int) bool {
	for ; moves > 0 && len(c.waiting) > 0 && meter.Spend(50+2*c.k+20*len(c.path)); moves-- {
		i, last := c.random.IntN(len(c.waiting)), len(c.waiting)-1
		if c.waiting[i] = c.place(c.waiting[i]); c.waiting[i] == none {
			c.waiting[i], c.waiting = c.waiting[last], c.waiting[:last]
		}
	}
	return len(c.waiting) == 0
}

// place gives v a color, and returns the vertex that has lost one for it, or none.
//
// Each end of v lacks a color. Exchanging the two along their chain from one end frees
// the same at both, unless it leads to the other end. Then v takes a neighbor's place,
// so the gap wanders, as it does in the fans of Vizing's proof.
func (c *chains) place(v int) (evicted int) {
	near := c.ends[v][c.random.IntN(2)]
	if c.random.IntN(2) == 0 { // or the gap would keep to the colors that are lacking now
		c.exchange(near, c.random.IntN(c.k), c.lacking(near), none)
	}
	far := c.otherEnd(v, near)
	color := c.lacking(near)
	if evicted = int(c.holders[far][color]); evicted != none {
		if c.exchange(far, color, c.lacking(far), near) {
			evicted = none
		} else {
			c.set(evicted, color, none)
		}
	}
	c.set(v, color, v)
	return evicted
}

// lacking draws a color that is not at a node.
func (c *chains) lacking(node int) int {
	color := c.random.IntN(c.k)
	if i := slices.Index(c.holders[node][color:], none); i >= 0 {
		return color + i
	}
	return slices.Index(c.holders[node], none)
}

// exchange swaps two colors along their chain from a node that lacks the second, unless
// that ends at the node to avoid. It reports whether it has.
func (c *chains) exchange(node, first, second, avoid int) bool {
	c.path = append(c.path[:0], node)
	for color := first; c.holders[node][color] != none; color = first + second - color {
		node = c.otherEnd(int(c.holders[node][color]), node)
		c.path = append(c.path, node)
	}
	if node == avoid {
		return false
	}
	for _, node := range c.path {
		held := c.holders[node]
		held[first], held[second] = held[second], held[first]
	}
	return true
}

func (c *chains) set(v, color, holder int) {
	for _, node := range c.ends[v] {
		c.holders[node][color] = int32(holder)
	}
}

func (c *chains) solution() problems.Solution {
	solution := make(problems.Solution, len(c.ends))
	for node, held := range c.holders {
		for color, v := range held {
			if v != none && c.ends[v][0] == node {
				solution[v] = append(solution[v], color+1)
			}
		}
	}
	return solution
}
