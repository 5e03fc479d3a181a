// Package question holds what the search asks and what it answers. A refutation can
// be made only from the question that it refutes, and passes to another question only
// through the rules here: a tree, a split into cases, a reduction, or the horizon.
//
// It imports proof, trait, unit and the packages under problems.
package question

import (
	"slices"

	"github.com/cpcolor/cpcolor/problems"
)

// Question asks whether a problem has a solution with k colors that agrees with a
// plan and with each decision on a path. It never changes.
type Question struct {
	problem *problems.Problem
	k       int
	plan    *Plan // nil if there is none
	path    *path // nil if it is empty
}

// New returns the question whether k colors suffice for p.
func New(p *problems.Problem, k int) Question { return Question{problem: p, k: k} }

// Problem returns the problem that q is about.
func (q Question) Problem() *problems.Problem { return q.problem }

// K returns the number of colors.
func (q Question) K() int { return q.k }

// Plan is the choices behind a model: how it breaks symmetry, and what it spells out
// for the engine. A plan never changes the answer to a question without a path. Models
// of one plan and one k have the same variables, so a path can name them.
type Plan struct {
	// Symmetry is broken by sorting the colors' columns over the units in Order. The
	// first Prefix of them conflict pairwise, and so have fixed colors.
	Order  []int `json:"order"`
	Prefix int   `json:"prefix"`
	// Tight holds cliques of units that need all k colors or, where vertices may be left out, more.
	Tight [][]int `json:"tight"`
	// Packing then holds disjoint ones, each of which has its own count of what is left out.
	Packing [][]int `json:"packing,omitempty"`

	// Weights, by unit, are those that a cover tree starts from. No class weighs more than
	// Heaviest, unless that is 0.
	Weights  []int `json:"weights,omitempty"`
	Heaviest int   `json:"heaviest,omitempty"`
}

func (plan Plan) clone() *Plan {
	plan.Order, plan.Weights = slices.Clone(plan.Order), slices.Clone(plan.Weights)
	plan.Tight, plan.Packing = cloneAll(plan.Tight), cloneAll(plan.Packing)
	return &plan
}

func cloneAll(lists [][]int) [][]int {
	lists = slices.Clone(lists)
	for i, list := range lists {
		lists[i] = slices.Clone(list)
	}
	return lists
}

func (plan *Plan) equal(other *Plan) bool {
	return plan == other || plan != nil && other != nil && plan.Prefix == other.Prefix &&
		plan.Heaviest == other.Heaviest && slices.Equal(plan.Weights, other.Weights) &&
		slices.Equal(plan.Order, other.Order) && slices.EqualFunc(plan.Tight, other.Tight, slices.Equal) &&
		slices.EqualFunc(plan.Packing, other.Packing, slices.Equal)
}

// With returns the question about q's problem and k under a plan, with no path.
func (q Question) With(plan Plan) Question {
	return Question{problem: q.problem, k: q.k, plan: plan.clone()}
}

// Plan returns a copy of the plan, which is empty if q has none.
func (q Question) Plan() Plan {
	if q.plan == nil {
		return Plan{}
	}
	return *q.plan.clone()
}

// Narrow returns the question with k colors under the same plan, with no path. It
// returns false if k is more than q's, since what was stated or learnt for q does
// not hold for more colors.
func (q Question) Narrow(k int) (Question, bool) {
	if k > q.k {
		return q, false
	}
	return Question{problem: q.problem, k: k, plan: q.plan}, true
}

// IsRoot reports whether the path is empty.
func (q Question) IsRoot() bool { return q.path == nil }

// Under reports whether q differs from a root question at most by its path.
func (q Question) Under(root Question) bool {
	return root.IsRoot() && q.problem == root.problem && q.k == root.k && q.plan.equal(root.plan)
}

// Rule says what a decision is about.
type Rule string

const (
	// Literal says that the one literal in Subject is true in the plan's cp model.
	Literal Rule = "literal"
	// Class says that one of the classes that are left lies within the one set of units in
	// Subject. A path that assumes it takes that class, and goes on with the others.
	Class Rule = "class"
	// AnyClass says the same of one of several sets, and takes none.
	AnyClass Rule = "any class"
	// Common says that two vertices have so many colors in common. A path that assumes it
	// goes on in that Case.
	Common Rule = "common"
)

// Decision is a statement about a solution, which a path assumes or denies.
type Decision struct {
	Rule    Rule    `json:"rule"`
	Subject [][]int `json:"subject"`
	Denied  bool    `json:"denied,omitempty"`
}

// Same reports whether two decisions make the same statement, denied or not.
func (d Decision) Same(other Decision) bool {
	return d.Rule == other.Rule && slices.EqualFunc(d.Subject, other.Subject, slices.Equal)
}

func (d Decision) clone() Decision {
	d.Subject = cloneAll(d.Subject)
	return d
}

// path is a list of decisions from the last to the first, so that questions can
// have their beginnings in common.
type path struct {
	Decision
	before *path
}

func (q Question) then(decision Decision) Question {
	q.path = &path{decision.clone(), q.path}
	return q
}

// Along returns the question that makes further decisions. A Tree takes its answer only if
// it has made the same.
func (q Question) Along(decisions []Decision) Question {
	for _, decision := range decisions {
		q = q.then(decision)
	}
	return q
}

// Path returns a copy of the decisions, from the first to the last.
func (q Question) Path() (decisions []Decision) {
	for p := q.path; p != nil; p = p.before {
		decisions = append(decisions, p.clone())
	}
	slices.Reverse(decisions)
	return decisions
}
