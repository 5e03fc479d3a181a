package coordinator

import (
	"context"
	"fmt"
	"strconv"
	"sync"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/remote/bus"
	"github.com/cpcolor/cpcolor/search/internal/remote/wire"
	"github.com/cpcolor/cpcolor/search/internal/split"
)

// source is where a posting's tasks come from, and its reports go: a board, or a goal's seeds.
type source interface {
	// take and release are those of a split.Board, and idle says how many seats have no task.
	take(wasIdle bool) (wire.Task, bool)
	release(name string)
	idle(seats int)
	// hear returns why it refuses a report.
	hear(report *wire.Report) error
	standing() wire.Posting
	// share passes on what the seats should have. It is called again and again.
	share(ctx context.Context, p *posting, newcomers []string)
}

// posting keeps one task in the queue for each seat that workers have at a source.
type posting struct {
	source
	floor       *floor
	id, problem string
	wake        bus.Signal
	newcomers   []string // guarded by the floor's mutex

	mutex    sync.Mutex
	serial   int
	out      map[int]*ticket // by serial
	returned int             // the seats that have finished a task since tasks were last sent
}

// ticket is a task that has been sent and not reported on.
type ticket struct {
	name   string
	missed bool // the last audit did not find it in the queue
}

// postAfter spares the workers the questions that the coordinator settles in a moment.
const postAfter = 100 * time.Millisecond

// post offers the workers a source until it is withdrawn.
func (f *floor) post(s source, problem *problems.Problem, work *wire.Work) (withdraw func()) {
	c := f.choice
	work.Problem, work.Model, work.Certified, work.TaskTime = f.digest(problem), split.Version, f.Certified, f.TaskTime
	work.Choice = wire.Choice{Engine: c.Engine, DSatur: c.DSatur, Zykov: c.Zykov, Without: c.Without, Seed: c.Seed}
	f.mutex.Lock()
	defer f.mutex.Unlock()
	f.posted++
	p := &posting{source: s, floor: f, id: f.run + "-" + strconv.Itoa(f.posted), problem: work.Problem, wake: bus.NewSignal(), out: map[int]*ticket{}}
	ctx, cancel := context.WithCancel(f.ctx)
	f.stopping.Go(func() {
		if !f.CoordinateOnly && !bus.Sleep(ctx, postAfter) {
			return
		}
		defer p.clear()
		if err := p.describe(ctx, problem, work); err != nil && ctx.Err() == nil {
			f.Fail(err)
		} else if err == nil {
			p.work(ctx, func() { _ = p.describe(ctx, problem, work) })
		}
	})
	return cancel
}

// describe stores all that a worker needs to take a seat.
func (p *posting) describe(ctx context.Context, problem *problems.Problem, work *wire.Work) error {
	f := p.floor
	key := bus.ProblemKey(f.Solve, p.problem)
	if _, err := f.bus.Places().Values.Get(ctx, key); err != nil {
		if err := f.bus.Put(ctx, key, wire.Encode(&wire.Problem{}, wire.ProblemNumbers(problem))); err != nil {
			return err
		}
	}
	if err := f.bus.Put(ctx, bus.WorkKey(f.Solve, p.id), wire.Encode(work)); err != nil {
		return err
	}
	return f.bus.Insist(ctx, func() error {
		_, err := bus.Consume(ctx, f.bus.Places().Tasks, p.id, p.subjects(), f.Lease)
		return err
	})
}

func (p *posting) subjects() string          { return bus.Tasks + p.id + ".*" }
func (p *posting) subject(serial int) string { return bus.Tasks + p.id + "." + strconv.Itoa(serial) }

// clear frees what the posting has at the server. What it cannot free there expires.
func (p *posting) clear() {
	f := p.floor
	f.mutex.Lock()
	delete(f.postings, p.id)
	f.mutex.Unlock()
	f.news.Raise()
	_ = f.bus.Places().Tasks.DeleteConsumer(f.life, p.id)
	_ = f.bus.Places().Tasks.Purge(f.life, jetstream.WithPurgeSubject(p.subjects()))
	_ = f.bus.Forget(f.life, bus.WorkKey(f.Solve, p.id)+".")
}

// work runs the posting. It calls redescribe if the server may have lost the description.
func (p *posting) work(ctx context.Context, redescribe func()) {
	f := p.floor
	p.share(ctx, p, nil)
	f.mutex.Lock()
	f.postings[p.id] = p
	f.mutex.Unlock()
	f.news.Raise()

	var auditing sync.WaitGroup
	defer auditing.Wait()
	auditing.Go(func() {
		for bus.Sleep(ctx, f.Lease/2) {
			if p.audit(ctx) {
				redescribe()
			}
		}
	})
	for last := p.standing(); p.wake.Await(ctx, noticeGap); {
		p.fill(ctx, f.seats(p))
		p.share(ctx, p, f.newcomersTo(p))
		now := p.standing()
		if now.Hungry != last.Hungry || now.Low != last.Low || now.High != last.High || len(now.Dismissed) > len(last.Dismissed) {
			f.news.Raise()
		}
		last = now
	}
}

// fill sends a task for each seat that lacks one. When the last seat has gone, it takes all
// back for the coordinator's own threads.
func (p *posting) fill(ctx context.Context, seats int) {
	p.mutex.Lock()
	recall := seats == 0 && len(p.out) > 0
	if recall {
		for serial := range p.out {
			p.giveUp(serial)
		}
	}
	var tasks []wire.Task
	for ; len(p.out) < seats; p.returned-- {
		task, ok := p.take(p.returned <= 0)
		if !ok {
			break
		}
		p.serial++
		task.Problem, task.Serial, p.out[p.serial] = p.problem, p.serial, &ticket{name: task.Name}
		tasks = append(tasks, task)
	}
	p.returned = 0
	p.idle(max(0, seats-len(p.out)))
	p.mutex.Unlock()

	b := p.floor.bus
	if recall {
		_ = b.Places().Tasks.Purge(ctx, jetstream.WithPurgeSubject(p.subjects())) // a task that stays is only done twice
	}
	for _, task := range tasks { // the audit finds those that do not arrive
		if data, err := b.Fit(ctx, bus.WorkKey(p.floor.Solve, p.id)+".", wire.Encode(&task)); err == nil {
			_, _ = b.JS.PublishAsync(p.subject(task.Serial), data)
		}
	}
}

// giveUp stops waiting for a task. The mutex is held.
func (p *posting) giveUp(serial int) {
	p.release(p.out[serial].name)
	delete(p.out, serial)
}

// audit asks again for each task that has twice been neither in the queue nor reported on,
// and reports whether anything seems amiss at the server.
func (p *posting) audit(ctx context.Context) (amiss bool) {
	f := p.floor
	queued, err := f.bus.Subjects(ctx, bus.TaskStream, p.subjects())
	if err != nil {
		return false
	}
	_, err = f.bus.Places().Tasks.Consumer(ctx, p.id)
	_, present := f.attendance()
	amiss = err != nil || present > 0 && f.seats(p) == 0
	p.mutex.Lock()
	defer p.mutex.Unlock()
	for serial, t := range p.out {
		missing := queued[p.subject(serial)] == 0
		if missing && t.missed && !f.isBehind() {
			p.giveUp(serial)
		}
		t.missed = missing
	}
	return amiss
}

func (p *posting) hear(report *wire.Report) (err error) {
	if fault := pace.Catch("report", func() { err = p.source.hear(report) }); fault != nil {
		err = fmt.Errorf("it is malformed: %s", fault.Cause)
	}
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.out[report.Task] != nil {
		p.giveUp(report.Task)
		p.returned++
		p.wake.Raise()
	}
	return err
}
