package model

import (
	"slices"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/graph"
	"github.com/cpcolor/cpcolor/search/internal/clique"
	"github.com/cpcolor/cpcolor/search/internal/excess"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/question"
	"github.com/cpcolor/cpcolor/search/internal/trait"
	"github.com/cpcolor/cpcolor/search/internal/tuning"
	"github.com/cpcolor/cpcolor/search/internal/unit"
)

// Plan returns q with a plan whose order begins with some units, at best a heavy clique.
func Plan(meter *pace.Meter, t *tuning.Engines, q question.Question, first []int) question.Question {
	p := q.Problem()
	plan := question.Plan{Order: orderUnits(meter, p, first, t.OrderedUnits)}
	if trait.Has(p, trait.LeaveOut) {
		measure := excess.NewMeasure(p)
		plan.Tight = measure.Cliques(meter.Limit(t.TightCliqueSteps), first)
		plan.Packing, _ = measure.Pack(meter, plan.Tight, nil)
	}
	if trait.Has(p, trait.Distances) || !trait.Holds(p, trait.Proper) {
		return q.With(plan)
	}
	conflicts, demands := unit.Conflicts(p), unit.Demands(p)
	for trait.Holds(p, trait.Interchangeable) && plan.Prefix < len(plan.Order) && adjacentToAll(conflicts, plan.Order[plan.Prefix], plan.Order[:plan.Prefix]) {
		plan.Prefix++
	}
	if clique.Weight(first, demands) == q.K() {
		plan.Tight = clique.Covering(meter.Limit(t.TightCliqueSteps), conflicts, demands, q.K())
	}
	return q.With(plan)
}

func adjacentToAll(g *graph.Graph, v int, others []int) bool {
	return !slices.ContainsFunc(others, func(u int) bool { return !g.HasEdge(u, v) })
}

// orderUnits follows the first units with so many more, each the one that is most
// tied to those before it.
func orderUnits(meter *pace.Meter, p *problems.Problem, first []int, more int) (order []int) {
	const placed, edge = -1, 1 << 26 // an edge outweighs any degree, which breaks ties
	members := unit.Members(p)
	ties := make([]int, len(members))
	for v := range p.Order() {
		ties[p.Part(v)] += p.Graph().Degree(v)
	}
	for len(order) < min(len(ties), len(first)+more) {
		var next int
		if len(order) < len(first) {
			next = first[len(order)]
		} else {
			next = slices.Index(ties, slices.Max(ties))
			meter.Spend(len(ties))
		}
		order, ties[next] = append(order, next), placed
		for _, v := range members[next] {
			distances := unit.Distances(p, v)
			for i, w := range p.Graph().Neighbors(v) {
				if u := p.Part(int(w)); ties[u] != placed {
					ties[u] += edge * distances.At(i, 1)
				}
			}
		}
	}
	return order
}
