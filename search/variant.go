package search

import (
	"math/rand/v2"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/bound"
	"github.com/cpcolor/cpcolor/search/internal/goal"
	"github.com/cpcolor/cpcolor/search/internal/greedy"
	"github.com/cpcolor/cpcolor/search/internal/pace"
)

// variant is what the descent needs to know about a kind of problem. The models
// are in package model.
type variant struct {
	// monotone says that what k colors can do, k+1 can too. Presolve relies on it.
	monotone bool
	// greedy offers a first solution, if it finds one.
	greedy func(*pace.Meter, *goal.Goal)
	// clique bounds by a clique of units, and returns it.
	clique func(*pace.Meter, *goal.Goal, *rand.Rand) []int
	// bounds are further short arguments, tried briefly before the engines start
	// and then at length beside them.
	bounds []func(*pace.Meter, *goal.Goal, *rand.Rand)
	// methods returns the workers that the portfolio adds to the engines.
	methods func(*team) []pace.Worker

	// zykov returns the workers for Zykov branching. Where it is nil, noZykov says why.
	zykov   func(*team) []pace.Worker
	noZykov string
}

func variantOf(p *problems.Problem) variant {
	v := variant{monotone: true, greedy: offering(greedy.DSatur), clique: bound.Clique, zykov: (*team).extensionWorkers}
	switch p.Kind() {
	case problems.KindColoring:
		v.bounds = append(v.bounds, func(meter *pace.Meter, g *goal.Goal, _ *rand.Rand) { bound.Mycielski(meter, g) })
		v.methods, v.zykov = (*team).plainMethods, (*team).zykovWorkers
	case problems.KindMulti:
		v.methods = (*team).coverMethods
	case problems.KindBandwidth, problems.KindBandwidthMulti:
		v.clique = func(meter *pace.Meter, g *goal.Goal, _ *rand.Rand) []int { return bound.Path(meter, g) }
		v.methods = (*team).bandwidthMethods
	case problems.KindRelaxed:
		v.greedy, v.bounds = offering(greedy.Rotate), append(v.bounds, bound.Johnson)
		v.methods = (*team).relaxedMethods
		v.zykov, v.noZykov = nil, "after a split, an edge's share would have to be divided between two vertices"
	case problems.KindEquitable:
		v.monotone, v.greedy, v.bounds = false, dealing, append(v.bounds, bound.Crowd)
		v.methods = (*team).equitableMethods
		v.zykov, v.noZykov = nil, "merging two vertices would change the class sizes"
	case problems.KindPartition:
		v.methods = (*team).coverMethods
		v.zykov, v.noZykov = nil, "a vertex that is not selected has no color to share"
	}
	return v
}

func offering(color func(*pace.Meter, *problems.Problem) problems.Solution) func(*pace.Meter, *goal.Goal) {
	return func(meter *pace.Meter, g *goal.Goal) { g.Offer(color(meter, g.Problem), "greedy") }
}

func dealing(meter *pace.Meter, g *goal.Goal) {
	low, high := g.Window()
	g.Offer(greedy.Equitable(meter, g.Problem, low, high), "greedy")
}
