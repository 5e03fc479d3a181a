// Package cluster lets a solve survive a crash and spread over machines, on NATS JetStream.
// docs/cluster.md is its guide.
//
// Solve and Decide are those of package search with a place to keep their progress: a folder,
// for which a server runs inside the process, or a server that is already running. Work lends
// a machine to the solves on a server.
//
// Only this package links NATS.
package cluster

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"sync"
	"time"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search"
	"github.com/cpcolor/cpcolor/search/internal/descent"
	"github.com/cpcolor/cpcolor/search/internal/remote/bus"
	"github.com/cpcolor/cpcolor/search/internal/remote/coordinator"
	"github.com/cpcolor/cpcolor/search/internal/remote/embedded"
	"github.com/cpcolor/cpcolor/search/internal/remote/wire"
	"github.com/cpcolor/cpcolor/search/internal/remote/worker"
)

var (
	// ErrStorage marks progress that could not be stored, which has ended the solve. The result
	// beside it holds, and a later solve goes on from what had been stored before.
	ErrStorage = errors.New("cannot store the progress")
	// ErrDamaged marks a state folder that Options.Salvage can open.
	ErrDamaged = embedded.ErrDamaged
)

// Result is that of package search, and what it took.
type Result struct {
	search.Result
	Statistics
}

// Statistics say how a solve stands.
type Statistics struct {
	// Workers counts those that have taken part, and Present those that are there now.
	Workers, Present int
	// A task is a piece of a divided search. TasksDone counts those that this run has finished,
	// and TasksResumed those that it has taken over from earlier ones.
	TasksDone, TasksResumed int
	// TreeDone estimates, from 0 to 1, how much is refuted of the tree that has come furthest.
	TreeDone float64
}

// Solve is search.Solve, going on from what earlier runs have left. An error that keeps it
// from starting wraps search.ErrInput.
func Solve(ctx context.Context, p *problems.Problem, how search.Options, where Options) (Result, error) {
	return host(ctx, p, "auto", &how, &where, func(ctx context.Context) (search.Result, error) { return search.Solve(ctx, p, how) })
}

// Decide is the same for search.Decide. Each k has its own progress.
func Decide(ctx context.Context, p *problems.Problem, k int, how search.Options, where Options) (Result, error) {
	return host(ctx, p, fmt.Sprint(k), &how, &where, func(ctx context.Context) (search.Result, error) { return search.Decide(ctx, p, k, how) })
}

func host(ctx context.Context, p *problems.Problem, k string, how *search.Options, where *Options, solve func(context.Context) (search.Result, error)) (result Result, err error) {
	result.Status = search.Unknown
	notStarted := func(err error) (Result, error) {
		if ctx.Err() != nil { // all that is left is to say so
			if where.Warn != nil {
				where.Warn("stopped before the stored progress was read, so the result is without it")
			}
			result.Result, err = solve(ctx)
			return result, err
		}
		return result, fmt.Errorf("%w: %w", search.ErrInput, err)
	}
	if err := cmp.Or(p.Err(), where.check(how)); err != nil {
		return result, fmt.Errorf("%w: %w", search.ErrInput, err)
	}
	digest := wire.Digest(wire.ProblemNumbers(p))
	at, err := where.open(ctx, digest)
	if err != nil {
		return notStarted(err)
	}
	defer at.close()

	hosted, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	storing, fail := context.WithCancelCause(at.failed)
	defer fail(nil)
	defer context.AfterFunc(storing, func() { stop(ErrStorage) })()
	taskTime := cmp.Or(where.TaskTime, defaultTaskTime)
	c, err := coordinator.New(hosted, at.bus, coordinator.Config{
		Solve: digest + "-" + k, Certified: how.Certificate != nil, Open: where.Listen != "" || where.URL != "", CoordinateOnly: where.CoordinateOnly,
		TaskTime: taskTime, Lease: min(max(2*taskTime, time.Second), 10*time.Second), Fail: fail,
	})
	if err != nil {
		return notStarted(cmp.Or(context.Cause(storing), err))
	}
	var watching sync.WaitGroup
	watching.Go(func() {
		for where.Progress != nil && bus.Sleep(hosted, 100*time.Millisecond) {
			where.Progress(Statistics(c.Statistics()))
		}
	})
	result.Result, err = solve(descent.WithHost(hosted, c))
	stop(nil)
	c.Close()
	watching.Wait()
	result.Statistics = Statistics(c.Statistics())
	if err == nil && storing.Err() != nil {
		err = fmt.Errorf("%w: %w", ErrStorage, context.Cause(storing))
	}
	return result, err
}

// Work lends this process to all solves at a server, whenever they have work, until ctx ends.
// It waits for a server that is not there yet or has gone. It returns an error only for bad
// options, and if the server refuses it.
func Work(ctx context.Context, options WorkerOptions) error {
	if options.Threads < 0 {
		return fmt.Errorf("%w: the number of threads is %d, below 0", search.ErrInput, options.Threads)
	}
	b, err := bus.Connect(options.URL, (*bus.Access)(&options.Access), true, bus.Log{Note: options.Note, Warn: options.Warn})
	if err == nil {
		defer b.Close()
		err = worker.Work(ctx, b, min(cmp.Or(options.Threads, runtime.GOMAXPROCS(0)), maxThreads))
	}
	if err != nil {
		return fmt.Errorf("%w: %w", search.ErrInput, err)
	}
	return nil
}

// maxThreads is that of package search.
const maxThreads = 256
