package cp

// arena holds the clauses of three or more literals side by side, each behind a
// header of three words.
type arena []Lit

// clauseRef is the index in the arena of a clause's first literal.
type clauseRef int32

// The words of the header, counted back from the first literal.
const (
	sizeWord   = 1
	resumeWord = 2 // where the last search for a new watch ended
	infoWord   = 3
	headerSize = 3
)

// The info word holds flags, a recent-use counter, and above them the glue: the
// number of decision levels in the clause, 0 if it was not learnt.
const (
	garbageFlag  = 1
	vivifiedFlag = 2
	usedShift    = 2
	usedMask     = 3 << usedShift
	glueShift    = 4
)

func (a *arena) add(clause []Lit, glue int) clauseRef {
	*a = append(*a, Lit(glue<<glueShift), 2, Lit(len(clause)))
	ref := clauseRef(len(*a))
	*a = append(*a, clause...)
	return ref
}

func (a arena) lits(ref clauseRef) []Lit { return a[ref : ref+clauseRef(a[ref-sizeWord])] }

func (a arena) has(ref clauseRef, flag Lit) bool { return a[ref-infoWord]&flag != 0 }
func (a arena) set(ref clauseRef, flag Lit)      { a[ref-infoWord] |= flag }

func (a arena) glue(ref clauseRef) int { return int(a[ref-infoWord] >> glueShift) }
func (a arena) used(ref clauseRef) int { return int(a[ref-infoWord] & usedMask >> usedShift) }

func (a arena) setGlue(ref clauseRef, glue int) {
	a[ref-infoWord] = a[ref-infoWord]&(1<<glueShift-1) | Lit(glue<<glueShift)
}

func (a arena) setUsed(ref clauseRef, used int) {
	a[ref-infoWord] = a[ref-infoWord]&^usedMask | Lit(used<<usedShift)
}

// watch is a clause in a watch list. If the blocker, one of its literals, is
// true, the clause need not be read.
type watch struct {
	blocker Lit
	clause  clauseRef
}

// attach stores a clause of two or more literals, watches the first two, and
// returns the reason that it is for the first.
func (s *Solver) attach(clause []Lit, glue int) reason {
	a, b := clause[0], clause[1]
	if len(clause) == 2 {
		s.implied[a.Not()] = append(s.implied[a.Not()], b)
		s.implied[b.Not()] = append(s.implied[b.Not()], a)
		return reason{byBinary, int32(b)}
	}
	ref := s.arena.add(clause, glue)
	if glue > 0 {
		s.arena.setUsed(ref, lifetime(glue))
		s.learnts = append(s.learnts, ref)
	}
	s.watchClause(ref)
	return reason{byClause, int32(ref)}
}

func (s *Solver) watchClause(ref clauseRef) {
	a, b := s.arena[ref], s.arena[ref+1]
	s.watches[a.Not()] = append(s.watches[a.Not()], watch{b, ref})
	s.watches[b.Not()] = append(s.watches[b.Not()], watch{a, ref})
}

// discard marks a clause for the next collect. Until then it still propagates.
func (s *Solver) discard(ref clauseRef) { s.arena.set(ref, garbageFlag) }

// collect drops the discarded and the satisfied clauses, closes the gaps and
// rebuilds the watch lists. The solver is at the root, fully propagated.
func (s *Solver) collect() {
	s.logUnits()
	for lit := range s.watches {
		s.watches[lit] = s.watches[lit][:0]
	}
	s.learnts = s.learnts[:0]
	old, size := s.arena, 0
	for ref := clauseRef(headerSize); int(ref) < len(old); {
		clause := old.lits(ref)
		switch {
		case !old.has(ref, garbageFlag) && !s.satisfied(clause):
			moved := clauseRef(size + headerSize)
			size += copy(old[size:], old[ref-headerSize:int(ref)+len(clause)])
			s.watchClause(moved)
			if old.glue(moved) > 0 {
				s.learnts = append(s.learnts, moved)
			}
		case old.glue(ref) > 0:
			s.logDelete(clause)
		}
		ref += clauseRef(len(clause) + headerSize)
	}
	s.arena = old[:size]
	s.work += int64(len(old)+len(s.watches)) / 4
}

func (s *Solver) satisfied(clause []Lit) bool {
	for _, lit := range clause {
		if s.values[lit] > 0 {
			return true
		}
	}
	return false
}
