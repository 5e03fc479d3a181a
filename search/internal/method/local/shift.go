package local

import (
	"math/rand/v2"
	"slices"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/model"
	"github.com/cpcolor/cpcolor/search/internal/trait"
	"github.com/cpcolor/cpcolor/search/internal/tuning"
)

// shifter keeps every color of every vertex, called a slot, within 1..k, and moves
// the slots that are too close to others. A gap that is too short costs in
// proportion to a weight that grows while it stays so (Morris 1993).
type shifter struct {
	tuning *tuning.Local
	k      int
	random *rand.Rand

	owners []int // by slot: its vertex
	colors []int
	gaps   []gap
	gapsOf [][]int32 // by slot
	short  sparseSet

	// These have a row of k cells for each slot.
	cost  []int32
	until []int32 // the move up to which the cell is closed
	moves int32
	stuck int
	work  int
}

type gap struct {
	ends     [2]int32
	distance int
	weight   int32
}

// Shift is a method for problems with distances and without lists. Like the cp model,
// it takes memory for each pair of slots on an edge.
func Shift() Method {
	return Method{name: "shift search", search: shift, memory: model.CPBytes, suits: func(p *problems.Problem) bool {
		return trait.Has(p, trait.Distances) && trait.Only(p, trait.Demands|trait.Distances)
	}}
}

func shift(task attempt) problems.Solution {
	meter, p, k, start, random := task.meter, task.problem, task.k, task.start, task.random
	s := &shifter{tuning: task.tuning, k: k, random: random}
	first := make([]int, p.Order()+1)
	for v := range p.Order() {
		s.owners = append(s.owners, slices.Repeat([]int{v}, p.Demand(v))...)
		first[v+1] = len(s.owners)
	}
	n := len(s.owners)
	s.colors, s.gapsOf, s.cost, s.until = make([]int, n), make([][]int32, n), make([]int32, n*k), make([]int32, n*k)
	for a, v := range s.owners {
		s.colors[a] = random.IntN(k)
		if start != nil && start[v][a-first[v]] <= k {
			s.colors[a] = start[v][a-first[v]] - 1
		}
		for b := first[v]; b < a; b++ {
			s.join(a, b, p.Distance(v, v))
		}
		for i, u := range p.Graph().Neighbors(v) {
			for b := first[u]; b < min(a, first[u+1]); b++ {
				s.join(a, b, int(p.Weights(v)[i]))
			}
		}
	}
	s.short = newSparseSet(len(s.gaps))
	for i := range s.gaps {
		s.reweigh(int32(i), 1)
		s.review(int32(i))
	}
	for len(s.short.members) > 0 {
		if s.move(); !meter.Spend(s.work) {
			return nil
		}
		s.work = 0
	}
	solution := make(problems.Solution, p.Order())
	for a, v := range s.owners {
		solution[v] = append(solution[v], s.colors[a]+1)
		slices.Sort(solution[v])
	}
	return solution
}

func (s *shifter) join(a, b, distance int) {
	s.gapsOf[a], s.gapsOf[b] = append(s.gapsOf[a], int32(len(s.gaps))), append(s.gapsOf[b], int32(len(s.gaps)))
	s.gaps = append(s.gaps, gap{ends: [2]int32{int32(a), int32(b)}, distance: distance})
}

func (s *shifter) review(i int32) {
	g := &s.gaps[i]
	if apart := s.colors[g.ends[0]] - s.colors[g.ends[1]]; max(apart, -apart) < g.distance {
		s.short.add(i)
	} else {
		s.short.remove(i)
	}
}

// charge adds to a slot's costs what a neighbor at the given color brings.
func (s *shifter) charge(slot int32, at, distance int, weight int32) {
	row, widest := s.cost[int(slot)*s.k:][:s.k], s.tuning.FlatCost+distance
	for c := max(0, at-distance+1); c < min(s.k, at+distance); c++ {
		row[c] += weight * int32(widest-max(c-at, at-c))
	}
	s.work += 4 + 2*distance
}

func (s *shifter) reweigh(i, change int32) {
	g := &s.gaps[i]
	g.weight += change
	s.charge(g.ends[0], s.colors[g.ends[1]], g.distance, change)
	s.charge(g.ends[1], s.colors[g.ends[0]], g.distance, change)
}

func (s *shifter) move() {
	s.moves++
	short := stretch(s.short.members, s.tuning.Candidates, s.random)
	choice, slot, color := lottery{random: s.random}, int32(-1), 0
	for _, i := range short {
		for _, a := range s.gaps[i].ends {
			row, until, at := s.cost[int(a)*s.k:][:s.k], s.until[int(a)*s.k:][:s.k], s.colors[a]
			for c, cost := range row {
				if change := int(cost - row[at]); (choice.ties == 0 || change <= choice.cost) && until[c] < s.moves && c != at && choice.wins(change) {
					slot, color = a, c
				}
			}
			s.work += s.k
		}
	}
	if slot < 0 || choice.cost >= 0 {
		for _, i := range short {
			s.reweigh(i, 1)
		}
		if s.stuck++; s.stuck%s.tuning.ShiftMemory == 0 {
			for i, g := range s.gaps {
				if less := (g.weight + 2) / 4; less > 0 {
					s.reweigh(int32(i), -less)
				}
			}
		}
		if slot < 0 || choice.cost > 0 {
			return
		}
	}
	from := s.colors[slot]
	s.until[int(slot)*s.k+from] = s.moves + 1 + int32(s.random.IntN(s.tuning.ShiftTenureSpread))
	s.colors[slot] = color
	for _, i := range s.gapsOf[slot] {
		g := &s.gaps[i]
		other := g.ends[0] ^ g.ends[1] ^ slot
		s.charge(other, from, g.distance, -g.weight)
		s.charge(other, color, g.distance, g.weight)
		s.review(i)
	}
}
