package cp

import (
	"fmt"
	"math"
	"slices"
)

// Propagator enforces a constraint that is not written as clauses. A correct one
//
//   - fails at the latest when its variables are all assigned and violate it;
//   - returns false as soon as Infer does, and only then;
//   - changes state that must survive backtracking only through Store;
//   - explains an inference from its hint and from literals that Held at the
//     time, since its own state may have moved on.
type Propagator interface {
	// Notify says that a literal watched under this tag has become true.
	Notify(s *Solver, tag int32) bool
	// Propagate runs once at the start, and after Schedule when all cheaper
	// reasoning is done.
	Propagate(s *Solver) bool
	// Explain appends to clause the false literals that forced lit.
	Explain(s *Solver, lit Lit, hint int32, clause []Lit) []Lit
	// Witness names the rule behind the explanation just given, and appends what
	// a checker of that rule needs to witness.
	Witness(hint int32, witness []int) (rule string, _ []int)
}

// ID is a propagator's handle in its solver.
type ID int32

type subscriber struct {
	id  ID
	tag int32
}

type saved struct {
	cell  *uint64
	value uint64
}

// extensions is the solver's side of the propagators.
type extensions struct {
	propagators []Propagator
	subscribers [][]subscriber // by literal
	overdue     []subscriber   // of literals that were true before they were watched
	scheduled   []bool
	agenda      []ID
	undo        []saved

	running      ID
	failure      []Lit
	explaining   int32 // the trail position of the literal being explained
	witness      []int
	explanations []Lit // scratch: all explanations since the last conflict
}

// AddPropagator adds p and schedules it. It is notified of literals that are
// already true, so it starts from the state in which nothing is assigned.
func (s *Solver) AddPropagator(p Propagator) ID {
	id := ID(len(s.propagators))
	s.propagators = append(s.propagators, p)
	s.scheduled = append(s.scheduled, false)
	s.Schedule(id)
	return id
}

// Watch has the propagator notified whenever lit becomes true.
func (s *Solver) Watch(lit Lit, id ID, tag int32) {
	if s.values[lit] > 0 {
		s.overdue = append(s.overdue, subscriber{id, tag})
		return
	}
	s.subscribers[lit] = append(s.subscribers[lit], subscriber{id, tag})
}

// Schedule has Propagate called once the cheaper reasoning is done.
func (s *Solver) Schedule(id ID) {
	if !s.scheduled[id] {
		s.scheduled[id] = true
		s.agenda = append(s.agenda, id)
	}
}

// IsTrue reports whether lit is true now.
func (s *Solver) IsTrue(lit Lit) bool { return s.values[lit] > 0 }

// IsFalse reports whether lit is false now.
func (s *Solver) IsFalse(lit Lit) bool { return s.values[lit] < 0 }

// Held reports, inside Explain, whether lit was true before the inference.
func (s *Solver) Held(lit Lit) bool {
	return s.values[lit] > 0 && s.states[lit>>1].position < s.explaining
}

// Store sets a cell until the solver backtracks past this point.
func (s *Solver) Store(cell *uint64, value uint64) {
	if len(s.levels) > 0 {
		s.undo = append(s.undo, saved{cell, *cell})
	}
	*cell = value
}

// Charge accounts for a propagator's own work, in the units of Solve.
func (s *Solver) Charge(work int) { s.work += int64(work) }

// Infer makes lit true on behalf of the running propagator, which gets the hint
// back in Explain. It returns false if lit is false; inferring False is the way
// to fail outright.
func (s *Solver) Infer(lit Lit, hint int32) bool {
	if s.values[lit] > 0 {
		return true
	}
	why := reason{int32(s.running), hint}
	if s.values[lit] < 0 {
		s.explanations = s.explanations[:0]
		s.failure = s.explain(lit, why, math.MaxInt32)
		return false
	}
	s.assign(lit, why)
	if atRoot := len(s.levels) == 0; s.options.Check || atRoot && s.options.Proof != nil {
		s.replay(s.trail[len(s.trail)-1:])
		if atRoot {
			s.logLemma(s.trail[len(s.trail)-1:])
		}
	}
	return true
}

// notify tells the propagators of new literals until one of them infers something.
func (s *Solver) notify() (conflict []Lit) {
	for end := len(s.trail); conflict == nil && s.heads.notified < end && len(s.trail) == end; s.heads.notified++ {
		conflict = s.notifyAll(s.subscribers[s.trail[s.heads.notified]])
	}
	return conflict
}

func (s *Solver) notifyAll(subscribers []subscriber) []Lit {
	s.work += int64(3 * len(subscribers))
	for _, sub := range subscribers {
		s.running = sub.id
		if !s.propagators[sub.id].Notify(s, sub.tag) {
			return s.failure
		}
	}
	return nil
}

// runScheduled runs the propagator that was added first among those waiting, or,
// when many wait, any one.
func (s *Solver) runScheduled() []Lit {
	last := len(s.agenda) - 1
	if last < 8 {
		first := slices.Index(s.agenda, slices.Min(s.agenda))
		s.agenda[first], s.agenda[last] = s.agenda[last], s.agenda[first]
	}
	s.running, s.agenda = s.agenda[last], s.agenda[:last]
	s.scheduled[s.running] = false
	if !s.propagators[s.running].Propagate(s) {
		return s.failure
	}
	return nil
}

// restore returns the propagators to the fixpoint at which the undo log had that length.
func (s *Solver) restore(length int) {
	for _, old := range slices.Backward(s.undo[length:]) {
		*old.cell = old.value
	}
	s.undo = s.undo[:length]
	for _, id := range s.agenda {
		s.scheduled[id] = false
	}
	s.agenda = s.agenda[:0]
}

// explain returns the clause, lit first, by which a propagator inferred lit when
// the trail had the given length.
func (s *Solver) explain(lit Lit, why reason, position int32) []Lit {
	p, start := s.propagators[why.source], len(s.explanations)
	s.explaining = position
	s.explanations = p.Explain(s, lit, why.data, append(s.explanations, lit))
	clause := s.explanations[start:]
	s.work += int64(4 + len(clause))
	if s.options.Check {
		for _, other := range clause[1:] {
			if !s.Held(other.Not()) {
				panic(fmt.Sprintf("cp: %T explains %d by %d, which was not false before", p, lit.DIMACS(), other.DIMACS()))
			}
		}
	}
	if s.options.Proof != nil {
		var rule string
		rule, s.witness = p.Witness(why.data, s.witness[:0])
		s.options.Proof.Reason(clause, rule, s.witness)
	}
	return clause
}

// replay explains the propagators' inferences among lits, for the proof or the
// check, and forgets the explanations.
func (s *Solver) replay(lits []Lit) {
	for _, lit := range lits {
		if state := s.states[lit>>1]; state.reason.source >= 0 {
			start := len(s.explanations)
			s.explain(lit, state.reason, state.position)
			s.explanations = s.explanations[:start]
		}
	}
}
