// Package model states a question for the engines: as plain CNF, and as clauses and
// propagators for cp. Each constraint has a file with both. A model is stamped with
// its question, and the answers of its engine name that question and no other.
//
// It imports the engines, propagate, branch, clique, excess, pace, proof, question, trait,
// tuning, unit and the packages under problems.
package model

import (
	"github.com/cpcolor/cpcolor/cp"
	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/sat"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/proof"
	"github.com/cpcolor/cpcolor/search/internal/question"
	"github.com/cpcolor/cpcolor/search/internal/unit"
)

// Encoding is the variables of a question in a formula.
type Encoding struct {
	problem *problems.Problem
	k       int // the colors
	budget  int // what may be left out, if anything may
	plan    question.Plan
	members [][]int // by unit

	meter   *pace.Meter
	formula sat.Formula
	solver  *cp.Solver // nil for plain CNF
	record  *recorder  // likewise

	// Colors are either assigned or, where they keep distances, counted on ladders.
	has    [][]sat.Lit    // by vertex and color
	uses   [][]sat.Lit    // by unit and color; the same, except in a partition problem
	ruled  [][]bool       // by vertex and color: ruled out by a unit clause
	slots  [][]sat.Ladder // by vertex and slot
	orders []slotOrder

	out []sat.Lit // by unit: it is left out. Nil unless any may be
}

func newEncoding(meter *pace.Meter, q question.Question, formula sat.Formula) *Encoding {
	if !Suits(q.Problem()) || !q.IsRoot() {
		panic("there is no model for " + q.String())
	}
	return &Encoding{problem: q.Problem(), k: unit.Colors(q.Problem(), q.K()), budget: q.K(), plan: q.Plan(), members: unit.Members(q.Problem()), meter: meter, formula: formula}
}

// CNF states a question without a path as clauses, or returns nil if the meter stops.
func CNF(meter *pace.Meter, q question.Question, formula sat.Formula) *Encoding {
	m := newEncoding(meter, q, formula)
	for _, s := range statementsOf(m.problem) {
		if s.cnf(m); meter.Stopped() {
			return nil
		}
	}
	return m
}

// declare tells the proof what the next variables mean, or which symmetry is broken.
func (m *Encoding) declare(step certificate.Step, numbers ...int) {
	if m.record != nil {
		m.record.spool.Step(step, numbers...)
	}
}

// because gives the rule for the next clauses.
func (m *Encoding) because(rule certificate.Step, witness ...int) {
	if m.record != nil {
		m.record.rule, m.record.witness = rule, append(m.record.witness[:0], witness...)
	}
}

// recorder is a cp solver as a formula. It copies each clause to the proof.
type recorder struct {
	solver  *cp.Solver
	spool   *proof.Spool
	rule    certificate.Step
	witness []int
	clause  []cp.Lit
}

func newRecorder(options cp.Options, spool *proof.Spool) *recorder {
	if spool != nil {
		options.Proof = spool
	}
	return &recorder{solver: cp.New(options), spool: spool}
}

// AsFormula lets a cp solver take plain CNF.
func AsFormula(solver *cp.Solver) sat.Formula { return &recorder{solver: solver} }

func (r *recorder) NewVar() sat.Lit { return sat.Lit(r.solver.NewVar()) }

func (r *recorder) AddClause(lits ...sat.Lit) {
	r.clause = r.clause[:0]
	for _, lit := range lits {
		if lit == sat.True {
			return
		}
		r.clause = append(r.clause, cp.Lit(lit))
	}
	r.spool.Clause(r.clause, r.rule, r.witness)
	r.solver.AddClause(r.clause...)
}

// forCP converts literals; the engines number them alike.
func forCP(lits []sat.Lit) []cp.Lit {
	converted := make([]cp.Lit, len(lits))
	for i, lit := range lits {
		converted[i] = cp.Lit(lit)
	}
	return converted
}

func rowsForCP(rows [][]sat.Lit) [][]cp.Lit {
	converted := make([][]cp.Lit, len(rows))
	for i, row := range rows {
		converted[i] = forCP(row)
	}
	return converted
}
