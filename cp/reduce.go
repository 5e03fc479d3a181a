package cp

import (
	"cmp"
	"math"
	"slices"
)

// Learnt clauses fall into three tiers by glue (Oh 2015).
const (
	coreGlue   = 2 // kept for good
	middleGlue = 6 // kept while used between every other reduction

	reduceInterval = 300 // conflicts; grows with the square root of the reductions
)

// lifetime is the number of reductions that a clause survives after it was used.
func lifetime(glue int) int {
	if glue <= middleGlue {
		return 2
	}
	return 1
}

func (s *Solver) reducing() bool { return s.conflicts >= s.nextReduce }

// reduce drops the worse three quarters of the learnt clauses that have gone unused.
func (s *Solver) reduce() {
	s.backtrack(0)
	s.reductions++
	s.nextReduce = s.conflicts + int64(reduceInterval*3*math.Sqrt(float64(s.reductions)))
	s.vivifyDue = s.reductions%2 == 0

	idle := s.learnts[:0] // collect rebuilds the list
	for _, ref := range s.learnts {
		if used := s.arena.used(ref); used > 0 {
			s.arena.setUsed(ref, used-1)
		} else if s.arena.glue(ref) > coreGlue {
			idle = append(idle, ref)
		}
	}
	slices.SortFunc(idle, func(a, b clauseRef) int {
		return cmp.Or(s.arena.glue(b)-s.arena.glue(a), len(s.arena.lits(b))-len(s.arena.lits(a)), int(a-b))
	})
	for _, ref := range idle[:len(idle)*3/4] {
		s.discard(ref)
	}
	s.collect()
}
