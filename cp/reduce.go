package cp

import (
	"cmp"
	"math"
	"slices"
)

// Learnt clauses fall into three tiers by glue (Oh 2015).
const (
	coreGlue   = 2 // kept for good
	middleGlue = 4 // kept while in use

	reduceInterval = 300 // conflicts; grows with the square root of the reductions
	vivifyInterval = 3   // reductions
)

// lifetime is the number of reductions that a clause survives after it was used.
func lifetime(glue int) int {
	if glue <= middleGlue {
		return 2
	}
	return 0
}

func (s *Solver) reducing() bool { return s.conflicts >= s.nextReduce }

// reduce drops the worse three quarters of the learnt clauses that no tier protects.
func (s *Solver) reduce() {
	s.backtrack(0)
	s.reductions++
	s.nextReduce = s.conflicts + int64(float64(s.intervals.reduce)*math.Sqrt(float64(s.reductions)))
	s.vivifyDue = s.reductions%vivifyInterval == 0

	idle := s.learnts[:0] // collect rebuilds the list
	for _, ref := range s.learnts {
		if s.arena.has(ref, garbageFlag) {
			continue
		}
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

// recentClauses is how many of the latest learnt clauses a new one is compared with.
const recentClauses = 20

// discardSubsumed discards the recent learnt clauses that hold all of a new one.
func (s *Solver) discardSubsumed(clause []Lit) {
	for _, lit := range clause {
		s.marks[lit>>1] = mark(1 + lit&1)
	}
	for _, ref := range s.learnts[max(0, len(s.learnts)-recentClauses):] {
		lits := s.arena.lits(ref)
		spare := len(lits) - len(clause)
		for i := 0; i < len(lits) && spare >= 0; i++ {
			if s.marks[lits[i]>>1] != mark(1+lits[i]&1) {
				spare--
			}
		}
		if spare >= 0 {
			s.discard(ref)
		}
	}
	for _, lit := range clause {
		s.marks[lit>>1] = 0
	}
}
