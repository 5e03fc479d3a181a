// Package bound holds the lower bounds that have a short witness. Each one hands
// what it finds to a goal. It imports clique, goal, pace, proof, unit, propagate
// and the packages under problems.
package bound

import (
	"math/rand/v2"

	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/search/internal/clique"
	"github.com/cpcolor/cpcolor/search/internal/goal"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/proof"
	"github.com/cpcolor/cpcolor/search/internal/unit"
)

// Clique bounds by the total demand of pairwise conflicting units, and returns the
// heaviest such clique that it finds.
func Clique(meter *pace.Meter, g *goal.Goal, random *rand.Rand) (best []int) {
	p := g.Problem
	clique.Find(meter.While(g.Open), unit.Conflicts(p), unit.Demands(p), random, func(found []int, weight int) {
		best = found
		g.Refute(proof.Short("clique", weight-1, certificate.Clique, found...))
	})
	return best
}
