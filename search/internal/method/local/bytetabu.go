package local

import (
	"bytes"
	"math"
	"math/rand/v2"

	"github.com/cpcolor/cpcolor/problems/graph"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/tuning"
)

// byteTabu is tabu on tables of bytes, for graphs that are dense enough for a matrix. A
// move is then two passes over vectors: one over the counts of two colors, and one over
// the rows of the vertices in conflict.
//
// A count above maxCount spoils only the choice of moves. The clashes are counted
// apart, so a coloring without conflicts is always proper.
type byteTabu struct {
	tuning *tuning.Local
	graph  *graph.Graph
	k      int
	random *rand.Rand

	width    int    // the vertices, padded
	adjacent []byte // a row of width for each vertex, 0xff for a neighbor; then an empty row
	counts   []byte // by color and vertex: its neighbors of that color
	colors   []byte

	clashes   []int32
	bias      []byte // by vertex: what makes the cells of its row the costs of its moves
	conflicts int
	troubled  sparseSet

	stride int    // the colors, padded
	flags  []byte // by vertex and color: closed or 0
	rows   []byte // by position in troubled, and color: the count and the flag
	delta  []byte // what the last move has yet to add to the rows of its neighbors
	last   int    // the vertex of that move

	wheel         [wheelSize][]int32 // the flags to release, by move
	touched, ties []int32
	scratch       []byte
}

const (
	closed   = 1 << 7 // the color is the vertex's own, is tabu, or is padding
	maxCount = 63     // so that no open move costs as much as a closed one
	noColor  = math.MaxUint8
)

func padded(n int) int { return roundUp(n, vector) }

// suitsBytes reports whether byteTabu can work on g with k colors, and is the faster.
func suitsBytes(t *tuning.Local, g *graph.Graph, k int) bool {
	n := g.Order()
	if !hasByteKernels() || k >= noColor || n > t.ByteOrder || 2*g.Size()*t.ByteDensityOneIn < n*n {
		return false
	}
	for v := range n { // its neighbors are spread over the colors
		if g.Degree(v) > k*maxCount/2 {
			return false
		}
	}
	return true
}

// newByteTabu makes room for up to k colors. It returns nil if the meter stops.
func newByteTabu(meter *pace.Meter, t *tuning.Local, g *graph.Graph, k int, random *rand.Rand) *byteTabu {
	n := g.Order()
	// With an even number of cache lines in a row, the counts of one vertex would compete for few sets.
	const line = 2 * vector
	width := ((n+line-1)/line | 1) * line
	b := &byteTabu{
		tuning: t, graph: g, random: random, width: width,
		adjacent: make([]byte, (n+1)*width), counts: make([]byte, k*width), colors: bytes.Repeat([]byte{noColor}, width),
		clashes: make([]int32, n), bias: make([]byte, n), troubled: newSparseSet(n),
		flags: make([]byte, n*padded(k)), rows: make([]byte, n*padded(k)), delta: make([]byte, padded(k)),
		touched: make([]int32, width), ties: make([]int32, n), scratch: make([]byte, n*vector),
	}
	for v := range n {
		for _, u := range g.Neighbors(v) {
			b.adjacent[v*width+int(u)] = 0xff
		}
		if !meter.Spend(width/8 + g.Degree(v)) {
			return nil
		}
	}
	return b
}

func (b *byteTabu) neighbors(v int) []byte { return b.adjacent[v*b.width:][:padded(len(b.clashes))] }

func (b *byteTabu) row(v int32) []byte {
	return b.rows[int(b.troubled.places[v]-1)*b.stride:][:b.stride]
}

// load takes a coloring with k colors, and gives each vertex of color -1 its least harmful one.
func (b *byteTabu) load(colors []int16, k int) {
	b.k, b.stride, b.last, b.conflicts = k, padded(k), len(colors), 0
	b.delta = b.delta[:b.stride]
	for i := range b.wheel {
		b.wheel[i] = b.wheel[i][:0]
	}
	for _, v := range b.troubled.members {
		b.troubled.places[v] = 0
	}
	b.troubled.members = b.troubled.members[:0]
	clear(b.counts)
	clear(b.clashes)
	clear(b.delta)
	for v := range colors {
		b.colors[v] = noColor
	}
	for v, c := range colors {
		if c >= 0 {
			b.place(v, int(c))
		}
	}
	for v, c := range colors {
		if c < 0 {
			choice, best := lottery{random: b.random}, 0
			for c := range k {
				if choice.wins(int(b.counts[c*b.width+v])) {
					best = c
				}
			}
			b.place(v, best)
		}
	}
	for v := range colors {
		flags := b.flags[v*b.stride:][:b.stride]
		clear(flags)
		for c := k; c < len(flags); c++ {
			flags[c] = closed
		}
		flags[b.colors[v]] = closed
		b.setClashes(int32(v), b.clashes[v])
	}
}

// place colors a vertex that has no color, while there are no rows.
func (b *byteTabu) place(v, c int) {
	nowhere := b.scratch[:padded(len(b.clashes))]
	n := shiftCounts(b.neighbors(v), nowhere, b.counts[c*b.width:], b.colors, byte(c), byte(c), b.touched)
	for _, u := range b.touched[:n] {
		b.clashes[u]++
	}
	b.colors[v], b.clashes[v], b.conflicts = byte(c), int32(n), b.conflicts+n
}

// setClashes gives a vertex its row as it comes into conflict, and takes it when that ends.
// Only the vertex of the last move and its neighbors do either.
func (b *byteTabu) setClashes(v, clashes int32) {
	b.clashes[v], b.bias[v] = clashes, byte(closed-1-min(clashes, maxCount))
	switch isTroubled := b.troubled.places[v] > 0; {
	case clashes > 0 && !isTroubled:
		b.troubled.add(v)
		row, flags, counts, width := b.row(v), b.flags[int(v)*b.stride:][:b.stride], b.counts[v:], b.width
		copy(row, flags)
		for c := range row[:b.k] {
			row[c] += counts[c*width]
		}
	case clashes == 0 && isTroubled:
		copy(b.row(v), b.row(b.troubled.members[len(b.troubled.members)-1]))
		b.troubled.remove(v)
	}
}

// improve is that of tabu, with k colors.
func (b *byteTabu) improve(meter *pace.Meter, colors []int16, k, moves int) int {
	if b.load(colors, k); !meter.Spend(len(colors) * (b.width/8 + k)) {
		return math.MaxInt
	}
	fewest, saved := b.conflicts, false
	save := func() {
		for v := range colors {
			colors[v] = int16(b.colors[v])
		}
	}
	for move := 0; move < moves && b.conflicts > 0; move++ {
		b.release(&b.wheel[move%wheelSize])
		members := b.troubled.members
		if !meter.Spend(48 + b.width/16 + k + len(members)*(1+b.stride/vector)) {
			break
		}
		random := b.random.Uint64()
		v, to, change := b.bestMove(random)
		if to < 0 {
			continue
		}
		if change > 0 && b.conflicts == fewest && !saved {
			save()
			saved = true
		}
		left := v<<8 | int32(b.colors[v])
		b.move(v, to)
		tenure := min(1+int(random>>48)*b.tuning.TabuTenureSpread>>16+len(b.troubled.members)*b.tuning.TabuTenurePercent/100, wheelSize-1)
		b.wheel[(move+tenure)%wheelSize] = append(b.wheel[(move+tenure)%wheelSize], left)
		if b.conflicts <= fewest || !saved { // unsaved and worse only if a count has run over
			fewest, saved = b.conflicts, false
		}
	}
	if b.conflicts == fewest {
		save()
	}
	return fewest
}

// release opens the moves whose tenure is over, each given as 256 times its vertex plus its color.
func (b *byteTabu) release(due *[]int32) {
	for _, move := range *due {
		v, c := move>>8, int(move&0xff)
		if b.flags[int(v)*b.stride+c] = 0; b.troubled.places[v] > 0 {
			b.row(v)[c] -= closed
		}
	}
	*due = (*due)[:0]
}

// bestMove brings the rows up to date and picks one of the best open moves, by the low
// 48 bits of a random number. If there is none, the color is -1.
func (b *byteTabu) bestMove(random uint64) (v int32, to, change int) {
	members := b.troubled.members
	cost, ties := scanRows(b.rows, b.delta, members, b.neighbors(b.last), b.bias, b.scratch, b.ties)
	clear(b.delta)
	v = members[b.ties[int(random&0xffffff)*ties>>24]]
	row, cell, start := b.row(v), cost-b.bias[v], int(random>>24&0xffffff)*b.k>>24
	if to = bytes.IndexByte(row[start:], cell); to >= 0 {
		to += start
	} else {
		to = bytes.IndexByte(row, cell)
	}
	if to < 0 || b.flags[int(v)*b.stride+to] != 0 {
		return v, -1, 0
	}
	return v, to, int(cell) - int(b.clashes[v])
}

// move recolors a vertex. Its old color stays closed, now as tabu.
func (b *byteTabu) move(v int32, to int) {
	from := int(b.colors[v])
	n := shiftCounts(b.neighbors(int(v)), b.counts[from*b.width:], b.counts[to*b.width:], b.colors, byte(from), byte(to), b.touched)
	b.last, b.delta[from], b.delta[to] = int(v), 0xff, 1
	var clashes int32
	for _, u := range b.touched[:n] {
		if int(b.colors[u]) == from {
			b.setClashes(u, b.clashes[u]-1)
			continue
		}
		clashes++
		if b.setClashes(u, b.clashes[u]+1); b.clashes[u] == 1 { // its new row must not get the delta too
			row := b.row(u)
			row[from]++
			row[to]--
		}
	}
	b.conflicts += int(clashes - b.clashes[v])
	b.colors[v], b.flags[int(v)*b.stride+to] = byte(to), closed
	b.row(v)[to] += closed
	b.setClashes(v, clashes)
}
