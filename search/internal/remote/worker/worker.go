// Package worker takes seats at whatever the coordinators on a NATS server have posted. All
// seats share the worker's cores in one scheduler, with the quotas that their postings claim.
//
// It imports bus, wire, descent, goal, pace, portfolio, proof, question, split, tuning and the
// NATS client.
package worker

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"sync"
	"time"
	"weak"

	"github.com/nats-io/nats.go"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/remote/bus"
	"github.com/cpcolor/cpcolor/search/internal/remote/wire"
	"github.com/cpcolor/cpcolor/search/internal/tuning"
)

type worker struct {
	id      string
	bus     *bus.Bus
	threads int

	// ctx ends the searches, and parting the sending of their last reports.
	ctx, parting context.Context
	scheduler    *pace.Scheduler
	running      sync.WaitGroup
	news         bus.Signal // asks for a greeting

	runs     map[string]*run // for the goroutine that listens
	problems problemCache
}

// run is a coordinator, as of its last notice.
type run struct {
	heard, greeted time.Time
	lease          time.Duration
	engagements    map[string]*engagement
}

// lastReports is how long a worker that is stopped tries to hand its leaves back.
const lastReports = 250 * time.Millisecond

// Work returns nil when ctx ends, or why it cannot go on.
func Work(ctx context.Context, b *bus.Bus, threads int) error {
	for id := wire.NewID(); ; {
		fault, err := shift(ctx, b, id, threads)
		if fault == nil {
			return err
		}
		b.Warn(fmt.Sprintf("starting afresh after an internal error in %v\n%s", fault, fault.Stack))
		bus.Sleep(ctx, time.Second)
	}
}

// shift works until ctx ends, the connection does, or a method fails.
func shift(ctx context.Context, b *bus.Bus, id string, threads int) (*pace.Fault, error) {
	w := &worker{id: id, bus: b, threads: threads, news: bus.NewSignal(), runs: map[string]*run{}}
	w.problems.byDigest = map[string]weak.Pointer[problems.Problem]{}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	scheduler, lane := pace.NewScheduler(ctx, pace.Schedule{Cores: threads}, &tuning.Default().Schedule)
	w.scheduler, w.ctx = scheduler, lane.Context()
	parting, part := context.WithCancel(context.WithoutCancel(ctx))
	defer part()
	w.parting = parting

	notices := make(chan *nats.Msg, 1024)
	subscription, err := b.Conn.ChanSubscribe(bus.Notices, notices)
	if err != nil {
		return nil, b.Failure()
	}
	lane.Aside(func() {
		err = w.listen(notices)
		_ = subscription.Unsubscribe() // it ends with the connection anyway
		stop()
		defer time.AfterFunc(lastReports, part).Stop()
		w.running.Wait()
	})
	w.greet(true)
	_ = b.Conn.FlushTimeout(lastReports / 5) // or else the lease runs out
	_, fault := scheduler.Close()
	return fault, err
}

func (w *worker) listen(notices <-chan *nats.Msg) error {
	ticker := time.NewTicker(100 * time.Millisecond)
	defer ticker.Stop()
	for {
		select {
		case <-w.ctx.Done():
			return nil
		case <-w.bus.Closed:
			return w.bus.Failure()
		case m := <-notices:
			if err := w.heed(m.Data); err != nil {
				w.bus.Refuse("a notice", err)
			}
		case <-w.news:
			w.greet(false)
		case <-ticker.C:
			if len(notices) == 0 { // after a pause, what has arrived meanwhile comes first
				w.forgetSilent()
			}
		}
	}
}

// heed takes seats at the postings that are new, and leaves those that are gone.
func (w *worker) heed(data []byte) error {
	notice, _, err := wire.Decode[wire.Notice](data)
	if err != nil {
		return err
	}
	if !wire.IsID(notice.Solve) || !wire.IsID(notice.Run) || notice.Lease < time.Millisecond || notice.Lease > time.Hour ||
		slices.ContainsFunc(notice.Postings, func(p wire.Posting) bool { return !wire.IsID(p.Work) }) {
		return errors.New("it is malformed: it names no run, lease or work")
	}
	r := w.runs[notice.Run]
	if r == nil {
		r = &run{engagements: map[string]*engagement{}}
		w.runs[notice.Run] = r
	}
	r.heard, r.lease = time.Now(), notice.Lease
	left := maps.Clone(r.engagements)
	for _, posting := range notice.Postings {
		if e := r.engagements[posting.Work]; e != nil {
			e.update(notice, posting)
		} else {
			r.engagements[posting.Work] = w.engage(notice, posting)
		}
		delete(left, posting.Work)
	}
	for work, e := range left {
		e.cancel()
		delete(r.engagements, work)
	}
	if time.Since(r.greeted) > r.lease/10 {
		w.greetRun(notice.Run, false)
	}
	return nil
}

// forgetSilent waits longer than a coordinator does, since what the seats have learnt is lost.
func (w *worker) forgetSilent() {
	for name, r := range w.runs {
		if time.Since(r.heard) > 2*r.lease {
			for _, e := range r.engagements {
				e.cancel()
			}
			delete(w.runs, name)
		}
	}
}

func (w *worker) greet(gone bool) {
	for name := range w.runs {
		w.greetRun(name, gone)
	}
}

func (w *worker) greetRun(name string, gone bool) {
	r, presence := w.runs[name], wire.Presence{Worker: w.id, Seats: map[string]int{}, Gone: gone}
	for work, e := range r.engagements {
		if e.seated.Load() {
			presence.Seats[work] = w.threads
		}
	}
	r.greeted = time.Now()
	_ = w.bus.Conn.Publish(bus.Presences+name, wire.Encode(&presence)) // another follows
}
