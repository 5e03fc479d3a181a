package search

import (
	"context"
	"slices"
	"sync"

	"github.com/cpcolor/cpcolor/cp"
	"github.com/cpcolor/cpcolor/search/internal/model"
	"github.com/cpcolor/cpcolor/search/internal/pace"
)

// crew is the cp solvers that work on the same k. They have the same model, pass
// each other their best clauses, and split a long search into cubes: conjunctions
// of literals that together leave no assignment out.
type crew struct {
	plan    *model.Plan
	members int // guarded by the team's mutex

	mutex   sync.Mutex
	inboxes []*inbox
	cubes   [][]cp.Lit // those that nobody is working on
	open    int        // those that are not refuted
	idle    int        // the solvers without one
}

// join returns the crew for k and its size, or nil if the meter stops while it is planned.
func (t *team) join(meter *pace.Meter, k int) (_ *crew, members int) {
	var plan *model.Plan
	for meter.Running() {
		t.mutex.Lock()
		if t.crews[k] == nil && plan != nil {
			t.crews[k] = &crew{plan: plan, cubes: [][]cp.Lit{nil}, open: 1}
		}
		if c := t.crews[k]; c != nil {
			defer t.mutex.Unlock()
			c.members++
			return c, c.members
		}
		t.mutex.Unlock()
		plan = t.plan(meter, k)
	}
	return nil, 0
}

func (t *team) leave(c *crew, k int) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if c != nil {
		if c.members--; c.members == 0 {
			delete(t.crews, k)
		}
	}
}

// cubeConflicts is how long a solver keeps a cube to itself. Searches shorter than
// that are better raced than split.
const cubeConflicts = 5000

// solve is one solver's part in the crew's search.
func (c *crew) solve(ctx context.Context, solver *cp.Solver, proceed func(work int) bool) cp.Status {
	box := c.connect()
	solver.SetExchange(box)
	cube, has := c.take(false)
	for {
		stopped, until := false, solver.Conflicts()+cubeConflicts
		status := solver.Solve(ctx, func(work int) bool {
			stopped = !proceed(work)
			return !stopped && !c.calls(has, solver.Conflicts() > until)
		}, cube...)
		switch {
		case status == cp.Satisfiable || status == cp.Unsatisfiable && len(cube) == 0:
			return status
		case status == cp.Unsatisfiable:
			clause := make([]cp.Lit, len(cube))
			for i, lit := range cube {
				clause[i] = lit.Not()
			}
			solver.AddClause(clause...)
			if box.Export(clause); c.close() {
				return status
			}
			cube, has = c.take(false)
		case stopped || ctx.Err() != nil:
			return cp.Unknown
		case has:
			cube = c.split(solver, cube)
		default:
			cube, has = c.take(true)
		}
	}
}

// calls reports whether a solver should interrupt its search: to split its cube
// for an idle one or, if it is idle and searching at large, to take one.
func (c *crew) calls(hasCube, ripe bool) bool {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if hasCube {
		return ripe && c.idle > len(c.cubes)
	}
	return len(c.cubes) > 0
}

func (c *crew) take(wasIdle bool) (cube []cp.Lit, has bool) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if wasIdle {
		c.idle--
	}
	if len(c.cubes) == 0 {
		c.idle++
		return nil, false
	}
	cube, c.cubes = c.cubes[0], c.cubes[1:]
	return cube, true
}

// split gives half of a cube away and returns the other half.
func (c *crew) split(solver *cp.Solver, cube []cp.Lit) []cp.Lit {
	lit, ok := solver.MostActive(cube...)
	if !ok {
		return cube
	}
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.cubes, c.open = append(c.cubes, append(slices.Clip(cube), lit.Not())), c.open+1
	return append(slices.Clip(cube), lit)
}

// close notes that a cube is refuted, and reports whether it was the last.
func (c *crew) close() bool {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.open--
	return c.open == 0
}

// inbox is one solver's end of the crew's clause exchange.
type inbox struct {
	crew    *crew
	clauses [][]cp.Lit
}

// maxInbox bounds what piles up for a solver that is waiting for a core.
const maxInbox = 20_000

func (c *crew) connect() *inbox {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.inboxes = append(c.inboxes, &inbox{crew: c})
	return c.inboxes[len(c.inboxes)-1]
}

func (b *inbox) Export(clause []cp.Lit) {
	b.crew.mutex.Lock()
	defer b.crew.mutex.Unlock()
	for _, other := range b.crew.inboxes {
		if other != b && len(other.clauses) < maxInbox {
			other.clauses = append(other.clauses, slices.Clone(clause))
		}
	}
}

func (b *inbox) Import() (clauses [][]cp.Lit) {
	b.crew.mutex.Lock()
	defer b.crew.mutex.Unlock()
	clauses, b.clauses = b.clauses, nil
	return clauses
}
