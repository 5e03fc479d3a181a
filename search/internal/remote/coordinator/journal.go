package coordinator

import (
	"context"
	"errors"
	"maps"
	"slices"
	"sync"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/cpcolor/cpcolor/search/internal/remote/bus"
	"github.com/cpcolor/cpcolor/search/internal/remote/wire"
)

// journal stores the boards: for each its plan, its reports in order, and its latest clauses.
// One goroutine writes, so that the search waits only if that falls far behind.
type journal struct {
	*Coordinator
	queue chan write

	mutex   sync.Mutex
	records map[wire.BoardKey]*wire.Board
	books   map[*book]bool // those that are open
}

// write is an entry of a book, or else a call that is made after all earlier entries are stored.
type write struct {
	book  *book
	entry *wire.Entry
	call  func() error
}

// batch is the most entries that are sent before any is acknowledged.
const batch = 64

func (j *journal) boardPrefix() string      { return j.Solve + ".board." }
func (j *journal) subject(id string) string { return bus.Journals + j.Solve + "." + id }

func newJournal(c *Coordinator) (*journal, error) {
	j := &journal{Coordinator: c, queue: make(chan write, 2*batch), records: map[wire.BoardKey]*wire.Board{}, books: map[*book]bool{}}
	var keys []string
	if err := c.bus.Insist(c.search, func() (err error) {
		keys, err = c.bus.Keys(c.search, j.boardPrefix())
		return err
	}); err != nil {
		return nil, err
	}
	for _, key := range keys {
		record, err := load[wire.Board](c, key)
		if err != nil {
			return nil, err
		}
		if record != nil && wire.IsID(record.ID) {
			j.records[record.Key] = record
		}
	}
	return j, nil
}

func (j *journal) lookUp(key wire.BoardKey) *wire.Board {
	j.mutex.Lock()
	defer j.mutex.Unlock()
	return j.records[key]
}

// add queues a write. Once the search has ended it drops what finds no room.
func (j *journal) add(w write) {
	select {
	case j.queue <- w:
		return
	default:
	}
	select {
	case j.queue <- w:
	case <-j.search.Done():
	case <-j.life.Done():
	}
}

// drain returns once all that has been queued is stored, or ctx ends.
func (j *journal) drain(ctx context.Context) {
	done := make(chan struct{})
	select {
	case j.queue <- write{call: func() error { close(done); return nil }}:
	case <-ctx.Done():
	}
	select {
	case <-done:
	case <-ctx.Done():
	}
}

func (j *journal) work() {
	ticker := time.NewTicker(j.TaskTime)
	defer ticker.Stop()
	var entries []write
	for stored := true; stored; {
		select {
		case <-j.life.Done():
			return
		case <-ticker.C:
			stored = j.store(j.saveClauses())
		case w := <-j.queue:
			if w.entry != nil {
				entries = append(entries, w)
			}
			if w.call != nil || len(entries) == batch || len(j.queue) == 0 {
				stored, entries = j.store(j.publish(entries)), nil
			}
			stored = stored && (w.call == nil || j.store(w.call()))
		}
	}
	j.end() // nobody must wait for a journal that has failed
}

// publish sends entries at once, and all of them again if one fails. A replay skips the repeats.
func (j *journal) publish(entries []write) error {
	return j.bus.Insist(j.life, func() error {
		var acks []jetstream.PubAckFuture
		for _, w := range entries {
			id := w.book.record.ID
			data, err := j.bus.Fit(j.life, j.boardPrefix()+id+".", wire.Encode(w.entry, w.entry.Report.Proofs...))
			if err != nil {
				return err
			}
			ack, err := j.bus.JS.PublishAsync(j.subject(id), data)
			if err != nil {
				return err
			}
			acks = append(acks, ack)
		}
		for _, ack := range acks {
			select {
			case <-ack.Ok():
			case err := <-ack.Err():
				return err
			case <-j.life.Done():
				return j.life.Err()
			}
		}
		return nil
	})
}

func (j *journal) saveClauses() error {
	j.mutex.Lock()
	books := slices.Collect(maps.Keys(j.books))
	j.mutex.Unlock()
	for _, b := range books {
		if err := b.saveClauses(); err != nil {
			return err
		}
	}
	return nil
}

func (j *journal) forget(id string) error {
	if err := j.bus.Forget(j.life, j.boardPrefix()+id+"."); err != nil {
		return err
	}
	return j.bus.Places().Journal.Purge(j.life, jetstream.WithPurgeSubject(j.subject(id)))
}

// forgetAll is for a solve that is settled. One without a certificate leaves the boards of a run with
// one, which has yet to find its proof.
func (j *journal) forgetAll() error {
	j.mutex.Lock()
	records := slices.Collect(maps.Values(j.records))
	j.mutex.Unlock()
	if !j.Certified && slices.ContainsFunc(records, func(r *wire.Board) bool { return r.Key.Certified }) {
		var err error
		for _, record := range records {
			if !record.Key.Certified {
				err = errors.Join(err, j.forget(record.ID))
			}
		}
		return err
	}
	if err := j.bus.Forget(j.life, j.boardPrefix()); err != nil {
		return err
	}
	return j.bus.Places().Journal.Purge(j.life, jetstream.WithPurgeSubject(j.subject("*")))
}
