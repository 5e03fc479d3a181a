// Package presolve takes the easy units out of a problem and splits what is left
// into components. Each rule runs only where the traits that it needs hold.
//
// It imports clique, greedy, pace, trait, tuning, unit and the packages under problems.
package presolve

import (
	"slices"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/greedy"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/trait"
	"github.com/cpcolor/cpcolor/search/internal/tuning"
	"github.com/cpcolor/cpcolor/search/internal/unit"
)

// Suits reports whether p can be solved a component at a time.
func Suits(p *problems.Problem) bool {
	return trait.Holds(p, trait.Monotone|trait.Hereditary|trait.Separable)
}

// Kernel is what is left of a problem when k colors are granted.
type Kernel struct {
	// Components lists the vertices of each connected component, in rising order.
	Components [][]int

	problem  *problems.Problem
	tuning   *tuning.Presolve
	peelable bool
	k        int
	members  [][]int
	gone     []bool // by vertex
	removed  []removal
	// pressure is the highest color that first fit could give a vertex, whatever
	// its remaining neighbors have.
	pressure []int
	due      []int // vertices whose pressure has fallen far enough
}

// removal is a unit that left, and the vertex that it will copy or -1.
type removal struct{ unit, original int32 }

// Reduce removes units from a problem that suits, until none is left that the rest
// decides: a solution of the components then extends to one of p with no color above
// theirs or k. If the meter stops, it returns nil.
func Reduce(meter *pace.Meter, t *tuning.Presolve, p *problems.Problem, k int) *Kernel {
	return reduce(meter, t, p, k, trait.Holds(p, trait.Copyable))
}

// Peel is Reduce without copying, so that it also extends a solution which leaves units out.
func Peel(meter *pace.Meter, t *tuning.Presolve, p *problems.Problem, k int) *Kernel {
	return reduce(meter, t, p, k, false)
}

func reduce(meter *pace.Meter, t *tuning.Presolve, p *problems.Problem, k int, copying bool) *Kernel {
	r := &Kernel{
		problem: p, tuning: t, peelable: trait.Holds(p, trait.Peelable), k: k,
		members: unit.Members(p), gone: make([]bool, p.Order()), pressure: make([]int, p.Order()),
	}
	r.startPeeling(meter)
	r.peel()
	if copying {
		r.removeDominated(meter.Limit(t.DominationSteps))
	}
	if r.split(meter); meter.Stopped() {
		return nil
	}
	return r
}

// Negligible reports whether one component is so nearly the problem itself that a
// copy is not worth its memory.
func (r *Kernel) Negligible() bool {
	return len(r.Components) == 1 && r.tuning.NegligibleOneIn*len(r.removed) < r.problem.Order()
}

// Outgrown returns the k at which Reduce would take so much more from a component
// that it pays to start again.
func (r *Kernel) Outgrown(component []int) int {
	thresholds := make([]int, len(component))
	for i, v := range component {
		thresholds[i] = r.threshold(v)
	}
	slices.Sort(thresholds)
	return max(thresholds[len(thresholds)/r.tuning.AgainOneIn], r.k+1)
}

// Lift colors the removed units, given a solution in which only the components are colored.
func (r *Kernel) Lift(solution problems.Solution) {
	fitter := greedy.NewFitter(r.problem)
	for _, left := range slices.Backward(r.removed) {
		if left.original >= 0 {
			solution[left.unit] = slices.Clone(solution[left.original][:r.problem.Demand(int(left.unit))])
		} else {
			fitter.FitUnit(solution, r.members[left.unit])
		}
	}
}

// split finds the components. The vertices of a part belong together.
func (r *Kernel) split(meter *pace.Meter) {
	p := r.problem
	labels := make([]int32, p.Order()) // one more than the component
	var stack []int
	reach := func(v int) {
		if labels[v] == 0 && !r.gone[v] {
			for _, member := range r.members[p.Part(v)] {
				labels[member], stack = int32(len(r.Components)), append(stack, member)
			}
		}
	}
	for v := range labels {
		if r.gone[v] {
			continue
		}
		if labels[v] == 0 {
			r.Components = append(r.Components, nil)
			for reach(v); len(stack) > 0; {
				top := stack[len(stack)-1]
				stack = stack[:len(stack)-1]
				if !meter.Spend(4 * p.Graph().Degree(top)) {
					return
				}
				for _, u := range p.Graph().Neighbors(top) {
					reach(int(u))
				}
			}
		}
		r.Components[labels[v]-1] = append(r.Components[labels[v]-1], v)
	}
}
