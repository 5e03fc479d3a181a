package local

import (
	"math/rand/v2"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/method"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/trait"
	"github.com/cpcolor/cpcolor/search/internal/tuning"
)

// Partial is eviction for a problem that leaves vertices out: each of its states is a solution.
// One search lets waiting units gain weight, which suits a few of them, and one keeps their costs.
type Partial struct{}

const partialName = "eviction search"

// Suits implements method.Method.
func (Partial) Suits(p *problems.Problem) bool {
	return trait.Has(p, trait.LeaveOut) && trait.Only(p, evictable|trait.LeaveOut)
}

// Workers implements method.Method.
func (Partial) Workers(job *method.Job) (workers []pace.Worker) {
	k, _ := job.Problem.LeaveOut()
	if job.Problem.Order() == 0 || k > mostColors(job) {
		return nil
	}
	for _, steady := range []bool{false, true} {
		workers = append(workers, job.Worker(partialName, 1, func(lane *pace.Lane, random *rand.Rand) {
			e := newEviction(attempt{lane.Meter, &job.Tuning.Local, job.Problem, k, job.Best(), random})
			if e == nil {
				return
			}
			e.steady = steady
			for best := job.Upper(); lane.Spend(8 + e.takeWork()); e.move() {
				if e.lacking < best {
					if best = min(e.lacking, job.Upper()); best < job.Upper() {
						job.Offer(e.solution(), partialName)
						lane.Gain()
						e.work += e.n * k
					}
				}
			}
		}))
	}
	return workers
}

// NearMisses searches for a solution with k colors from a partial one, which may be nil. Whenever it has colored
// all but one unit, it calls visit with that unit and a function for the coloring. It goes on until the meter stops.
func NearMisses(meter *pace.Meter, t *tuning.Tuning, p *problems.Problem, k int, start problems.Solution, random *rand.Rand, visit func(u int, coloring func() problems.Solution)) {
	if simple, _ := p.Simplified(); simple != p || !trait.Only(p, evictable&^trait.Balance) || k > t.Limits.LocalCells/(p.Order()+1) {
		return
	}
	e := newEviction(attempt{meter, &t.Local, p, k, start, random})
	for ; e != nil && len(e.waiting.members) > 0 && meter.Spend(8+e.takeWork()); e.move() {
		if len(e.waiting.members) == 1 {
			visit(int(e.waiting.members[0]), e.solution)
		}
	}
}
