package model

import (
	"encoding/binary"
	"slices"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/graph"
	"github.com/cpcolor/cpcolor/search/internal/clique"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/unit"
)

// Plan holds the choices behind a model. Models of one plan on one engine have the
// same variables and constraints.
type Plan struct {
	problem *problems.Problem
	k       int
	members [][]int

	// Symmetry is broken by sorting the colors' columns over the units in order.
	// The first prefix of them conflict pairwise, and so have fixed colors.
	order  []int
	prefix int
	// tight holds cliques of units that need all k colors.
	tight [][]int
}

const (
	// orderedUnits is how many units after the clique break symmetry. By then all
	// colors have been told apart on any graph where it matters.
	orderedUnits = 128
	tightBudget  = 20_000_000
)

// NewPlan plans a model of p with k colors around a clique of conflicting units.
func NewPlan(meter *pace.Meter, p *problems.Problem, k int, around []int) *Plan {
	plan := &Plan{problem: p, k: k, members: unit.Members(p)}
	plan.orderUnits(meter, around)
	if p.Kind().HasDistances() {
		return plan
	}
	conflicts := unit.Conflicts(p)
	for !p.HasLists() && plan.prefix < len(plan.order) && adjacentToAll(conflicts, plan.order[plan.prefix], plan.order[:plan.prefix]) {
		plan.prefix++
	}
	if demands := unit.Demands(p); clique.Weight(around, demands) == k {
		plan.findTight(meter.Limit(tightBudget), conflicts, demands)
	}
	return plan
}

func adjacentToAll(g *graph.Graph, v int, others []int) bool {
	return !slices.ContainsFunc(others, func(u int) bool { return !g.HasEdge(u, v) })
}

// orderUnits continues the clique with whichever unit is most tied to those before it.
func (plan *Plan) orderUnits(meter *pace.Meter, around []int) {
	p := plan.problem
	const placed, edge = -1 << 62, 1 << 26
	ties := make([]int, len(plan.members))
	for v := range p.Order() {
		ties[p.Part(v)] += p.Graph().Degree(v)
	}
	for len(plan.order) < min(len(ties), len(around)+orderedUnits) {
		var next int
		if len(plan.order) < len(around) {
			next = around[len(plan.order)]
		} else {
			next = slices.Index(ties, slices.Max(ties))
			meter.Spend(len(ties))
		}
		plan.order, ties[next] = append(plan.order, next), placed
		for _, v := range plan.members[next] {
			for i, u := range p.Graph().Neighbors(v) {
				ties[p.Part(int(u))] += edge * unit.Distance(p, v, i)
			}
		}
	}
}

// findTight grows a clique from each edge that is not yet in a tight one.
func (plan *Plan) findTight(meter *pace.Meter, conflicts *graph.Graph, demands []int) {
	cliquesOf := make([][]int32, conflicts.Order())
	together := slices.Repeat([]int{-1}, conflicts.Order())
	for v := range conflicts.Order() {
		for _, i := range cliquesOf[v] {
			for _, u := range plan.tight[i] {
				together[u] = v
			}
		}
		for _, u := range conflicts.Neighbors(v) {
			if int(u) < v || together[u] == v {
				continue
			}
			if !meter.Spend(150 * conflicts.Degree(v)) {
				return
			}
			grown := clique.Grow(conflicts, demands, v, int(u))
			tight := clique.Weight(grown, demands) >= plan.k
			for _, w := range grown {
				if together[w] = v; tight {
					cliquesOf[w] = append(cliquesOf[w], int32(len(plan.tight)))
				}
			}
			if tight {
				plan.tight = append(plan.tight, grown)
			}
		}
	}
}

// nextAlike returns, for each color, the next one that no list tells apart from it, or 0.
func (plan *Plan) nextAlike() []int {
	holders := make([][]byte, plan.k)
	for v := range plan.problem.Order() {
		for _, c := range plan.problem.List(v) {
			if c <= plan.k {
				holders[c-1] = binary.AppendUvarint(holders[c-1], uint64(v))
			}
		}
	}
	next, last := make([]int, plan.k), map[string]int{}
	for c, signature := range slices.Backward(holders) {
		next[c], last[string(signature)] = last[string(signature)], c
	}
	return next
}
