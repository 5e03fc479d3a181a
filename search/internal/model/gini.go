package model

import (
	"context"

	"github.com/cpcolor/cpcolor/sat"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/proof"
	"github.com/cpcolor/cpcolor/search/internal/question"
	"github.com/cpcolor/cpcolor/search/internal/trait"
)

// Gini is a question on a gini solver.
type Gini struct {
	question question.Question
	encoding *Encoding
	solver   *sat.Solver
}

// NewGini states a question without a path, or returns nil if the meter stops.
func NewGini(meter *pace.Meter, q question.Question) *Gini {
	solver := sat.New()
	encoding := CNF(meter, q, solver)
	if encoding == nil {
		return nil
	}
	return &Gini{question: q, encoding: encoding, solver: solver}
}

// Narrow turns the model into one for k colors by switching the others off, and
// keeps all that was learnt. It returns false, and changes nothing, if k is more
// than the model has or if fewer colors mean other constraints.
func (m *Gini) Narrow(k int) bool {
	narrower, ok := m.question.Narrow(k)
	if !ok || !trait.Holds(narrower.Problem(), trait.Monotone) || m.encoding.out != nil {
		return false
	}
	m.question = narrower
	for _, colors := range m.encoding.has {
		for _, has := range colors[k:] {
			m.solver.AddClause(has.Not())
		}
	}
	for _, ladders := range m.encoding.slots {
		for _, ladder := range ladders {
			m.solver.AddClause(ladder.Above(k).Not())
		}
	}
	return true
}

// Solve searches until ctx ends. A later call goes on from there.
func (m *Gini) Solve(ctx context.Context) question.Answer {
	switch m.solver.Solve(ctx) {
	case sat.Satisfiable:
		return m.question.Solved("sat", m.encoding.solution(m.solver.Value))
	case sat.Unsatisfiable:
		return m.question.Refuted("sat", proof.Evidence{})
	default:
		return question.Answer{}
	}
}
