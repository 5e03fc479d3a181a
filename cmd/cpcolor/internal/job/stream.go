package job

import (
	"context"
	"errors"
	"io"
	"runtime"

	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/exit"
	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/input"
	"github.com/cpcolor/cpcolor/problems/format"
)

const (
	// largeOrder is the size from which a graph in a stream has its progress
	// followed. Smaller ones mostly take less time than that would.
	largeOrder = 64
	// batchSize spreads the cost of waking a goroutine and of a flush.
	batchSize = 256
	// ballastSize spaces the garbage collections. Small graphs leave next to nothing
	// alive, and the collector would otherwise take a quarter of the time.
	ballastSize = 16 << 20
)

// feed reads a stream one batch ahead of the solver, since reading a small graph
// takes about as long as solving it. A batch ends early at a large graph, and
// when reading on might block.
type feed struct {
	batches  chan []*format.Instance
	err      error // why batches was closed
	lockstep bool  // reading and solving take turns, to keep one core busy
	dropped  chan struct{}

	batch []*format.Instance
}

func newFeed(lockstep bool) *feed {
	return &feed{batches: make(chan []*format.Instance), dropped: make(chan struct{}), lockstep: lockstep}
}

func (f *feed) read(stream *input.Stream) {
	defer close(f.batches)
	defer f.handOver()
	f.err = exit.Guard(func() error {
		for {
			instance, err := stream.Next()
			if errors.Is(err, io.EOF) {
				return nil
			} else if err != nil {
				return err
			}
			if f.batch = append(f.batch, instance); len(f.batch) < batchSize && !isLarge(instance) {
				continue
			}
			f.handOver()
			select {
			case <-f.dropped:
				return nil
			default:
			}
		}
	})
}

func (f *feed) handOver() {
	if len(f.batch) == 0 {
		return
	}
	f.send(f.batch)
	f.batch = make([]*format.Instance, 0, batchSize)
	if f.lockstep {
		f.send(nil) // taken only once the batch is solved
	}
}

func (f *feed) send(batch []*format.Instance) {
	select {
	case f.batches <- batch:
	case <-f.dropped:
	}
}

func isLarge(instance *format.Instance) bool {
	return max(instance.Problem.Order(), instance.Drawn().Order()) >= largeOrder
}

// streamSolvers returns a function that chooses the solver for a graph. The progress of the large
// ones is followed.
func (r *run) streamSolvers() func(*format.Instance) solver {
	type need struct{ watched, explained bool }
	solvers := map[need]solver{}
	return func(instance *format.Instance) solver {
		own := need{isLarge(instance), instance.Explain || r.Options.Explain}
		if solvers[own] == nil {
			options := r.Options
			if options.Explain = own.explained; own.watched {
				options.Progress = r.improve
			}
			solvers[own] = r.newSolver(options)
		}
		return solvers[own]
	}
}

// solveAll solves the graphs of a stream in order.
func (r *run) solveAll(ctx context.Context, stream *input.Stream, feed *feed) error {
	r.mu.Lock()
	r.streaming = true
	r.mu.Unlock()
	ballast := make([]byte, ballastSize) // never touched, so never resident
	defer runtime.KeepAlive(ballast)
	go feed.read(stream)
	defer close(feed.dropped)

	solverFor := r.streamSolvers()
	first := true
	for batch := range feed.batches {
		for _, instance := range batch {
			if err := r.pose(instance); err != nil {
				return err
			}
			large := isLarge(instance)
			if large {
				if err := r.flush(); err != nil {
					return err
				}
			}
			if !first && ctx.Err() != nil || !r.begin(instance, large) {
				return errCutShort
			}
			if err := r.answer(ctx, solverFor(instance), instance); err != nil {
				return err
			}
			first = false
		}
		if err := r.flush(); err != nil {
			return err
		}
	}
	return feed.err
}
