package worker

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"sync"
	"sync/atomic"
	"time"
	"weak"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/portfolio"
	"github.com/cpcolor/cpcolor/search/internal/remote/bus"
	"github.com/cpcolor/cpcolor/search/internal/remote/wire"
	"github.com/cpcolor/cpcolor/search/internal/split"
	"github.com/cpcolor/cpcolor/search/internal/tuning"
)

// engagement is a worker's seats at one posting.
type engagement struct {
	worker         *worker
	bus            *bus.Bus
	solve, run, id string
	lease          time.Duration
	// ctx ends when the seats are to be left, and sending when their reports are of no more use.
	ctx, sending context.Context
	cancel       context.CancelFunc

	standing atomic.Pointer[wire.Posting]
	behind   atomic.Bool
	news     bus.Signal // the standing may have changed
	seated   atomic.Bool

	// These are set before any seat is taken.
	work     *wire.Work
	problem  *problems.Problem
	tuning   *tuning.Tuning
	choice   portfolio.Choice
	consumer jetstream.Consumer
}

func (w *worker) engage(notice *wire.Notice, posting wire.Posting) *engagement {
	e := &engagement{worker: w, bus: w.bus, solve: notice.Solve, run: notice.Run, id: posting.Work, lease: notice.Lease, news: bus.NewSignal()}
	ctx, leave := context.WithCancel(w.ctx)
	sending, drop := context.WithCancel(w.parting)
	e.ctx, e.sending, e.cancel = ctx, sending, func() { leave(); drop() }
	e.update(notice, posting)
	w.running.Go(func() {
		defer e.cancel()
		for e.ctx.Err() == nil {
			err := e.load()
			if err == nil {
				err = e.sit()
			}
			if err != nil && e.ctx.Err() == nil {
				if !errors.Is(err, errWithdrawn) {
					w.bus.Refuse("some work", err)
				}
				bus.Sleep(e.ctx, e.lease/5)
			}
		}
	})
	return e
}

func (e *engagement) update(notice *wire.Notice, posting wire.Posting) {
	e.standing.Store(&posting)
	e.behind.Store(notice.Behind)
	e.news.Raise()
}

func (e *engagement) load() (err error) {
	if e.bus.Places() == nil {
		if err := e.bus.Open(e.ctx, false); err != nil {
			return err
		}
	}
	if e.work, _, err = bus.Get[wire.Work](e.ctx, e.bus, bus.WorkKey(e.solve, e.id)); err != nil || e.work == nil {
		return cmp.Or(err, errWithdrawn)
	}
	if e.work.Model != split.Version {
		return fmt.Errorf("it is from another version: its models have version %d, and ours %d", e.work.Model, split.Version)
	}
	if e.problem, err = e.worker.problems.get(e); err != nil {
		return err
	}
	c := e.work.Choice
	e.choice = portfolio.Choice{Engine: c.Engine, DSatur: c.DSatur, Zykov: c.Zykov, Without: c.Without, Threads: 1}
	e.tuning = tuning.ForWorker(e.work.TaskTime)
	if e.consumer, err = e.bus.Places().Tasks.Consumer(e.ctx, e.id); errors.Is(err, jetstream.ErrConsumerNotFound) {
		return errWithdrawn
	}
	return err
}

// errWithdrawn is no cause for a message: the next notice will not have the posting.
var errWithdrawn = errors.New("the posting has been withdrawn")

func (e *engagement) sit() error {
	if e.work.Rule == wire.Seeds {
		return e.sow()
	}
	return e.searchLeaves()
}

// seat runs work on a lane for each thread, and again whenever it returns, until the engagement ends.
func (e *engagement) seat(worker pace.Worker, work func(*pace.Lane, *link)) {
	var seats sync.WaitGroup
	for range e.worker.threads {
		seats.Go(func() {
			for first := true; e.ctx.Err() == nil && (first || bus.Sleep(e.ctx, e.lease/20)); first = false {
				l := newLink(e)
				worker := worker
				worker.Run = func(lane *pace.Lane) {
					if fault := pace.Catch(worker.Name, func() { work(lane, l) }); fault != nil {
						e.bus.Refuse("a task", fmt.Errorf("it is malformed, or has met an internal error: %w", fault))
					}
				}
				e.worker.scheduler.Run(worker, l.wanted)
				l.close()
			}
		})
	}
	e.seated.Store(true)
	e.worker.news.Raise()
	seats.Wait()
}

// send publishes a report, and waits for as long as the server is out of reach.
func (e *engagement) send(report *wire.Report, proofs [][]byte) {
	report.Problem, report.Work, report.Worker = e.work.Problem, e.id, e.worker.id
	whole := wire.Encode(report, proofs...)
	err := e.bus.Insist(e.sending, func() error {
		data, err := e.bus.Fit(e.sending, bus.ReportPrefix(e.solve), whole)
		if err == nil {
			_, err = e.bus.JS.Publish(e.sending, bus.Reports+e.run, data)
		}
		return err
	})
	if err != nil && e.sending.Err() == nil {
		e.bus.Warn("cannot send a report: " + err.Error())
	}
}

// problemCache holds the problems for as long as some engagement does.
type problemCache struct {
	mutex    sync.Mutex
	byDigest map[string]weak.Pointer[problems.Problem]
}

func (c *problemCache) get(e *engagement) (*problems.Problem, error) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	digest := e.work.Problem
	if p := c.byDigest[digest].Value(); p != nil {
		return p, nil
	}
	if !wire.IsID(digest) {
		return nil, errors.New("it is malformed: it names no problem")
	}
	_, numbers, err := bus.Get[wire.Problem](e.ctx, e.bus, bus.ProblemKey(e.solve, digest))
	if err != nil || len(numbers) != 1 {
		return nil, cmp.Or(err, errWithdrawn)
	}
	p, err := wire.ReadProblem(numbers[0], digest)
	if err == nil {
		maps.DeleteFunc(c.byDigest, func(_ string, p weak.Pointer[problems.Problem]) bool { return p.Value() == nil })
		c.byDigest[digest] = weak.Make(p)
	}
	return p, err
}
