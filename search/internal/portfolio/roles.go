package portfolio

import (
	"fmt"

	"github.com/cpcolor/cpcolor/search/internal/method"
	"github.com/cpcolor/cpcolor/search/internal/method/cover"
	"github.com/cpcolor/cpcolor/search/internal/method/learn"
	"github.com/cpcolor/cpcolor/search/internal/method/local"
	"github.com/cpcolor/cpcolor/search/internal/method/relax"
	"github.com/cpcolor/cpcolor/search/internal/model"
	"github.com/cpcolor/cpcolor/search/internal/question"
	"github.com/cpcolor/cpcolor/search/internal/split"
	"github.com/cpcolor/cpcolor/search/internal/tuning"
	"github.com/cpcolor/cpcolor/search/internal/unit"
)

// Role is a process's part of the table, where a solve has several.
type Role int

// The roles. Coordinating and Undivided together are Everything.
const (
	Everything   Role = iota
	Coordinating      // what plans divided searches, or starts a descent that may
	Undivided         // what cannot be divided
	Seeded            // what gains from another seed: the local searches
)

// entries returns the rows that run on a job in a role.
func (c *Choice) entries(job *method.Job, role Role) (entries []Entry) {
	all := c.alone(job)
	if c.Engine == "" {
		all = c.table(job, job.Tuning)
	}
	if job.IsCore() { // it is solved where it has been made
		role = Everything
	}
	for _, entry := range all {
		if entry.Method = role.part(entry.Method); entry.Method != nil && entry.Quota > 0 && !c.LeavesOut(entry.Name) && entry.Method.Suits(job.Problem) {
			entries = append(entries, entry)
		}
	}
	return entries
}

// HasWork reports whether any method runs on a job in a role.
func (c *Choice) HasWork(job *method.Job, role Role) bool { return len(c.entries(job, role)) > 0 }

// part returns what a process in the role runs of a method, or nil.
func (r Role) part(m method.Method) method.Method {
	runs := r == Undivided
	switch m := m.(type) {
	case cover.Method:
		if r != Seeded {
			m.OnlyTrees, m.NoTrees = r == Coordinating, r == Undivided
			return m
		}
	case learn.Method, relax.ToPlain, relax.ToSubsets, relax.ToWhole:
		runs = r == Coordinating
	case local.Method, local.Tabu, local.Insertion, local.Partial:
		runs = r != Coordinating
	}
	if runs || r == Everything {
		return m
	}
	return nil
}

// Searcher returns the search for the seats of another machine at a board, each with a seed
// of its own. It returns an error for a brief that no board would have.
func (c *Choice) Searcher(brief *split.Brief, t *tuning.Tuning) (func(seat *split.Seat, seed uint64), error) {
	p, k := brief.Root.Problem(), brief.Root.K()
	covers := cover.Method{}.Suits(p) && p.Order() <= t.Limits.CoverOrder && len(brief.Root.Plan().Weights) == unit.Count(p)
	switch {
	case k < 0:
	case brief.Rule == question.Literal && model.Suits(p) && model.CPBytes(p, k) < t.Limits.EngineModelBytes:
		return func(seat *split.Seat, seed uint64) { learn.Method{DSatur: c.DSatur}.Searcher(t, seed)(seat) }, nil
	case brief.Rule == question.Class && covers:
		search := cover.ClassSearcher(t)
		return func(seat *split.Seat, _ uint64) { search(seat) }, nil
	case brief.Rule == question.Common && covers:
		return func(seat *split.Seat, seed uint64) { cover.CaseSearcher(t, seed)(seat) }, nil
	}
	return nil, fmt.Errorf("the question for %d colors cannot be divided by %.20q", k, brief.Rule)
}
