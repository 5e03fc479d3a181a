package local

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/model"
	"github.com/cpcolor/cpcolor/search/internal/trait"
)

// shifter keeps every color of every vertex, called a slot, within 1..k, and moves
// the slots that are too close to others. A gap that is too short costs in
// proportion to a weight that grows while it stays so (Morris 1993). The weights
// live on from each k to the next.
type shifter struct {
	*bands
	random *rand.Rand
	k      int

	closed []uint16 // a row for each slot: all ones for a color that it may not move to
	left   []tabuColor
	masks  []uint32
	moves  int
	stuck  int // the local minima since the weights last faded
}

// tabuColor is the color that a slot has left, or -1, and the move at which it may return.
type tabuColor struct{ color, until int }

// Shift is the method for problems with distances. Like the cp model, it takes memory
// for each pair of slots on an edge.
func Shift() Method {
	return Method{name: "shift search", begin: beginShift, memory: model.CPBytes, suits: func(p *problems.Problem) bool {
		return trait.Has(p, trait.Distances) && trait.Only(p, trait.Demands|trait.Distances|trait.Lists)
	}}
}

func beginShift() search {
	var s *shifter
	return func(a attempt) problems.Solution {
		if s == nil || a.k > s.room {
			b := newBands(a.meter, a.tuning, a.problem, a.k)
			if b == nil {
				return nil
			}
			n := len(b.colors)
			s = &shifter{bands: b, random: a.random, closed: make([]uint16, n*b.width), left: make([]tabuColor, n), masks: make([]uint32, b.width/lanes)}
		}
		if !s.load(a) {
			return wait(a.meter)
		}
		for len(s.short.members) > 0 {
			if s.move(); !a.meter.Spend(s.takeWork()) {
				return nil
			}
		}
		return s.solution()
	}
}

func (s *shifter) closedRow(slot int32) []uint16 { return s.closed[int(slot)*s.width:][:s.width] }

// load gives each slot its color from the start, or else the best one up to k. It
// returns false if the meter stops or a list has no such color.
func (s *shifter) load(a attempt) bool {
	s.k = a.k
	for slot := range int32(len(s.colors)) {
		v, closed := s.owners[slot], s.closedRow(slot)
		for c := range closed {
			if closed[c] = 0; c >= s.k || !s.problem.Allows(v, c+1) {
				closed[c] = math.MaxUint16
			}
		}
		color := s.random.IntN(s.k)
		if a.start != nil {
			color = min(a.start[v][int(slot)-s.first[v]], s.k) - 1
		}
		if closed[color] != 0 {
			if color = s.cheapestColor(slot); color < 0 {
				return false
			}
		}
		s.place(slot, color)
		s.left[slot], closed[color] = tabuColor{color: -1}, math.MaxUint16
		if !a.meter.Spend(2*s.width + s.takeWork()) {
			return false
		}
	}
	return true
}

// move looks at some short gaps, and makes the best move of their ends unless it does harm.
func (s *shifter) move() {
	s.moves++
	short := stretch(s.short.members, s.tuning.Candidates, s.random)
	choice, slot := lottery{random: s.random}, int32(0)
	for _, i := range short {
		for _, end := range s.gaps[i].ends {
			if left := s.left[end]; left.color >= 0 && left.until <= s.moves {
				s.release(end)
			}
			row := s.row(end)
			if choice.wins(int(leastCell(row, s.closedRow(end))) - int(row[s.colors[end]])) {
				slot = end
			}
		}
	}
	s.work += 2 * len(short) * (16 + s.width/lanes)
	if choice.cost >= 0 {
		s.raise(short)
	}
	if choice.cost > 0 {
		return
	}
	if color := s.cheapestColor(slot); color >= 0 {
		s.release(slot)
		s.left[slot] = tabuColor{s.colors[slot], s.moves + 2 + s.random.IntN(s.tuning.ShiftTenureSpread)}
		s.closedRow(slot)[color] = math.MaxUint16
		s.place(slot, color)
	}
}

func (s *shifter) release(slot int32) {
	if left := &s.left[slot]; left.color >= 0 {
		s.closedRow(slot)[left.color], left.color = 0, -1
	}
}

// raise makes some gaps heavier. Now and then all weights lose a quarter, so that they
// follow the gaps that are hard now.
func (s *shifter) raise(gaps []int32) {
	heaviest := 0
	for _, i := range gaps {
		s.reweigh(i, 1)
		heaviest = max(heaviest, s.weight(i))
	}
	if s.stuck++; 100*s.stuck < s.tuning.ShiftMemoryPercent*len(s.gaps) && heaviest < s.tuning.MaxGapWeight {
		return
	}
	s.stuck = 0
	for i := range int32(len(s.gaps)) {
		if less := (s.weight(i) + 2) / 4; less > 0 {
			s.reweigh(i, -less)
		}
	}
}

// cheapestColor returns one of the cheapest colors that are open to a slot, or -1.
func (s *shifter) cheapestColor(slot int32) int {
	row, closed := s.row(slot), s.closedRow(slot)
	markCells(row, closed, leastCell(row, closed), s.masks)
	ties := 0
	for _, mask := range s.masks {
		ties += bits.OnesCount32(mask)
	}
	if s.work += 32 + 4*len(s.masks); ties == 0 {
		return -1
	}
	pick := s.random.IntN(ties)
	for i, mask := range s.masks {
		for ; mask != 0; mask &= mask - 1 {
			if pick--; pick < 0 {
				return i*lanes + bits.TrailingZeros32(mask)/2
			}
		}
	}
	return -1
}

func (s *shifter) solution() problems.Solution {
	solution, colors := make(problems.Solution, s.problem.Order()), make([]int, len(s.colors))
	for slot, color := range s.colors {
		colors[slot] = color + 1
	}
	for v := range solution {
		solution[v] = slices.Clip(colors[s.first[v]:s.first[v+1]])
		slices.Sort(solution[v])
	}
	return solution
}
