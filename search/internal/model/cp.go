package model

import (
	"context"
	"fmt"

	"github.com/cpcolor/cpcolor/cp"
	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/sat"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/proof"
	"github.com/cpcolor/cpcolor/search/internal/question"
)

// learner is a cp solver with the question that was stated on it, and its proof.
type learner struct {
	question question.Question
	solver   *cp.Solver
	spool    *proof.Spool // nil without evidence, or once a refutation has taken it
}

// workSteps is the steps in a unit of cp's work.
const workSteps = 4

// Question returns the question that the model states.
func (l *learner) Question() question.Question { return l.question }

// Close frees the proof, unless a refutation has taken it.
func (l *learner) Close() { l.spool.Discard() }

// refuted returns the refutation of q, which takes the proof if q is the whole question.
func (l *learner) refuted(q question.Question, method string) question.Answer {
	if !q.IsRoot() {
		return q.Refuted(method, proof.Evidence{})
	}
	evidence := proof.Long(l.spool)
	l.spool = nil
	return q.Refuted(method, evidence)
}

// CP is a question on a cp solver, with a variable for each vertex and color.
type CP struct {
	learner
	encoding *Encoding
}

// NewCP states a question without a path, or returns nil if the meter stops. If
// proofs is not nil, a refutation of that question comes with evidence.
func NewCP(meter *pace.Meter, q question.Question, options cp.Options, proofs *proof.Store) *CP {
	spool := newClausal(proofs)
	m := NewStrand(meter, q, options, spool)
	if m == nil {
		spool.Discard()
		return nil
	}
	m.spool = spool
	return m
}

// newClausal begins the clausal argument of one solver.
func newClausal(proofs *proof.Store) *proof.Spool {
	spool := proofs.NewSpool()
	spool.Step(certificate.Clauses)
	return spool
}

// NewStrand is NewCP for one of several solvers. Its steps go to the spool unless that is
// nil, and its refutations have no evidence of their own.
func NewStrand(meter *pace.Meter, q question.Question, options cp.Options, spool *proof.Spool) *CP {
	record := newRecorder(options, spool)
	m := &CP{learner{question: q, solver: record.solver}, newEncoding(meter, q, record)}
	m.encoding.solver, m.encoding.record = record.solver, record
	for _, s := range statementsOf(q.Problem()) {
		if s.cp(m.encoding); meter.Stopped() {
			return nil
		}
	}
	return m
}

// Literals returns one more than the highest literal of the model for q, or 0 if the meter stops.
func Literals(meter *pace.Meter, q question.Question, spool *proof.Spool) int {
	m := NewStrand(meter, q, cp.Options{}, spool)
	if m == nil {
		return 0
	}
	return int(m.solver.NewVar())
}

// Solve answers the model's question or a cube under it, unless the meter stops or
// interrupt, if not nil, returns true. A later call keeps all that was learnt.
func (m *CP) Solve(ctx context.Context, q question.Question, meter *pace.Meter, interrupt func() bool) question.Answer {
	proceed := func(work int) bool { return meter.Spend(workSteps*work) && (interrupt == nil || !interrupt()) }
	switch m.solver.Solve(ctx, proceed, m.cube(q)...) {
	case cp.Satisfiable:
		return q.Solved("cp", m.encoding.solution(func(lit sat.Lit) bool { return m.solver.Value(cp.Lit(lit)) }))
	case cp.Unsatisfiable:
		return m.refuted(q, "cp")
	default:
		return question.Answer{}
	}
}

// cube returns the literals on the path of a question under the model's.
func (m *CP) cube(q question.Question) (lits []cp.Lit) {
	for _, decision := range q.Path() {
		lit := cp.Lit(decision.Subject[0][0])
		if decision.Denied {
			lit = lit.Not()
		}
		if decision.Rule == question.Literal {
			lits = append(lits, lit)
		}
	}
	if !q.Under(m.question) || len(lits) != len(q.Path()) {
		panic(fmt.Sprintf("the model of %v was asked %v", m.question, q))
	}
	return lits
}

// Pivot returns the literal that is most worth splitting a cube on, in its likelier phase,
// or false if the cube leaves none open.
func (m *CP) Pivot(cube question.Question) (cp.Lit, bool) {
	return m.solver.MostActive(m.cube(cube)...)
}

// Exclude adds the clause that rules a refuted cube out, and returns it.
func (m *CP) Exclude(refutation question.Answer) []cp.Lit {
	if !refutation.Refutes() {
		panic("only a refuted cube can be excluded")
	}
	clause := m.cube(refutation.Question())
	for i, lit := range clause {
		clause[i] = lit.Not()
	}
	m.solver.AddClause(clause...)
	return clause
}

// Connect has the solver exchange clauses with other models of the same question.
func (m *CP) Connect(exchange cp.Exchange) { m.solver.SetExchange(exchange) }

// Conflicts returns the number of conflicts so far.
func (m *CP) Conflicts() int64 { return m.solver.Conflicts() }
