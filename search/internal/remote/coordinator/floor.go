package coordinator

import (
	"context"
	"errors"
	"maps"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/nats-io/nats.go"

	"github.com/cpcolor/cpcolor/search/internal/remote/bus"
	"github.com/cpcolor/cpcolor/search/internal/remote/wire"
)

// floor is the coordinator's side of the workers: who is there, and what they are offered.
type floor struct {
	*Coordinator
	ctx      context.Context
	cancel   context.CancelFunc
	stopping sync.WaitGroup
	presence *nats.Subscription
	news     bus.Signal // asks for a notice
	// The reports that wait in their queue, and those that have left it and are not yet judged.
	backlog, unheard atomic.Int64

	mutex    sync.Mutex
	posted   int
	postings map[string]*posting
	workers  map[string]*attendant
	seen     map[string]bool // the workers that have had a seat
}

type attendant struct {
	seats map[string]int // by work
	heard time.Time
}

// noticeGap is the shortest time between two notices, each of which goes to every worker.
const noticeGap = 10 * time.Millisecond

// mostBacklog is how many reports with proofs may wait before the workers pause.
const mostBacklog = 64

func newFloor(c *Coordinator) (f *floor, err error) {
	f = &floor{
		Coordinator: c, news: bus.NewSignal(),
		postings: map[string]*posting{}, workers: map[string]*attendant{}, seen: map[string]bool{},
	}
	if f.presence, err = c.bus.Conn.Subscribe(bus.Presences+c.run, f.greet); err != nil {
		return nil, err
	}
	f.ctx, f.cancel = context.WithCancel(c.life)
	f.stopping.Go(f.announce)
	f.stopping.Go(f.collect)
	return f, nil
}

// close sends the workers away. It may be called again.
func (f *floor) close() {
	f.cancel()
	_ = f.presence.Unsubscribe() // it fails the second time
	f.stopping.Wait()
}

func (f *floor) greet(m *nats.Msg) {
	presence, _, err := wire.Decode[wire.Presence](m.Data)
	if err == nil && !wire.IsID(presence.Worker) {
		err = errors.New("it is malformed: it names no worker")
	}
	if err != nil {
		f.bus.Refuse("a worker's greeting", err)
		return
	}
	f.mutex.Lock()
	defer f.mutex.Unlock()
	before := f.workers[presence.Worker]
	f.workers[presence.Worker] = &attendant{presence.Seats, time.Now()}
	if presence.Gone {
		delete(f.workers, presence.Worker)
	}
	for work, p := range f.postings {
		if seats := presence.Seats[work]; seats > 0 && (before == nil || before.seats[work] == 0) {
			f.seen[presence.Worker], p.newcomers = true, append(p.newcomers, presence.Worker)
			p.wake.Raise()
		}
	}
}

// attendance returns how many workers have taken part, and how many are there.
func (f *floor) attendance() (seen, present int) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	return len(f.seen), len(f.workers)
}

func (f *floor) isPresent(worker string) bool {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	return f.workers[worker] != nil
}

// seats returns how many the workers have at a posting.
func (f *floor) seats(p *posting) (seats int) {
	const mostThreads = 4096
	f.mutex.Lock()
	defer f.mutex.Unlock()
	for _, worker := range f.workers {
		seats += min(max(worker.seats[p.id], 0), mostThreads)
	}
	return seats
}

// newcomersTo returns the workers that have come to a posting since the last call.
func (f *floor) newcomersTo(p *posting) (newcomers []string) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	newcomers, p.newcomers = p.newcomers, nil
	return newcomers
}

// isBehind reports whether a task's report may still be waiting to be checked.
func (f *floor) isBehind() bool { return f.Certified && f.backlog.Load()+f.unheard.Load() > 0 }

func (f *floor) announce() {
	for f.news.Await(f.ctx, min(f.Lease/5, 250*time.Millisecond)) {
		f.mutex.Lock()
		maps.DeleteFunc(f.workers, func(_ string, a *attendant) bool { return time.Since(a.heard) > f.Lease })
		postings := slices.Collect(maps.Values(f.postings))
		f.mutex.Unlock()
		f.notify(postings)
		bus.Sleep(f.ctx, noticeGap)
	}
	f.notify(nil)
}

func (f *floor) notify(postings []*posting) {
	notice := wire.Notice{Solve: f.Solve, Run: f.run, Lease: f.Lease, Behind: f.Certified && f.backlog.Load() > mostBacklog}
	for _, p := range postings {
		standing := p.standing()
		standing.Work = p.id
		notice.Postings = append(notice.Postings, standing)
	}
	_ = f.bus.Conn.Publish(bus.Notices, wire.Encode(&notice)) // another follows
}
