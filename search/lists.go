package search

import (
	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/search/internal/goal"
	"github.com/cpcolor/cpcolor/search/internal/greedy"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/proof"
)

// settleLists finds out whether a goal with lists has a solution at all. That
// depends only on the units whose vertices all have one, since the others can take
// colors of their own.
func (r *run) settleLists(lane *pace.Lane, g *goal.Goal) {
	p := g.Problem
	loose := p
	if !variantOf(p).monotone {
		loose = withoutBalance(p)
	}
	free := map[int]int{} // by unit: a vertex without a list
	for v := range p.Order() {
		if p.List(v) == nil {
			free[p.Part(v)] = v
		}
	}
	var listed []int
	for v := range p.Order() {
		if _, isFree := free[p.Part(v)]; !isFree {
			listed = append(listed, v)
		}
	}
	sub := loose.Restrict(listed)
	horizon := sub.Horizon()
	r.descend(lane, goal.New(sub, g.Proofs, goal.Owner{
		Window: func() (int, int) {
			if !g.Open() {
				return horizon, -1
			}
			return horizon, horizon
		},
		Offer: func(solution problems.Solution, finder string) {
			if loose != p {
				return
			}
			whole, fitter := make(problems.Solution, p.Order()), greedy.NewFitter(p)
			for i, v := range listed {
				whole[v] = solution[i]
			}
			for v := range whole {
				if chosen, isFree := free[p.Part(v)]; isFree && chosen == v {
					whole[v], _ = fitter.Fit(whole, v)
				}
			}
			g.Offer(whole, finder)
		},
		Refute: func(argument proof.Argument) {
			argument.Final = argument.Colors >= horizon
			if argument = argument.After(certificate.Restrict, listed...); loose != p {
				argument = argument.After(certificate.Plain)
			}
			g.Refute(argument)
		},
	}))
}
