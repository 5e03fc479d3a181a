// Package sets is the method for relaxed problems with few colors. It gives a vertex a whole set of
// colors at a time, from a table of the sets that go together. That sees a dead end long before a
// search color by color does. It imports method, pace, proof, question, trait, tuning and the
// packages under problems.
package sets

import (
	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/method"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/trait"
)

const name = "set search"

// Method works up from the lower bound.
type Method struct{}

// Suits implements method.Method.
func (Method) Suits(p *problems.Problem) bool {
	return trait.Has(p, trait.Shares) && trait.Only(p, trait.Demands|trait.Shares|trait.Lists)
}

// Workers implements method.Method.
func (Method) Workers(job *method.Job) []pace.Worker {
	return []pace.Worker{{Name: name, Quota: 1, Run: func(lane *pace.Lane) {
		for lane.Running() {
			q := job.Ask(job.Low())
			meter := lane.While(job.Wants(q))
			if t := newTable(meter, q, job.Tuning.Sets.TableBytes); t != nil {
				job.Accept(decide(meter, &job.Tuning.Sets, t, job.Proofs))
			} else if !meter.Stopped() {
				return // more colors would only take more
			}
			if !meter.Stopped() {
				lane.Gain()
			}
		}
	}}}
}
