package question

import (
	"slices"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/search/internal/trait"
	"github.com/cpcolor/cpcolor/search/internal/unit"
)

// Reduction leads from a problem to an easier one. Whenever the first has a solution
// with k colors, the easier one has a solution with Colors(k), so refutations of the
// easier one carry back. Each reduction is a step of the certificate format.
type Reduction struct {
	from, to *problems.Problem
	step     certificate.Step
	numbers  []int

	// These are nil if both problems have the same colors.
	colors func(k int) int
	most   func(k int) int // the greatest number whose Colors are at most k
	lift   func(problems.Solution) problems.Solution
	lower  func(problems.Solution) problems.Solution
	// exact says that the two problems are the same, so if no k suffices for one, none does for the other.
	exact bool
}

// Restriction reduces p to some of its units, given by their vertices. It panics
// unless p is hereditary.
func Restriction(p *problems.Problem, vertices []int) Reduction {
	if !trait.Holds(p, trait.Hereditary) {
		panic("a part of a solution need not solve a part of this problem")
	}
	return Reduction{from: p, to: p.Restrict(vertices), step: certificate.Restrict, numbers: vertices}
}

// IsBalanced reports whether WithoutBalance takes p.
func IsBalanced(p *problems.Problem) bool {
	return trait.Has(p, trait.Balance) && trait.Only(p, trait.Balance|trait.Lists)
}

// WithoutBalance reduces an equitable problem to plain coloring with the same lists.
func WithoutBalance(p *problems.Problem) Reduction {
	plain := problems.Coloring(p.Graph())
	if p.HasLists() {
		lists := make([][]int, p.Order())
		for v := range lists {
			lists[v] = p.List(v)
		}
		plain = plain.WithLists(lists)
	}
	return Reduction{from: p, to: plain, step: certificate.Plain}
}

// Simplification reduces p to the same problem without groups and forbidden colors, or
// returns false if there is nothing to simplify.
func Simplification(p *problems.Problem) (Reduction, bool) {
	simple, image := p.Simplified()
	lift := func(solution problems.Solution) problems.Solution {
		lifted := make(problems.Solution, len(image))
		for v, merged := range image {
			lifted[v] = slices.Clone(solution[merged])
		}
		return lifted
	}
	lower := func(solution problems.Solution) problems.Solution {
		lowered := make(problems.Solution, simple.Order())
		for v, merged := range image {
			lowered[merged] = solution[v]
		}
		return lowered
	}
	return Reduction{from: p, to: simple, step: certificate.Simplify, lift: lift, lower: lower}, simple != p
}

// WithoutCapacity reduces p to the problem in which a color holds any amount.
func WithoutCapacity(p *problems.Problem) Reduction {
	return Reduction{from: p, to: p.WithCapacity(0, nil), step: certificate.Plain}
}

// Contradiction is the method of a refutation by one unit that can have no color.
const Contradiction = "contradiction"

// Colorless returns the vertices of a unit that needs a color and has none on any list, or nil.
func Colorless(p *problems.Problem) []int {
	for u, members := range unit.Members(p) {
		if p.Demand(u) > 0 && !slices.ContainsFunc(members, func(v int) bool { return p.List(v) == nil || len(p.List(v)) > 0 }) {
			return members
		}
	}
	return nil
}

// Contradicted returns the refutation of every k by such a unit, if there is one.
func Contradicted(p *problems.Problem) Answer {
	members := Colorless(p)
	if members == nil || !trait.Holds(p, trait.Proper|trait.Hereditary) {
		return Answer{}
	}
	r := Restriction(p, members)
	return r.Carry(Bound(r.to, 0, Contradiction, certificate.Clique, 0).Extended())
}

// LeavingNothing turns a refutation of the problem in which nothing may be left out into one
// of the cost 0 for p. It returns no answer if the refutation is of fewer colors than p has.
func LeavingNothing(p, whole *problems.Problem, answer Answer) Answer {
	answer.About(whole)
	colors, _ := p.LeaveOut()
	if answer.question.k < colors {
		return Answer{}
	}
	return Answer{question: New(p, 0), method: answer.method, reach: UpToK, evidence: answer.evidence.After(certificate.Whole, answer.question.k)}
}

// Easier returns the problem that the reduction leads to.
func (r Reduction) Easier() *problems.Problem { return r.to }

// Colors returns the colors that the easier problem needs at most, if k suffice for
// the first. It never falls as k rises.
func (r Reduction) Colors(k int) int {
	if r.colors == nil {
		return k
	}
	return r.colors(k)
}

// Lift turns a solution of the easier problem into one of the first, or returns nil if
// the two problems are not the same.
func (r Reduction) Lift(solution problems.Solution) problems.Solution {
	if r.lift == nil {
		return nil
	}
	return r.lift(solution)
}

// Lower is the inverse of Lift. It returns nil if the easier problem has no place for
// the solution's colors.
func (r Reduction) Lower(solution problems.Solution) problems.Solution {
	if r.lower == nil || solution == nil {
		return nil
	}
	if lowered := r.lower(solution); r.to.Check(lowered) == nil {
		return lowered
	}
	return nil
}

// Carry turns a refutation of the easier problem into one of the first.
func (r Reduction) Carry(answer Answer) Answer {
	answer.About(r.to)
	k := answer.question.k
	if r.most != nil {
		if k, answer = r.most(k), answer.Extended(); !r.exact {
			answer.reach = UpToK // a multicoloring is monotone
		}
	}
	answer.question, answer.evidence = New(r.from, k), answer.evidence.After(r.step, r.numbers...)
	return answer
}
