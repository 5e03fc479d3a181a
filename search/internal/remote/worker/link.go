package worker

import (
	"context"
	"errors"
	"slices"
	"sync"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/remote/bus"
	"github.com/cpcolor/cpcolor/search/internal/remote/wire"
)

// link is one seat's way to the queues. The network is left to goroutines of its own, so
// that the seat's lane never waits for it with a core.
type link struct {
	*engagement
	name    string
	ctx     context.Context
	cancel  context.CancelFunc
	helpers sync.WaitGroup

	want    bus.Signal
	arrived chan *delivery
	outbox  chan outgoing

	// For the lane.
	asking bool
	next   *delivery // has arrived, and is not yet taken
	held   *delivery
	serial int
}

// delivery is a task that the queue is told, again and again, is still being worked on.
type delivery struct {
	*wire.Task
	message jetstream.Msg
	settle  context.CancelFunc
}

type outgoing struct {
	report   *wire.Report
	finished *delivery // or nil
}

func newLink(e *engagement) *link {
	l := &link{engagement: e, name: wire.NewID(), want: bus.NewSignal(), arrived: make(chan *delivery, 1), outbox: make(chan outgoing, 4)}
	l.ctx, l.cancel = context.WithCancel(e.ctx)
	l.helpers.Go(l.fetch)
	l.helpers.Go(l.carry)
	return l
}

// wanted reports whether the seat is to be kept.
func (l *link) wanted() bool {
	return l.ctx.Err() == nil && !slices.Contains(l.standing.Load().Dismissed, l.name)
}

// fetch asks the queue for one task each time that the seat wants one, and never ahead.
func (l *link) fetch() {
	for {
		select {
		case <-l.ctx.Done():
			return
		case <-l.want:
		}
		for fetched := false; !fetched && l.ctx.Err() == nil; {
			fetched = l.fetchOne()
		}
	}
}

func (l *link) fetchOne() bool {
	ctx, cancel := context.WithTimeout(l.ctx, max(l.lease/2, 500*time.Millisecond))
	defer cancel()
	message, err := l.consumer.Next(jetstream.FetchContext(ctx))
	if err != nil {
		bus.Sleep(ctx, 50*time.Millisecond)
		return false
	}
	task, _, err := bus.Read[wire.Task](l.ctx, l.bus, bus.WorkKey(l.solve, l.id)+".", message.Data())
	if err == nil && task.Problem != l.work.Problem {
		err = errors.New("it is for another problem")
	}
	if err != nil {
		l.refuse(message, err)
		return false
	}
	holding, settle := context.WithCancel(l.sending)
	l.helpers.Go(func() {
		for bus.Sleep(holding, l.lease/4) {
			_ = message.InProgress() // or else another seat does it too
		}
	})
	l.arrived <- &delivery{task, message, settle}
	return true
}

func (l *link) refuse(message jetstream.Msg, cause error) {
	if l.ctx.Err() == nil {
		l.bus.Refuse("a task", cause)
	}
	_ = message.Term() // the coordinator asks again for a task that is really its own
}

// ready reports whether a task has arrived. If not, it asks for one.
func (l *link) ready() bool {
	if l.next == nil && len(l.arrived) > 0 {
		l.next, l.asking = <-l.arrived, false
	}
	if l.next == nil && !l.asking {
		l.asking = true
		l.want.Raise()
	}
	return l.next != nil
}

// take returns a task for the seat to hold, or nil.
func (l *link) take() *wire.Task {
	if !l.ready() {
		return nil
	}
	l.held, l.next = l.next, nil
	return l.held.Task
}

// Rest implements split.Link.
func (l *link) Rest(lane *pace.Lane) {
	lane.Aside(func() {
		select {
		case l.next = <-l.arrived:
			l.asking = false
		case <-l.ctx.Done():
		case <-time.After(l.lease / 10):
		}
	})
}

// report queues a report, which may be the last on the task that the seat holds.
func (l *link) report(lane *pace.Lane, report *wire.Report, last bool) {
	l.serial++
	report.Seat, report.Serial = l.name, l.serial
	out := outgoing{report: report}
	if last {
		report.Task, out.finished, l.held = l.held.Serial, l.held, nil
	}
	select {
	case l.outbox <- out:
	default:
		lane.Aside(func() { l.outbox <- out })
	}
	for l.behind.Load() && l.wanted() {
		lane.Rest(20 * time.Millisecond)
	}
}

func (l *link) carry() {
	for out := range l.outbox {
		l.send(out.report, out.report.Board.Proofs)
		if d := out.finished; d != nil {
			d.settle()
			_ = d.message.Ack() // or else it is done twice
		}
	}
}

// close hands back what the seat still has.
func (l *link) close() {
	l.cancel()
	close(l.outbox)
	handBack := func(d *delivery) {
		if d != nil {
			d.settle()
			_ = d.message.Nak() // or else its lease runs out
		}
	}
	handBack(l.held)
	handBack(l.next)
	done := make(chan struct{})
	go func() {
		l.helpers.Wait()
		close(done)
	}()
	for {
		select {
		case d := <-l.arrived:
			handBack(d)
		case <-done:
			return
		}
	}
}
