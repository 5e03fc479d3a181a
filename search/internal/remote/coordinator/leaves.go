package coordinator

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/cpcolor/cpcolor/search/internal/question"
	"github.com/cpcolor/cpcolor/search/internal/remote/bus"
	"github.com/cpcolor/cpcolor/search/internal/remote/wire"
	"github.com/cpcolor/cpcolor/search/internal/split"
)

// leaves is a board as a source of tasks.
type leaves struct {
	board *split.Board

	// For the posting's goroutine.
	idleSeats int
	position  int // in the board's clauses
	shared    time.Time

	mutex    sync.Mutex
	seats    map[string]*seat
	byStrand map[int]string
}

// seat is a worker's thread. With strands, its reports count only in an unbroken row.
type seat struct {
	worker string
	strand int

	mutex     sync.Mutex // held while a report is heard
	serial    int        // of the last one
	heard     atomic.Int64
	dismissed atomic.Bool
}

func newLeaves(b *split.Board) *leaves {
	return &leaves{board: b, seats: map[string]*seat{}, byStrand: map[int]string{}}
}

func (l *leaves) take(wasIdle bool) (wire.Task, bool) {
	leaf, ok := l.board.Take(wasIdle)
	return wire.Task{Name: leaf.Name, Path: leaf.Path()}, ok
}

func (l *leaves) release(name string) { l.board.Release(name) }

func (l *leaves) idle(seats int) {
	l.board.Idle(seats - l.idleSeats)
	l.idleSeats = seats
}

func (l *leaves) seatOf(report *wire.Report) *seat {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	s := l.seats[report.Seat]
	if s == nil {
		s = &seat{worker: report.Worker, strand: l.board.NewStrand()}
		l.seats[report.Seat], l.byStrand[s.strand] = s, report.Seat
	}
	s.heard.Store(time.Now().UnixNano())
	return s
}

func (l *leaves) hear(report *wire.Report) (err error) {
	s := l.seatOf(report)
	report.Board.Strand = s.strand
	if !l.board.HasStrands() {
		return l.board.Hear(&report.Board)
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.dismissed.Load() || report.Serial <= s.serial {
		return nil
	}
	whole := false
	defer func() {
		if !whole {
			l.dismiss(s)
		}
	}()
	if s.serial++; report.Serial != s.serial {
		return fmt.Errorf("report %d of its seat has been lost", s.serial)
	}
	err = l.board.Hear(&report.Board)
	whole = err == nil
	return err
}

// dismiss ends a seat's strand. Its mutex is held.
func (l *leaves) dismiss(s *seat) {
	if !s.dismissed.Swap(true) {
		l.board.Retire(s.strand)
	}
}

func (l *leaves) standing() wire.Posting {
	const remind = time.Minute // a seat that goes on regardless is heard again
	standing := wire.Posting{Claim: l.board.Claim(), Hungry: l.board.Hungry()}
	l.mutex.Lock()
	defer l.mutex.Unlock()
	for name, s := range l.seats {
		if s.dismissed.Load() && s.silence() < remind {
			standing.Dismissed = append(standing.Dismissed, name)
		}
	}
	return standing
}

func (s *seat) silence() time.Duration { return time.Since(time.Unix(0, s.heard.Load())) }

// mostClauses is how many are passed on at a time. With many workers, taking all would
// leave a solver no time for its own.
const mostClauses = 200

func (l *leaves) share(_ context.Context, p *posting, newcomers []string) {
	if l.board.Rule != question.Literal {
		return
	}
	for _, worker := range newcomers {
		all, _ := l.board.Clauses.Since(0)
		for some := range slices.Chunk(all, 10*mostClauses) {
			l.publish(p, bus.Clauses+p.id+"."+worker, some)
		}
	}
	if time.Since(l.shared) < shareInterval {
		return
	}
	var latest []split.Shared
	latest, l.position = l.board.Clauses.Since(l.position)
	l.shared = time.Now()
	latest = slices.SortedStableFunc(slices.Values(latest), func(a, b split.Shared) int { return len(a.Literals) - len(b.Literals) })
	if len(latest) > 0 {
		l.publish(p, bus.Clauses+p.id, latest[:min(len(latest), mostClauses)])
	}
	if l.board.HasStrands() {
		l.retireAbsent(p.floor)
	}
}

func (l *leaves) publish(p *posting, subject string, clauses []split.Shared) {
	var message wire.Clauses
	l.mutex.Lock()
	for _, clause := range clauses {
		message.Clauses = append(message.Clauses, wire.Clause{Seat: l.byStrand[clause.Strand], Literals: clause.Literals})
	}
	l.mutex.Unlock()
	_ = p.floor.bus.Conn.Publish(subject, wire.Encode(&message)) // clauses only help
}

// retireAbsent frees the memory that checking takes for the strands of workers that have left.
func (l *leaves) retireAbsent(f *floor) {
	l.mutex.Lock()
	seats := slices.Collect(maps.Values(l.seats))
	l.mutex.Unlock()
	for _, s := range seats {
		if !s.dismissed.Load() && s.silence() > f.Lease && !f.isPresent(s.worker) && s.mutex.TryLock() {
			l.dismiss(s)
			s.mutex.Unlock()
		}
	}
}
