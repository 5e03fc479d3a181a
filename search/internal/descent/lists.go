package descent

import (
	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/goal"
	"github.com/cpcolor/cpcolor/search/internal/greedy"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/question"
	"github.com/cpcolor/cpcolor/search/internal/trait"
)

// settleLists finds out whether a goal with lists has a solution at all. That depends
// only on the units whose vertices all have a list, since the others can take colors
// of their own. If it gives up, the descent goes on without the answer.
func (d *descent) settleLists(lane *pace.Lane, g *goal.Goal) {
	p, loose, refute := g.Problem, g.Problem, g.Accept
	if question.IsBalanced(p) {
		plain := question.WithoutBalance(p)
		loose, refute = plain.Easier(), func(answer question.Answer) { g.Accept(plain.Carry(answer)) }
	}
	if !trait.Holds(loose, trait.Hereditary|trait.Monotone) {
		return
	}
	free, listed := sortByLists(p)
	r := question.Restriction(loose, listed)
	horizon := r.Easier().Horizon()
	_ = d.descend(lane, goal.New(r.Easier(), g.Tuning, g.Proofs, goal.Owner{
		Window: func() (int, int) {
			if !g.Open() {
				return horizon, -1
			}
			return horizon, horizon
		},
		Offer: func(solution problems.Solution, finder string) {
			if !greedy.Suits(p) {
				return
			}
			whole, fitter := make(problems.Solution, p.Order()), greedy.NewFitter(p)
			for i, v := range listed {
				fitter.Hold(whole, v, solution[i])
			}
			for _, v := range free {
				fitter.FitUnit(whole, []int{v}) // without a list it cannot fail
			}
			g.Offer(whole, finder)
		},
		Refute: func(answer question.Answer) { refute(r.Carry(answer.Extended())) },
	}))
}

// sortByLists returns a vertex without a list from each unit that has one, and all
// vertices of the other units.
func sortByLists(p *problems.Problem) (free, listed []int) {
	isFree := make([]bool, p.Order()) // by unit
	for v := range p.Order() {
		if p.List(v) == nil && !isFree[p.Part(v)] {
			isFree[p.Part(v)], free = true, append(free, v)
		}
	}
	for v := range p.Order() {
		if !isFree[p.Part(v)] {
			listed = append(listed, v)
		}
	}
	return free, listed
}
