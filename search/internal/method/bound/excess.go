package bound

import (
	"math/rand/v2"
	"slices"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/search/internal/clique"
	"github.com/cpcolor/cpcolor/search/internal/excess"
	"github.com/cpcolor/cpcolor/search/internal/goal"
	"github.com/cpcolor/cpcolor/search/internal/method"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/question"
	"github.com/cpcolor/cpcolor/search/internal/trait"
)

// Excess bounds what must be left out by disjoint cliques that need more than the colors, and by
// what the colors hold. It returns the heaviest clique that it has found.
func Excess(meter *pace.Meter, g *goal.Goal, random *rand.Rand) (heaviest []int) {
	m := excess.NewMeasure(g.Problem)
	clique.Find(meter.While(g.Open), &g.Tuning.Clique, m.Conflicts, m.Demands, random, func(found []int, _ int) { heaviest = found })
	boundBySets(g, m, nil, 0)
	if m.OfClique(heaviest) > 0 {
		boundBySets(g, m, [][]int{heaviest}, m.OfClique(heaviest))
	}
	return heaviest
}

// boundBySets adds to a packing of cliques the set of all other units, if the colors cannot hold those.
func boundBySets(g *goal.Goal, m *excess.Measure, packing [][]int, cost int) (gained bool) {
	packed := make([]bool, len(m.Demands))
	var numbers, others []int
	for _, members := range packing {
		numbers = append(append(numbers, len(members)), members...)
		for _, u := range members {
			packed[u] = true
		}
	}
	for u := range packed {
		if !packed[u] {
			others = append(others, u)
		}
	}
	name := "cliques"
	if more := m.OfLoad(others); more > 0 {
		numbers, cost, name = slices.Concat(numbers, []int{len(others)}, others), cost+more, binsName
	}
	if gained = cost > g.Low(); cost > 0 {
		g.Accept(question.Bound(g.Problem, cost-1, name, certificate.Excess, numbers...))
	}
	return gained
}

// Packing is the method that tries one packing of cliques after another.
type Packing struct{}

// Suits implements method.Method.
func (Packing) Suits(p *problems.Problem) bool { return trait.Has(p, trait.LeaveOut) }

// Workers implements method.Method.
func (Packing) Workers(job *method.Job) []pace.Worker {
	return []pace.Worker{job.Worker("bounds", 1, func(lane *pace.Lane, random *rand.Rand) {
		t, m := &job.Tuning.Bounds, excess.NewMeasure(job.Problem)
		steps := t.Steps + t.CliqueStepsPerEdge*m.Conflicts.Size()
		cliques := m.Cliques(lane.Limit(steps), job.Clique())
		for meter := lane.Limit(steps); len(cliques) > 0; {
			if packing, cost := m.Pack(meter, cliques, random); boundBySets(job.Goal, m, packing, cost) {
				lane.Gain()
			}
			if !meter.Running() {
				return
			}
		}
	})}
}
