// Package model states "do k colors suffice?" for the engines: as plain CNF, and
// as clauses and propagators for cp. Each variant has a file with both. It imports
// the engines, propagate, branch, clique, pace, proof, unit and the packages under problems.
package model

import (
	"github.com/cpcolor/cpcolor/cp"
	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/sat"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/proof"
)

// variant is how one kind of problem is stated.
type variant struct {
	// cnf and cp state the constraints, each for its engine.
	cnf, cp func(*Model)
	// cnfClauses estimates the size of cnf, and cpBytes that of cp.
	cnfClauses, cpBytes func(p *problems.Problem, k float64) float64
}

func variantOf(p *problems.Problem) variant {
	return map[problems.Kind]variant{
		problems.KindColoring:       {multiCNF, multiCP, multiClauses, multiBytes},
		problems.KindMulti:          {multiCNF, multiCP, multiClauses, multiBytes},
		problems.KindBandwidth:      {bandwidthCNF, bandwidthCP, bandwidthClauses, bandwidthBytes},
		problems.KindBandwidthMulti: {bandwidthCNF, bandwidthCP, bandwidthClauses, bandwidthBytes},
		problems.KindRelaxed:        {relaxedCNF, relaxedCP, relaxedClauses, multiBytes},
		problems.KindEquitable:      {equitableCNF, equitableCP, equitableClauses, multiBytes},
		problems.KindPartition:      {partitionCNF, partitionCP, multiClauses, multiBytes},
	}[p.Kind()]
}

// What the engines need for each part of a model, with the slack of growing slices.
const (
	variableBytes   = 300
	binaryBytes     = 14
	giniClauseBytes = 80
)

// CNFBytes estimates the memory that gini needs for p with k colors.
func CNFBytes(p *problems.Problem, k int) float64 {
	return giniClauseBytes * variantOf(p).cnfClauses(p, float64(k))
}

// CPBytes estimates the memory that cp needs for p with k colors.
func CPBytes(p *problems.Problem, k int) float64 { return variantOf(p).cpBytes(p, float64(k)) }

// Model is a plan stated on an engine.
type Model struct {
	*Plan
	meter   *pace.Meter
	formula sat.Formula
	solver  *cp.Solver // nil for plain CNF
	record  *recorder  // likewise

	// A model has one of two encodings.
	has    [][]sat.Lit    // by vertex and color
	uses   [][]sat.Lit    // by unit and color; the same, except in a partition problem
	ruled  [][]bool       // by vertex and color: ruled out by a unit clause
	slots  [][]sat.Ladder // by vertex and slot
	orders []slotOrder
}

// CNF states the plan as clauses, or returns nil if the meter stops.
func CNF(meter *pace.Meter, plan *Plan, formula sat.Formula) *Model {
	return (&Model{Plan: plan, meter: meter, formula: formula}).build(variantOf(plan.problem).cnf)
}

// CP states the plan on a new solver, or returns nil if the meter stops. If the
// spool is not nil, it gets each clause with its rule, and then the solver's proof.
func CP(meter *pace.Meter, plan *Plan, options cp.Options, spool *proof.Spool) *Model {
	record := newRecorder(options, spool)
	m := &Model{Plan: plan, meter: meter, formula: record, solver: record.solver, record: record}
	return m.build(variantOf(plan.problem).cp)
}

func (m *Model) build(state func(*Model)) *Model {
	if state(m); m.meter.Stopped() {
		return nil
	}
	return m
}

// Solver returns the solver of a CP model.
func (m *Model) Solver() *cp.Solver { return m.solver }

// declare tells the proof what the next variables mean, or which symmetry is broken.
func (m *Model) declare(step certificate.Step, numbers ...int) {
	if m.record != nil {
		m.record.spool.Step(step, numbers...)
	}
}

// because gives the rule for the next clauses.
func (m *Model) because(rule certificate.Step, witness ...int) {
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
		spool.Step(certificate.Clauses)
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
