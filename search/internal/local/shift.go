package local

import (
	"math/rand/v2"
	"slices"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/pace"
)

// shifter keeps every color of every vertex, called a slot, within 1..k, and moves
// the slots that are too close to others. A gap that is too short costs in
// proportion to a weight that grows while it stays so (Morris 1993).
type shifter struct {
	k      int
	random *rand.Rand

	owners []int // by slot: its vertex
	colors []int
	gaps   []gap
	around [][]int32 // by slot: its gaps
	short  sparseSet

	// These have a row of k cells for each slot.
	cost  []int32
	until []int32 // the step up to which the move is closed
	step  int32
	stuck int
	work  int
}

type gap struct {
	ends     [2]int32
	distance int
	weight   int32
}

const (
	// flatCost is what a short gap costs on top of what it falls short by.
	flatCost = 5
	// After so many local minima, the weights lose a quarter of what they gained.
	smoothInterval = 250
)

// Shift is a Search for problems with distances and without lists. It takes memory
// for each pair of slots on an edge.
func Shift(meter *pace.Meter, p *problems.Problem, k int, start problems.Solution, random *rand.Rand) problems.Solution {
	s := &shifter{k: k, random: random}
	first := make([]int, p.Order()+1)
	for v := range p.Order() {
		s.owners = append(s.owners, slices.Repeat([]int{v}, p.Demand(v))...)
		first[v+1] = len(s.owners)
	}
	n := len(s.owners)
	s.colors, s.around, s.cost, s.until = make([]int, n), make([][]int32, n), make([]int32, n*k), make([]int32, n*k)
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
	s.around[a], s.around[b] = append(s.around[a], int32(len(s.gaps))), append(s.around[b], int32(len(s.gaps)))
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
	row := s.cost[int(slot)*s.k:][:s.k]
	for c := max(0, at-distance+1); c < min(s.k, at+distance); c++ {
		row[c] += weight * int32(flatCost+distance-max(c-at, at-c))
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
	s.step++
	short := s.short.members
	if len(short) > maxCandidates {
		short = short[s.random.IntN(len(short)-maxCandidates+1):][:maxCandidates]
	}
	choice, slot, color := lottery{random: s.random}, int32(-1), 0
	for _, i := range short {
		for _, a := range s.gaps[i].ends {
			row, until, at := s.cost[int(a)*s.k:][:s.k], s.until[int(a)*s.k:][:s.k], s.colors[a]
			for c, cost := range row {
				if change := int(cost - row[at]); (choice.ties == 0 || change <= choice.cost) && until[c] < s.step && c != at && choice.wins(change) {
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
		if s.stuck++; s.stuck%smoothInterval == 0 {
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
	s.until[int(slot)*s.k+from] = s.step + 1 + s.random.Int32N(2)
	s.colors[slot] = color
	for _, i := range s.around[slot] {
		g := &s.gaps[i]
		other := g.ends[0] ^ g.ends[1] ^ slot
		s.charge(other, from, g.distance, -g.weight)
		s.charge(other, color, g.distance, g.weight)
		s.review(i)
	}
}
