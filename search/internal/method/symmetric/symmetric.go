// Package symmetric is the method that looks for a coloring whose classes are permuted by
// some automorphisms (Vasquez 2004). There are far fewer such colorings to try, and it
// proves nothing. It needs each vertex to be in a tight clique: one with as many vertices
// as there are colors, which every class must meet.
//
// It imports clique, method, pace, trait, unit and the packages under problems.
package symmetric

import (
	"math/rand/v2"
	"slices"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/bitset"
	"github.com/cpcolor/cpcolor/search/internal/clique"
	"github.com/cpcolor/cpcolor/search/internal/method"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/trait"
	"github.com/cpcolor/cpcolor/search/internal/unit"
)

// Method draws one small group of automorphisms after another, and searches with each.
type Method struct{}

const name = "symmetric search"

// Suits implements method.Method.
func (Method) Suits(p *problems.Problem) bool { return trait.Only(p, trait.Plain) }

// Workers implements method.Method.
func (Method) Workers(job *method.Job) []pace.Worker {
	if job.Problem.Order() > job.Tuning.Symmetry.Order {
		return nil
	}
	return []pace.Worker{job.Worker(name, 1, func(lane *pace.Lane, random *rand.Rand) {
		q := job.Ask(job.Low())
		job.Offer(search(lane.While(job.Wants(q)), job, q.K(), random), name)
	})}
}

// search returns a coloring with k colors, or nil if the graph does not suit or the meter stops.
func search(meter *pace.Meter, job *method.Job, k int, random *rand.Rand) problems.Solution {
	g, t := job.Problem.Graph(), &job.Tuning.Symmetry
	if len(job.Clique()) < k {
		return nil
	}
	first, symmetric := drawLabeling(meter.Limit(t.SetupSteps), g, random)
	if !symmetric {
		return nil
	}
	rows := clique.Rows(g)
	cliques := largeCliques(meter.Limit(t.SetupSteps), job.Problem, rows, k)
	for budget := t.FirstSteps; cliques != nil && meter.Running(); budget += 1 + budget/t.GrowthOneIn {
		var generators []permutation
		for range 1 + random.IntN(2) {
			other, _ := drawLabeling(meter, g, random)
			if p := first.match(meter, g, other); p != nil {
				generators = append(generators, p)
			}
		}
		group := generate(meter, g.Order(), generators, min(k, t.GroupOrder))
		if len(group) < 2 {
			continue
		}
		// A larger group leaves less to choose, so more can be expected of it.
		if c := newCovering(meter.Limit(budget*len(group)), rows, cliques, group, random); c.cover(bitset.Full(g.Order()), k) {
			return unit.Singles(c.colors)
		}
	}
	return nil
}

// largeCliques returns the maximal cliques with over half of k vertices. It returns nil if
// they are more than the vertices, or some vertex is in no tight one.
func largeCliques(meter *pace.Meter, p *problems.Problem, rows []bitset.Set, k int) (cliques []bitset.Set) {
	n, tight := p.Order(), bitset.New(p.Order())
	if !clique.List(meter, rows, slices.Repeat([]int{1}, n), k/2, func(members []int, size int) bool {
		set := bitset.New(n)
		for _, v := range members {
			set.Add(v)
		}
		if cliques = append(cliques, set); size == k {
			tight.Or(tight, set)
		}
		return size <= k && len(cliques) <= n
	}) || tight.Count() < n {
		return nil
	}
	return cliques
}
