// Package cp is a clause-learning solver with propagators. It knows nothing of
// graphs and imports only the standard library.
//
// The search is modeled on CaDiCaL (Biere et al. 2020): it alternates between a focused
// mode with rapid restarts and a stable mode with target phases, keeps learnt
// clauses in tiers by glue, and vivifies the better ones. Propagators explain
// their inferences only when conflict analysis asks (Ohrimenko, Stuckey and
// Codish 2009; Gent, Miguel and Moore 2010).
package cp

import (
	"context"
	"slices"
)

// Options configures a solver. The zero value is a plain SAT solver.
type Options struct {
	// Seed varies the initial order of the variables; 0 keeps the order of creation.
	Seed uint64
	// Proof, if not nil, receives every step of the reasoning.
	Proof Proof
	// Check replays the explanation of every inference, when it is made and again
	// just before it is undone, and panics if it is malformed. Each goes to Proof
	// as well, whose owner can judge whether it is true.
	Check bool
	// Hurry, if above 1, divides the intervals between the calls of proceed, and
	// between restarts, reductions and the like. It is for tests, in which a small
	// problem then reaches what otherwise only a long search does.
	Hurry int
}

// Solver holds variables, clauses and propagators. They may be added before and
// between calls of Solve. A solver must not be used by two goroutines at once.
type Solver struct {
	options Options
	refuted bool // the empty clause has been derived

	values []int8 // by literal: 1 true, -1 false, 0 unassigned
	states []state
	trail  []Lit
	levels []level
	model  []int8

	implied [][]Lit   // binary clauses: the literals that each literal implies
	watches [][]watch // longer clauses, under the negation of a watched literal
	arena   arena
	learnts []clauseRef
	heads   struct{ binary, long, notified int } // how far each stage has read the trail

	extensions
	analysis
	decisions
	schedule
	exchange Exchange

	conflicts int64
	work      int64 // roughly, cache lines touched
}

// state describes an assigned variable.
type state struct {
	level    int32
	position int32 // on the trail
	reason   reason
}

// reason says why a literal is true.
type reason struct {
	source int32 // one of the constants below, or a propagator's ID
	data   int32 // the other literal, the clause, or the propagator's hint
}

const (
	decided int32 = -1 - iota
	byBinary
	byClause
)

// level records where a decision level begins.
type level struct{ trail, undo int32 }

// New returns a solver without variables.
func New(options Options) *Solver {
	s := &Solver{options: options}
	s.decisions.init(options.Seed)
	s.schedule.init(options.Hurry)
	s.assign(s.NewVar(), reason{source: decided})
	return s
}

// NewVar returns the positive literal of a new variable.
func (s *Solver) NewVar() Lit {
	lit := Lit(len(s.values))
	s.values = append(s.values, 0, 0)
	s.implied, s.watches, s.subscribers = withTwoMore(s.implied), withTwoMore(s.watches), withTwoMore(s.subscribers)
	s.states = append(s.states, state{})
	s.marks = append(s.marks, 0)
	s.grow(lit.variable())
	return lit
}

// withTwoMore adds the empty lists of a variable. It doubles a full table, where append
// would add a quarter, and so copy a large model five times over.
func withTwoMore[T Lit | watch | subscriber](lists [][]T) [][]T {
	if len(lists)+2 > cap(lists) {
		lists = slices.Grow(lists, len(lists))
	}
	return append(lists, nil, nil)
}

// AddClause requires one of the literals to be true.
func (s *Solver) AddClause(lits ...Lit) {
	if clause, needed := s.simplified(lits); needed {
		s.store(clause, 0)
	}
}

// simplified returns the clause without repeated literals and those false at the
// root, in scratch memory, and whether it says anything.
func (s *Solver) simplified(lits []Lit) ([]Lit, bool) {
	clause := s.learnt[:0]
	for _, lit := range lits {
		if s.values[lit] > 0 {
			return nil, false
		}
		if s.values[lit] == 0 {
			clause = append(clause, lit)
		}
	}
	s.learnt = clause
	slices.Sort(clause)
	clause = slices.Compact(clause)
	for i := 1; i < len(clause); i++ {
		if clause[i] == clause[i-1].Not() {
			return nil, false
		}
	}
	return clause, true
}

// store adds a clause of unassigned literals at the root; glue 0 keeps it for good.
func (s *Solver) store(clause []Lit, glue int) {
	switch len(clause) {
	case 0:
		s.refute()
	case 1:
		s.assign(clause[0], reason{source: decided})
	default:
		s.attach(clause, glue)
	}
}

func (s *Solver) refute() {
	if !s.refuted {
		s.refuted = true
		s.logLemma(nil)
	}
}

// Solve searches for an assignment in which the assumptions hold. It returns
// Unknown when ctx ends or proceed, if not nil, returns false; a later call goes
// on with all that was learnt. proceed is told the work done since its last call,
// in units of a few nanoseconds that do not depend on the machine.
func (s *Solver) Solve(ctx context.Context, proceed func(work int) bool, assumptions ...Lit) Status {
	defer s.backtrack(0)
	polled := s.work
	for !s.refuted {
		if conflict := s.propagate(); conflict != nil {
			s.learnFrom(conflict)
			continue
		}
		if done := s.work - polled; done > s.intervals.poll {
			polled = s.work
			if ctx.Err() != nil || proceed != nil && !proceed(int(done)) {
				return Unknown
			}
		}
		switch {
		case s.restarting():
			s.restart(len(assumptions))
		case s.switching():
			s.switchMode()
		case s.rephasing():
			s.rephase()
		case s.reducing():
			s.reduce()
		case s.vivifying():
			s.vivify()
		case len(s.levels) < len(assumptions):
			assumption := assumptions[len(s.levels)]
			if s.values[assumption] < 0 {
				s.logFailure(assumptions[:len(s.levels)+1])
				return Unsatisfiable
			}
			s.decide(assumption)
		case len(s.trail) == len(s.states):
			s.model = append(s.model[:0], s.values...)
			return Satisfiable
		default:
			s.decide(s.choose())
		}
	}
	return Unsatisfiable
}

// pollInterval is the work between two looks at the context: about 0.1 ms.
const pollInterval = 20_000

// Value reports whether lit is true in the last satisfying assignment.
func (s *Solver) Value(lit Lit) bool { return int(lit) < len(s.model) && s.model[lit] > 0 }

// Conflicts returns the number of conflicts so far.
func (s *Solver) Conflicts() int64 { return s.conflicts }

// decide opens a level, which stays empty if lit is already true.
func (s *Solver) decide(lit Lit) {
	s.levels = append(s.levels, level{trail: int32(len(s.trail)), undo: int32(len(s.undo))})
	if s.values[lit] == 0 {
		s.assign(lit, reason{source: decided})
	}
}

func (s *Solver) assign(lit Lit, why reason) {
	s.values[lit], s.values[lit^1] = 1, -1
	s.states[lit>>1] = state{level: int32(len(s.levels)), position: int32(len(s.trail)), reason: why}
	s.trail = append(s.trail, lit)
}

// backtrack undoes all levels above the given one.
func (s *Solver) backtrack(to int) {
	if len(s.levels) <= to {
		return
	}
	start := s.levels[to]
	if s.options.Check {
		s.replay(s.trail[start.trail:])
	}
	for _, lit := range s.trail[start.trail:] {
		s.values[lit], s.values[lit^1] = 0, 0
		s.release(lit)
	}
	s.trail, s.levels = s.trail[:start.trail], s.levels[:to]
	s.heads.binary, s.heads.long, s.heads.notified = len(s.trail), len(s.trail), len(s.trail)
	s.restore(int(start.undo))
}
