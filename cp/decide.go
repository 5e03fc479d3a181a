package cp

import (
	"math/rand/v2"
	"slices"
)

// Brancher chooses decisions in place of the solver's activity heuristics.
type Brancher interface {
	// Branch returns an unassigned literal to make true, or false to leave this
	// decision to the solver.
	Branch(s *Solver) (Lit, bool)
}

// decisions ranks the variables, in a queue for the focused mode and in a heap
// for the stable one, and remembers their phases.
type decisions struct {
	brancher Brancher
	queue    queue
	heap     heap
	phases
	random  *rand.Rand // nil keeps the order of creation
	sorting []int64
}

func (d *decisions) init(seed uint64) {
	d.heap.increment = 1
	if seed != 0 {
		d.random = rand.New(rand.NewPCG(seed, 0))
	}
}

func (d *decisions) grow(v int32) {
	score := 1e-3 / float64(v+1)
	if d.random != nil {
		score *= d.random.Float64()
	}
	d.queue.grow(v)
	d.heap.grow(v, score)
	d.phases.grow()
}

// SetBrancher hands the decisions to b.
func (s *Solver) SetBrancher(b Brancher) { s.brancher = b }

// Activity ranks lit's variable: the higher, the more it took part in recent conflicts.
func (s *Solver) Activity(lit Lit) float64 {
	if s.stable {
		return s.heap.scores[lit>>1]
	}
	return float64(s.queue.links[lit>>1].stamp)
}

// MostActive returns up to n unassigned literals, in their preferred phase, whose
// variables took part in the most conflicts. They are the ones to split a search on.
func (s *Solver) MostActive(n int) []Lit {
	var lits []Lit
	for v := s.queue.front; v != 0 && len(lits) < n; v = s.queue.links[v].behind {
		if s.values[2*v] == 0 {
			lits = append(lits, s.phase(v))
		}
	}
	return lits
}

// choose returns the next decision. Some variable is unassigned.
func (s *Solver) choose() Lit {
	if s.brancher != nil {
		if lit, ok := s.brancher.Branch(s); ok {
			return lit
		}
	}
	return s.phase(s.nextVariable())
}

func (s *Solver) nextVariable() int32 {
	if s.stable {
		return s.heap.best(s.values)
	}
	return s.queue.best(s.values)
}

// release makes the variable of a literal that has been unassigned a candidate again.
func (s *Solver) release(lit Lit) {
	v := lit.variable()
	if !s.probing {
		s.saved[v] = lit
	}
	if s.stable {
		s.heap.insert(v)
	} else {
		s.queue.offer(v)
	}
}

// bump favors the variables of the conflict just analysed.
func (s *Solver) bump() {
	s.work += int64(3 * len(s.analyzed))
	if s.stable {
		for _, v := range s.analyzed {
			s.heap.bump(v)
		}
		s.heap.decay()
		return
	}
	// They move to the front in their old order.
	s.sorting = s.sorting[:0]
	for _, v := range s.analyzed {
		s.sorting = append(s.sorting, int64(s.queue.links[v].stamp)<<32|int64(v))
	}
	slices.Sort(s.sorting)
	for _, key := range s.sorting {
		s.queue.moveToFront(int32(key))
	}
}
