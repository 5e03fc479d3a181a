package pace

import (
	"context"
	"fmt"
	"slices"
	"sync"
	"time"
)

// Scheduler shares a number of cores among any number of workers. Each gets time
// in proportion to its share, and hands over its core inside Meter.Spend.
type Scheduler struct {
	ctx     context.Context
	cancel  context.CancelFunc
	started time.Time

	// Counted measures turns in steps, not time, so that one core always
	// interleaves its workers in the same way.
	Counted bool

	mutex   sync.Mutex
	idle    int
	waiting []*Lane
	clock   float64 // the virtual time of the lane that last got a core
	effort  map[string]time.Duration
	fault   error
}

// Worker is a named computation.
type Worker struct {
	Name  string
	Share float64
	Run   func(lane *Lane)
	// Patience, if not 0, makes the share fall with the time used since Renew: to a
	// half after that long, and in the end to a fifth.
	Patience time.Duration
}

// Lane is a worker's place in the schedule.
type Lane struct {
	*Meter
	scheduler  *Scheduler
	worker     Worker
	conditions []func() bool
	wake       chan struct{}
	scale      float64
	virtual    float64 // time used, divided by the share
	fruitless  time.Duration
	since      time.Time
	steps      int // since the turn began
}

// Turns grow with the run: short ones find quick answers, long ones spare the caches.
const (
	shortestTurn = time.Millisecond
	longestTurn  = 40 * time.Millisecond
	turnsPerRun  = 32
)

const maxFatigue = 5

// NewScheduler returns a scheduler for that many cores, and the lane of the
// calling goroutine, which holds one of them. All meters stop when ctx ends.
func NewScheduler(ctx context.Context, cores int) (*Scheduler, *Lane) {
	s := &Scheduler{started: time.Now(), idle: cores - 1, effort: map[string]time.Duration{}}
	s.ctx, s.cancel = context.WithCancel(ctx)
	lane := s.newLane(Worker{Name: "opening", Share: 1})
	lane.credit = 8 * quantum
	return s, lane
}

func (s *Scheduler) newLane(worker Worker) *Lane {
	lane := &Lane{scheduler: s, worker: worker, scale: 1, wake: make(chan struct{}, 1), since: time.Now()}
	lane.Meter = &Meter{grant: lane.grant}
	return lane
}

// Stop stops all meters. A non-nil fault is kept for Close.
func (s *Scheduler) Stop(fault error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.fault == nil {
		s.fault = fault
	}
	s.cancel()
}

// Close returns the time that the workers of each name held a core, and the first fault.
func (s *Scheduler) Close() (effort map[string]time.Duration, fault error) {
	s.cancel()
	return s.effort, s.fault
}

// Context ends when the scheduler stops.
func (l *Lane) Context() context.Context { return l.scheduler.ctx }

// Discount scales the shares of the lane and of all teams that it starts.
func (l *Lane) Discount(factor float64) { l.scale *= factor }

// Renew restores the share of a worker that has made progress.
func (l *Lane) Renew() { l.fruitless = 0 }

// Share returns the lane's share.
func (l *Lane) Share() float64 { return l.worker.Share }

// Team runs workers until all have returned, and gives up the lane's core in the
// meantime. Their meters stop when the lane's would, or once a condition is false.
func (l *Lane) Team(workers []Worker, conditions ...func() bool) {
	if len(workers) == 0 {
		return
	}
	s := l.scheduler
	var team sync.WaitGroup
	running := len(workers)
	s.mutex.Lock()
	for _, worker := range workers {
		lane := s.newLane(worker)
		lane.conditions = slices.Concat(l.conditions, conditions)
		lane.virtual, lane.scale = s.clock, l.scale
		s.waiting = append(s.waiting, lane)
		team.Go(func() {
			if lane.await(); lane.Running() {
				lane.Run(worker.Run)
			}
			s.mutex.Lock()
			defer s.mutex.Unlock()
			if running--; running == 0 {
				l.virtual = s.clock
				s.waiting = append(s.waiting, l)
			}
			lane.release()
		})
	}
	l.release()
	s.mutex.Unlock()
	l.await()
	team.Wait()
}

// Run runs work on the lane, and turns a panic into the scheduler's fault.
func (l *Lane) Run(work func(*Lane)) {
	defer func() {
		if cause := recover(); cause != nil {
			l.scheduler.Stop(fmt.Errorf("%s: %v", l.worker.Name, cause))
		}
	}()
	work(l)
}

func (l *Lane) grant(steps int) bool {
	s := l.scheduler
	l.steps += steps
	turn := longestTurn
	if !s.Counted {
		turn = min(max(l.since.Sub(s.started)/turnsPerRun, shortestTurn), longestTurn)
	}
	if l.used() >= turn {
		s.mutex.Lock()
		s.waiting = append(s.waiting, l)
		l.release()
		s.mutex.Unlock()
		l.await()
	}
	return s.ctx.Err() == nil && !slices.ContainsFunc(l.conditions, func(holds func() bool) bool { return !holds() })
}

func (l *Lane) used() time.Duration {
	if l.scheduler.Counted {
		return time.Duration(l.steps)
	}
	return time.Since(l.since)
}

func (l *Lane) await() {
	<-l.wake
	l.since, l.steps = time.Now(), 0
}

// release ends the lane's turn and gives the idle cores to the lanes that are
// furthest behind. The mutex is held.
func (l *Lane) release() {
	s := l.scheduler
	s.effort[l.worker.Name] += time.Since(l.since)
	share := l.worker.Share * l.scale
	if l.fruitless += l.used(); l.worker.Patience > 0 {
		share /= min(1+l.fruitless.Seconds()/l.worker.Patience.Seconds(), maxFatigue)
	}
	l.virtual += l.used().Seconds() / share
	for s.idle++; s.idle > 0 && len(s.waiting) > 0; s.idle-- {
		next := 0
		for i, lane := range s.waiting {
			if lane.virtual < s.waiting[next].virtual {
				next = i
			}
		}
		s.clock = s.waiting[next].virtual
		s.waiting[next].wake <- struct{}{}
		s.waiting = slices.Delete(s.waiting, next, next+1)
	}
}
