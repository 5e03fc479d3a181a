package method

import (
	"sync"

	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/question"
	"github.com/cpcolor/cpcolor/search/internal/split"
)

// Table is a board with the workers of one job that have joined it.
type Table struct {
	*split.Board
	job      *Job
	key      tableKey
	members  int // guarded by the job's mutex
	posting  sync.Once
	withdraw func(wanted bool)
}

type tableKey struct {
	method string
	k      int
}

// hosted is false for a core, which is too short-lived to be worth handing out.
func (j *Job) hosted() bool { return j.Host != nil && !j.IsCore() }

// Stored returns q under the plan with which an earlier run has divided it for a method.
func (j *Job) Stored(method string, q question.Question) (question.Question, bool) {
	if !j.hosted() {
		return q, false
	}
	return j.Host.Stored(method, q)
}

// Join returns the table at which a method divides q by a rule, and how many members it now
// has. If there is none and no earlier run had one, plan gives q its plan.
func (j *Job) Join(lane *pace.Lane, method string, rule question.Rule, q question.Question, plan func() question.Question) (_ *Table, members int) {
	key := tableKey{method, q.K()}
	t, members := j.enter(key, nil)
	if t == nil {
		root, stored := j.Stored(method, q)
		if !stored {
			root = plan() // it takes turns on the cores, so another worker may get there first
		}
		t, members = j.enter(key, func() *split.Board {
			brief := split.Brief{Root: root, Method: method, Rule: rule, Certified: j.Proofs != nil}
			return split.NewBoard(lane.Context(), brief, &j.Tuning.Split, j.Proofs)
		})
	}
	if j.hosted() {
		t.posting.Do(func() { t.withdraw = j.Host.Post(t.Board) })
	}
	return t, members
}

// enter joins a table. If there is none and fresh is not nil, it opens one.
func (j *Job) enter(key tableKey, fresh func() *split.Board) (_ *Table, members int) {
	j.mutex.Lock()
	defer j.mutex.Unlock()
	if j.tables[key] == nil && fresh != nil {
		j.tables[key] = &Table{Board: fresh(), job: j, key: key}
	}
	t := j.tables[key]
	if t == nil {
		return nil, 0
	}
	t.members++
	return t, t.members
}

// Sit has search work at the board until that is over or the meter stops. It returns the
// answer to the whole question to one of the members.
func (t *Table) Sit(lane *pace.Lane, meter *pace.Meter, search func(*split.Seat)) question.Answer {
	if t.job.CoordinateOnly && t.job.hosted() {
		search = nil
	}
	t.Attend(lane, meter, search)
	return t.Collect()
}

// Leave ends a membership, and the last one the board.
func (t *Table) Leave() {
	j := t.job
	j.mutex.Lock()
	t.members--
	last := t.members == 0
	if last {
		delete(j.tables, t.key)
	}
	j.mutex.Unlock()
	if !last {
		return
	}
	wanted := t.withdraw != nil && !t.Abandoned() && j.Wants(t.Root)()
	t.Close()
	if t.withdraw != nil {
		t.withdraw(wanted)
	}
}
