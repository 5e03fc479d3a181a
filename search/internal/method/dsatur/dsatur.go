// Package dsatur is the method of exact DSatur: search without learning, which wins
// on small sparse graphs. It imports method, pace, proof, question, trait, unit and
// the packages under problems.
package dsatur

import (
	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/method"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/trait"
)

// Name is what results call the method.
const Name = "exact DSatur"

// nodeSteps is what a node of the search costs.
const nodeSteps = 100

// Method works up from the lower bound. It writes no evidence.
type Method struct{}

// Suits implements method.Method.
func (Method) Suits(p *problems.Problem) bool {
	return trait.Only(p, trait.Parts) && p.Order() <= maxExactOrder
}

// Workers implements method.Method.
func (Method) Workers(job *method.Job) []pace.Worker {
	if job.Proofs != nil {
		return nil
	}
	return []pace.Worker{{Name: Name, Quota: 1, Run: func(lane *pace.Lane) {
		exact := new(Exact)
		exact.Load(job.Problem)
		for lane.Running() {
			q := job.Ask(job.Low())
			meter := lane.While(job.Wants(q))
			job.Accept(exact.Decide(q.K(), func() bool { return meter.Spend(nodeSteps) }))
		}
	}}}
}
