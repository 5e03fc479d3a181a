// Package job carries out one `cpcolor solve`: it feeds instances to the
// library, delivers the results, and ends on time whatever the input and the
// library are doing. It imports the library and the other internal packages.
//
// A worker goroutine reads and solves. The caller's goroutine only waits for it
// and, if it is late after a stop, delivers the best result in its place.
package job

import (
	"bufio"
	"context"
	"errors"
	"io"
	"sync"
	"time"

	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/exit"
	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/input"
	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/result"
	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/terminal"
	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search"
	"github.com/cpcolor/cpcolor/search/cluster"
)

// grace is how long a stopped worker is waited for. It leaves the rest of half
// a second for writing the result.
const grace = 200 * time.Millisecond

// storingGrace is added for a worker that has its progress to store.
const storingGrace = 150 * time.Millisecond

// errCutShort ends a worker that was stopped with input left to solve.
var errCutShort = errors.New("stopped before the end of the input")

// Job is what the command line asks for.
type Job struct {
	Source  input.Source
	K       int // or result.Auto
	Options search.Options
	// Cluster is nil unless the run keeps its progress, or has workers.
	Cluster *cluster.Options

	// The paths of --start, -o and --certificate, or "".
	Start, Output, Certificate string

	// LeaveOut asks for the most that K colors allow.
	LeaveOut bool

	JSON, Verbose bool
	Began         time.Time
	Stdout        io.Writer
	Console       *terminal.Console
}

// solver is the part of search.Solver that a job uses.
type solver interface {
	Solve(ctx context.Context, p *problems.Problem) (search.Result, error)
	Decide(ctx context.Context, p *problems.Problem, k int) (search.Result, error)
}

// run is the state of a job under way.
type run struct {
	*Job

	newSolver func(search.Options) solver

	mu        sync.Mutex // guards the rest
	out       *bufio.Writer
	flushed   time.Time
	report    result.Report // the best answer so far to the current instance
	began     time.Time     // when reading that instance began
	owed      bool          // report is yet to be delivered
	streaming bool          // more instances may follow
	answering bool          // they are lines of jsonl
	delivered int
	code      exit.Code
	failed    bool // a file could not be written
	over      bool // the worker must change nothing any more

	// Each of these is nil when not in use.
	meter    *terminal.Meter
	keeper   *keeper
	evidence *evidence
}

// Run carries the job out and returns its exit code, which an error overrides.
// If ctx ends while the worker is blocked, the worker is left behind, for the
// process is about to exit.
func (j *Job) Run(ctx context.Context) (exit.Code, error) {
	return j.run(ctx, func(options search.Options) solver { return search.NewSolver(options) })
}

func (j *Job) run(ctx context.Context, newSolver func(search.Options) solver) (exit.Code, error) {
	r := &run{Job: j, newSolver: newSolver, out: bufio.NewWriterSize(j.Stdout, 64<<10), began: j.Began, owed: true}
	r.report = result.Report{Result: search.Result{Status: search.Unknown}, Kind: j.presumedKind(), K: j.K, LeaveOut: j.LeaveOut}
	if err := r.openFiles(); err != nil {
		return exit.BadInput, err
	}
	done := make(chan error, 1)
	go func() { done <- exit.Guard(func() error { return r.work(ctx) }) }()
	select {
	case err := <-done:
		return r.end(ctx, err)
	case <-ctx.Done():
		return r.end(ctx, r.await(done))
	}
}

// presumedKind is the problem as far as it is known before the file is read.
func (j *Job) presumedKind() problems.Kind {
	switch options := j.Source.Options; {
	case options.Problem != nil:
		return *options.Problem
	case options.Share != nil:
		return problems.KindRelaxed
	case options.Demand != nil:
		return problems.KindMulti
	}
	return problems.KindColoring
}

// openFiles finds out now, not after the search, whether they can be written.
func (r *run) openFiles() (err error) {
	if r.Output != "" {
		if r.keeper, err = newKeeper(r.Output, r.Start, r.Console); err != nil {
			return err
		}
	}
	if r.Certificate != "" {
		if r.evidence, err = newEvidence(r.Certificate); err != nil {
			r.fail(err)
		}
	}
	return nil
}

// await gives a stopped worker its grace, and more for as long as it is writing
// the certificate out: that may be the proof of hours.
func (r *run) await(done <-chan error) error {
	wait := grace
	if r.Cluster != nil {
		wait += storingGrace
	}
	for written := int64(0); ; {
		select {
		case err := <-done:
			return err
		case <-time.After(wait):
		}
		if r.evidence == nil || r.evidence.written.Load() == written {
			return errCutShort
		}
		written = r.evidence.written.Load()
	}
}

// end shuts the worker out and settles whatever it has left open.
func (r *run) end(ctx context.Context, err error) (exit.Code, error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.over = true
	if errors.Is(err, errCutShort) {
		err = r.deliverInstead(context.Cause(ctx))
	} else if errors.Is(err, search.ErrInternal) {
		err = errors.Join(err, r.salvage())
	}
	r.stopMeter()
	if r.keeper != nil {
		r.keeper.stop()
	}
	if r.evidence != nil {
		r.evidence.discard()
	}
	if failure := r.out.Flush(); err == nil && failure != nil {
		err = unwritable(failure)
	}
	if r.failed {
		return exit.BadInput, err
	}
	return r.code, err
}

// fail reports a file that could not be written. The run goes on without it.
func (r *run) fail(err error) {
	r.Console.Error(err)
	r.failed = true
}
