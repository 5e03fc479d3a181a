package cp

// phases holds, for each variable, the literals that it should be decided as
// (Biere and Fleury 2020).
type phases struct {
	saved     []Lit // its last value
	target    []Lit // its value on the longest conflict-free trail since the last rephasing
	suggested []Lit
	longest   int
	probing   bool // assignments are trials, not to be saved
}

func (p *phases) grow() {
	lit := Lit(2 * len(p.saved))
	p.saved, p.target, p.suggested = append(p.saved, lit), append(p.target, lit), append(p.suggested, lit)
}

// Suggest makes lit the value that the search tries first for its variable, and
// returns to from time to time. Without it, that value is true.
func (s *Solver) Suggest(lit Lit) {
	v := lit.variable()
	s.saved[v], s.target[v], s.suggested[v] = lit, lit, lit
	s.longest = 0
}

// Prefers reports whether the solver would decide lit's variable as lit.
func (s *Solver) Prefers(lit Lit) bool { return s.phase(lit.variable()) == lit }

func (s *Solver) phase(v int32) Lit {
	if s.stable {
		return s.target[v]
	}
	return s.saved[v]
}

// noteTrail is told that the trail up to the given length has no conflict.
func (s *Solver) noteTrail(length int) {
	if s.stable && length > s.longest {
		s.longest = length
		for _, lit := range s.trail[:length] {
			s.target[lit>>1] = lit
		}
	}
}

const rephaseInterval = 1000

func (s *Solver) rephasing() bool { return s.stable && s.conflicts >= s.nextRephase }

// rephase starts a new hunt for a long trail: twice from the best so far, then
// once from the suggested values.
func (s *Solver) rephase() {
	s.backtrack(0)
	s.rephases++
	s.nextRephase = s.conflicts + s.intervals.rephase*s.rephases
	s.longest = 0
	if s.rephases%3 == 0 {
		copy(s.target, s.suggested)
	}
	copy(s.saved, s.target)
}
