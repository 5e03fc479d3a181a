package zykov

import (
	"fmt"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/clique"
	"github.com/cpcolor/cpcolor/search/internal/goal"
	"github.com/cpcolor/cpcolor/search/internal/method"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/question"
	"github.com/cpcolor/cpcolor/search/internal/trait"
	"github.com/cpcolor/cpcolor/search/internal/unit"
)

// Extension is the method for demands and distances. Each node of its search is a
// problem, in which two more vertices have a fixed number of colors in common.
type Extension struct{}

// Suits implements method.Method.
func (Extension) Suits(p *problems.Problem) bool {
	return question.Extendable(p) && !trait.Only(p, trait.Plain)
}

// Workers implements method.Method.
func (Extension) Workers(job *method.Job) []pace.Worker {
	if order, limit := job.Problem.Order(), job.Tuning.Limits.ExtensionOrder; order > limit {
		job.GiveUp(fmt.Sprintf("Zykov branching with demands or distances takes up to %d vertices, and %d are left after presolve", limit, order))
		return nil
	}
	return []pace.Worker{{Name: name, Quota: 1, Run: func(lane *pace.Lane) {
		for fits := true; fits && lane.Running(); {
			e := extension{job: job, lane: lane, ceiling: job.Target()}
			answer := e.explore(job.Problem, func(solution problems.Solution) { job.Offer(solution, name) })
			fits = job.Conclude(lane, answer) && !e.overgrown
		}
	}}}
}

// extension is one search, for solutions with at most ceiling colors.
type extension struct {
	job       *method.Job
	lane      *pace.Lane
	ceiling   int
	overgrown bool // the model of a leaf did not fit
}

// explore offers the solutions of p that beat the job's, until there is no better one.
// It returns the strongest refutation of p that it has found on the way.
func (e *extension) explore(p *problems.Problem, offer func(problems.Solution)) (strongest question.Answer) {
	lower := 0
	node := goal.New(p, e.job.Tuning, nil, goal.Owner{
		Window: func() (int, int) {
			low, high := e.job.Window()
			return max(low, lower), min(high, e.ceiling)
		},
		Offer: func(solution problems.Solution, _ string) { offer(solution) },
		Refute: func(answer question.Answer) {
			if k := answer.Question().K(); k >= lower {
				strongest, lower = answer, k+1
			}
		},
	})
	heavy := e.job.Begin(e.lane.Meter, node, e.job.Tuning.Engines.ExtensionCliqueSteps)
	if !e.lane.Spend(40*p.Order()*p.Order()) || !node.Open() {
		return strongest
	}
	heavy = clique.Grow(p.Graph(), unit.Demands(p), heavy...)
	v, w, ok := choosePair(p, heavy)
	if !ok {
		e.assign(e.lane.Meter, node, heavy)
		return strongest
	}
	if trait.Has(p, trait.Distances) {
		e.assign(e.lane.Limit(e.job.Tuning.Engines.ExtensionAssignSteps), node, heavy)
	}
	if node.Open() {
		e.branch(node, v, w, offer)
	}
	return strongest
}

// branch explores a child for each number of colors that v and w can have in common.
// The node is refuted only as far as all of them are.
func (e *extension) branch(node *goal.Goal, v, w int, offer func(problems.Solution)) {
	node.Accept(question.Extend(node.Problem, v, w, question.Cases(node.Problem, v, w), name, func(child question.Case) question.Answer {
		if !node.Open() || e.lane.Stopped() {
			return question.Answer{}
		}
		return e.explore(child.Problem, func(solution problems.Solution) { offer(child.Lift(solution)) })
	}))
}

// assign searches a node by assigning colors. A clique needs that to the end, since its
// colors can interleave. With distances every node gets a short try: they ask which of
// two colors is the lower, and no number of splits says that.
func (e *extension) assign(meter *pace.Meter, node *goal.Goal, clique []int) {
	job := method.NewJob(node, e.job.Setting, clique)
	for meter.Running() {
		low, high := node.Window()
		if low > high {
			return
		}
		if !job.Decide(e.lane.Context(), meter, node.Ask(high)) {
			e.overgrown = true
			e.job.GiveUp(job.Obstacles()[0])
			return
		}
	}
}
