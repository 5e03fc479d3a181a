package local

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/method"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/trait"
	"github.com/cpcolor/cpcolor/search/internal/unit"
)

// Insertion is the method that keeps only the order of the slots, and gives each the
// lowest color that those before it allow. As in job shop scheduling (Mastrolilli and
// Gambardella 2000), it takes a slot off a longest chain and puts it back where the
// chain through it is short. All others then shift for free, so it packs a tight clique
// better than Shift does, and the size of the distances does not matter to it.
type Insertion struct{}

const insertionName = "insertion search"

// Suits implements method.Method.
func (Insertion) Suits(p *problems.Problem) bool {
	return trait.Has(p, trait.Distances) && trait.Only(p, trait.Demands|trait.Distances)
}

// Workers implements method.Method.
func (Insertion) Workers(job *method.Job) []pace.Worker {
	return []pace.Worker{job.Worker(insertionName, 1, func(lane *pace.Lane, random *rand.Rand) {
		t := &job.Tuning.Local
		s := newSequence(job.Problem, random)
		for upper := math.MaxInt; job.Best() != nil && job.Problem.Graph().Size() > 0 && lane.Running(); {
			if job.Upper() < upper {
				s.load(job.Best())
			}
			upper = job.Upper()
			temperature := s.meanDistance * t.Temperature * (1 + random.Float64())
			if solution := s.anneal(lane.While(func() bool { return job.Upper() == upper }), upper, temperature, t.InsertionMoves); solution != nil {
				upper = solution.Highest()
				job.Offer(solution, insertionName)
				lane.Gain()
			}
		}
	})}
}

// sequence is an order of all slots.
type sequence struct {
	problem      *problems.Problem
	random       *rand.Rand
	meanDistance float64

	slots   []orderedSlot
	reach   []int // by vertex, during a pass: the longest chain up to its next slot
	apart   []int // by vertex: the distance from the slot that is being put back
	places  []insertionPlace
	chances []float64
}

// orderedSlot has the longest chains of distances before and after a slot.
type orderedSlot struct{ vertex, head, tail int }

func (slot orderedSlot) middle() int { return slot.head - slot.tail }

// insertionPlace is an index in the order, with the longest chain through a slot put there.
type insertionPlace struct{ index, through int }

func newSequence(p *problems.Problem, random *rand.Rand) *sequence {
	s := &sequence{problem: p, random: random, reach: make([]int, p.Order()), apart: make([]int, p.Order())}
	for v := range p.Order() {
		for _, distance := range p.Weights(v) {
			s.meanDistance += float64(distance) / float64(2*p.Graph().Size())
		}
	}
	return s
}

func (s *sequence) load(solution problems.Solution) {
	s.slots = make([]orderedSlot, 0, unit.TotalDemand(s.problem))
	for v, colors := range solution {
		for _, c := range colors {
			s.slots = append(s.slots, orderedSlot{vertex: v, head: c})
		}
	}
	slices.SortFunc(s.slots, func(a, b orderedSlot) int { return cmp.Or(a.head-b.head, a.vertex-b.vertex) })
}

// anneal makes up to so many moves for each slot, and returns the first solution below upper or nil.
func (s *sequence) anneal(meter *pace.Meter, upper int, temperature float64, moves int) problems.Solution {
	steps := 20*len(s.slots) + 4*len(s.slots)*s.problem.Graph().Size()/s.problem.Order()
	for moves *= len(s.slots); moves > 0 && meter.Spend(2*steps); moves-- {
		if s.measure() < upper-1 {
			return s.solution()
		}
		i := s.random.IntN(len(s.slots))
		for s.slots[i].head+s.slots[i].tail < upper-1 {
			i = s.random.IntN(len(s.slots))
		}
		slot := s.slots[i]
		s.slots = slices.Delete(s.slots, i, i+1)
		s.measure()
		s.center()
		s.slots = slices.Insert(s.slots, s.choosePlace(slot.vertex, temperature), slot)
	}
	return nil
}

// measure renews all heads and tails, and returns the longest chain.
func (s *sequence) measure() (longest int) {
	clear(s.reach)
	for i := range s.slots {
		s.slots[i].head = s.pass(s.slots[i].vertex)
	}
	clear(s.reach)
	for i := range slices.Backward(s.slots) {
		s.slots[i].tail = s.pass(s.slots[i].vertex)
		longest = max(longest, s.slots[i].tail)
	}
	return longest
}

// pass returns the longest chain up to the next slot of v, and carries it on.
func (s *sequence) pass(v int) int {
	reach, length := s.reach, s.reach[v]
	neighbors := s.problem.Graph().Neighbors(v)
	for i, distance := range s.problem.Weights(v)[:len(neighbors)] {
		reach[neighbors[i]] = max(reach[neighbors[i]], length+int(distance))
	}
	reach[v] += s.problem.Distance(v, v)
	return length
}

// center sorts the slots by the middle of the room that each has. That keeps all chains,
// and leaves the most room for a newcomer. After a move they are nearly in that order, so
// it sorts by insertion until that turns out to be the long way.
func (s *sequence) center() {
	shifts := 16 * len(s.slots)
	for i, slot := range s.slots {
		for ; i > 0 && s.slots[i-1].middle() > slot.middle(); i-- {
			s.slots[i] = s.slots[i-1]
			shifts--
		}
		s.slots[i] = slot
		if shifts < 0 {
			slices.SortFunc(s.slots, func(a, b orderedSlot) int { return a.middle() - b.middle() })
			return
		}
	}
}

// choosePlace draws an index for a slot of v. A chain that is longer by the temperature
// makes a place e times less likely.
func (s *sequence) choosePlace(v int, temperature float64) int {
	clear(s.apart)
	s.apart[v] = s.problem.Distance(v, v)
	for i, u := range s.problem.Graph().Neighbors(v) {
		s.apart[u] = int(s.problem.Weights(v)[i])
	}
	s.places = append(s.places[:0], insertionPlace{})
	places := s.places
	for i, slot := range s.slots {
		if distance := s.apart[slot.vertex]; distance > 0 {
			places = append(places, insertionPlace{i + 1, max(places[len(places)-1].through, slot.head+distance)})
		}
	}
	tail, shortest := 0, math.MaxInt
	for i := range slices.Backward(places) {
		places[i].through += tail
		if shortest = min(shortest, places[i].through); i > 0 {
			slot := s.slots[places[i].index-1]
			tail = max(tail, slot.tail+s.apart[slot.vertex])
		}
	}
	const negligible = 20 // temperatures
	total, chances := 0.0, s.chances[:0]
	for _, place := range places {
		if excess := float64(place.through-shortest) / temperature; excess < negligible {
			total += math.Exp(-excess)
		}
		chances = append(chances, total)
	}
	s.places, s.chances = places, chances
	chosen, _ := slices.BinarySearch(chances, total*(1-s.random.Float64()))
	return places[chosen].index
}

func (s *sequence) solution() problems.Solution {
	solution := make(problems.Solution, s.problem.Order())
	for _, slot := range s.slots {
		solution[slot.vertex] = append(solution[slot.vertex], slot.head+1)
	}
	return solution
}
