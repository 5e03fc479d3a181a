// Package goal is what the workers on one problem share: the numbers of colors
// still in question, and the best coloring. It imports proof and problems.
package goal

import (
	"math"
	"sync"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/proof"
)

// Owner is whoever wants a goal's answers: the caller, or a goal that it is part of.
type Owner struct {
	// Window returns the least and the greatest number of colors that are of
	// interest. It only ever narrows.
	Window func() (low, high int)
	// Offer takes each better solution, and Refute each refutation.
	Offer  func(solution problems.Solution, finder string)
	Refute func(argument proof.Argument)
}

// Goal is a problem that is being worked on. Its methods are safe for concurrent use.
type Goal struct {
	Problem *problems.Problem
	// Proofs is nil unless refutations need evidence.
	Proofs *proof.Store
	owner  Owner

	mutex sync.Mutex
	best  problems.Solution
	upper int
}

// New returns a goal without a solution.
func New(p *problems.Problem, proofs *proof.Store, owner Owner) *Goal {
	return &Goal{Problem: p, Proofs: proofs, owner: owner, upper: math.MaxInt}
}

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

// Wants returns a test of whether k is still in question.
func (g *Goal) Wants(k int) func() bool {
	return func() bool {
		low, high := g.Window()
		return low <= k && k <= high
	}
}

// Best returns the best solution, or nil. It must not be changed.
func (g *Goal) Best() problems.Solution {
	g.mutex.Lock()
	defer g.mutex.Unlock()
	return g.best
}

// Upper returns the highest color of the best solution, or math.MaxInt.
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
	highest := solution.Highest()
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

// Refute hands in an argument against some number of colors.
func (g *Goal) Refute(argument proof.Argument) { g.owner.Refute(argument) }
