package pace

import (
	"context"
	"slices"
	"sync"
	"time"

	"github.com/cpcolor/cpcolor/search/internal/tuning"
)

// Schedule says how a scheduler hands out time.
type Schedule struct {
	Cores int
	// Counted measures turns in steps and not by the clock, so that one core always
	// interleaves its workers in the same way.
	Counted bool
	// Simulation, if not nil, overrides both: one core, and counted turns of random length.
	Simulation *Simulation
}

// Scheduler divides a number of cores among any number of workers. Each gets time
// in proportion to its quota, and hands over its core inside Meter.Spend.
type Scheduler struct {
	schedule Schedule
	tuning   *tuning.Schedule
	ctx      context.Context
	cancel   context.CancelCauseFunc

	mutex   sync.Mutex
	idle    int
	waiting []*Lane
	latest  *Lane         // the lane that last got a core
	clock   float64       // its virtual time at that moment
	used    time.Duration // by all turns that have ended
	effort  map[string]time.Duration
	fault   *Fault
}

// NewScheduler returns a scheduler and the lane of the calling goroutine, which
// holds one of the cores. All meters stop when ctx ends.
func NewScheduler(ctx context.Context, schedule Schedule, t *tuning.Schedule) (*Scheduler, *Lane) {
	if schedule.Simulation != nil {
		schedule.Cores, schedule.Counted = 1, true
	}
	s := &Scheduler{schedule: schedule, tuning: t, idle: schedule.Cores - 1, effort: map[string]time.Duration{}}
	s.ctx, s.cancel = context.WithCancelCause(ctx)
	s.latest = s.newLane(Worker{Name: "opening", Quota: 1})
	s.latest.credit, s.latest.turn = t.GraceQuanta*t.Quantum, t.ShortestTurn
	return s, s.latest
}

// Run runs a worker on the calling goroutine, which has no lane yet, in turns with the
// others. Its meter also stops once wanted is false.
func (s *Scheduler) Run(worker Worker, wanted func() bool) {
	s.mutex.Lock()
	lane := s.enlist(worker, nil, []func() bool{wanted})
	s.dispatch(furthestBehind)
	s.mutex.Unlock()
	lane.work()
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.release(lane, furthestBehind)
}

// Stopped returns why the meters have stopped, or nil.
func (s *Scheduler) Stopped() error { return context.Cause(s.ctx) }

// Close returns the time that the workers of each name held a core, and the first
// fault or nil.
func (s *Scheduler) Close() (effort map[string]time.Duration, fault *Fault) {
	s.cancel(nil)
	return s.effort, s.fault
}

// fail stops all meters, and keeps the first fault.
func (s *Scheduler) fail(fault *Fault) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.fault == nil {
		s.fault = fault
	}
	s.cancel(fault)
}

// release ends a lane's turn, and gives the idle cores to the lanes that choose
// picks among the waiting ones. The mutex is held.
func (s *Scheduler) release(l *Lane, choose func(waiting []*Lane) int) {
	used := l.used()
	s.effort[l.worker.Name] += time.Since(l.since)
	s.used, l.total = s.used+used, l.total+used
	l.virtual += used.Seconds() / (l.worker.Quota * s.charge(l, used))
	s.idle++
	s.dispatch(choose)
}

func (s *Scheduler) dispatch(choose func(waiting []*Lane) int) {
	for ; s.idle > 0 && len(s.waiting) > 0; s.idle-- {
		next := choose(s.waiting)
		s.latest, s.clock = s.waiting[next], s.waiting[next].virtual
		s.waiting = slices.Delete(s.waiting, next, next+1)
		s.latest.turn = s.nextTurn()
		s.latest.wake <- struct{}{}
	}
}

func (s *Scheduler) nextTurn() time.Duration {
	turn := s.used / time.Duration(s.schedule.Cores*s.tuning.TurnsPerRun)
	turn = min(max(turn, s.tuning.ShortestTurn), s.tuning.LongestTurn)
	if simulation := s.schedule.Simulation; simulation != nil {
		return time.Duration(simulation.Random.Int64N(2 * int64(turn)))
	}
	return turn
}

func furthestBehind(waiting []*Lane) (index int) {
	for i, lane := range waiting {
		if lane.virtual < waiting[index].virtual {
			index = i
		}
	}
	return index
}
