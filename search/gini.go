package search

import (
	"context"
	"time"

	"github.com/cpcolor/cpcolor/sat"
	"github.com/cpcolor/cpcolor/search/internal/model"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/proof"
)

// giniTurn is how long gini runs in the portfolio before it offers its core.
const giniTurn = 20 * time.Millisecond

// gini is the iterated-k descent: one solver is asked about fewer and fewer colors,
// which unit clauses switch off. Where k changes the constraints, it starts anew.
func (t *team) gini(lane *pace.Lane) {
	monotone := variantOf(t.problem).monotone
	var solver *sat.Solver
	var m *model.Model
	var modeled int // the k that m stands for
	for lane.Running() {
		low, k := t.goal.Window()
		if low > k {
			return
		}
		if !monotone && t.goal.Best() == nil {
			k = low
		}
		meter := lane.While(t.goal.Wants(k))
		if m != nil && monotone && k <= modeled {
			m.Tighten(k)
		} else {
			if !t.fits(model.CNFBytes(t.problem, k)) {
				return
			}
			solver = sat.New()
			if m = model.CNF(meter, t.plan(meter, k), solver); m == nil {
				continue
			}
		}
		modeled = k
		switch t.runGini(lane, meter, solver) {
		case sat.Satisfiable:
			t.goal.Offer(m.Solution(solver.Value), "sat")
		case sat.Unsatisfiable:
			if t.refute(lane, "sat", k); monotone || t.goal.Wants(k)() {
				return
			}
		case sat.Unknown:
		}
	}
}

func (t *team) runGini(lane *pace.Lane, meter *pace.Meter, solver *sat.Solver) sat.Status {
	if t.options.engine() == EngineSAT {
		return solver.Solve(lane.Context())
	}
	status := sat.Unknown
	for status == sat.Unknown && meter.Running() {
		ctx, cancel := context.WithTimeout(lane.Context(), giniTurn)
		status = solver.Solve(ctx)
		cancel()
	}
	return status
}

// refute reports that a method without proofs has refuted k. If a certificate is
// wanted, cp derives that again.
func (t *team) refute(lane *pace.Lane, name string, k int) {
	if t.goal.Proofs != nil {
		t.decide(lane, k, style{})
		return
	}
	t.goal.Refute(t.argument(name, k, nil))
}

func (t *team) argument(name string, k int, spool *proof.Spool) proof.Argument {
	argument := proof.Long(name, k, spool)
	argument.Exactly = !variantOf(t.problem).monotone
	return argument
}
