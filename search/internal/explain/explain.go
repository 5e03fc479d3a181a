// Package explain finds a core: vertices that alone cannot be colored, and from which none can
// be dropped. It starts from what the refutation rests on, and asks the descent about ever smaller parts.
//
// It imports clique, descent, local, pace, portfolio, question, trait, tuning, unit and problems.
package explain

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/clique"
	"github.com/cpcolor/cpcolor/search/internal/descent"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/question"
	"github.com/cpcolor/cpcolor/search/internal/trait"
	"github.com/cpcolor/cpcolor/search/internal/unit"
)

// Core is the explanation of an outcome.
type Core struct {
	// Vertices rise, and are nil if there is no core. Missing then says why, unless nothing is refuted.
	Vertices []int
	Missing  error
	// K is the number of colors that do not suffice for them.
	K int
	// Minimal says that they can be colored without any one of their units.
	Minimal bool
	// Fault is an internal error.
	Fault *pace.Fault
}

// Run explains the outcome of a request, for as long as ctx lasts.
func Run(ctx context.Context, request *descent.Request, outcome *descent.Outcome) (core Core) {
	p, k := request.Problem, outcome.Lower-1
	switch colors, leaves := p.LeaveOut(); {
	case leaves && outcome.Lower > 0:
		p, k = p.WithLeaveOut(-1, nil), colors
	case leaves, request.K != descent.Minimize && !outcome.Infeasible, k < 0 && !outcome.Infeasible:
		return Core{}
	case request.K != descent.Minimize:
		k = request.K
	case outcome.Infeasible:
		k = p.Horizon()
	}
	a := &asker{ctx: descent.WithHost(ctx, nil), request: *request, k: k, counting: outcome.Refutation.Counted()}
	if !request.Schedule.Counted && request.Schedule.Simulation == nil {
		a.patience = request.Tuning.Explain.FirstPatience
		for _, spent := range outcome.Effort { // a part may be as hard as the whole was
			a.patience += spent / time.Duration(request.Schedule.Cores)
		}
	}
	a.request.Start, a.request.Progress, a.request.Certificate = nil, nil, nil
	if fault := pace.Catch("explanation", func() { core = a.explain(p, outcome.Refutation) }); fault != nil {
		a.fault = fault
	}
	core.K, core.Fault = k, a.fault
	return core
}

func (a *asker) explain(p *problems.Problem, refutation question.Answer) Core {
	if trait.Has(p, trait.Balance) {
		// A part of an equitable coloring need not be one, so only plain coloring has cores.
		simple, _ := p.Simplified() // it keeps the vertices
		p = question.WithoutBalance(simple).Easier()
		outcome := a.decide(p, 0)
		switch refutation = outcome.Refutation; {
		case outcome.Coloring != nil:
			return Core{Missing: errors.New("the colors would do if the classes could have any size, so no set of vertices is to blame")}
		case !outcome.Infeasible:
			return Core{Missing: errors.New("stopped before it was known whether the colors would do if the classes could have any size")}
		}
	}
	vertices := refutation.Evidence().Support(p)
	simple, image := p.Simplified()
	if image == nil {
		return a.shrink(p, a.start(p, vertices))
	}
	// Each group is one vertex at first, and only those in the core are then taken apart.
	for i, v := range vertices {
		vertices[i] = image[v]
	}
	slices.Sort(vertices)
	merged := a.shrink(simple, a.start(simple, slices.Compact(vertices)))
	var members []int
	for v, place := range image {
		if _, found := slices.BinarySearch(merged.Vertices, place); found {
			members = append(members, v)
		}
	}
	if len(members) == len(merged.Vertices) {
		return Core{Vertices: members, Minimal: merged.Minimal}
	}
	return a.shrink(p, members)
}

// start returns the plainest reason that it sees among some vertices which cannot be colored: a unit
// without a color, or a clique. Otherwise it returns them all.
func (a *asker) start(p *problems.Problem, vertices []int) []int {
	if members := question.Colorless(p); members != nil {
		return slices.Sorted(slices.Values(members))
	}
	part, t := p.Restrict(vertices), a.request.Tuning
	demands := unit.Demands(part)
	var found []int
	meter := pace.New(a.ctx).Limit(t.Opening.CliqueBudget(part.Graph().Size())).While(func() bool { return found == nil })
	clique.Find(meter, &t.Clique, unit.Conflicts(part), demands, rand.New(rand.NewPCG(0, 0)), func(members []int, weight int) {
		if weight > a.k {
			found = members
		}
	})
	if found == nil {
		return vertices
	}
	found = slices.SortedStableFunc(slices.Values(found), func(u, v int) int { return demands[v] - demands[u] })
	var kept []int
	for members, needed := unit.Members(part), 0; needed <= a.k; found = found[1:] {
		for _, v := range members[found[0]] {
			kept = append(kept, vertices[v])
		}
		needed += demands[found[0]]
	}
	slices.Sort(kept)
	return kept
}
