package portfolio

import (
	"github.com/cpcolor/cpcolor/search/internal/method"
	"github.com/cpcolor/cpcolor/search/internal/method/cover"
	"github.com/cpcolor/cpcolor/search/internal/method/learn"
	"github.com/cpcolor/cpcolor/search/internal/method/local"
	"github.com/cpcolor/cpcolor/search/internal/method/relax"
	"github.com/cpcolor/cpcolor/search/internal/question"
	"github.com/cpcolor/cpcolor/search/internal/split"
	"github.com/cpcolor/cpcolor/search/internal/tuning"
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
	case learn.Method, relax.ToPlain, relax.ToSubsets:
		runs = r == Coordinating
	case local.Method, local.Tabu, local.Insertion:
		runs = r != Coordinating
	}
	if runs || r == Everything {
		return m
	}
	return nil
}

// Searcher returns the search for the seats of another machine at a board, each with a seed
// of its own, or nil for an unknown rule.
func (c *Choice) Searcher(rule question.Rule, t *tuning.Tuning) func(seat *split.Seat, seed uint64) {
	switch rule {
	case question.Literal:
		return func(seat *split.Seat, seed uint64) { learn.Method{DSatur: c.DSatur}.Searcher(t, seed)(seat) }
	case question.Class:
		search := cover.ClassSearcher(t)
		return func(seat *split.Seat, _ uint64) { search(seat) }
	case question.Common:
		return func(seat *split.Seat, seed uint64) { cover.CaseSearcher(t, seed)(seat) }
	default:
		return nil
	}
}
