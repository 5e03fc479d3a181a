package split

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/cpcolor/cpcolor/search/internal/proof"
	"github.com/cpcolor/cpcolor/search/internal/question"
	"github.com/cpcolor/cpcolor/search/internal/tuning"
)

// Brief says what the seats of a board search, and how they divide it.
type Brief struct {
	Root   question.Question // with a plan
	Method string
	Rule   question.Rule // Literal, Class or Common
	// Certified says that every report needs its proof.
	Certified bool
}

// HasStrands reports whether each report's proof rests on the earlier ones.
func (b *Brief) HasStrands() bool { return b.Certified && b.Rule == question.Literal }

// Board is the divided search for one question. It is safe for concurrent use.
type Board struct {
	Brief
	// Clauses are those that the seats have shared.
	Clauses *ClauseLog

	tuning *tuning.Split
	way    way
	cancel context.CancelFunc // ends the checks that are under way
	over   atomic.Bool        // settled or abandoned
	demand atomic.Int64       // the idle seats less the leaves that wait for one
	ready  atomic.Int64       // those leaves
	claim  atomic.Pointer[func() float64]

	mutex   sync.Mutex
	tree    *question.Tree
	top     *task
	tasks   map[string]*task // those that have not been reported on
	waiting []*task
	done    float64
	strands int
	archive *proof.Spool // the proofs, as they have come
	answer  question.Answer
	gaveUp  bool
	record  func(*Report)
}

// task is a leaf that has been open, and what has become of it.
type task struct {
	Leaf
	share    float64 // an estimate of its part of the whole
	held     bool
	from, to int64   // its report's steps, in the archive
	children []*task // what the report has left open, in the order of the proof
	after    []byte  // the steps that follow those of all below it
}

// NewBoard returns a board whose only leaf is the root. Its checks end with ctx.
func NewBoard(ctx context.Context, brief Brief, t *tuning.Split, proofs *proof.Store) *Board {
	b := &Board{Brief: brief, Clauses: NewClauseLog(t.SharedClauses), tuning: t, tree: question.NewTree(brief.Root), archive: proofs.NewSpool()}
	ctx, b.cancel = context.WithCancel(ctx)
	b.way, b.top, b.tasks = newWay(ctx, &b.Brief, proofs), &task{Leaf: NewLeaf(brief.Root), share: 1}, map[string]*task{}
	b.open(b.top)
	return b
}

func (b *Board) open(t *task) {
	b.tasks[t.Name] = t
	b.queue(t)
}

func (b *Board) queue(t *task) {
	t.held, b.waiting = false, append(b.waiting, t)
	b.count(1)
}

func (b *Board) count(waiting int64) {
	b.ready.Add(waiting)
	b.demand.Add(-waiting)
}

// Take returns a leaf that nobody holds. A seat that has been idle gets the oldest, which
// tends to be large. Any other gets the newest, which keeps the search deep and the tree small.
func (b *Board) Take(wasIdle bool) (Leaf, bool) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if len(b.waiting) == 0 || b.Over() {
		return Leaf{}, false
	}
	i := len(b.waiting) - 1
	if wasIdle {
		i = 0
	}
	t := b.waiting[i]
	t.held, b.waiting = true, slices.Delete(b.waiting, i, i+1)
	b.count(-1)
	return t.Leaf, true
}

// Release has a leaf handed out again, unless it has been reported on.
func (b *Board) Release(name string) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if t := b.tasks[name]; t != nil && t.held {
		b.queue(t)
	}
}

// Idle changes the number of seats that wait for a leaf.
func (b *Board) Idle(change int) { b.demand.Add(int64(change)) }

// Hungry reports whether more seats wait than leaves.
func (b *Board) Hungry() bool { return b.demand.Load() > 0 }

// Over reports whether the question is settled, or the method has given up.
func (b *Board) Over() bool { return b.over.Load() }

// Abandoned reports whether the method has given up.
func (b *Board) Abandoned() bool {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	return b.gaveUp
}

// Done returns an estimate of the part of the tree that is refuted.
func (b *Board) Done() float64 {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	return min(b.done, 1)
}

// Claim returns the quota of a seat.
func (b *Board) Claim() float64 {
	if claim := b.claim.Load(); claim != nil {
		return (*claim)()
	}
	return 1
}

// NewStrand returns a number for the reports of a seat.
func (b *Board) NewStrand() int {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	b.strands++
	return b.strands
}

// Retire notes that a seat will report no more.
func (b *Board) Retire(strand int) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if b.Certified && !b.Over() {
		_, _ = b.archive.Write(b.way.retire(strand)) // the archive keeps its error
	}
}

// Record has each further report that counts passed to record, in order, with the board locked.
func (b *Board) Record(record func(*Report)) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	b.record = record
}

// Hear takes a report from outside the process, and returns why not if it is malformed or
// its proof does not hold. The strand of such a report must not go on.
func (b *Board) Hear(r *Report) error {
	leaf, err := b.vet(r, true)
	if err == nil && b.Certified {
		err = b.way.check(leaf, r)
	}
	if err == nil {
		b.apply(r)
	}
	return err
}

// Replay takes a report that has been recorded.
func (b *Board) Replay(r *Report) error {
	_, err := b.vet(r, false)
	if err == nil {
		b.apply(r)
	}
	return err
}

// accept takes a report from a thread.
func (b *Board) accept(r *Report) {
	take := b.Replay
	if b.tuning.Distrust > 0 {
		take = b.Hear
	}
	if err := take(r); err != nil && !errors.Is(err, context.Canceled) && !errors.Is(err, context.DeadlineExceeded) {
		panic(fmt.Sprintf("%s made a bad report on %v: %v", b.Method, b.Root, err))
	}
}

// vet returns the leaf that a well-formed report is about. If another report on that has
// come first, it strips this one of what it says about the tree.
func (b *Board) vet(r *Report, foreign bool) (question.Question, error) {
	b.mutex.Lock()
	t := b.find(r)
	b.mutex.Unlock()
	leaf, p := b.Root, b.Root.Problem()
	if t != nil {
		leaf = t.Question
	}
	switch {
	case r.Refuted && len(r.Spine) > 0:
		return leaf, errors.New("the leaf is both refuted and split")
	case r.Solution != nil && foreign:
		if err := p.Check(r.Solution); err != nil {
			return leaf, fmt.Errorf("the coloring is wrong: %w", err)
		}
		if !p.Fits(r.Solution, leaf.K()) {
			return leaf, fmt.Errorf("the coloring has %d colors, and %d were asked for", leaf.Problem().Objective(r.Solution), leaf.K())
		}
	}
	for i := 1; i < len(r.Spine); i++ {
		if r.Spine[i-1].Current == nil {
			return leaf, errors.New("the spine goes on below a node that has entered no child")
		}
	}
	return leaf, b.way.vet(leaf, r, foreign)
}

// find returns the task of a report, or strips the report. The root can be refuted even
// after it has been split.
func (b *Board) find(r *Report) *task {
	if r.Leaf == b.top.Name && r.Refuted {
		return b.top
	}
	t := b.tasks[r.Leaf]
	if t == nil {
		r.Refuted, r.Spine = false, nil
		if b.Rule != question.Literal { // a strand goes on whatever becomes of its leaf
			r.Proofs = nil
		}
	}
	return t
}

func (b *Board) apply(r *Report) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if b.Over() {
		return
	}
	t, from := b.find(r), b.archive.Len()
	if b.strands = max(b.strands, r.Strand); b.Certified {
		b.way.write(b.archive, r)
	}
	b.Clauses.Add(r.Strand, r.Clauses)
	if b.record != nil {
		b.record(r)
	}
	switch {
	case r.Solution != nil:
		b.settle(b.Root.Solved(b.Method, r.Solution))
	case r.GaveUp:
		b.gaveUp = true
		b.settle(question.Answer{})
	case r.Advances():
		t.from, t.to = from, b.archive.Len()
		b.advance(t, r)
	}
}

// advance replaces a task by what its report leaves open.
func (b *Board) advance(t *task, r *Report) {
	delete(b.tasks, t.Name)
	if i := slices.Index(b.waiting, t); i >= 0 {
		b.waiting = slices.Delete(b.waiting, i, i+1)
		b.count(-1)
	}
	g := &growth{tree: b.tree, method: b.Method}
	if r.Refuted {
		g.refute(t.Question, t.share)
	} else {
		b.way.grow(g, t.Question, t.share, r.Spine)
	}
	t.children, b.done = g.open, b.done+g.done
	for _, child := range slices.Backward(g.open) {
		b.open(child)
	}
	if g.whole.Refutes() {
		b.settle(g.whole)
	}
}

func (b *Board) settle(answer question.Answer) {
	b.answer = answer
	b.over.Store(true)
}

// Collect returns the answer to the whole question, to the first who asks once there is one.
func (b *Board) Collect() (answer question.Answer) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	answer, b.answer = b.answer, question.Answer{}
	if answer.Refutes() && b.Certified {
		archive := b.archive
		b.archive = nil
		return answer.WithEvidence(b.way.join(archive, b.top))
	}
	return answer
}

// Close frees the proofs, unless they have been collected.
func (b *Board) Close() {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	b.over.Store(true)
	b.cancel()
	b.archive.Discard()
}
