package cp

import "math/rand/v2"

// Brancher chooses decisions in place of the solver's activity heuristics.
type Brancher interface {
	// Branch returns an unassigned literal to make true, or false to leave this
	// decision to the solver.
	Branch(s *Solver) (Lit, bool)
}

// decisions ranks the variables and remembers their phases.
type decisions struct {
	brancher Brancher
	heap     heap
	phases
	random *rand.Rand // nil keeps the order of creation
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
	d.heap.grow(v, score)
	d.phases.grow()
}

// SetBrancher hands the decisions to b.
func (s *Solver) SetBrancher(b Brancher) { s.brancher = b }

// MostActive returns, in its preferred phase, the variable that took part in the
// most recent conflicts among those that the assumptions leave open. It is the one
// to split a search on. ok is false if they leave none, or conflict.
func (s *Solver) MostActive(assumptions ...Lit) (lit Lit, ok bool) {
	defer s.backtrack(0)
	if s.refuted || s.heads.long < len(s.trail) {
		return True, false
	}
	for _, assumption := range assumptions {
		if s.values[assumption] < 0 {
			return True, false
		}
		if s.decide(assumption); s.propagate() != nil {
			return True, false
		}
	}
	if len(s.trail) == len(s.states) {
		return True, false
	}
	return s.phase(s.heap.best(s.values)), true
}

// choose returns the next decision. Some variable is unassigned.
func (s *Solver) choose() Lit {
	if s.brancher != nil {
		if lit, ok := s.brancher.Branch(s); ok {
			return lit
		}
	}
	return s.phase(s.heap.best(s.values))
}

// release makes the variable of a literal that has been unassigned a candidate again.
func (s *Solver) release(lit Lit) {
	v := lit.variable()
	if !s.probing {
		s.saved[v] = lit
	}
	s.heap.insert(v)
}

// bump favors the variables of the conflict just analyzed.
func (s *Solver) bump() {
	s.work += int64(3 * len(s.analyzed))
	for _, v := range s.analyzed {
		s.heap.bump(v)
	}
	// So do those one step behind the learnt clause (Liang et al. 2016), unless that
	// would take a propagator's explanation.
	for _, lit := range s.learnt[1:] {
		if source := s.states[lit>>1].reason.source; source != byBinary && source != byClause {
			continue
		}
		for _, other := range s.reasonFor(lit.Not()) {
			if v := other.variable(); s.marks[v]&seen == 0 {
				s.addMark(v, seen)
				s.heap.bump(v)
			}
		}
	}
	s.heap.decay()
}
