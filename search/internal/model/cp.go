package model

import (
	"context"
	"fmt"

	"github.com/cpcolor/cpcolor/cp"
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
	record := newRecorder(options, proofs.NewSpool())
	m := &CP{learner{q, record.solver, record.spool}, newEncoding(meter, q, record)}
	m.encoding.solver, m.encoding.record = record.solver, record
	for _, s := range statementsOf(q.Problem()) {
		if s.cp(m.encoding); meter.Stopped() {
			m.Close()
			return nil
		}
	}
	return m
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

// Split splits a leaf of a tree on the literal that is most worth it. It returns false
// if the leaf leaves no literal open.
func (m *CP) Split(tree *question.Tree, leaf question.Question) (likelier, other question.Question, ok bool) {
	lit, ok := m.solver.MostActive(m.cube(leaf)...)
	if ok {
		likelier, other = tree.Split(leaf, question.Literal, []int{int(lit)})
	}
	return likelier, other, ok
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
