package cover

import (
	"math/rand/v2"
	"slices"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/clique"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/question"
	"github.com/cpcolor/cpcolor/search/internal/unit"
)

// climb bounds by larger and larger dense subgraphs (Held, Cook and Sewell 2012). The
// search for a heaviest class grows steeply with their size, so each bound comes from
// about the smallest that gives it.
func (t *common) climb(lane *pace.Lane, random *rand.Rand) {
	p, tuning := t.job.Problem, &t.job.Tuning.Cover
	dense := clique.Densest(lane.Meter, p.Graph(), unit.Demands(p), min(maxOrder, t.job.Tuning.Limits.CoverOrder))
	for size := len(t.job.Clique()) + tuning.FirstSubgraph; size < len(dense) && lane.Running(); size += 1 + size/tuning.SubgraphGrowthOneIn {
		part := t.job.Relax(question.Restriction(p, slices.Clone(dense[:size])), func(problems.Solution, string) {})
		d := t.newDecider(part, random)
		s := d.newSolver(lane.Meter, random)
		s.filters = false
		s.findWeights(lane)
		if s.bestBound > float64(part.Low()) {
			d.adopt(lane, s.best)
		}
	}
}
