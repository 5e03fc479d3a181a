package worker

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"sync"
	"time"

	"github.com/nats-io/nats.go"

	"github.com/cpcolor/cpcolor/cp"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/question"
	"github.com/cpcolor/cpcolor/search/internal/remote/bus"
	"github.com/cpcolor/cpcolor/search/internal/remote/wire"
	"github.com/cpcolor/cpcolor/search/internal/split"
)

// leastClaim, with the scheduler's fading, bounds the quota of a seat from below.
const leastClaim = 0.1

// searchLeaves sits at a board.
func (e *engagement) searchLeaves() error {
	work := e.work
	brief := split.Brief{Root: question.New(e.problem, work.K).With(work.Plan), Method: work.Method, Rule: work.Rule, Certified: work.Certified}
	search, err := e.choice.Searcher(&brief, e.tuning)
	if err != nil {
		return fmt.Errorf("it is malformed: %w", err)
	}
	inbox := &inbox{bus: e.bus, log: split.NewClauseLog(e.tuning.Split.SharedClauses), strands: map[string]int{}}
	for _, subject := range []string{bus.Clauses + e.id, bus.Clauses + e.id + "." + e.worker.id} {
		subscription, err := e.bus.Conn.Subscribe(subject, inbox.receive)
		if err != nil {
			return err
		}
		defer subscription.Unsubscribe() //nolint:errcheck // it ends with the connection anyway
	}
	claim := func() float64 { return min(e.standing.Load().Claim, 100) / leastClaim }
	e.seat(pace.Worker{Name: work.Method, Quota: leastClaim, Patience: time.Nanosecond, Promise: claim}, func(lane *pace.Lane, l *link) {
		link := &boardLink{link: l, lane: lane, root: brief.Root, inbox: inbox, strand: inbox.join(l.name)}
		search(&split.Seat{Brief: brief, Link: link, Tuning: &e.tuning.Split, Lane: lane, Meter: lane.Meter}, rand.Uint64())
	})
	return nil
}

// inbox holds the clauses that the coordinator has passed on.
type inbox struct {
	bus     *bus.Bus
	log     *split.ClauseLog
	mutex   sync.Mutex
	strands map[string]int // a number for each of this worker's seats
}

func (b *inbox) join(seat string) int {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	b.strands[seat] = len(b.strands) + 1
	return b.strands[seat]
}

func (b *inbox) receive(m *nats.Msg) {
	message, _, err := wire.Decode[wire.Clauses](m.Data)
	if err != nil {
		b.bus.Refuse("some clauses", err)
		return
	}
	b.mutex.Lock()
	defer b.mutex.Unlock()
	for _, clause := range message.Clauses {
		b.log.Add(b.strands[clause.Seat], [][]cp.Lit{clause.Literals})
	}
}

// boardLink implements split.Link.
type boardLink struct {
	*link
	lane     *pace.Lane
	root     question.Question
	inbox    *inbox
	strand   int
	position int
}

func (l *boardLink) Take() (split.Leaf, bool) {
	task := l.take()
	if task == nil {
		return split.Leaf{}, false
	}
	leaf := split.NewLeaf(l.root.Along(task.Path))
	if leaf.Name != task.Name {
		l.held.settle()
		l.refuse(l.held.message, errors.New("it is malformed: its path is not the one that it names"))
		l.held = nil
		return l.Take()
	}
	return leaf, true
}

func (l *boardLink) Ready() bool  { return l.ready() }
func (l *boardLink) Hungry() bool { return l.standing.Load().Hungry }

func (l *boardLink) Send(r *split.Report) {
	l.report(l.lane, &wire.Report{Board: *r}, l.held != nil && r.Leaf == l.held.Name)
}

func (l *boardLink) Clauses() (clauses []split.Shared) {
	clauses, l.position = l.inbox.log.Others(l.strand, l.position)
	return clauses
}
