// Package portfolio decides which methods work on a goal, and with how much of the
// time. It is the only package that knows them all; its table is in table.go.
//
// It imports the methods, goal, greedy, model, pace, question, trait, tuning, unit
// and problems.
package portfolio

import (
	"errors"
	"math/rand/v2"
	"strings"
	"sync/atomic"

	"github.com/cpcolor/cpcolor/search/internal/goal"
	"github.com/cpcolor/cpcolor/search/internal/method"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/tuning"
)

// Portfolio is the methods of one solve.
type Portfolio struct {
	choice  Choice
	setting *method.Setting
}

// New returns the portfolio that a choice calls for. Relaxations call descend.
func New(choice Choice, t *tuning.Tuning, descend func(*pace.Lane, *goal.Goal)) *Portfolio {
	var streams atomic.Uint64
	pf := &Portfolio{choice: choice}
	pf.setting = &method.Setting{
		Threads: choice.Threads, Seed: choice.Seed, ModelBytes: t.Limits.PortfolioModelBytes,
		Random: func() *rand.Rand { return rand.New(rand.NewPCG(choice.Seed, streams.Add(1))) },
		Begin:  pf.begin, Descend: descend, Host: choice.Host, CoordinateOnly: choice.Role == Coordinating,
	}
	if choice.Engine != "" {
		pf.setting.ModelBytes = t.Limits.EngineModelBytes
	}
	return pf
}

// Race has the methods work on a goal for as long as it is wanted and the lane runs.
// Their models are built around the clique. If the goal is still wanted at the end, it
// returns why methods have given up, if any have.
func (pf *Portfolio) Race(lane *pace.Lane, g *goal.Goal, clique []int, wanted func() bool) error {
	if (pf.choice.Engine == "" || pf.choice.Zykov) && wanted() {
		pf.choice.bounds().Argue(lane.Meter, g, g.Tuning.Opening.BoundSteps, pf.setting.Random())
	}
	if !wanted() {
		return nil
	}
	job := method.NewJob(g, pf.setting, clique)
	lane.Fork(pf.workers(job), wanted)
	switch obstacles := job.Obstacles(); {
	case !wanted():
	case len(obstacles) > 0:
		return errors.New(strings.Join(obstacles, "; "))
	case lane.Running():
		return errors.New("no method that could close the gap is left")
	}
	return nil
}

func (pf *Portfolio) workers(job *method.Job) (workers []pace.Worker) {
	for _, entry := range append(pf.choice.entries(job, pf.choice.Role), pf.choice.Extra...) {
		if !entry.Method.Suits(job.Problem) {
			continue
		}
		for _, worker := range entry.Method.Workers(job) {
			worker.Quota *= entry.Quota
			worker.Patience, worker.Promise = job.Patience(), entry.Promise
			workers = append(workers, worker)
		}
	}
	return workers
}
