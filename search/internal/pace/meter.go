// Package pace lets long computations be budgeted, stopped and made to take turns
// on the cores, through one cheap call in their loops. It imports only tuning.
package pace

import (
	"context"

	"github.com/cpcolor/cpcolor/search/internal/tuning"
)

// Meter counts the steps of one goroutine. A step is about a nanosecond of work,
// but counted, so that a budget ends at the same point on every machine.
type Meter struct {
	credit  int
	quantum int // the steps that are granted at a time
	spent   int
	stopped bool
	grant   func(steps int) bool
}

// New returns a meter for work outside a scheduler, which stops when ctx ends.
func New(ctx context.Context) *Meter {
	t := tuning.Default().Schedule
	return &Meter{credit: t.GraceQuanta * t.Quantum, quantum: t.Quantum, grant: func(int) bool { return ctx.Err() == nil }}
}

// Spend counts steps and reports whether to go on. Once false, it stays false.
func (m *Meter) Spend(steps int) bool {
	m.credit -= steps
	return m.credit > 0 || m.refill()
}

func (m *Meter) refill() bool {
	steps := m.quantum - m.credit
	if m.stopped = m.stopped || !m.grant(steps); m.stopped {
		m.credit = 0
		return false
	}
	m.credit, m.spent = m.quantum, m.spent+steps
	return true
}

// Running looks at once whether to go on.
func (m *Meter) Running() bool { return m.Spend(m.quantum) }

// Stopped reports whether Spend has returned false.
func (m *Meter) Stopped() bool { return m.stopped }

// Spent returns the steps so far, roughly.
func (m *Meter) Spent() int { return m.spent }

// Limit returns a meter that spends from m and also stops after so many steps.
func (m *Meter) Limit(budget int) *Meter {
	return &Meter{quantum: m.quantum, grant: func(steps int) bool {
		left := budget
		budget -= steps
		return m.Spend(steps) && left > 0
	}}
}

// While returns a meter that spends from m and also stops once wanted is false.
func (m *Meter) While(wanted func() bool) *Meter {
	return &Meter{quantum: m.quantum, grant: func(steps int) bool { return m.Spend(steps) && wanted() }}
}
