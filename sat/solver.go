package sat

import (
	"context"
	"slices"
	"time"

	"github.com/irifrance/gini"
	"github.com/irifrance/gini/z"
)

// Status is the answer of Solve.
type Status int

// The three answers.
const (
	Unknown Status = iota
	Satisfiable
	Unsatisfiable
)

// Solver is an incremental SAT solver. It must not be used by two goroutines at once.
type Solver struct {
	gini    *gini.Gini
	vars    int
	clause  []Lit
	model   []bool // by variable
	refuted bool   // gini ends the process if it is asked again after this
}

// New returns a solver without variables.
func New() *Solver { return &Solver{gini: gini.New()} }

// NewVar returns the positive literal of a new variable.
func (s *Solver) NewVar() Lit {
	s.vars++
	return Lit(2 * s.vars)
}

// AddClause requires one of the literals to be true.
func (s *Solver) AddClause(lits ...Lit) {
	var needed bool
	if s.clause, needed = Simplify(s.clause[:0], lits); !needed || s.refuted {
		return
	}
	if len(s.clause) == 0 {
		s.refuted = true
		return
	}
	for _, lit := range s.clause {
		s.gini.Add(z.Lit(lit))
	}
	s.gini.Add(z.LitNull)
}

// Solve searches for an assignment in which the assumptions hold. It returns
// Unknown when ctx ends; a later call goes on with all that was learnt.
func (s *Solver) Solve(ctx context.Context, assumptions ...Lit) Status {
	if s.refuted || slices.Contains(assumptions, False) {
		return Unsatisfiable
	}
	if ctx.Err() != nil {
		return Unknown
	}
	assumed := True
	for _, lit := range assumptions {
		if lit != True {
			s.gini.Assume(z.Lit(lit))
			assumed = lit
		}
	}
	switch result := s.run(ctx); {
	case result > 0:
		// gini knows only the variables up to the highest one that it has seen.
		s.model = make([]bool, min(s.vars, int(s.gini.MaxVar()))+1)
		for v := 1; v < len(s.model); v++ {
			s.model[v] = s.gini.Value(z.Lit(2 * v))
		}
		return Satisfiable
	case result < 0:
		if s.refuted = assumed == True || len(s.gini.Why(nil)) == 0; !s.refuted {
			s.forgetConflict(assumed)
		}
		return Unsatisfiable
	}
	return Unknown
}

// forgetConflict drops the conflict that assumptions led to. The next call would
// learn from it, and gini corrupts its state if that leads to a conflict without
// assumptions. Adding any clause drops it, so this adds a tautology.
func (s *Solver) forgetConflict(known Lit) { s.AddClause(known, known.Not()) }

// run owns gini's handle from start to end: Stop blocks for ever once the result
// has been taken, and the handle cannot be selected on, so it is polled.
func (s *Solver) run(ctx context.Context) int {
	if ctx.Done() == nil {
		return s.gini.Solve()
	}
	const longestPause = 2 * time.Millisecond
	handle := s.gini.GoSolve()
	for pause := 10 * time.Microsecond; ; pause = min(2*pause, longestPause) {
		select {
		case <-ctx.Done():
			return handle.Stop()
		case <-time.After(pause):
			if result, done := handle.Test(); done {
				return result
			}
		}
	}
}

// Value reports whether lit is true in the last satisfying assignment. A variable
// that is in no clause is false.
func (s *Solver) Value(lit Lit) bool {
	v := int(lit >> 1)
	return (v == 0 || v < len(s.model) && s.model[v]) == (lit&1 == 0)
}
