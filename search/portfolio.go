package search

import (
	"math"
	"math/rand/v2"
	"sync"
	"time"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/bound"
	"github.com/cpcolor/cpcolor/search/internal/cover"
	"github.com/cpcolor/cpcolor/search/internal/goal"
	"github.com/cpcolor/cpcolor/search/internal/greedy"
	"github.com/cpcolor/cpcolor/search/internal/local"
	"github.com/cpcolor/cpcolor/search/internal/model"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/unit"
)

// team is the workers on one goal.
type team struct {
	*run
	goal    *goal.Goal
	problem *problems.Problem

	// engineShare is lowered where the cover search is the stronger prover.
	engineShare float64

	mutex  sync.Mutex
	around []int // the clique that models are built around
	crews  map[int]*crew
}

// handyModel is the size in bytes above which the engines get less time: they slow
// down with it, and local search does not.
const handyModel = 10e6

// race runs the methods that the options call for on a goal, while it is wanted.
func (r *run) race(lane *pace.Lane, g *goal.Goal, around []int, wanted func() bool) {
	t := &team{run: r, goal: g, problem: g.Problem, around: around, crews: map[int]*crew{}, engineShare: 1}
	if r.options.engine() == EngineAuto && wanted() {
		for _, argue := range variantOf(t.problem).bounds {
			argue(lane.Limit(openingSteps), g, r.random())
		}
	}
	if !wanted() {
		return
	}
	var workers []pace.Worker
	switch r.options.engine() {
	case EngineSAT:
		workers = []pace.Worker{{Name: "sat", Share: 1, Run: t.gini}}
	case EngineCP:
		workers = t.cpWorkers()
	default:
		workers = append(variantOf(t.problem).helpers(t), tiring(t.worker("bounds", 1.5, t.bounds)))
		for _, w := range append(t.cpWorkers(), pace.Worker{Name: "sat", Share: 0.1, Run: t.gini}) {
			w.Share *= t.engineShare * min(1, math.Sqrt(handyModel/model.CPBytes(t.problem, t.goal.High()+1)))
			workers = append(workers, w)
		}
	}
	var kept []pace.Worker
	for _, w := range workers {
		if w.Share = tune(w.Name[:min(len(w.Name), 4)], w.Share*tune("all", 1)); w.Share > 0 {
			kept = append(kept, w)
		}
	}
	lane.Team(kept, wanted)
}

func (t *team) worker(name string, share float64, work func(*pace.Lane, *rand.Rand)) pace.Worker {
	random := t.random()
	return pace.Worker{Name: name, Share: share, Run: func(lane *pace.Lane) { work(lane, random) }}
}

// boundSteps is what each short argument gets beside the engines.
const boundSteps = 100_000_000

func (t *team) bounds(lane *pace.Lane, random *rand.Rand) {
	v := variantOf(t.problem)
	before := t.goal.Low()
	around := v.clique(lane.Limit(boundSteps+100*openingEdgeSteps*t.problem.Graph().Size()), t.goal, random)
	t.mutex.Lock()
	if t.goal.Low() > before && len(around) >= len(t.around) {
		t.around = around
	}
	t.mutex.Unlock()
	for _, argue := range v.bounds {
		argue(lane.Limit(boundSteps), t.goal, random)
	}
}

func (t *team) plan(meter *pace.Meter, k int) *model.Plan {
	return model.NewPlan(meter, t.problem, k, t.clique())
}

func (t *team) clique() []int {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	return t.around
}

// fits reports whether a model of that many bytes may be built. The portfolio has
// several, and leaves the largest problems to local search.
func (t *team) fits(bytes float64) bool {
	if t.options.engine() == EngineAuto {
		return bytes < 250e6
	}
	return bytes < 4e9
}

func (t *team) localSearch(name string, share float64, search local.Search) pace.Worker {
	return tiring(t.worker(name, share, func(lane *pace.Lane, random *rand.Rand) { local.Descend(lane, t.goal, search, name, random) }))
}

// tiring makes a worker lose share while it finds nothing. The longer a bound has
// stood, the likelier it is optimal, and then only the provers can finish.
func tiring(worker pace.Worker) pace.Worker {
	worker.Patience = 200 * time.Millisecond
	return worker
}

func (t *team) relaxation(run func(*pace.Lane)) pace.Worker {
	return pace.Worker{Name: "relaxation", Share: 1, Run: run}
}

func (t *team) plainHelpers() []pace.Worker {
	workers := t.coverHelpers()
	if !t.problem.HasLists() {
		workers = append(workers, t.localSearch("tabu search", 0.5, local.Evolve))
	}
	if !t.problem.HasLists() && t.problem.Order() <= cover.MaxOrder {
		workers = append(workers, tiring(t.worker("plant", 0.3, t.aimLow)))
	}
	return workers
}

// aimLow searches at the lower bound. Where a coloring was planted, that is easier
// to find than one with a few colors more.
func (t *team) aimLow(lane *pace.Lane, random *rand.Rand) {
	for lane.Running() {
		k := t.goal.Low()
		if k*t.problem.Order() > 1<<24 {
			return
		}
		t.goal.Offer(local.Evolve(lane.While(t.goal.Wants(k)), t.problem, k, nil, random), "tabu search")
	}
}

func (t *team) coverHelpers() []pace.Worker {
	workers := []pace.Worker{t.localSearch("eviction search", 1, local.Evict)}
	if greedy.SuitsExact(t.problem) && t.goal.Proofs == nil {
		workers = append(workers, pace.Worker{Name: exactName, Share: 1, Run: t.exact})
	}
	demand := 0
	for _, d := range unit.Demands(t.problem) {
		demand += d
	}
	share := 1.0
	switch n, classSize := t.problem.Order(), demand/max(1, t.goal.High()); {
	case n > cover.MaxOrder || n > 1000 && classSize > 30:
		return workers
	case classSize <= 8 && !t.problem.HasLists():
		share, t.engineShare = 2, 0.15
	case n > 200 && classSize > 22 || classSize > 12 && t.problem.Kind() != problems.KindMulti:
		share = 0.15
	}
	return append(workers, cover.Workers(t.goal, share, t.options.threads(), t.random())...)
}

func (t *team) bandwidthHelpers() []pace.Worker {
	workers := []pace.Worker{t.localSearch("eviction search", 0.5, local.Evict)}
	if t.problem.Kind() == problems.KindBandwidth {
		workers = append(workers, tiring(pace.Worker{Name: "sub-problems", Share: 2, Run: func(lane *pace.Lane) { bound.Cores(lane.Meter, t.goal) }}))
	} else {
		workers = append(workers, t.relaxation(t.relaxToClique))
	}
	if !t.problem.HasLists() && t.fits(model.CPBytes(t.problem, 1)) {
		workers = append(workers, t.localSearch("shift search", 2, local.Shift))
	}
	return workers
}

func (t *team) relaxedHelpers() []pace.Worker {
	return []pace.Worker{t.localSearch("swap search", 1, local.Swap), t.relaxation(t.relaxToSubsets), t.relaxation(t.relaxToClique)}
}

func (t *team) equitableHelpers() []pace.Worker {
	return []pace.Worker{t.localSearch("eviction search", 1, local.Evict), t.relaxation(t.relaxToPlain)}
}
