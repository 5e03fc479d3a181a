package pace

import (
	"errors"
	"math/rand/v2"
	"time"
)

// Simulation makes time an input. One worker runs at a time, and a seed decides
// where each is interrupted, so any run can be replayed.
type Simulation struct {
	Random *rand.Rand
	// Preemption is the chance that Scheduler.Preempt switches to another worker.
	Preemption float64
	// Steps is the time limit.
	Steps int
}

// ErrOutOfSteps is why a simulation stops at its time limit.
var ErrOutOfSteps = errors.New("the simulation is out of steps")

// Preempt marks a place where a worker reads or writes what others use too. On real
// cores anything may happen just before that, and in a simulation this call lets it
// happen. It does nothing otherwise. The caller must hold no lock.
func (s *Scheduler) Preempt() {
	if simulation := s.schedule.Simulation; simulation != nil && simulation.Random.Float64() < simulation.Preemption {
		s.latest.yield(func(waiting []*Lane) int { return simulation.Random.IntN(len(waiting)) })
	}
}

// simulate applies the time limit during a turn of the given lane.
func (s *Scheduler) simulate(l *Lane) {
	if s.used+l.used() >= time.Duration(s.schedule.Simulation.Steps) {
		s.cancel(ErrOutOfSteps)
	}
}
