package model

import (
	"github.com/cpcolor/cpcolor/cp"
	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/propagate"
	"github.com/cpcolor/cpcolor/search/internal/clique"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/proof"
)

// Zykov is plain coloring stated with a "same color" variable for each pair of
// non-adjacent vertices (Matsui, Sukegawa and Miyauchi 2014). It has no color
// symmetry, and no variable depends on k.
type Zykov struct {
	Solver  *cp.Solver
	order   int
	graph   *propagate.Contraction
	cliques *propagate.CliqueBound
}

// ZykovBytes estimates the memory of a Zykov model.
func ZykovBytes(p *problems.Problem) float64 {
	n := float64(p.Order())
	return variableBytes*(n*n/2-float64(p.Graph().Size())) + 5*n*n
}

// NewZykov states p, a plain coloring problem without lists, for k colors. It
// returns nil if the meter stops.
func NewZykov(meter *pace.Meter, p *problems.Problem, k int, around []int, options cp.Options, spool *proof.Spool) *Zykov {
	rows := clique.Rows(p.Graph())
	z := &Zykov{Solver: newRecorder(options, spool).solver, order: len(rows)}
	for u := 0; spool != nil && u < len(rows); u++ {
		for v := u + 1; v < len(rows); v++ {
			if !rows[u].Has(v) {
				spool.Step(certificate.Same, u, v)
			}
		}
	}
	z.graph = propagate.NewContraction(z.Solver, rows, meter.Spend)
	if meter.Stopped() {
		return nil
	}
	z.cliques = propagate.NewCliqueBound(z.Solver, z.graph, k, around)
	propagate.MycielskiBound(z.Solver, z.cliques)
	z.Solver.SetBrancher(z.cliques)
	return z
}

// Tighten lowers the number of colors, and keeps all that was learnt.
func (z *Zykov) Tighten(k int) { z.cliques.Tighten(z.Solver, k) }

// Suggest has the search start near a solution.
func (z *Zykov) Suggest(solution problems.Solution) {
	for u := range z.order {
		for v := range u {
			if same := z.graph.Same(u, v); solution[u][0] == solution[v][0] {
				z.Solver.Suggest(same)
			} else if same != cp.False {
				z.Solver.Suggest(same.Not())
			}
		}
	}
}

// Solution reads the coloring off the solver's last assignment.
func (z *Zykov) Solution() problems.Solution {
	solution, used := make(problems.Solution, z.order), 0
	for v := range solution {
		leader := 0
		for !z.Solver.Value(z.graph.Same(leader, v)) {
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
