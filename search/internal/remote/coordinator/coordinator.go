// Package coordinator hosts one solve on NATS. It stores what the solve establishes, gives
// that back to the next run, and lets workers sit at its boards. No answer rests on a queue:
// a board alone says what is open, and a leaf that the queue has lost is asked again.
//
// It imports bus, wire, descent, goal, method, pace, portfolio, proof, question, split, trait and
// the NATS client.
package coordinator

import (
	"context"
	"errors"
	"maps"
	"slices"
	"sync"
	"sync/atomic"
	"time"
	"weak"

	"github.com/nats-io/nats.go"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/descent"
	"github.com/cpcolor/cpcolor/search/internal/portfolio"
	"github.com/cpcolor/cpcolor/search/internal/question"
	"github.com/cpcolor/cpcolor/search/internal/remote/bus"
	"github.com/cpcolor/cpcolor/search/internal/remote/wire"
	"github.com/cpcolor/cpcolor/search/internal/split"
)

// Config says what a coordinator is for.
type Config struct {
	// Solve names the problem and the k that is asked.
	Solve     string
	Certified bool
	// Open says that workers can join, and CoordinateOnly that the search is left to them.
	Open, CoordinateOnly bool
	// TaskTime is the work after which a leaf is split, and Lease the silence after which a
	// worker is given up.
	TaskTime, Lease time.Duration
	// Fail is called if progress can no longer be stored. It must end the search.
	Fail func(error)
}

// Statistics count what a run has done so far.
type Statistics struct {
	Workers, Present        int
	TasksDone, TasksResumed int
	TreeDone                float64
}

// Coordinator implements descent.Host and split.Host.
type Coordinator struct {
	Config
	bus    *bus.Bus
	run    string
	choice portfolio.Choice

	// search ends with the search, and life once what that has left has been stored.
	search, life context.Context
	end          context.CancelFunc
	running      sync.WaitGroup
	owner        *nats.Subscription

	keeper  *keeper
	journal *journal
	floor   *floor // nil unless workers can join

	done, resumed atomic.Int64

	mutex   sync.Mutex
	boards  map[*split.Board]bool // those that are posted
	digests map[weak.Pointer[problems.Problem]]string
}

// New takes a solve over, and reads what earlier runs have stored. The search must run under
// ctx, and Close be called after it.
func New(ctx context.Context, b *bus.Bus, config Config) (*Coordinator, error) {
	c := &Coordinator{Config: config, bus: b, run: wire.NewID(), search: ctx, boards: map[*split.Board]bool{}, digests: map[weak.Pointer[problems.Problem]]string{}}
	c.life, c.end = context.WithCancel(context.WithoutCancel(ctx))
	err := c.own()
	if err == nil {
		c.keeper, err = newKeeper(c)
	}
	if err == nil {
		c.journal, err = newJournal(c)
	}
	if err == nil && c.Open {
		c.floor, err = newFloor(c)
	}
	if err != nil {
		c.Close()
		return nil, err
	}
	c.running.Go(c.keeper.work)
	c.running.Go(c.journal.work)
	return c, nil
}

// own makes sure that no other coordinator works on the solve. One that has died answers
// no more, so there is no lock to clear.
func (c *Coordinator) own() (err error) {
	ctx, cancel := context.WithTimeout(c.search, 2*time.Second)
	defer cancel()
	if _, err := c.bus.Conn.RequestWithContext(ctx, bus.Owners+c.Solve, nil); err == nil {
		return errors.New("another run is working on the same problem and k at this server")
	}
	c.owner, err = c.bus.Conn.Subscribe(bus.Owners+c.Solve, func(m *nats.Msg) { _ = m.Respond(nil) })
	if err != nil {
		return err
	}
	return c.bus.Insist(c.search, func() error { return c.bus.Forget(c.search, bus.Passing(c.Solve)) })
}

// Join implements descent.Host.
func (c *Coordinator) Join(request *descent.Request) {
	request.Tuning.Split.TaskTime, request.Schedule.Counted = c.TaskTime, false
	if c.Certified { // each exchange is an entry in the journal
		request.Tuning.Split.ShareInterval = shareInterval
	}
	c.choice = request.Choice
	request.Choice.Host = c
	if c.CoordinateOnly {
		request.Choice.Role = portfolio.Coordinating
	}
	if c.Open {
		request.Choice.Extra = append(request.Choice.Extra, portfolio.Entry{Method: sowing{c}, Quota: 1})
	}
}

// shareInterval is how often clauses are passed on.
const shareInterval = 50 * time.Millisecond

// lastWrites is how long a search that has been stopped waits for its progress to be stored.
const lastWrites = 200 * time.Millisecond

// Finish implements descent.Host.
func (c *Coordinator) Finish(settled bool) {
	defer context.AfterFunc(c.search, func() { time.AfterFunc(lastWrites, c.end) })()
	// The answer is not held back for a server that is out of reach.
	c.running.Go(func() {
		defer c.end()
		for bus.Sleep(c.life, c.Lease) {
			if c.bus.Troubled() {
				return
			}
		}
	})
	if c.floor != nil {
		c.floor.close()
	}
	c.journal.drain(c.life)
	if settled {
		c.keeper.afterSave(c.journal.forgetAll)
	}
	c.keeper.drain()
	if c.Open {
		_ = c.bus.Forget(c.life, bus.Passing(c.Solve)) // or else the next run will
	}
	c.Close()
}

// Close ends all that the coordinator has started.
func (c *Coordinator) Close() {
	if c.floor != nil {
		c.floor.close()
	}
	c.end()
	c.running.Wait()
	if c.owner != nil {
		_ = c.owner.Unsubscribe() // it ends with the connection anyway
	}
}

// store fails the run if a write has, unless that was cut short by its end.
func (c *Coordinator) store(err error) bool {
	if err != nil && c.life.Err() == nil {
		c.Fail(err)
	}
	return err == nil
}

// digest names a problem. A goal asks many times, and the memo must not keep its problem alive.
func (c *Coordinator) digest(p *problems.Problem) string {
	key := weak.Make(p)
	c.mutex.Lock()
	digest, known := c.digests[key]
	c.mutex.Unlock()
	if !known {
		digest = wire.Digest(wire.ProblemNumbers(p))
		c.mutex.Lock()
		defer c.mutex.Unlock()
		c.digests[key] = digest
	}
	return digest
}

// Statistics returns how things stand. The tree is the one that has come furthest.
func (c *Coordinator) Statistics() Statistics {
	s := Statistics{TasksDone: int(c.done.Load()), TasksResumed: int(c.resumed.Load())}
	if c.floor != nil {
		s.Workers, s.Present = c.floor.attendance()
	}
	c.mutex.Lock()
	boards := slices.Collect(maps.Keys(c.boards))
	c.mutex.Unlock()
	for _, b := range boards {
		s.TreeDone = max(s.TreeDone, b.Done())
	}
	return s
}

// Stored implements split.Host.
func (c *Coordinator) Stored(method string, q question.Question) (question.Question, bool) {
	if record := c.journal.lookUp(c.keyOf(method, q)); record != nil {
		return q.With(record.Plan), true
	}
	return q, false
}

func (c *Coordinator) keyOf(method string, q question.Question) wire.BoardKey {
	return wire.BoardKey{Problem: c.digest(q.Problem()), Model: split.Version, Method: method, K: q.K(), Certified: c.Certified}
}

// Post implements split.Host.
func (c *Coordinator) Post(b *split.Board) (withdraw func(wanted bool)) {
	book := c.journal.open(b)
	unpost := func() {}
	if c.floor != nil && !b.Over() {
		unpost = c.floor.post(newLeaves(b), b.Root.Problem(), &wire.Work{Rule: b.Rule, Method: b.Method, K: b.Root.K(), Plan: b.Root.Plan()})
	}
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.boards[b] = true
	return func(wanted bool) {
		unpost()
		book.close(wanted)
		c.mutex.Lock()
		defer c.mutex.Unlock()
		delete(c.boards, b)
	}
}
