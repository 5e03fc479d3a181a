// Package gini is the method of the iterated-k descent on the gini SAT solver. It
// imports method, model, pace, question, trait and problems.
package gini

import (
	"context"
	"time"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/method"
	"github.com/cpcolor/cpcolor/search/internal/model"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/question"
	"github.com/cpcolor/cpcolor/search/internal/trait"
)

// Method asks one solver about fewer and fewer colors, which unit clauses switch
// off. Where that cannot be done, it starts a new solver.
type Method struct {
	// Turn is how long gini runs before it offers its core. Its work cannot be counted,
	// so with a turn its answers depend on the clock. With 0 it runs to the end.
	Turn time.Duration
}

// Suits implements method.Method.
func (Method) Suits(p *problems.Problem) bool { return model.Suits(p) }

// Workers implements method.Method.
func (m Method) Workers(job *method.Job) []pace.Worker {
	return []pace.Worker{{Name: "sat", Quota: 1, Run: func(lane *pace.Lane) { m.descend(lane, job) }}}
}

func (m Method) descend(lane *pace.Lane, job *method.Job) {
	var solver *model.Gini
	for lane.Running() {
		low, k := job.Focus()
		if low > k {
			return
		}
		if job.Best() == nil && !trait.Holds(job.Problem, trait.Monotone) {
			k = low
		}
		q := job.Ask(k)
		meter := lane.While(job.Wants(q))
		if solver == nil || !solver.Narrow(k) {
			if !job.Fits("sat", k, model.CNFBytes(job.Problem, k)) {
				return
			}
			if solver = model.NewGini(meter, job.Plan(meter, q)); solver == nil {
				continue
			}
		}
		if !job.Conclude(lane, m.solve(lane.Context(), meter, solver)) {
			return
		}
	}
}

func (m Method) solve(ctx context.Context, meter *pace.Meter, solver *model.Gini) (answer question.Answer) {
	for !answer.Settles() && meter.Running() {
		turn, cancel := ctx, context.CancelFunc(func() {})
		if m.Turn > 0 {
			turn, cancel = context.WithTimeout(ctx, m.Turn)
		}
		answer = solver.Solve(turn)
		cancel()
	}
	return answer
}
