package portfolio

import (
	"math"
	"slices"

	"github.com/cpcolor/cpcolor/search/internal/method"
	"github.com/cpcolor/cpcolor/search/internal/method/bound"
	"github.com/cpcolor/cpcolor/search/internal/method/cover"
	"github.com/cpcolor/cpcolor/search/internal/method/dsatur"
	"github.com/cpcolor/cpcolor/search/internal/method/edge"
	"github.com/cpcolor/cpcolor/search/internal/method/gini"
	"github.com/cpcolor/cpcolor/search/internal/method/learn"
	"github.com/cpcolor/cpcolor/search/internal/method/local"
	"github.com/cpcolor/cpcolor/search/internal/method/relax"
	"github.com/cpcolor/cpcolor/search/internal/method/sets"
	"github.com/cpcolor/cpcolor/search/internal/method/symmetric"
	"github.com/cpcolor/cpcolor/search/internal/method/zykov"
	"github.com/cpcolor/cpcolor/search/internal/model"
	"github.com/cpcolor/cpcolor/search/internal/tuning"
)

// The engines that a user may choose in place of the portfolio. They are also the
// names of their entries.
const (
	EngineCP  = "cp"
	EngineSAT = "sat"
)

// The names of the entries that are mentioned outside the table.
const (
	zykovName    = "zykov"
	coverName    = "cover"
	evictionName = "eviction"
)

// DSaturName is the name by which exact DSatur is left out.
const DSaturName = "dsatur"

// Entry is a row of the table. Its method runs on the problems that it suits, unless
// its quota is 0.
type Entry struct {
	// Name is what a user calls it to leave it out; "" if that cannot be done.
	Name   string
	Method method.Method
	// Quota multiplies those of the method's workers.
	Quota float64
	// Promise, if not nil, returns the part of the quota that they keep while they gain nothing.
	Promise func() float64
}

// table returns the methods for a job, or for any if that is nil. Those at the top get
// their first turn first.
func (c *Choice) table(job *method.Job, t *tuning.Tuning) []Entry {
	q := &t.Quotas
	prospect := func() float64 { return job.Prospect() }
	closing := func() float64 { return closingQuota(job) * prospect() * prospect() }
	return append([]Entry{
		{evictionName, local.Eviction(), q.Eviction, nil},
		{evictionName, local.Partial{}, q.Eviction, nil},
		{"swap", local.Swap(), q.Swap, nil},
		{DSaturName, dsatur.Method{}, q.DSatur, prospect},
		{"sets", sets.Method{}, q.Sets, prospect},
		{"edges", edge.Method{}, q.Edges, nil},
		{coverName, cover.Method{Listing: true, Zykov: !c.LeavesOut(zykovName)}, q.Cover, nil},
		{"tabu", local.Tabu{}, q.Tabu, nil},
		{"extraction", local.Extraction{}, q.Extraction, nil},
		{"symmetry", symmetric.Method{}, q.Symmetry, prospect},
		{"subproblems", bound.Subproblems{}, q.Subproblems, always},
		{"relaxation", relax.ToSubsets{}, q.Relaxation, prospect},
		{"relaxation", c.toPlain(), q.Relaxation, prospect},
		{"relaxation", relax.ToWhole{}, q.Relaxation, nil},
		{"", bound.Packing{}, q.Bounds, nil},
		{"core", relax.ToCore{}, q.Relaxation, nil},
		{"shift", local.Shift(), q.Shift, always},
		{"insertion", local.Insertion{}, q.Insertion, nil},
		{"", c.bounds(), q.Bounds, nil},
	}, c.engines(engineQuota(job, t), closing, t)...)
}

// always is the promise of an engine that runs alone, and of the methods for distances that
// often settle the last k after a long time without a gain.
func always() float64 { return 1 }

// closingQuota is the engines' promise on the last k. The denser the graph, the fewer its
// classes, and the likelier it is that the cover search gets there first.
func closingQuota(job *method.Job) float64 {
	if !(cover.Method{}).Suits(job.Problem) {
		return job.Tuning.Quotas.Closing
	}
	return job.Tuning.Quotas.Closing * math.Pow(1-job.Density(), 3)
}

func engineQuota(job *method.Job, t *tuning.Tuning) float64 {
	if job == nil {
		return 1
	}
	return min(1, math.Sqrt(t.Quotas.FullModelBytes/model.CPBytes(job.Problem, job.Target()+1)))
}

// alone returns the rows for an engine that runs without the portfolio.
func (c *Choice) alone(job *method.Job) []Entry {
	t := job.Tuning
	entries := c.engines(1, always, t)
	if c.Zykov && c.Engine == EngineCP && job.Problem.Order() <= t.Limits.ExtensionOrder {
		entries = append(entries, Entry{Name: coverName, Method: cover.Method{Zykov: true}, Quota: t.Quotas.ZykovCover})
	}
	return entries
}

// engines returns the rows for cp and gini.
func (c *Choice) engines(quota float64, promise func() float64, t *tuning.Tuning) []Entry {
	entries := []Entry{{Name: EngineCP, Method: learn.Method{DSatur: c.DSatur}, Quota: quota, Promise: promise}}
	if c.Zykov {
		entries = []Entry{{Name: zykovName, Method: zykov.Pairs{}, Quota: quota, Promise: promise}, {Name: zykovName, Method: zykov.Extension{}, Quota: quota, Promise: promise}}
	}
	switch {
	case c.Engine == EngineSAT && c.Role != Everything: // a worker's context outlasts the solve, and only a turn's end lets gini see that
		return []Entry{{Name: EngineSAT, Method: gini.Method{Turn: t.Engines.GiniTurn}, Quota: quota, Promise: promise}}
	case c.Engine == EngineSAT:
		return []Entry{{Name: EngineSAT, Method: gini.Method{}, Quota: quota, Promise: promise}}
	case c.Engine == EngineCP, c.Deterministic: // beside others, gini takes turns by the clock
		return entries
	}
	return append(entries, Entry{Name: EngineSAT, Method: gini.Method{Turn: t.Engines.GiniTurn}, Quota: quota * t.Quotas.Gini, Promise: promise})
}

type namedArgument struct {
	name string
	bound.Argument
}

// arguments returns the short arguments, which one worker tries one after the other.
func arguments() []namedArgument {
	return []namedArgument{{"mycielski", bound.Mycielski()}, {"johnson", bound.Johnson()}, {"class-sizes", bound.ClassSizes()}}
}

func (c *Choice) bounds() (m bound.Method) {
	for _, argument := range arguments() {
		if !c.LeavesOut(argument.name) {
			m.Arguments = append(m.Arguments, argument.Argument)
		}
	}
	return m
}

func (c *Choice) toPlain() relax.ToPlain {
	if c.LeavesOut(evictionName) {
		return relax.ToPlain{}
	}
	return relax.ToPlain{Balance: local.Eviction().Try}
}

// Names returns the names of the methods that can be left out, in alphabetical order.
func Names() []string {
	names := []string{zykovName}
	for _, entry := range new(Choice).table(nil, tuning.Default()) {
		if entry.Name != "" {
			names = append(names, entry.Name)
		}
	}
	for _, argument := range arguments() {
		names = append(names, argument.name)
	}
	slices.Sort(names)
	return slices.Compact(names)
}
