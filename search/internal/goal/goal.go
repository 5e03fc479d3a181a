// Package goal is what the workers on one problem have in common: the numbers of
// colors still in question, and the best coloring. It imports proof, question, tuning
// and problems.
package goal

import (
	"math"
	"sync"
	"sync/atomic"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/proof"
	"github.com/cpcolor/cpcolor/search/internal/question"
	"github.com/cpcolor/cpcolor/search/internal/tuning"
)

// Owner is whoever wants a goal's answers: the ledger, or a goal that it is part of.
type Owner struct {
	// Window returns the least and the greatest number of colors that are of
	// interest. It only ever narrows. It steers the work, and no answer rests on it.
	Window func() (low, high int)
	// Offer takes each better solution, and Refute each refutation.
	Offer  func(solution problems.Solution, finder string)
	Refute func(answer question.Answer)
}

// Goal is a problem that is being worked on. Its methods are safe for concurrent use.
type Goal struct {
	Problem *problems.Problem
	Tuning  *tuning.Tuning
	// Proofs is nil unless refutations need evidence.
	Proofs *proof.Store

	owner Owner
	// These say that the goal is a relaxation or a core, or has been reduced from one.
	relaxation, core bool

	lead  atomic.Int64 // the colors by which counting has raised the lower bound
	mutex sync.Mutex
	best  problems.Solution
	upper int
}

// New returns a goal without a solution.
func New(p *problems.Problem, t *tuning.Tuning, proofs *proof.Store, owner Owner) *Goal {
	return &Goal{Problem: p, Tuning: t, Proofs: proofs, owner: owner, upper: math.MaxInt}
}

// Reduce returns a goal for an easier problem, whose window follows g's and whose
// refutations count for g. Its solutions go to offer.
func (g *Goal) Reduce(r question.Reduction, offer func(solution problems.Solution, finder string)) *Goal {
	easier := New(r.Easier(), g.Tuning, g.Proofs, Owner{
		Window: func() (int, int) {
			low, high := g.Window()
			if low > high {
				return r.Colors(low), -1
			}
			return r.Colors(low), r.Colors(high)
		},
		Offer:  offer,
		Refute: func(answer question.Answer) { g.Accept(r.Carry(answer)) },
	})
	easier.relaxation, easier.core = g.relaxation, g.core
	return easier
}

// Relax is Reduce for a problem that is solved for the sake of its lower bound.
func (g *Goal) Relax(r question.Reduction, offer func(solution problems.Solution, finder string)) *Goal {
	easier := g.Reduce(r, offer)
	easier.relaxation = true
	return easier
}

// Core is Relax for a part of the problem that is grown until it is refuted. It calls
// gained whenever that raises the lower bound.
func (g *Goal) Core(r question.Reduction, gained func()) *Goal {
	core := g.Relax(r, func(problems.Solution, string) {})
	core.core = true
	core.owner.Refute = func(answer question.Answer) {
		if answer = r.Carry(answer); answer.Question().K() >= g.Low() {
			gained()
		}
		g.Accept(answer)
	}
	return core
}

// IsCore reports whether the goal is a core or a part of one, and so needs none of its own.
func (g *Goal) IsCore() bool { return g.core }

// Window returns the numbers of colors still in question: a solution with low
// settles the goal, and one with more than high is of no use.
func (g *Goal) Window() (low, high int) {
	low, high = g.owner.Window()
	return low, min(high, g.Upper()-1)
}

// Low is the lower end of the window.
func (g *Goal) Low() int {
	low, _ := g.Window()
	return low
}

// High is the upper end of the window.
func (g *Goal) High() int {
	_, high := g.Window()
	return high
}

// Open reports whether anything is still in question.
func (g *Goal) Open() bool {
	low, high := g.Window()
	return low <= high
}

// Focus returns the part of the window that searches should be spent on. In a
// relaxation that is the lower end alone, so unlike the window it can rise.
func (g *Goal) Focus() (low, high int) {
	low, high = g.Window()
	if g.relaxation {
		high = min(high, low)
	}
	return low, high
}

// Target is the upper end of the focus: the k at which to look for a solution.
func (g *Goal) Target() int {
	_, high := g.Focus()
	return high
}

// Prospect estimates, from 0 to 1, how near a search that assigns colors is to settling the
// goal: one over the number of colors that it would have to decide.
func (g *Goal) Prospect() float64 {
	low, high := g.Focus()
	return 1 / float64(max(1, high-low+1)+int(g.lead.Load()))
}

// Ask returns the question whether k colors suffice.
func (g *Goal) Ask(k int) question.Question { return question.New(g.Problem, k) }

// Wants returns a test of whether the answer to q is still of interest.
func (g *Goal) Wants(q question.Question) func() bool {
	return func() bool {
		low, high := g.Window()
		return low <= q.K() && q.K() <= high
	}
}

// Best returns the best solution, or nil. It must not be changed.
func (g *Goal) Best() problems.Solution {
	g.mutex.Lock()
	defer g.mutex.Unlock()
	return g.best
}

// Upper returns the objective of the best solution, or math.MaxInt.
func (g *Goal) Upper() int {
	g.mutex.Lock()
	defer g.mutex.Unlock()
	return g.upper
}

// Offer hands in a solution, or nil for none, which must not be changed afterwards.
func (g *Goal) Offer(solution problems.Solution, finder string) {
	if solution == nil {
		return
	}
	highest := g.Problem.Objective(solution)
	g.mutex.Lock()
	better := highest < g.upper
	if better {
		g.best, g.upper = solution, highest
	}
	g.mutex.Unlock()
	if better {
		g.owner.Offer(solution, finder)
	}
}

// Accept hands in an answer. It panics if that is about another problem, or only
// about a branch of this one.
func (g *Goal) Accept(answer question.Answer) {
	if !answer.Settles() {
		return
	}
	answer.About(g.Problem)
	if answer.Counted() && answer.Refutes() {
		g.lead.Add(int64(max(0, answer.Question().K()+1-g.Low())))
	}
	if answer.Refutes() {
		g.owner.Refute(answer)
	} else {
		g.Offer(answer.Solution(), answer.Method())
	}
}
