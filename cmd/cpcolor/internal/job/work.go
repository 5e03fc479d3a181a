package job

import (
	"context"
	"fmt"
	"time"

	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/input"
	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/result"
	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/format"
	"github.com/cpcolor/cpcolor/search"
)

// work reads and solves the whole input.
func (r *run) work(ctx context.Context) error {
	feed := newFeed(r.Options.Threads == 1)
	stream, err := r.Source.Open(feed.handOver)
	if err != nil {
		return err
	}
	defer stream.Close()
	switch hasFiles := r.Start != "" || r.Output != "" || r.Certificate != "" || r.Cluster != nil; {
	case stream.Asks() && !hasFiles:
		return r.answerLines(ctx, stream)
	case stream.Many() && !hasFiles:
		return r.solveAll(ctx, stream, feed)
	}
	user := "a run with -o, --start or --certificate"
	if r.Cluster != nil {
		user = "a run with --state, --listen or --nats"
	}
	instance, err := stream.Only(user)
	if err != nil {
		return err
	}
	return r.solveOnly(ctx, instance)
}

func (r *run) solveOnly(ctx context.Context, instance *format.Instance) (err error) {
	if err := r.pose(instance); err != nil {
		return err
	}
	options := r.Options
	options.Progress, options.Explain = r.improve, options.Explain || instance.Explain
	if r.evidence != nil {
		options.Certificate, options.TempDir = r.evidence, r.evidence.scratch
	}
	if r.Start != "" {
		if options.Start, err = readStart(r.Start, instance); err != nil {
			return err
		}
	}
	if !r.begin(instance, true) {
		return errCutShort
	}
	if start := options.Start; start != nil && (r.minimizes(instance) || instance.Problem.Fits(start, r.colors(instance))) {
		r.improve(search.Result{Status: search.Feasible, Upper: instance.Problem.Objective(start), Coloring: start, Finder: "start"})
	}
	if r.Cluster != nil {
		return r.answer(ctx, r.newClusterSolver(options), instance)
	}
	return r.answer(ctx, r.newSolver(options), instance)
}

// colors returns the k that is asked about an instance.
func (j *Job) colors(instance *format.Instance) int {
	if instance.K != nil {
		return *instance.K
	}
	return j.K
}

// pose turns the instance's problem into that of leaving vertices out, if that is asked.
func (j *Job) pose(instance *format.Instance) error {
	if instance.LeaveOut = instance.LeaveOut || j.LeaveOut; !instance.LeaveOut {
		return nil
	}
	if j.colors(instance) == result.Auto {
		return fmt.Errorf("%w: leaving vertices out needs the number of colors for the others: give -k N, or in jsonl \"k\"", search.ErrInput)
	}
	if instance.Problem = instance.Problem.WithLeaveOut(j.colors(instance), nil); instance.Problem.Err() != nil {
		return fmt.Errorf("%w: %w", search.ErrInput, instance.Problem.Err())
	}
	return nil
}

func (j *Job) minimizes(instance *format.Instance) bool {
	return instance.LeaveOut || j.colors(instance) == result.Auto
}

// answer solves the current instance and delivers the result.
func (r *run) answer(ctx context.Context, s solver, instance *format.Instance) (err error) {
	if instance.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, instance.TimeLimit)
		defer cancel()
	}
	var answer search.Result
	if r.minimizes(instance) {
		answer, err = s.Solve(ctx, instance.Problem)
	} else {
		answer, err = s.Decide(ctx, instance.Problem, r.colors(instance))
	}
	return r.finish(ctx, answer, err)
}

func readStart(path string, instance *format.Instance) (problems.Solution, error) {
	file, err := input.Open(path)
	if err != nil {
		return nil, fmt.Errorf("--start %w", err)
	}
	defer file.Close()
	saved, err := result.Read(file, instance)
	if err == nil && saved.Coloring != nil {
		if k, leaves := instance.Problem.LeaveOut(); leaves {
			saved.KeepWithin(k)
		}
		err = saved.Check()
	}
	if err != nil {
		return nil, fmt.Errorf("--start %s: %w", input.Name(path), err)
	}
	return saved.Coloring, nil
}

// begin makes the instance the current one, unless the run is over.
func (r *run) begin(instance *format.Instance, watched bool) bool {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.over {
		return false
	}
	r.owed = true
	r.report = result.Report{Instance: instance, Kind: instance.Problem.Kind(), K: r.colors(instance), LeaveOut: instance.LeaveOut}
	r.report.NamedColors = len(r.Source.Options.Colors)
	r.report.Status = search.Unknown
	if r.answering { // the time spent waiting for the line is not ours
		r.began = time.Now()
	}
	if r.Verbose {
		r.report.Statistics = &result.Statistics{Reading: time.Since(r.began)}
	}
	if watched {
		r.meter = r.progressConsole().Meter(r.began)
	}
	return true
}
