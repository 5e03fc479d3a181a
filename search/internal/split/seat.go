package split

import (
	"time"

	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/proof"
	"github.com/cpcolor/cpcolor/search/internal/tuning"
)

// Link is one seat's way to a board, in this process or another.
type Link interface {
	// Take returns a leaf, which the seat holds until it sends a report on it. Without one,
	// the seat counts as idle.
	Take() (Leaf, bool)
	// Ready reports whether Take is likely to return a leaf, and Hungry whether seats are
	// idle for want of one.
	Ready() bool
	Hungry() bool
	// Send takes a report over.
	Send(r *Report)
	// Clauses returns the other seats' clauses that it has not returned before.
	Clauses() []Shared
	// Rest waits a while for a leaf, without a core.
	Rest(lane *pace.Lane)
}

// Seat is a lane's place at a board.
type Seat struct {
	Brief
	Link
	Tuning *tuning.Split
	Lane   *pace.Lane
	// Meter stops when the seat is to be left.
	Meter *pace.Meter
}

// Overdue reports whether the work on a leaf, since the lane had used so much, is more than
// a crash may cost.
func (s *Seat) Overdue(began time.Duration) bool {
	return s.Tuning.TaskTime > 0 && s.Lane.Used()-began > s.Tuning.TaskTime
}

// Stint is a tree search's work on one leaf.
type Stint struct {
	Leaf
	Meter *pace.Meter
	// Spool is nil without a certificate.
	Spool *proof.Spool
	// Taken counts the bytes of the proof that the search holds outside the spool.
	Taken int

	seat        *Seat
	began       time.Duration
	first, ripe int // steps
}

// Serve has search report on one leaf after another, until the seat is to be left.
func (s *Seat) Serve(search func(*Stint) *Report) {
	for s.Meter.Running() {
		leaf, ok := s.Take()
		if !ok {
			s.Rest(s.Lane)
			continue
		}
		stint := &Stint{Leaf: leaf, Meter: s.Meter, seat: s, began: s.Lane.Used(), first: s.Meter.Spent()}
		if s.Certified {
			stint.Spool = proof.NewBuffer()
		}
		report := search(stint)
		report.Leaf = leaf.Name
		s.Send(report)
	}
}

// SetUp notes that the search has arrived at the leaf.
func (st *Stint) SetUp() {
	t, now := st.seat.Tuning, st.Meter.Spent()
	st.began = st.seat.Lane.Used()
	st.first, st.ripe = now, now+max(t.RipeSteps, t.RipeTimesSetUp*(now-st.first))
}

// Ends reports whether the search should stop before the next child of a node, which it
// entered after so many steps. A nil stint never ends.
func (st *Stint) Ends(entered int) bool {
	if st == nil {
		return false
	}
	s, now := st.seat, st.Meter.Spent()
	return (now-entered)*s.Tuning.OldOneIn >= now-st.first &&
		(now >= st.ripe && s.Hungry() || st.Taken+int(st.Spool.Len()) > s.Tuning.PartBytes || s.Overdue(st.began))
}

// Attend has search work at the board on a lane, until the meter stops or the board is
// over. If search is nil, the lane only waits for that.
func (b *Board) Attend(lane *pace.Lane, meter *pace.Meter, search func(*Seat)) {
	claim := lane.Claim
	b.claim.Store(&claim)
	meter = meter.While(func() bool { return !b.Over() })
	if search == nil {
		for meter.Running() {
			lane.Rest(5 * time.Millisecond)
		}
		return
	}
	link := &threadLink{board: b, strand: b.NewStrand()}
	defer link.leave()
	search(&Seat{Brief: b.Brief, Link: link, Tuning: b.tuning, Lane: lane, Meter: meter})
}

// threadLink is the link of a seat in the board's own process.
type threadLink struct {
	board    *Board
	strand   int
	held     string
	idle     bool
	position int // in the clauses
}

func (l *threadLink) Take() (Leaf, bool) {
	leaf, ok := l.board.Take(l.idle)
	l.held = leaf.Name
	l.setIdle(!ok)
	return leaf, ok
}

func (l *threadLink) setIdle(idle bool) {
	if idle && !l.idle {
		l.board.Idle(1)
	} else if l.idle && !idle {
		l.board.Idle(-1)
	}
	l.idle = idle
}

func (l *threadLink) Ready() bool  { return l.board.ready.Load() > 0 }
func (l *threadLink) Hungry() bool { return l.board.Hungry() }

func (l *threadLink) Send(r *Report) {
	r.Strand = l.strand
	l.board.accept(r)
	if r.Leaf == l.held {
		l.board.Release(l.held)
		l.held = ""
	}
}

func (l *threadLink) Clauses() (clauses []Shared) {
	clauses, l.position = l.board.Clauses.Others(l.strand, l.position)
	return clauses
}

func (*threadLink) Rest(lane *pace.Lane) { lane.Rest(time.Millisecond) }

func (l *threadLink) leave() {
	l.setIdle(false)
	l.board.Release(l.held)
	l.board.Retire(l.strand)
}
