package pace

import (
	"context"
	"slices"
	"sync"
	"time"
)

// Worker is a named computation.
type Worker struct {
	Name string
	// Quota is its claim on time, as a multiple of that of the lane that forks it.
	Quota float64
	Run   func(lane *Lane)
	// Patience, if not 0, makes the quota fade while the worker gains nothing. Without
	// any gain, it has halved after that long.
	Patience time.Duration
	// Promise, if not nil, returns the multiple of its quota that the worker keeps at
	// present even without a gain, because of what it can still gain.
	Promise func() float64
	// Group says that all workers below this one fade with it. Otherwise those with a
	// patience of their own answer for themselves.
	Group bool
}

// Lane is a worker's place in the schedule, and its meter.
type Lane struct {
	*Meter
	scheduler  *Scheduler
	worker     Worker
	conditions []func() bool
	wake       chan struct{}
	virtual    float64       // the time used, divided by the quota
	account    *account      // its own, or else that of the lane that has forked it; nil if there is none
	total      time.Duration // of its turns that have ended
	promised   []float64     // by each account from there up, at the end of the last turn

	// The present turn: how long it may last, when it began, and its steps so far.
	turn  time.Duration
	since time.Time
	steps int
}

func (s *Scheduler) newLane(worker Worker) *Lane {
	lane := &Lane{scheduler: s, worker: worker, wake: make(chan struct{}, 1), since: time.Now()}
	lane.Meter = &Meter{quantum: s.tuning.Quantum, grant: lane.grant}
	return lane
}

// Context ends when the scheduler stops.
func (l *Lane) Context() context.Context { return l.scheduler.ctx }

// Fork runs workers until all have returned, and gives up the lane's core in the
// meantime. Their meters stop when the lane's would, or once a condition is false.
func (l *Lane) Fork(workers []Worker, conditions ...func() bool) {
	if len(workers) == 0 {
		return
	}
	s := l.scheduler
	var goroutines sync.WaitGroup
	running := len(workers)
	s.mutex.Lock()
	for _, worker := range workers {
		worker.Quota *= l.worker.Quota
		lane := s.enlist(worker, l.account, slices.Concat(l.conditions, conditions))
		goroutines.Go(func() {
			lane.work()
			s.mutex.Lock()
			defer s.mutex.Unlock()
			if running--; running == 0 {
				l.virtual = s.clock
				s.waiting = append(s.waiting, l)
			}
			s.release(lane, furthestBehind)
		})
	}
	s.release(l, furthestBehind)
	s.mutex.Unlock()
	l.await()
	goroutines.Wait()
}

// enlist makes a worker a waiting lane. The mutex is held.
func (s *Scheduler) enlist(worker Worker, above *account, conditions []func() bool) *Lane {
	lane := s.newLane(worker)
	lane.conditions, lane.virtual, lane.account = conditions, s.clock, above
	if worker.Patience > 0 {
		lane.account = &account{above: above.nearestGroup(), group: worker.Group, patience: worker.Patience, promise: worker.Promise}
	}
	s.waiting = append(s.waiting, lane)
	return lane
}

func (l *Lane) work() {
	l.await()
	l.Run(func(l *Lane) {
		if l.Running() {
			l.worker.Run(l)
		}
	})
}

// Run runs work on the lane. If it panics, the scheduler stops with that fault.
func (l *Lane) Run(work func(*Lane)) {
	if fault := Catch(l.worker.Name, func() { work(l) }); fault != nil {
		l.scheduler.fail(fault)
	}
}

func (l *Lane) grant(steps int) bool {
	s := l.scheduler
	l.steps += steps
	if s.schedule.Simulation != nil {
		s.simulate(l)
	}
	if l.used() >= l.turn {
		l.promised = l.account.promises()
		l.yield(furthestBehind)
	}
	return s.ctx.Err() == nil && !slices.ContainsFunc(l.conditions, func(holds func() bool) bool { return !holds() })
}

// Rest is for a worker that has nothing to do until others have. It sleeps without a core
// or, where runs must repeat, gives up a turn.
func (l *Lane) Rest(sleep time.Duration) {
	if schedule := l.scheduler.schedule; !schedule.Counted || schedule.Cores > 1 {
		l.Aside(func() { time.Sleep(sleep) })
		return
	}
	l.virtual += l.turn.Seconds() / l.worker.Quota
	l.yield(furthestBehind)
}

// Aside gives up the lane's core while it waits for something. That earns it no credit.
func (l *Lane) Aside(wait func()) {
	s := l.scheduler
	l.promised = l.account.promises()
	s.mutex.Lock()
	s.release(l, furthestBehind)
	s.mutex.Unlock()
	wait()
	s.mutex.Lock()
	l.virtual, s.waiting = max(l.virtual, s.clock), append(s.waiting, l)
	s.dispatch(furthestBehind)
	s.mutex.Unlock()
	l.await()
}

// Used returns the time for which the lane has held a core.
func (l *Lane) Used() time.Duration { return l.total + l.used() }

// yield offers the lane's core, and returns when the lane has one again.
func (l *Lane) yield(choose func(waiting []*Lane) int) {
	s := l.scheduler
	s.mutex.Lock()
	s.waiting = append(s.waiting, l)
	s.release(l, choose)
	s.mutex.Unlock()
	l.await()
}

func (l *Lane) await() {
	<-l.wake
	l.since, l.steps = time.Now(), 0
}

// used returns the length of the present turn so far.
func (l *Lane) used() time.Duration {
	if l.scheduler.schedule.Counted {
		return time.Duration(l.steps)
	}
	return time.Since(l.since)
}
