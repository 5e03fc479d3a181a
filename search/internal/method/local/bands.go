package local

import (
	"slices"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/tuning"
)

// bands is the colors of all slots, and what each other color would cost them. A slot
// casts a band of costs on the row of each neighbor, highest at its own color.
//
// A cost that runs over 16 bits spoils only the choice of moves. The short gaps are
// kept apart, so a coloring without any is always a solution.
type bands struct {
	tuning  *tuning.Local
	problem *problems.Problem
	room    int // the most colors

	owners []int // by slot: its vertex
	first  []int // by vertex: its first slot
	colors []int
	gaps   []gap
	arcs   [][]arc // by slot
	short  sparseSet

	costs                 []uint16 // a row of stride for each slot: a margin, the colors, a margin
	stride, margin, width int      // the width is the room, padded
	shapes                []uint16 // the band of each distance, for a weight of 1
	work                  int
}

// gap is two slots that must keep a distance, and the place of its arc at each.
type gap struct{ ends, places [2]int32 }

// arc is a gap as one end sees it. The kernels read its first four fields.
type arc struct {
	cell, shape, length int32 // where the band starts in costs for color 0, and where it lies in shapes
	weight              int32

	other, distance, gap int32
}

// newBands returns tables in which every slot has color 0, or nil if the meter stops.
func newBands(meter *pace.Meter, t *tuning.Local, p *problems.Problem, room int) *bands {
	b := &bands{tuning: t, problem: p, room: room, first: make([]int, p.Order()+1), width: roundUp(room, lanes)}
	for v := range p.Order() {
		b.owners = append(b.owners, slices.Repeat([]int{v}, p.Demand(v))...)
		b.first[v+1] = len(b.owners)
		b.margin = max(b.margin, min(p.Distance(v, v), room))
		for _, distance := range p.Weights(v) {
			b.margin = max(b.margin, min(int(distance), room))
		}
	}
	n, shapes := len(b.owners), map[int]int32{}
	b.stride = b.margin + b.width + b.margin + bandCells
	b.colors, b.arcs, b.costs = make([]int, n), make([][]arc, n), make([]uint16, n*b.stride)
	for slot, v := range b.owners {
		for other := b.first[v]; other < slot; other++ {
			b.join(slot, other, p.Distance(v, v), shapes)
		}
		for i, u := range p.Graph().Neighbors(v) {
			for other := b.first[u]; other < min(slot, b.first[u+1]); other++ {
				b.join(slot, other, int(p.Weights(v)[i]), shapes)
			}
		}
		if !meter.Spend(b.takeWork()) {
			return nil
		}
	}
	b.short = newSparseSet(len(b.gaps))
	for i := range int32(len(b.gaps)) {
		b.short.add(i)
	}
	return b
}

func roundUp(n, unit int) int { return (n + unit - 1) / unit * unit }

func (b *bands) takeWork() (work int) {
	work, b.work = b.work, 0
	return work
}

// join adds a gap of weight 1. The shapes say where the band of each distance lies.
func (b *bands) join(slot, other, distance int, shapes map[int]int32) {
	distance = min(distance, b.room) // no two colors are that far apart either
	length := roundUp(2*distance-1, bandCells)
	shape, known := shapes[distance]
	if !known {
		shape, shapes[distance] = int32(len(b.shapes)), int32(len(b.shapes))
		b.shapes = append(b.shapes, make([]uint16, length)...)
		for i := range 2*distance - 1 {
			shortfall := min(i+1, 2*distance-1-i)
			b.shapes[int(shape)+i] = uint16(b.tuning.FlatCost + 1 + (shortfall-1)*min(b.margin, b.tuning.SlopeCost)/b.margin)
		}
	}
	g, ends := gap{}, [2]int{slot, other}
	for i, end := range ends {
		far := ends[1-i]
		g.ends[i], g.places[i] = int32(end), int32(len(b.arcs[end]))
		b.arcs[end] = append(b.arcs[end], arc{
			cell: int32(far*b.stride + b.margin - distance + 1), shape: shape, length: int32(length),
			other: int32(far), distance: int32(distance), gap: int32(len(b.gaps)),
		})
	}
	b.gaps, b.work = append(b.gaps, g), b.work+100+length/4
	b.reweigh(int32(len(b.gaps)-1), 1)
}

// row returns the cost of each color for a slot.
func (b *bands) row(slot int32) []uint16 { return b.costs[int(slot)*b.stride+b.margin:][:b.width] }

func (b *bands) weight(gap int32) int {
	g := &b.gaps[gap]
	return int(b.arcs[g.ends[0]][g.places[0]].weight)
}

func (b *bands) reweigh(gap int32, change int) {
	g := &b.gaps[gap]
	for i, end := range g.ends {
		one := b.arcs[end][g.places[i]:][:1]
		weight := one[0].weight + int32(change)
		one[0].weight = int32(change)
		addBands(b.costs[b.colors[end]:], b.shapes, one, 1)
		one[0].weight = weight
	}
	b.work += 20
}

// place gives a slot a color, which may be its own.
func (b *bands) place(slot int32, to int) {
	arcs, from, colors := b.arcs[slot], b.colors[slot], b.colors
	if to == from {
		return
	}
	colors[slot] = to
	addBands(b.costs[from:], b.shapes, arcs, -1)
	addBands(b.costs[to:], b.shapes, arcs, 1)
	for i := range arcs {
		a := &arcs[i]
		low, span := colors[a.other]-int(a.distance)+1, uint(2*a.distance-1)
		if uint(to-low) < span {
			b.short.add(a.gap)
		} else if uint(from-low) < span {
			b.short.remove(a.gap)
		}
	}
	b.work += len(arcs) * (6 + b.margin/4)
}
