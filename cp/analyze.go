package cp

// analysis is the scratch memory of conflict analysis.
type analysis struct {
	marks    []mark  // by variable
	analyzed []int32 // the variables to bump
	touched  []int32 // the other variables with a mark
	learnt   []Lit
	pair     [2]Lit // a binary clause in conflict

	tallies []tally // by level
	stamp   int64
}

type mark uint8

const (
	seen      mark = 1 << iota // met while resolving
	redundant                  // in the learnt clause, or implied by it
	essential                  // known not to be redundant
	open                       // waiting to be resolved while a level is shrunk
)

// tally describes the literals that the learnt clause has on one level, if its
// stamp is the current one.
type tally struct {
	stamp    int64
	earliest int32 // trail position
}

// learnFrom analyzes a conflict, jumps back and asserts the learnt clause.
func (s *Solver) learnFrom(conflict []Lit) {
	s.conflicts++
	// A propagator may notice a conflict later than the level on which it arose.
	top := int32(0)
	for _, lit := range conflict {
		top = max(top, s.states[lit>>1].level)
	}
	if top == 0 {
		s.refute()
		return
	}
	s.noteTrail(int(s.levels[top-1].trail))

	s.resolve(conflict, top)
	glue := s.tallyLevels(s.learnt[1:])
	s.minimize()
	s.bump()
	s.clearMarks()

	clause, jump := s.learnt, 0
	s.logLemma(clause)
	s.discardSubsumed(clause)
	if len(clause) > 1 {
		jump = int(s.states[clause[1]>>1].level)
	}
	s.backtrack(jump)
	s.explanations = s.explanations[:0]
	why := reason{source: decided}
	if len(clause) > 1 {
		why = s.attach(clause, glue)
	}
	s.assign(clause[0], why)
	s.noteGlue(glue)
	if s.exchange != nil && glue <= exportedGlue {
		s.exchange.Export(clause)
	}
}

// resolve leaves the first-UIP clause in learnt, its asserting literal first.
func (s *Solver) resolve(conflict []Lit, top int32) {
	s.learnt = append(s.learnt[:0], False)
	clause, pending, position := conflict, 0, len(s.trail)
	for {
		for _, lit := range clause {
			v := lit.variable()
			if s.marks[v] != 0 || s.states[v].level == 0 {
				continue
			}
			s.marks[v] = seen
			s.analyzed = append(s.analyzed, v)
			if s.states[v].level == top {
				pending++
			} else {
				s.learnt = append(s.learnt, lit)
			}
		}
		s.work += int64(2 + len(clause)/2)
		for position--; s.marks[s.trail[position]>>1] == 0; {
			position--
		}
		pivot := s.trail[position]
		if pending--; pending == 0 {
			s.learnt[0] = pivot.Not()
			return
		}
		if why := s.states[pivot>>1].reason; why.source == byClause {
			s.refresh(clauseRef(why.data))
		}
		clause = s.reasonFor(pivot)
	}
}

// reasonFor returns the clause that forced lit, with or without lit itself. It
// stays valid until the conflict has been dealt with.
func (s *Solver) reasonFor(lit Lit) []Lit {
	switch state := &s.states[lit>>1]; state.reason.source {
	case byBinary:
		s.explanations = append(s.explanations, Lit(state.reason.data))
		return s.explanations[len(s.explanations)-1:]
	case byClause:
		return s.arena.lits(clauseRef(state.reason.data))
	default:
		return s.explain(lit, state.reason, state.position)
	}
}

// refresh notes that a clause took part in a conflict, and lowers its glue if it
// now spans fewer levels.
func (s *Solver) refresh(ref clauseRef) {
	glue := s.arena.glue(ref)
	if glue > coreGlue {
		glue = min(glue, max(1, s.tallyLevels(s.arena.lits(ref))-1))
		s.arena.setGlue(ref, glue)
	}
	s.arena.setUsed(ref, lifetime(glue))
}

// tallyLevels fills the tallies for the given literals and returns the number of
// their levels.
func (s *Solver) tallyLevels(lits []Lit) int {
	for len(s.tallies) <= len(s.levels) {
		s.tallies = append(s.tallies, tally{})
	}
	s.stamp++
	levels := 0
	for _, lit := range lits {
		state := &s.states[lit>>1]
		if t := &s.tallies[state.level]; t.stamp != s.stamp {
			*t = tally{s.stamp, state.position}
			levels++
		} else {
			t.earliest = min(t.earliest, state.position)
		}
	}
	return levels
}

func (s *Solver) addMark(v int32, m mark) {
	if s.marks[v] == 0 {
		s.touched = append(s.touched, v)
	}
	s.marks[v] |= m
}

func (s *Solver) clearMarks() {
	for _, v := range s.analyzed {
		s.marks[v] = 0
	}
	for _, v := range s.touched {
		s.marks[v] = 0
	}
	s.analyzed, s.touched = s.analyzed[:0], s.touched[:0]
}
