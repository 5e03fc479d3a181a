// Package zykov is the methods that branch on how many colors two vertices have in
// common: a model with a variable for each pair, and for demands and distances the
// extension of Gualandi and Malucelli.
//
// It imports clique, goal, method, model, pace, question, trait, unit and the
// packages under problems.
package zykov

import (
	"errors"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/method"
	"github.com/cpcolor/cpcolor/search/internal/model"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/trait"
)

const name = "zykov"

// Refusal returns why there is no Zykov branching for p, or nil if there is.
func Refusal(p *problems.Problem) error {
	switch {
	case Pairs{}.Suits(p) || Extension{}.Suits(p):
		return nil
	case trait.Has(p, trait.Shares):
		return errors.New("after a split, an edge's share would have to be divided between two vertices")
	case trait.Has(p, trait.Balance):
		return errors.New("merging two vertices would change the class sizes")
	case trait.Has(p, trait.Parts):
		return errors.New("a vertex that is not selected has no color to share")
	case trait.Has(p, trait.Capacity):
		return errors.New("vertices that need not differ may still not fit into one color")
	case trait.Has(p, trait.LeaveOut):
		return errors.New("a vertex that is left out has no color to share")
	case trait.Has(p, trait.Lists):
		return errors.New("with lists it matters which color two vertices share, and the branching never says")
	}
	return errors.New("its constraints do not carry over to merged vertices")
}

// Pairs is the method for plain coloring. One solver descends and keeps its learnt
// clauses from each k to the next, and one starts afresh at each lower bound.
type Pairs struct{}

// Suits implements method.Method.
func (Pairs) Suits(p *problems.Problem) bool { return trait.Only(p, trait.Plain) }

// Workers implements method.Method.
func (Pairs) Workers(job *method.Job) []pace.Worker {
	if !job.Fits("Zykov", job.Target(), model.ZykovBytes(job.Problem)) {
		return nil
	}
	return []pace.Worker{
		{Name: name, Quota: job.Tuning.Quotas.FallingZykov, Run: func(lane *pace.Lane) {
			solve(lane, job, func(low, high int) (int, bool) { return high, low <= high })
		}},
		{Name: name, Quota: job.Tuning.Quotas.RisingZykov, Run: func(lane *pace.Lane) {
			solve(lane, job, func(low, high int) (int, bool) { return low, low < high })
		}},
	}
}

// solve works on the k that choose picks from the job's focus, until it picks none.
func solve(lane *pace.Lane, job *method.Job, choose func(low, high int) (k int, ok bool)) {
	var z *model.Zykov
	discard := func() {
		if z != nil {
			z.Close()
		}
	}
	defer discard()
	for lane.Running() {
		k, ok := choose(job.Focus())
		if !ok {
			return
		}
		if z == nil || !z.Narrow(k) {
			discard()
			if z = model.NewZykov(lane.Meter, job.Ask(k), job.Clique(), job.CPOptions(job.Seed), job.Proofs); z == nil {
				return
			}
		}
		z.Suggest(job.Best())
		job.Accept(z.Solve(lane.Context(), lane.While(job.Wants(z.Question()))))
	}
}
