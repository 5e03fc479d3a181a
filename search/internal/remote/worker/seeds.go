package worker

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"sync"
	"time"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/descent"
	"github.com/cpcolor/cpcolor/search/internal/goal"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/portfolio"
	"github.com/cpcolor/cpcolor/search/internal/proof"
	"github.com/cpcolor/cpcolor/search/internal/question"
	"github.com/cpcolor/cpcolor/search/internal/remote/bus"
	"github.com/cpcolor/cpcolor/search/internal/remote/wire"
)

// field is the coordinator's goal as the seeds of one worker see it. What they find is sent
// again each lease, until the coordinator's window shows that it has arrived.
type field struct {
	*engagement
	goal            *goal.Goal
	sendingFindings sync.Mutex

	mutex    sync.Mutex
	low      int // as far as this worker has refuted
	findings []*finding
}

type finding struct {
	answer question.Answer
	sent   time.Time
}

// sow sits at a goal's seeds.
func (e *engagement) sow() error {
	f := &field{engagement: e}
	var proofs *proof.Store
	if e.work.Certified {
		proofs = proof.NewStore("")
		defer proofs.Close()
	}
	f.goal = goal.New(e.problem, e.tuning, proofs, goal.Owner{Window: f.window, Offer: f.offer, Refute: f.refute})
	if err := f.fetchBest(); err != nil {
		return err
	}
	var carrying sync.WaitGroup
	defer carrying.Wait()
	carrying.Go(func() {
		for e.news.Await(e.ctx, e.lease) {
			f.sendFindings()
			if err := f.fetchBest(); errors.Is(err, bus.ErrUnusable) {
				e.bus.Refuse("a coloring", err)
			}
		}
		f.sendFindings()
	})
	e.seat(pace.Worker{Name: "seeds", Quota: 1}, f.search)
	return nil
}

func (f *field) search(lane *pace.Lane, l *link) {
	var task *wire.Task
	for task = l.take(); task == nil; task = l.take() {
		l.Rest(lane)
		if !lane.Running() {
			return
		}
	}
	choice := f.choice
	choice.Seed, choice.Role = task.Seed, portfolio.Seeded
	if task.Undivided {
		choice.Threads, choice.Role = f.worker.threads, portfolio.Undivided
	}
	if obstacle := descent.Race(lane, choice, f.goal, f.work.Clique); obstacle != nil && lane.Running() {
		lane.Aside(f.sendFindings) // they must come before the end
		report := &wire.Report{Obstacle: obstacle.Error()}
		report.Board.GaveUp = task.Undivided
		l.report(lane, report, true)
	}
	for l.held != nil && lane.Running() { // the goal is settled, and the coordinator will soon say so
		l.Rest(lane)
	}
}

func (f *field) window() (low, high int) {
	standing := f.standing.Load()
	f.mutex.Lock()
	defer f.mutex.Unlock()
	return max(standing.Low, f.low), standing.High
}

func (f *field) offer(solution problems.Solution, finder string) {
	f.note(f.goal.Ask(f.problem.Objective(solution)).Solved(finder, solution))
}

func (f *field) refute(answer question.Answer) {
	low, _ := f.window()
	k := answer.Question().K()
	f.mutex.Lock()
	if answer.Reach() > question.OnlyK || k == low {
		f.low = max(f.low, k+1)
	}
	f.mutex.Unlock()
	f.note(answer)
}

func (f *field) note(answer question.Answer) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	f.findings = append(f.findings, &finding{answer: answer})
	f.news.Raise()
}

// due returns the findings that are to be sent now, and drops those that are of no more use.
func (f *field) due() (due []question.Answer) {
	standing, upper := f.standing.Load(), f.goal.Upper()
	f.mutex.Lock()
	defer f.mutex.Unlock()
	f.findings = slices.DeleteFunc(f.findings, func(found *finding) bool {
		answer, k := found.answer, found.answer.Question().K()
		if !answer.Refutes() {
			return k > upper || standing.Upper > 0 && k >= standing.Upper
		}
		stale := k < standing.Low && answer.Reach() != question.EveryK || k > standing.High && answer.Reach() == question.OnlyK
		if stale {
			answer.Evidence().Discard()
		}
		return stale
	})
	for _, found := range f.findings {
		if time.Since(found.sent) > f.lease {
			found.sent, due = time.Now(), append(due, found.answer)
		}
	}
	return due
}

func (f *field) sendFindings() {
	f.sendingFindings.Lock()
	defer f.sendingFindings.Unlock()
	for _, answer := range f.due() {
		report := &wire.Report{Seat: f.worker.id}
		if !answer.Refutes() {
			report.Coloring = &wire.Coloring{Finder: answer.Method(), Colors: answer.Solution()}
			f.send(report, nil)
			continue
		}
		report.Refutation = &wire.Refutation{K: answer.Question().K(), Reach: answer.Reach(), Method: answer.Method()}
		if !f.work.Certified {
			f.send(report, nil)
		} else if steps, err := stepsOf(answer.Evidence()); err != nil {
			f.bus.Warn(fmt.Sprintf("cannot send the proof against %d colors: %v", report.Refutation.K, err))
		} else {
			f.send(report, [][]byte{steps})
		}
	}
}

func stepsOf(evidence proof.Evidence) ([]byte, error) {
	body, err := evidence.Body()
	if err != nil {
		return nil, err
	}
	steps, err := io.ReadAll(io.LimitReader(body, wire.MaxBytes))
	if len(steps) == wire.MaxBytes {
		return nil, wire.ErrOversized
	}
	return steps, err
}

// fetchBest takes the coordinator's solution over, if that is better.
func (f *field) fetchBest() error {
	if upper := f.standing.Load().Upper; upper == 0 || upper >= f.goal.Upper() {
		return nil
	}
	best, _, err := bus.Get[wire.Coloring](f.ctx, f.bus, bus.BestKey(f.solve, f.id))
	if best == nil {
		return err
	}
	if err := f.problem.Check(best.Colors); err != nil {
		return bus.Unusable(fmt.Errorf("the coloring is wrong: %w", err))
	}
	f.goal.Offer(best.Colors, "another worker")
	return nil
}
