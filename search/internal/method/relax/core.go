package relax

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/clique"
	"github.com/cpcolor/cpcolor/search/internal/greedy"
	"github.com/cpcolor/cpcolor/search/internal/method"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/question"
	"github.com/cpcolor/cpcolor/search/internal/trait"
	"github.com/cpcolor/cpcolor/search/internal/unit"
)

// ToCore bounds a problem by a small hard part of it (Hébrard and Katsirelos 2019).
// The part starts as a clique. Whenever it can be colored within the lower bound, it
// gains the vertices that this coloring suits worst.
type ToCore struct{}

// Suits implements method.Method.
func (ToCore) Suits(p *problems.Problem) bool {
	return trait.Only(p, trait.Demands|trait.Distances|trait.Shares|trait.Lists)
}

// Workers implements method.Method.
func (ToCore) Workers(job *method.Job) []pace.Worker {
	if job.IsCore() {
		return nil
	}
	worker := job.Worker(name, 1, func(lane *pace.Lane, random *rand.Rand) {
		p := job.Problem
		core := firstCore(lane, job, random)
		for len(core) > 0 && 100*len(core) < job.Tuning.Bounds.CorePercent*p.Order() && lane.Running() {
			part := job.Core(question.Restriction(p, core), lane.Gain)
			descend(lane, job, part)
			if part.Upper() > part.Low() {
				return
			}
			more := worstFits(lane.Meter, p, core, part.Best(), part.Low())
			if len(more) == 0 {
				return
			}
			core = slices.Concat(core, more[:min(len(more), 1+len(core)/job.Tuning.Bounds.CoreGrowthOneIn)])
		}
	})
	worker.Group = true // coloring a core is no gain
	return []pace.Worker{worker}
}

func firstCore(lane *pace.Lane, job *method.Job, random *rand.Rand) []int {
	p, members := job.Problem, job.Clique()
	if trait.Has(p, trait.Shares) { // the job's clique has only the edges without one
		meter := lane.Limit(job.Tuning.Opening.CliqueBudget(p.Graph().Size()))
		clique.Find(meter, &job.Tuning.Clique, p.Graph(), unit.Demands(p), random, func(found []int, _ int) { members = found })
	}
	return members
}

// worstFits returns the neighbors of a colored core, by how hard it presses on them: those
// that it leaves the fewest colors first, and then those that are most tied to it.
func worstFits(meter *pace.Meter, p *problems.Problem, core []int, colors problems.Solution, k int) []int {
	solution, ties := make(problems.Solution, p.Order()), make([]int, p.Order())
	for i, v := range core {
		solution[v], ties[v] = colors[i], math.MinInt
	}
	var outside []int
	for _, v := range core {
		distances := unit.Distances(p, v)
		for i, u := range p.Graph().Neighbors(v) {
			if ties[u] == 0 {
				outside = append(outside, int(u))
			}
			ties[u] += p.Demand(v) * distances.At(i, 1)
		}
	}
	fitter, unfit := greedy.NewFitter(p), make([]int, p.Order())
	for _, v := range outside {
		if fit, ok := fitter.Fit(solution, v); !ok || fit[len(fit)-1] > k {
			unfit[v] = 1
		}
		meter.Spend(50 + 4*p.Graph().Degree(v))
	}
	slices.SortFunc(outside, func(u, v int) int {
		return cmp.Or(unfit[v]-unfit[u], cmp.Compare(ties[v]*p.Demand(v), ties[u]*p.Demand(u)), p.Graph().Degree(v)-p.Graph().Degree(u), u-v)
	})
	return outside
}
