package model

import (
	"context"

	"github.com/cpcolor/cpcolor/cp"
	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/propagate"
	"github.com/cpcolor/cpcolor/search/internal/clique"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/proof"
	"github.com/cpcolor/cpcolor/search/internal/question"
)

// Zykov is plain coloring stated with a "same color" variable for each pair of
// non-adjacent vertices (Matsui, Sukegawa and Miyauchi 2014). It has no color
// symmetry, and no variable depends on k.
type Zykov struct {
	learner
	order   int
	graph   *propagate.Contraction
	cliques *propagate.CliqueBound
}

// ZykovBytes estimates the memory of a Zykov model.
func ZykovBytes(p *problems.Problem) float64 {
	n := float64(p.Order())
	return variableBytes*(n*n/2-float64(p.Graph().Size())) + 5*n*n
}

// NewZykov states a question about plain coloring without lists, or returns nil if
// the meter stops. Its clique bound starts from the given one.
func NewZykov(meter *pace.Meter, q question.Question, start []int, options cp.Options, proofs *proof.Store) *Zykov {
	rows, spool := clique.Rows(q.Problem().Graph()), newClausal(proofs)
	z := &Zykov{learner: learner{q, newRecorder(options, spool).solver, spool}, order: len(rows)}
	for u := 0; spool != nil && u < len(rows); u++ {
		for v := u + 1; v < len(rows); v++ {
			if !rows[u].Has(v) {
				spool.Step(certificate.Same, u, v)
			}
		}
	}
	z.graph = propagate.NewContraction(z.solver, rows, meter.Spend)
	if meter.Stopped() {
		z.Close()
		return nil
	}
	z.cliques = propagate.NewCliqueBound(z.solver, z.graph, q.K(), start)
	propagate.MycielskiBound(z.solver, z.cliques)
	z.solver.SetBrancher(z.cliques)
	return z
}

// Narrow turns the model into one for k colors, and keeps all that was learnt. It
// returns false, and changes nothing, if k is more than the model has.
func (z *Zykov) Narrow(k int) bool {
	narrower, ok := z.question.Narrow(k)
	if ok {
		z.question = narrower
		z.cliques.Tighten(z.solver, k)
	}
	return ok
}

// Solve searches until the meter stops. A later call goes on from there.
func (z *Zykov) Solve(ctx context.Context, meter *pace.Meter) question.Answer {
	switch z.solver.Solve(ctx, func(work int) bool { return meter.Spend(workSteps * work) }) {
	case cp.Satisfiable:
		return z.question.Solved("zykov", z.solution())
	case cp.Unsatisfiable:
		return z.refuted(z.question, "zykov")
	default:
		return question.Answer{}
	}
}

// Suggest has the search start near a solution, which may be nil.
func (z *Zykov) Suggest(solution problems.Solution) {
	for u := range solution {
		for v := range u {
			if same := z.graph.Same(u, v); solution[u][0] == solution[v][0] {
				z.solver.Suggest(same)
			} else if same != cp.False {
				z.solver.Suggest(same.Not())
			}
		}
	}
}

// solution reads the coloring off the solver's last assignment.
func (z *Zykov) solution() problems.Solution {
	solution, used := make(problems.Solution, z.order), 0
	for v := range solution {
		leader := 0
		for !z.solver.Value(z.graph.Same(leader, v)) {
			leader++
		}
		if leader == v {
			used++
			solution[v] = []int{used}
		} else {
			solution[v] = []int{solution[leader][0]}
		}
	}
	return solution
}
