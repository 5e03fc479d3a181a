package search

import (
	"context"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"sync/atomic"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/goal"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/proof"
)

// run is one call of Solve or Decide.
type run struct {
	options Options
	ledger  *ledger
	streams atomic.Uint64 // how many random streams have been handed out
}

func newRun(p *problems.Problem, k int, options Options) *run {
	return &run{options: options, ledger: newLedger(p, k, options)}
}

// random returns a new stream of the run's seed.
func (r *run) random() *rand.Rand { return rand.New(rand.NewPCG(r.options.Seed, r.streams.Add(1))) }

func (r *run) execute(ctx context.Context) (Result, error) {
	var proofs *proof.Store
	if r.options.Certificate != nil {
		proofs = proof.NewStore(r.options.TempDir)
		defer proofs.Close()
	}
	scheduler, lane := pace.NewScheduler(ctx, r.options.threads())
	scheduler.Counted = r.options.engine() != EngineAuto
	r.ledger.stop = scheduler.Stop

	lane.Run(func(lane *pace.Lane) {
		g := goal.New(r.ledger.problem, proofs, goal.Owner{Window: r.ledger.window, Offer: r.ledger.offer, Refute: r.ledger.refute})
		if start := r.options.Start; start != nil && r.ledger.useful(start) {
			g.Offer(cloneSolution(start), "the start")
		}
		r.descend(lane, g)
	})

	effort, fault := scheduler.Close()
	if fault != nil {
		return Result{Status: Unknown}, fmt.Errorf("%w: %w", ErrInternal, fault)
	}
	result := r.ledger.result()
	for _, method := range slices.Sorted(maps.Keys(effort)) {
		result.Effort = append(result.Effort, Effort{method, effort[method]})
	}
	if r.options.Certificate != nil {
		if err := r.ledger.certify(r.options.Certificate); err != nil {
			return result, fmt.Errorf("%w: %w", ErrCertificate, err)
		}
	}
	return result, nil
}

func cloneSolution(solution problems.Solution) problems.Solution {
	clone := make(problems.Solution, len(solution))
	for v, colors := range solution {
		clone[v] = append([]int{}, colors...)
	}
	return clone
}
