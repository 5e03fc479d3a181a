package search

import (
	"math"
	"math/rand/v2"
	"sync"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/goal"
	"github.com/cpcolor/cpcolor/search/internal/model"
	"github.com/cpcolor/cpcolor/search/internal/pace"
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
		workers = append(variantOf(t.problem).methods(t), tiring(t.worker("bounds", 1.5, t.bounds)))
		for _, w := range append(t.cpWorkers(), pace.Worker{Name: "sat", Share: 0.1, Run: t.gini}) {
			w.Share *= t.engineShare * min(1, math.Sqrt(handyModel/model.CPBytes(t.problem, t.goal.High()+1)))
			workers = append(workers, w)
		}
	}
	lane.Team(workers, wanted)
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

// The limits on one model, of which there is about one for each core.
const (
	maxPortfolioBytes = 250e6
	maxEngineBytes    = 4e9
)

// fits reports whether a model of that many bytes may be built. The portfolio has
// several, and leaves the largest problems to local search.
func (t *team) fits(bytes float64) bool {
	if t.options.engine() == EngineAuto {
		return bytes < maxPortfolioBytes
	}
	return bytes < maxEngineBytes
}
