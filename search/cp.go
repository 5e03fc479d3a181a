package search

import (
	"math/rand/v2"

	"github.com/cpcolor/cpcolor/cp"
	"github.com/cpcolor/cpcolor/search/internal/branch"
	"github.com/cpcolor/cpcolor/search/internal/model"
	"github.com/cpcolor/cpcolor/search/internal/pace"
)

// style is how one cp solver searches.
type style struct {
	seed   uint64
	dsatur bool
	rule   branch.PartRule
	// guided starts the search from the best solution.
	guided bool
}

// cpWorkers returns a solver that works up from the lower bound and, for each
// core, one that works down from the upper bound.
func (t *team) cpWorkers() (workers []pace.Worker) {
	if t.options.branch() == BranchZykov {
		return variantOf(t.problem).zykov(t)
	}
	for i := range 1 + t.options.threads() {
		s := style{dsatur: t.options.branch() == BranchDSatur, rule: branch.PartRule(i % 2), guided: i%2 == 1}
		name, share, work := "rising cp", 0.6, t.rise
		if i > 0 {
			name, share, work = "falling cp", 0.8, t.fall
		}
		workers = append(workers, t.worker(name, share, func(lane *pace.Lane, random *rand.Rand) {
			if i > 1 || t.options.Seed != 0 {
				s.seed = random.Uint64()
			}
			work(lane, s)
		}))
	}
	return workers
}

// easyConflicts is the most conflicts of a refutation that counts as easy.
const easyConflicts = 100

// rise refutes the least open k, and takes longer strides while that is easy.
func (t *team) rise(lane *pace.Lane, s style) {
	for stride := 0; lane.Running(); {
		low, high := t.goal.Window()
		conflicts, built := t.decide(lane, low+min(stride, max(0, high-low)/2), s)
		if !built {
			return
		}
		if stride = 2*stride + 1; conflicts > easyConflicts || !variantOf(t.problem).monotone {
			stride = 0
		}
	}
}

// fall tries for one color less than the best solution.
func (t *team) fall(lane *pace.Lane, s style) {
	for built := true; built && lane.Running(); {
		low, k := t.goal.Window()
		if t.goal.Best() == nil {
			k = low
		}
		_, built = t.decide(lane, k, s)
	}
}

// decide has cp settle k, for as long as that is in question. It returns the
// conflicts spent, and false if the model is too large or no more solvers are needed.
func (t *team) decide(lane *pace.Lane, k int, s style) (conflicts int64, built bool) {
	meter := lane.While(t.goal.Wants(k))
	if !t.fits(model.CPBytes(t.problem, k)) || k < 0 {
		return 0, false
	}
	crew, place := t.join(meter, k)
	defer t.leave(crew, k)
	if low, high := t.goal.Window(); low == high && place > t.options.threads() {
		return 0, false // the last k has a solver for each core
	}
	spool := t.goal.Proofs.NewSpool()
	var m *model.Model
	if crew != nil {
		m = model.CP(meter, crew.plan, cp.Options{Seed: s.seed}, spool)
	}
	if m == nil {
		spool.Discard()
		return 0, true
	}
	if best := t.goal.Best(); s.guided && best != nil {
		m.Suggest(best)
	}
	if s.dsatur {
		m.BranchByDSatur(s.rule)
	}

	var status cp.Status
	if proceed := func(work int) bool { return meter.Spend(cpStep * work) }; spool != nil {
		status = m.Solver().Solve(lane.Context(), proceed)
	} else {
		status = crew.solve(lane.Context(), m.Solver(), proceed)
	}
	if status == cp.Unsatisfiable {
		t.goal.Refute(t.argument("cp", k, spool))
	} else {
		spool.Discard()
	}
	if status == cp.Satisfiable {
		t.goal.Offer(m.CPSolution(), "cp")
	}
	return m.Solver().Conflicts(), true
}

// cpStep is the steps in a unit of cp's work.
const cpStep = 4
