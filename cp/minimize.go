package cp

import "slices"

// maxMinimizeDepth bounds the recursion; deeper chains almost never succeed.
const maxMinimizeDepth = 200

// minimize shortens the learnt clause, level by level. It replaces a level's
// literals by the one that dominates them where that adds no other (Fleury and
// Biere 2021), and else drops those that the rest imply (Sörensson and Biere
// 2009). It leaves a literal of the second highest level in second place.
func (s *Solver) minimize() {
	// Sorting trail positions is cheaper than sorting literals by them.
	rest := s.learnt[1:]
	for i, lit := range rest {
		s.marks[lit>>1] |= redundant
		rest[i] = Lit(s.states[lit>>1].position)
	}
	slices.Sort(rest)
	slices.Reverse(rest)
	for i, position := range rest {
		rest[i] = s.trail[position].Not()
	}

	kept := s.learnt[:1]
	for len(rest) > 0 {
		level, size := s.states[rest[0]>>1].level, 1
		for size < len(rest) && s.states[rest[size]>>1].level == level {
			size++
		}
		block := rest[:size]
		rest = rest[size:]
		if dominator, found := s.dominator(block); found {
			kept = append(kept, dominator)
			continue
		}
		for _, lit := range block {
			if !s.followsFromClause(lit.Not(), 0) {
				kept = append(kept, lit)
			}
		}
	}
	s.learnt = kept
}

// dominator resolves the false literals of one level, latest first, until one is
// left. It gives up if that would bring in a literal of a lower level.
func (s *Solver) dominator(block []Lit) (dominator Lit, found bool) {
	if len(block) == 1 {
		return block[0], true
	}
	first := s.states[block[0]>>1]
	for _, lit := range block {
		s.marks[lit>>1] |= open
	}
	pending, stuck := len(block), false
	for position := first.position; pending > 0; position-- {
		lit := s.trail[position]
		if s.marks[lit>>1]&open == 0 {
			continue
		}
		pending--
		if pending == 0 && !stuck {
			dominator, found = lit.Not(), true
		} else if stuck = stuck || s.states[lit>>1].reason.source >= 0; !stuck {
			for _, other := range s.reasonFor(lit) {
				switch v := other.variable(); {
				case s.marks[v]&open != 0:
				case s.states[v].level == first.level:
					s.addMark(v, open)
					pending++
				default:
					stuck = stuck || !s.isRedundant(other, 1)
				}
			}
		}
		s.marks[lit>>1] &^= open
	}
	return dominator, found
}

// followsFromClause reports whether the true literal lit is forced by literals
// that are all redundant.
func (s *Solver) followsFromClause(lit Lit, depth int) bool {
	state := &s.states[lit>>1]
	tally := &s.tallies[state.level]
	if state.reason.source == decided || tally.stamp != s.stamp || state.position <= tally.earliest || depth > maxMinimizeDepth {
		return false
	}
	s.work += 2
	if state.reason.source == byBinary {
		return s.isRedundant(Lit(state.reason.data), depth+1)
	}
	for _, other := range s.reasonFor(lit) {
		if other != lit && !s.isRedundant(other, depth+1) {
			return false
		}
	}
	return true
}

// isRedundant reports whether adding the false literal lit to the learnt clause
// would make no difference.
func (s *Solver) isRedundant(lit Lit, depth int) bool {
	v := lit.variable()
	if known := s.marks[v] & (redundant | essential); known != 0 || s.states[v].level == 0 {
		return known != essential
	}
	if s.followsFromClause(lit.Not(), depth) {
		s.addMark(v, redundant)
		return true
	}
	s.addMark(v, essential)
	return false
}
