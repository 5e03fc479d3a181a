package cp

// propagate runs to a fixpoint, the cheapest reasoning first, and returns a
// clause whose literals are all false, or nil.
func (s *Solver) propagate() []Lit {
	for {
		var conflict []Lit
		switch {
		case s.heads.binary < len(s.trail):
			conflict = s.propagateBinaries()
		case s.heads.long < len(s.trail):
			s.heads.long++
			conflict = s.propagateClauses(s.trail[s.heads.long-1])
		case len(s.propagators) == 0:
			return nil
		case s.overdue != nil:
			conflict, s.overdue = s.notifyAll(s.overdue), nil
		case s.heads.notified < len(s.trail):
			conflict = s.notify()
		case len(s.agenda) > 0:
			conflict = s.runScheduled()
		default:
			return nil
		}
		if conflict != nil {
			return conflict
		}
	}
}

func (s *Solver) propagateBinaries() []Lit {
	values := s.values
	for ; s.heads.binary < len(s.trail); s.heads.binary++ {
		lit := s.trail[s.heads.binary]
		implied := s.implied[lit]
		s.work += int64(2 + len(implied)/4)
		for _, other := range implied {
			switch value := values[other]; {
			case value == 0:
				s.assign(other, reason{byBinary, int32(lit.Not())})
			case value < 0:
				s.pair = [2]Lit{lit.Not(), other}
				return s.pair[:]
			}
		}
	}
	return nil
}

// propagateClauses visits the clauses that watch the negation of lit, which has
// just become true.
func (s *Solver) propagateClauses(lit Lit) (conflict []Lit) {
	values, arena, watches := s.values, s.arena, s.watches[lit]
	falsified, kept, work := lit.Not(), 0, 1+len(watches)/4
	for i, w := range watches {
		if values[w.blocker] > 0 {
			watches[kept] = w
			kept++
			continue
		}
		work += 2
		clause := arena.lits(w.clause)
		other := clause[0] ^ clause[1] ^ falsified
		if values[other] > 0 {
			watches[kept] = watch{other, w.clause}
			kept++
			continue
		}

		// Resuming where the last search ended keeps long clauses linear (Gent 2013).
		resume := int(arena[w.clause-resumeWord])
		at := resume
		for at < len(clause) && values[clause[at]] < 0 {
			at++
		}
		if at == len(clause) {
			for at = 2; at < resume && values[clause[at]] < 0; {
				at++
			}
			if at == resume {
				watches[kept] = watch{other, w.clause}
				kept++
				if values[other] < 0 {
					kept += copy(watches[kept:], watches[i+1:])
					conflict = clause
					break
				}
				s.assign(other, reason{byClause, int32(w.clause)})
				continue
			}
		}
		arena[w.clause-resumeWord] = Lit(at)
		fresh := clause[at]
		if values[fresh] > 0 {
			watches[kept] = watch{fresh, w.clause}
			kept++
			continue
		}
		clause[0], clause[1], clause[at] = other, fresh, falsified
		s.watches[fresh^1] = append(s.watches[fresh^1], watch{other, w.clause})
	}
	s.watches[lit] = s.watches[lit][:kept]
	s.work += int64(work)
	return conflict
}
