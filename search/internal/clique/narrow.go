package clique

import (
	"math/bits"

	"github.com/cpcolor/cpcolor/problems/bitset"
)

// narrowOrder is the most vertices of a narrow graph, whose sets fit in four registers.
const narrowOrder = 256

// quad is a set of vertices of a narrow graph.
type quad struct{ a, b, c, d uint64 }

func (q quad) and(r quad) quad    { return quad{q.a & r.a, q.b & r.b, q.c & r.c, q.d & r.d} }
func (q quad) andNot(r quad) quad { return quad{q.a &^ r.a, q.b &^ r.b, q.c &^ r.c, q.d &^ r.d} }
func (q quad) words() [4]uint64   { return [4]uint64{q.a, q.b, q.c, q.d} }
func (q quad) empty() bool        { return q.a|q.b|q.c|q.d == 0 }

func (q quad) count() int {
	return bits.OnesCount64(q.a) + bits.OnesCount64(q.b) + bits.OnesCount64(q.c) + bits.OnesCount64(q.d)
}

func quadOf(words [4]uint64) quad { return quad{words[0], words[1], words[2], words[3]} }

// narrow is the candidates of one node, numbered afresh in their old order. Nearly all
// nodes of a search are below such a one.
type narrow struct {
	rows     [4*narrowOrder + 1]uint64 // pack may touch the last word
	names    [narrowOrder]int
	weights  [narrowOrder]int
	residual [narrowOrder]int
	offsets  [narrowOrder]int32
	order    int
	uniform  bool // all weights are equal
}

func (g *narrow) row(v uint8) quad {
	i := 4 * int(v)
	return quad{g.rows[i], g.rows[i+1], g.rows[i+2], g.rows[i+3]}
}

// load takes the chosen vertices of a graph, and returns the set of them all.
func (g *narrow) load(from *ordered, chosen bitset.Set) quad {
	g.order, g.uniform = 0, true
	for v := range chosen.All() {
		g.names[g.order], g.weights[g.order], g.offsets[g.order] = from.names[v], from.weights[v], int32(v*len(chosen))
		g.uniform = g.uniform && from.weights[v] == g.weights[0]
		g.order++
	}
	clear(g.rows[:4*g.order])
	filled := 0
	for i, mask := range chosen {
		if mask != 0 {
			pack(g.rows[filled/64:], from.flat[i:], g.offsets[:g.order], mask, filled%64)
			filled += bits.OnesCount64(mask)
		}
	}
	var everything [4]uint64
	for i := range bitset.Words(g.order) {
		everything[i] = ^uint64(0) >> max(0, 64*(i+1)-g.order)
	}
	return quadOf(everything)
}

// uncovered is that of exact, and also returns its steps.
func (g *narrow) uncovered(rest quad, room int) (_ quad, steps int) {
	if g.uniform {
		return g.uncolored(rest, room/g.weights[0])
	}
	copy(g.residual[:g.order], g.weights[:])
	var class [narrowOrder]uint8
	for room > 0 && !rest.empty() {
		open, size, portion := rest, uint8(0), room
		for ; open.a != 0; size++ {
			v := uint8(bits.TrailingZeros64(open.a))
			row := g.row(v)
			open = quad{open.a & (open.a - 1) &^ row.a, open.b &^ row.b, open.c &^ row.c, open.d &^ row.d}
			class[size], portion = v, min(portion, g.residual[v])
		}
		for ; open.b != 0; size++ {
			v := uint8(64 + bits.TrailingZeros64(open.b))
			row := g.row(v)
			open.b, open.c, open.d = open.b&(open.b-1)&^row.b, open.c&^row.c, open.d&^row.d
			class[size], portion = v, min(portion, g.residual[v])
		}
		for ; open.c != 0; size++ {
			v := uint8(128 + bits.TrailingZeros64(open.c))
			row := g.row(v)
			open.c, open.d = open.c&(open.c-1)&^row.c, open.d&^row.d
			class[size], portion = v, min(portion, g.residual[v])
		}
		for ; open.d != 0; size++ {
			v := uint8(192 + bits.TrailingZeros64(open.d))
			open.d = open.d & (open.d - 1) &^ g.row(v).d
			class[size], portion = v, min(portion, g.residual[v])
		}
		var paid [4]uint64
		for _, v := range class[:int(size-1)+1] { // a size of 256 has run over to 0
			g.residual[v] -= portion
			paid[v>>6] |= uint64(g.residual[v]-1) >> 63 << (v & 63) // without a branch: a 1 if nothing is left
		}
		rest = rest.andNot(quadOf(paid))
		room, steps = room-portion, steps+12+3*int(size)
	}
	return rest, steps
}

// uncolored takes so many independent sets away from the rest.
func (g *narrow) uncolored(rest quad, classes int) (_ quad, steps int) {
	for ; classes > 0; classes-- {
		if rest.count() <= classes {
			return quad{}, steps
		}
		open := rest
		for open.a != 0 {
			row, bit := g.row(uint8(bits.TrailingZeros64(open.a))), open.a&-open.a
			open = quad{open.a &^ bit &^ row.a, open.b &^ row.b, open.c &^ row.c, open.d &^ row.d}
			rest.a &^= bit
		}
		for open.b != 0 {
			row, bit := g.row(uint8(64+bits.TrailingZeros64(open.b))), open.b&-open.b
			open.b, open.c, open.d = open.b&^bit&^row.b, open.c&^row.c, open.d&^row.d
			rest.b &^= bit
		}
		for open.c != 0 {
			row, bit := g.row(uint8(128+bits.TrailingZeros64(open.c))), open.c&-open.c
			open.c, open.d = open.c&^bit&^row.c, open.d&^row.d
			rest.c &^= bit
		}
		for open.d != 0 {
			row, bit := g.row(uint8(192+bits.TrailingZeros64(open.d))), open.d&-open.d
			open.d = open.d &^ bit &^ row.d
			rest.d &^= bit
		}
		steps += 24
	}
	return rest, steps
}
