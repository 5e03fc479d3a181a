package question

import (
	"fmt"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/search/internal/proof"
	"github.com/cpcolor/cpcolor/search/internal/trait"
)

// Answer is a solution to a question or its refutation. The zero value is neither:
// it is what a search that was stopped returns.
type Answer struct {
	question Question
	method   string
	solution problems.Solution
	reach    Reach
	evidence proof.Evidence
	counted  bool
}

// Reach says which numbers of colors an answer refutes.
type Reach int

// The reaches, from the weakest to the strongest.
const (
	Nothing Reach = iota
	OnlyK         // the question's k
	UpToK         // and every smaller one
	EveryK        // and every greater one
)

// Solved returns the answer that a method has found a solution.
func (q Question) Solved(method string, solution problems.Solution) Answer {
	return Answer{question: q, method: method, solution: solution}
}

// Refuted returns the answer that a method has searched all of q and found nothing.
func (q Question) Refuted(method string, evidence proof.Evidence) Answer {
	answer := Answer{question: q, method: method, reach: OnlyK, evidence: evidence}
	if trait.Holds(q.problem, trait.Monotone) {
		answer.reach = UpToK
	}
	return answer
}

// Bound returns the answer that p needs more than k colors, by a certificate step
// that holds for every smaller k too. The caller computes k from the step's numbers.
func Bound(p *problems.Problem, k int, method string, step certificate.Step, numbers ...int) Answer {
	return Answer{question: New(p, k), method: method, reach: UpToK, evidence: proof.Short(step, numbers...)}
}

// Reported returns a refutation that another process or an earlier run has made.
func (q Question) Reported(method string, reach Reach, evidence proof.Evidence) Answer {
	return Answer{question: q, method: method, reach: reach, evidence: evidence}
}

// WithEvidence returns the same refutation with evidence that was put together afterwards.
func (a Answer) WithEvidence(evidence proof.Evidence) Answer {
	a.evidence = evidence
	return a
}

// ByCounting marks a refutation that a search which assigns colors would have to find out
// again case by case.
func (a Answer) ByCounting() Answer {
	a.counted = true
	return a
}

// Counted reports whether the answer has that mark.
func (a Answer) Counted() bool { return a.counted }

// Question returns the question that was answered.
func (a Answer) Question() Question { return a.question }

// Method returns the name of what answered it.
func (a Answer) Method() string { return a.method }

// Solution returns the solution, or nil.
func (a Answer) Solution() problems.Solution { return a.solution }

// Reach returns what is refuted.
func (a Answer) Reach() Reach { return a.reach }

// Refutes reports whether the answer is a refutation.
func (a Answer) Refutes() bool { return a.reach != Nothing }

// Settles reports whether the answer is a solution or a refutation.
func (a Answer) Settles() bool { return a.solution != nil || a.Refutes() }

// Evidence returns the evidence for a refutation.
func (a Answer) Evidence() proof.Evidence { return a.evidence }

// Extended returns a refutation that reaches every k if it reaches the problem's
// horizon, and otherwise the same one.
func (a Answer) Extended() Answer {
	if a.reach == UpToK && a.question.IsRoot() && a.question.k >= a.question.problem.Horizon() {
		a.reach = EveryK
	}
	return a
}

// About panics unless the answer is to a question about the whole of p.
func (a Answer) About(p *problems.Problem) {
	if a.question.problem != p || !a.question.IsRoot() {
		panic(fmt.Sprintf("%s answered %v, which is not the question that was asked", a.method, a.question))
	}
}
