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
	LeftOut      bool // they count vertices that are left out, and not colors
}

// Tasks is how far a solve has come that keeps its progress, or has workers.
type Tasks struct {
	Shown         bool
	Workers, Done int
	Tree          float64 // the part that is done, from 0 to 1
}

// taskLogging is the shortest time between two lines in a log that differ only in the tasks done.
const taskLogging = 10 * time.Second

// Meter shows the progress of one solve: as a live line on a terminal, and as a
// line for each change in a log.
type Meter struct {
	console *Console
	began   time.Time

	mu                 sync.Mutex
	timer              *time.Timer // nil once stopped
	bounds, logged     Bounds
	tasks, loggedTasks Tasks
	loggedAt           time.Time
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

// UpdateTasks sets the tasks to be shown next.
func (m *Meter) UpdateTasks(tasks Tasks) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.tasks = tasks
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
	if m.bounds != m.logged || m.tasks.Workers != m.loggedTasks.Workers || m.tasks.Done != m.loggedTasks.Done && time.Since(m.loggedAt) > taskLogging {
		m.logged, m.loggedTasks, m.loggedAt = m.bounds, m.tasks, time.Now()
		m.console.say("", m.line())
	}
}

func (m *Meter) line() string {
	line := fmt.Sprintf("lower %d  upper -  gap -", m.bounds.Lower)
	if b := m.bounds; b.Colored {
		line = fmt.Sprintf("lower %d  upper %d  gap %d", b.Lower, b.Upper, b.Upper-b.Lower)
	}
	if m.bounds.LeftOut {
		line += "  left out"
	}
	if t := m.tasks; t.Shown {
		line += fmt.Sprintf("  workers %d  tasks %d  tree %.1f%%", t.Workers, t.Done, 100*t.Tree)
	}
	return fmt.Sprintf("%s  %.1f s", line, time.Since(m.began).Seconds())
}
