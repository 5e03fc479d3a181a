package terminal

import (
	"fmt"
	"sync"
	"time"
)

// refresh is how often progress is shown, however fast the bounds move.
const refresh = 100 * time.Millisecond

// Bounds is how far a solve has come.
type Bounds struct {
	Lower, Upper int
	Colored      bool // whether there is an Upper
}

// Meter shows the progress of one solve: as a live line on a terminal, and as a
// line for each change in a log.
type Meter struct {
	console *Console
	began   time.Time

	mu             sync.Mutex
	timer          *time.Timer // nil once stopped
	bounds, logged Bounds
}

// Meter starts to show a solve that began at the given time.
func (c *Console) Meter(began time.Time) *Meter {
	m := &Meter{console: c, began: began}
	if !c.Quiet {
		m.mu.Lock()
		defer m.mu.Unlock()
		m.timer = time.AfterFunc(refresh, m.tick)
	}
	return m
}

// Update sets the bounds to be shown next.
func (m *Meter) Update(bounds Bounds) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.bounds = bounds
}

// Stop takes the live line off the screen, or brings the log up to date.
func (m *Meter) Stop() {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.timer == nil {
		return
	}
	m.timer.Stop()
	m.timer = nil
	if m.console.columns == nil {
		m.log()
		return
	}
	m.console.mu.Lock()
	defer m.console.mu.Unlock()
	m.console.erase()
}

func (m *Meter) tick() {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.timer == nil {
		return
	}
	if m.console.columns == nil {
		m.log()
	} else {
		m.console.draw(m.line())
	}
	m.timer.Reset(refresh)
}

func (m *Meter) log() {
	if m.bounds != m.logged {
		m.logged = m.bounds
		m.console.say("", m.line())
	}
}

func (m *Meter) line() string {
	b, seconds := m.bounds, time.Since(m.began).Seconds()
	if !b.Colored {
		return fmt.Sprintf("lower %d  upper -  gap -  %.1f s", b.Lower, seconds)
	}
	return fmt.Sprintf("lower %d  upper %d  gap %d  %.1f s", b.Lower, b.Upper, b.Upper-b.Lower, seconds)
}
