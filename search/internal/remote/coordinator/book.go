package coordinator

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
	"sync/atomic"

	"github.com/cpcolor/cpcolor/cp"
	"github.com/cpcolor/cpcolor/search/internal/remote/bus"
	"github.com/cpcolor/cpcolor/search/internal/remote/wire"
	"github.com/cpcolor/cpcolor/search/internal/split"
)

// book is one board's part of the journal. Nothing is stored of a board that ends before it is split.
type book struct {
	*journal
	board  *split.Board
	record *wire.Board

	// Guarded by the board's lock.
	last  string // the ID of the last entry
	tasks int

	begun    atomic.Bool // the record is stored, or queued
	position int         // in the board's clauses, as of their last save
}

// open replays what is stored of a board, and has its further reports recorded.
func (j *journal) open(board *split.Board) *book {
	key := j.keyOf(board.Method, board.Root)
	b := &book{journal: j, board: board, record: j.lookUp(key)}
	if b.record != nil && board.Root.Under(board.Root.With(b.record.Plan)) {
		b.begun.Store(true)
		j.drain(j.search)
		if err := b.replay(); err != nil && j.search.Err() == nil {
			j.Fail(fmt.Errorf("cannot read the journal: %w", err))
		}
	} else {
		b.record = &wire.Board{ID: wire.NewID(), Key: key, Plan: board.Root.Plan()}
	}
	board.Record(b.note)
	j.mutex.Lock()
	defer j.mutex.Unlock()
	j.books[b] = true
	return b
}

// chained reports whether each entry rests on all before it. Otherwise it is about one leaf,
// and if it is lost, only that leaf is searched again.
func (b *book) chained() bool { return b.board.HasStrands() }

func (b *book) prefix() string { return b.boardPrefix() + b.record.ID + "." }

func (b *book) replay() error {
	strands := map[int]bool{}
	defer func() {
		for strand := range strands {
			b.board.Retire(strand)
		}
	}()
	err := b.bus.Each(b.search, b.bus.Places().Journal, b.subject(b.record.ID), func(data []byte) error {
		entry, err := b.read(data)
		if errors.Is(err, bus.ErrUnusable) {
			b.bus.Refuse("an entry of the journal", err)
			return nil
		}
		if err != nil || b.chained() && entry.After != b.last {
			return err
		}
		if err := b.board.Replay(&entry.Report); err != nil {
			b.bus.Refuse("an entry of the journal", err)
			return nil
		}
		b.last, strands[entry.Report.Strand] = entry.ID, true
		if entry.Report.Advances() {
			b.tasks++
			if !strings.HasPrefix(entry.ID, b.run) {
				b.resumed.Add(1)
			}
		}
		return nil
	})
	if err != nil || b.chained() {
		return err
	}
	saved, err := load[wire.Clauses](b.Coordinator, b.prefix()+"clauses")
	for i := 0; saved != nil && i < len(saved.Clauses); i++ {
		b.board.Clauses.Add(0, [][]cp.Lit{saved.Clauses[i].Literals})
	}
	_, b.position = b.board.Clauses.Since(0)
	return err
}

func (b *book) read(data []byte) (entry *wire.Entry, err error) {
	err = b.bus.Insist(b.search, func() error {
		var proofs [][]byte
		if entry, proofs, err = bus.Read[wire.Entry](b.search, b.bus, b.prefix(), data); err == nil {
			entry.Report.Proofs = proofs
		}
		return err
	})
	return entry, err
}

// note takes each report that counts, with the board locked.
func (b *book) note(r *split.Report) {
	if r.Advances() || r.Solution != nil {
		b.tasks++
		b.done.Add(1)
	}
	unsplit := r.Refuted && !b.begun.Load() && !b.board.Certified // the ledger will have it in a moment
	if !b.chained() && (!r.Advances() || unsplit) {
		return
	}
	entry := &wire.Entry{ID: b.run + wire.NewID(), After: b.last, Report: *r}
	entry.Report.Solution, entry.Report.GaveUp, b.last = nil, false, entry.ID
	if !b.chained() {
		entry.Report.Clauses = nil
	}
	if b.begun.CompareAndSwap(false, true) {
		b.add(write{call: b.saveRecord})
	}
	b.add(write{book: b, entry: entry})
}

func (b *book) saveRecord() error {
	return b.bus.Put(b.life, b.boardPrefix()+b.record.ID, wire.Encode(b.record))
}

// saveClauses is for the journal's goroutine. The clauses of strands are in their entries.
func (b *book) saveClauses() error {
	clauses, position := b.board.Clauses.Since(0)
	if b.chained() || position == b.position {
		return nil
	}
	if b.begun.CompareAndSwap(false, true) {
		if err := b.saveRecord(); err != nil {
			return err
		}
	}
	b.position = position
	var saved wire.Clauses
	for _, clause := range clauses {
		saved.Clauses = append(saved.Clauses, wire.Clause{Literals: clause.Literals})
	}
	return b.bus.Put(b.life, b.prefix()+"clauses", wire.Encode(&saved))
}

// close keeps a board that is still wanted. Any other is forgotten, once the bound that has
// ended it is stored.
func (b *book) close(wanted bool) {
	b.board.Record(nil)
	j := b.journal
	j.mutex.Lock()
	delete(j.books, b)
	delete(j.records, b.record.Key)
	if wanted {
		j.records[b.record.Key] = b.record
	}
	j.mutex.Unlock()
	if wanted {
		b.add(write{call: func() error { return cmp.Or(b.saveRecord(), b.saveClauses()) }})
		return
	}
	b.add(write{call: func() error {
		b.keeper.change(func(k *keeper) { k.tasks += b.tasks })
		if b.begun.Load() {
			b.keeper.afterSave(func() error { return b.forget(b.record.ID) })
		}
		return nil
	}})
}
