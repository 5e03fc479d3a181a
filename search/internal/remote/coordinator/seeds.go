package coordinator

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"sync"
	"sync/atomic"
	"time"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/method"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/portfolio"
	"github.com/cpcolor/cpcolor/search/internal/proof"
	"github.com/cpcolor/cpcolor/search/internal/question"
	"github.com/cpcolor/cpcolor/search/internal/remote/bus"
	"github.com/cpcolor/cpcolor/search/internal/remote/wire"
	"github.com/cpcolor/cpcolor/search/internal/trait"
)

// sowing is the method that has each seat of the workers run the local searches with a seed
// of its own. If the coordinator does not search, the first also runs whatever else cannot be divided.
type sowing struct{ *Coordinator }

func (sowing) Suits(*problems.Problem) bool { return true }

func (m sowing) Workers(job *method.Job) []pace.Worker {
	s := &seeds{job: job, undivided: m.CoordinateOnly, seeded: m.choice.HasWork(job, portfolio.Seeded), held: map[int]bool{}}
	hasWork := s.seeded || s.undivided && m.choice.HasWork(job, portfolio.Undivided)
	if job.IsCore() || !hasWork {
		return nil
	}
	return []pace.Worker{{Name: "workers", Quota: 1, Run: func(lane *pace.Lane) {
		s.ctx = lane.Context()
		defer m.floor.post(s, job.Problem, &wire.Work{Rule: wire.Seeds, Clique: job.Clique()})()
		for lane.Running() && s.deliver() {
			lane.Rest(5 * time.Millisecond)
		}
	}}}
}

// seeds is a goal as a source of tasks.
type seeds struct {
	job   *method.Job
	ctx   context.Context
	upper atomic.Int64 // of the solution that the workers can fetch

	mutex    sync.Mutex
	held     map[int]bool
	findings []question.Answer
	// These say whether the first seed has more to do than the others, and whether they have anything.
	undivided, seeded bool
}

func (s *seeds) take(bool) (wire.Task, bool) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	n := 0
	for s.held[n] {
		n++
	}
	if !s.seeded && (n > 0 || !s.undivided) {
		return wire.Task{}, false
	}
	s.held[n] = true
	return wire.Task{Name: strconv.Itoa(n), Seed: s.job.Random().Uint64(), Undivided: n == 0 && s.undivided}, true
}

func (s *seeds) release(name string) {
	n, _ := strconv.Atoi(name) // it is ours
	s.mutex.Lock()
	defer s.mutex.Unlock()
	delete(s.held, n)
}

func (*seeds) idle(int) {}

func (s *seeds) standing() wire.Posting {
	low, high := s.job.Window()
	return wire.Posting{Claim: 1, Low: low, High: high, Upper: int(s.upper.Load())}
}

func (s *seeds) share(ctx context.Context, p *posting, _ []string) {
	if upper := s.job.Upper(); upper == math.MaxInt || int64(upper) == s.upper.Load() {
		return
	}
	f, best := p.floor, s.job.Best()
	if f.bus.Put(ctx, bus.BestKey(f.Solve, p.id), wire.Encode(&wire.Coloring{Colors: best})) == nil {
		s.upper.Store(int64(s.job.Problem.Objective(best)))
		f.news.Raise()
	}
}

func (s *seeds) hear(report *wire.Report) error {
	var answer question.Answer
	var err error
	switch {
	case report.Coloring != nil:
		answer, err = s.judgeColoring(report.Coloring)
	case report.Refutation != nil:
		answer, err = s.judgeRefutation(report.Refutation, report.Board.Proofs)
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if answer.Settles() {
		s.findings = append(s.findings, answer)
	}
	if report.Obstacle != "" {
		s.seeded = false // one seed is as another in that
		if report.Board.GaveUp {
			s.undivided = false
			s.job.GiveUp(fmt.Sprintf("%.200s", report.Obstacle))
		}
	}
	return err
}

// named keeps a worker's name for a method from filling a result.
func named(method string) string { return fmt.Sprintf("%.60s", method) }

func (s *seeds) judgeColoring(c *wire.Coloring) (question.Answer, error) {
	p, k := s.job.Problem, s.job.Problem.Objective(c.Colors)
	if err := p.Check(c.Colors); err != nil {
		return question.Answer{}, fmt.Errorf("the coloring is wrong: %w", err)
	}
	if k < s.job.Low() && !trait.Holds(p, trait.Monotone) { // it says nothing about the k that is asked
		return question.Answer{}, nil
	}
	return s.job.Ask(k).Solved(named(c.Finder), c.Colors), nil
}

func (s *seeds) judgeRefutation(r *wire.Refutation, proofs [][]byte) (question.Answer, error) {
	job := s.job
	if r.K < 0 || r.Reach < question.OnlyK || r.Reach > question.EveryK {
		return question.Answer{}, errors.New("it is malformed: it refutes nothing")
	}
	if upper := job.Upper(); upper != math.MaxInt && (r.K == upper || r.K > upper && r.Reach == question.UpToK || r.Reach == question.EveryK) {
		return question.Answer{}, fmt.Errorf("it refutes %d colors, which are known to suffice", upper)
	}
	if r.K < job.Low() && r.Reach != question.EveryK {
		return question.Answer{}, nil
	}
	spool := job.Proofs.NewSpool()
	if spool != nil {
		steps := bytes.Join(proofs, nil)
		claim, err := proof.Verify(s.ctx, job.Problem, r.K, steps)
		if err != nil {
			return question.Answer{}, fmt.Errorf("the proof does not hold: %w", err)
		}
		shown := claim.Lower > r.K || r.Reach == question.OnlyK && slices.Contains(claim.Refuted, r.K)
		if !shown || r.Reach == question.EveryK && !claim.Infeasible {
			return question.Answer{}, errors.New("the proof shows less than the report says")
		}
		_, _ = spool.Write(steps) // the spool keeps its error
	}
	return job.Ask(r.K).Reported(named(r.Method), r.Reach, proof.Long(spool)), nil
}

// deliver hands the findings in, on a lane, and returns false once no more can come.
func (s *seeds) deliver() bool {
	s.mutex.Lock()
	findings, ended := s.findings, !s.seeded && !s.undivided
	s.findings = nil
	s.mutex.Unlock()
	for _, answer := range findings {
		s.job.Accept(answer)
	}
	return !ended
}
