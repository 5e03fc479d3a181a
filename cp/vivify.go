package cp

import (
	"cmp"
	"slices"
)

const (
	vivifyGlue    = 6          // the highest of a clause worth the effort
	vivifyOneIn   = 10         // vivification gets one part in this many of the work
	maxVivifyWork = 10_000_000 // a round cannot be interrupted, so it stays well under 0.1 s
)

func (s *Solver) vivifying() bool { return s.vivifyDue }

// vivify shortens the better learnt clauses by assuming their literals false one
// after another and seeing what follows (Luo et al. 2017).
func (s *Solver) vivify() {
	s.backtrack(0)
	s.vivifyDue, s.probing = false, true
	limit := s.work + min((s.work-s.lastVivify)/vivifyOneIn, maxVivifyWork)

	occurrences := make([]int32, len(s.values))
	var candidates []clauseRef
	for _, ref := range s.learnts {
		if s.arena.glue(ref) <= vivifyGlue && !s.arena.has(ref, garbageFlag) && !s.arena.has(ref, vivifiedFlag) {
			candidates = append(candidates, ref)
			for _, lit := range s.arena.lits(ref) {
				occurrences[lit]++
			}
		}
	}
	slices.SortFunc(candidates, func(a, b clauseRef) int { return cmp.Or(s.arena.glue(a)-s.arena.glue(b), int(b-a)) })

	var lits []Lit
	for _, ref := range candidates {
		if s.work > limit || s.refuted {
			break
		}
		lits = append(lits[:0], s.arena.lits(ref)...)
		slices.SortFunc(lits, func(a, b Lit) int { return cmp.Or(int(occurrences[b]-occurrences[a]), int(a-b)) })
		s.vivifyClause(ref, lits)
	}
	s.probing, s.lastVivify = false, s.work
}

// vivifyClause starts and ends at the root, fully propagated.
func (s *Solver) vivifyClause(ref clauseRef, lits []Lit) {
	s.arena.set(ref, vivifiedFlag)
	if s.satisfied(lits) {
		return
	}
	s.learnt, s.explanations = s.learnt[:0], s.explanations[:0]
	conflict := lits // stands if all of them end up false without another conflict
	for _, lit := range lits {
		if s.values[lit] > 0 {
			s.learnt = append(s.learnt, lit)
			s.addMark(lit.variable(), seen)
			conflict = s.reasonFor(lit)
			break
		}
		if s.values[lit] == 0 {
			s.decide(lit.Not())
			if found := s.propagate(); found != nil {
				conflict = found
				break
			}
		}
	}
	s.blameDecisions(conflict)
	s.clearMarks()
	if len(s.learnt) == len(lits) {
		s.backtrack(0)
		return
	}
	s.logLemma(s.learnt)
	s.backtrack(0)
	s.discard(ref)
	s.store(s.learnt, max(1, min(s.arena.glue(ref), len(s.learnt)-1)))
	if len(s.learnt) > 2 {
		s.arena.set(s.learnts[len(s.learnts)-1], vivifiedFlag)
	}
	if s.propagate() != nil {
		s.refute()
	}
}

// blameDecisions appends to learnt the negations of the decisions that made the
// unmarked literals of the clause false.
func (s *Solver) blameDecisions(clause []Lit) {
	for next := len(s.touched); ; next++ {
		for _, lit := range clause {
			if s.states[lit>>1].level > 0 {
				s.addMark(lit.variable(), seen)
			}
		}
		if next == len(s.touched) {
			return
		}
		state := s.states[s.touched[next]]
		if lit := s.trail[state.position]; state.reason.source == decided {
			s.learnt, clause = append(s.learnt, lit.Not()), nil
		} else {
			clause = s.reasonFor(lit)
		}
	}
}
