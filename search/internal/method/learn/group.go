package learn

import (
	"cmp"
	"context"
	"sync"

	"github.com/cpcolor/cpcolor/search/internal/method"
	"github.com/cpcolor/cpcolor/search/internal/model"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/question"
	"github.com/cpcolor/cpcolor/search/internal/tuning"
)

// group is the solvers that work on the same question. They have the same model, pass
// each other their best clauses, and split a long search into cubes: the leaves of a
// tree whose decisions are literals.
type group struct {
	tuning   *tuning.Engines
	tree     *question.Tree
	exchange exchange
	members  int // guarded by the mutex of groups

	mutex sync.Mutex
	cubes []question.Question // the leaves that nobody is working on
	idle  int                 // the solvers without one
}

// groups holds the groups of one job.
type groups struct {
	job      *method.Job
	mutex    sync.Mutex
	byColors map[int]*group
}

// join returns the group for q, and how many members it now has.
func (gs *groups) join(meter *pace.Meter, q question.Question) (_ *group, members int) {
	if g, members := gs.enter(q.K(), nil); g != nil {
		return g, members
	}
	// Planning takes turns on the cores, so another solver may get there first.
	root, t := gs.job.Plan(meter, q), &gs.job.Tuning.Engines
	return gs.enter(q.K(), &group{tuning: t, tree: question.NewTree(root), exchange: exchange{limit: t.InboxClauses}, cubes: []question.Question{root}})
}

// enter joins the group for k colors. If there is none, the fresh one becomes it.
func (gs *groups) enter(k int, fresh *group) (_ *group, members int) {
	gs.mutex.Lock()
	defer gs.mutex.Unlock()
	g := cmp.Or(gs.byColors[k], fresh)
	if g == nil {
		return nil, 0
	}
	gs.byColors[k] = g
	g.members++
	return g, g.members
}

func (gs *groups) leave(g *group) {
	gs.mutex.Lock()
	defer gs.mutex.Unlock()
	if g.members--; g.members == 0 {
		delete(gs.byColors, g.tree.Root().K())
	}
}

// solve is one solver's part in the group's search. A solver without a cube searches
// the whole question. It returns the answer to that, unless the meter stops first.
func (g *group) solve(ctx context.Context, meter *pace.Meter, m *model.CP) question.Answer {
	inbox := g.exchange.connect()
	m.Connect(inbox)
	cube, owned := g.take(false)
	for {
		ripe := m.Conflicts() + int64(g.tuning.CubeConflicts)
		answer := m.Solve(ctx, cube, meter, func() bool { return g.calls(owned, m.Conflicts() > ripe) })
		if whole := g.tree.Close(answer); whole.Settles() {
			return whole
		}
		switch {
		case answer.Refutes():
			inbox.Export(m.Exclude(answer))
			cube, owned = g.take(false)
		case meter.Stopped() || ctx.Err() != nil:
			return question.Answer{}
		case owned:
			cube = g.split(m, cube)
		default:
			cube, owned = g.take(true)
		}
	}
}

// calls reports whether a solver should interrupt its search: to split its cube for
// an idle one or, if it is idle itself, to take one.
func (g *group) calls(ownsCube, ripe bool) bool {
	g.mutex.Lock()
	defer g.mutex.Unlock()
	if ownsCube {
		return ripe && g.idle > len(g.cubes)
	}
	return len(g.cubes) > 0
}

// take returns a cube for the solver to own. If there is none, it returns the whole
// question and counts the solver as idle.
func (g *group) take(wasIdle bool) (cube question.Question, owned bool) {
	g.mutex.Lock()
	defer g.mutex.Unlock()
	if wasIdle {
		g.idle--
	}
	if len(g.cubes) == 0 {
		g.idle++
		return g.tree.Root(), false
	}
	cube, g.cubes = g.cubes[0], g.cubes[1:]
	return cube, true
}

// split gives half of a cube away and returns the other half.
func (g *group) split(m *model.CP, cube question.Question) question.Question {
	kept, given, ok := m.Split(g.tree, cube)
	if !ok {
		return cube
	}
	g.mutex.Lock()
	defer g.mutex.Unlock()
	g.cubes = append(g.cubes, given)
	return kept
}
