package bound

import (
	"math/rand/v2"

	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/search/internal/clique"
	"github.com/cpcolor/cpcolor/search/internal/goal"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/question"
	"github.com/cpcolor/cpcolor/search/internal/trait"
	"github.com/cpcolor/cpcolor/search/internal/unit"
)

// Clique bounds by the colors that a clique of units needs, and returns the best
// such clique that it finds.
func Clique(meter *pace.Meter, g *goal.Goal, random *rand.Rand) (best []int) {
	p := g.Problem
	switch {
	case !trait.Holds(p, trait.Proper):
	case trait.Has(p, trait.Distances):
		if cliques := pathCliques(meter, g); len(cliques) > 0 {
			best = cliques[0].members
		}
	default:
		clique.Find(meter.While(g.Open), &g.Tuning.Clique, unit.Conflicts(p), unit.Demands(p), random, func(found []int, weight int) {
			best = found
			g.Accept(question.Bound(p, weight-1, "clique", certificate.Clique, found...))
		})
	}
	return best
}
