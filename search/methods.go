package search

import (
	"math/rand/v2"
	"time"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/bound"
	"github.com/cpcolor/cpcolor/search/internal/cover"
	"github.com/cpcolor/cpcolor/search/internal/greedy"
	"github.com/cpcolor/cpcolor/search/internal/local"
	"github.com/cpcolor/cpcolor/search/internal/model"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/unit"
)

// The workers that the portfolio adds to the engines, by variant. Their shares of
// the time were set on the benchmark suites; the engines have about 1 each.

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

func (t *team) plainMethods() []pace.Worker {
	workers := t.coverMethods()
	if !t.problem.HasLists() {
		workers = append(workers, t.localSearch("tabu search", 0.5, local.Evolve))
	}
	if !t.problem.HasLists() && t.problem.Order() <= cover.MaxOrder {
		workers = append(workers, tiring(t.worker("tabu search", 0.3, t.aimLow)))
	}
	return workers
}

// aimLow searches at the lower bound. Where a coloring was planted, that is easier
// to find than one with a few colors more.
func (t *team) aimLow(lane *pace.Lane, random *rand.Rand) {
	for lane.Running() {
		k := t.goal.Low()
		t.goal.Offer(local.Evolve(lane.While(t.goal.Wants(k)), t.problem, k, nil, random), "tabu search")
	}
}

func (t *team) coverMethods() []pace.Worker {
	workers := []pace.Worker{t.localSearch("eviction search", 1, local.Evict)}
	if greedy.SuitsExact(t.problem) && t.goal.Proofs == nil {
		workers = append(workers, pace.Worker{Name: exactName, Share: 1, Run: t.exact})
	}
	// Small classes are few and easy to search for. That makes the cover search the
	// stronger prover, and large ones make it the weaker.
	share := 1.0
	switch n, classSize := t.problem.Order(), unit.TotalDemand(t.problem)/max(1, t.goal.High()); {
	case n > cover.MaxOrder || n > 1000 && classSize > 30:
		return workers
	case classSize <= 8 && !t.problem.HasLists():
		share, t.engineShare = 2, 0.15
	case n > 200 && classSize > 22 || classSize > 12 && t.problem.Kind() != problems.KindMulti:
		share = 0.15
	}
	return append(workers, cover.Workers(t.goal, share, t.options.threads(), t.random())...)
}

func (t *team) bandwidthMethods() []pace.Worker {
	workers := []pace.Worker{t.localSearch("eviction search", 0.5, local.Evict)}
	if t.problem.Kind() == problems.KindBandwidth {
		workers = append(workers, tiring(pace.Worker{Name: "sub-problems", Share: 2, Run: func(lane *pace.Lane) { bound.Cores(lane.Meter, t.goal) }}))
	} else {
		workers = append(workers, t.relaxation(t.relaxToClique))
	}
	if !t.problem.HasLists() && t.fits(model.CPBytes(t.problem, t.goal.High())) {
		workers = append(workers, t.localSearch("shift search", 2, local.Shift))
	}
	return workers
}

func (t *team) relaxedMethods() []pace.Worker {
	return []pace.Worker{t.localSearch("swap search", 1, local.Swap), t.relaxation(t.relaxToSubsets), t.relaxation(t.relaxToClique)}
}

func (t *team) equitableMethods() []pace.Worker {
	return []pace.Worker{t.localSearch("eviction search", 1, local.Evict), t.relaxation(t.relaxToPlain)}
}
