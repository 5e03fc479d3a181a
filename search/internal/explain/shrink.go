package explain

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/clique"
	"github.com/cpcolor/cpcolor/search/internal/method/local"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/trait"
	"github.com/cpcolor/cpcolor/search/internal/unit"
)

// shrinker has a set of vertices that cannot be colored, and drops what it can of them.
type shrinker struct {
	*asker
	problem  *problems.Problem
	vertices []int // they rise, and hold whole units
	// needed says of a unit that the rest can be colored without it. That stays so as the set shrinks.
	needed map[int]bool
	// coloring is the last that was found of any part, by vertex.
	coloring map[int][]int
	random   *rand.Rand
}

// shrink drops blocks of the least tied units. A block doubles while that works and halves when it
// does not, and each refutation cuts the set down to its own support. A question that takes long is
// put off, since it may be easy once others have been settled.
func (a *asker) shrink(p *problems.Problem, vertices []int) Core {
	s := &shrinker{asker: a, problem: p, vertices: vertices, needed: map[int]bool{}, coloring: map[int][]int{}, random: rand.New(rand.NewPCG(a.request.Choice.Seed, 0))}
	if s.isTightClique() {
		return Core{Vertices: vertices, Minimal: true}
	}
	patience := a.patience
	for again := true; again && a.running(); patience *= 4 {
		again = s.round(patience)
	}
	return Core{Vertices: s.vertices, Minimal: len(s.candidates(nil)) == 0}
}

// isTightClique reports whether the set is a clique in which each vertex is needed, with no further constraint.
func (s *shrinker) isTightClique() bool {
	part, n := s.problem.Restrict(s.vertices), len(s.vertices)
	return trait.Only(part, trait.Demands) && 2*part.Graph().Size() == n*(n-1) && unit.TotalDemand(part)-slices.Min(unit.Demands(part)) <= s.k
}

// round tries each unit that is not known to be needed, and reports whether more patience might help.
func (s *shrinker) round(patience time.Duration) (impatient bool) {
	putOff := map[int]bool{}
	// A question about few vertices is cheap, so the first keeps only twice as many as there are colors.
	for block, fresh := max(len(s.vertices)/2, len(s.vertices)-2*min(s.k, len(s.vertices))), false; s.running(); {
		if fresh && block <= 2 {
			s.findNeeded()
			fresh = false
		}
		candidates := s.candidates(putOff)
		if len(candidates) == 0 {
			break
		}
		block = max(1, min(block, len(candidates)))
		rest := s.without(candidates[:block])
		part := s.problem.Restrict(rest)
		switch outcome := s.decide(part, patience); {
		case outcome.Infeasible:
			s.vertices = outcome.Refutation.Evidence().Support(part)
			for i, v := range s.vertices {
				s.vertices[i] = rest[v]
			}
			block, fresh = 2*block, true
		case outcome.Coloring != nil:
			s.remember(rest, outcome.Coloring)
			s.needed[candidates[0]], fresh = block == 1, block == 1
			block = max(block/2, block-len(rest)-1)
		case block > 1:
			block /= 4
		default:
			putOff[candidates[0]], impatient = true, impatient || outcome.Stopped != nil && patience > 0
		}
	}
	return impatient
}

// candidates returns the units that may still be dropped, the smallest and least tied first.
func (s *shrinker) candidates(putOff map[int]bool) (units []int) {
	p, part := s.problem, s.problem.Restrict(s.vertices)
	// The densest part comes last, in the order in which it would be peeled. The others go by degree.
	depths := make([]int, len(s.vertices))
	for i := range depths {
		depths[i] = part.Graph().Degree(i)
	}
	for place, i := range clique.Densest(pace.New(s.ctx), part.Graph(), slices.Repeat([]int{1}, len(depths)), s.request.Tuning.Explain.DenseOrder) {
		depths[i] = 2*len(depths) - place
	}
	type tie struct{ size, depth int }
	ties := map[int]tie{}
	for i, v := range s.vertices {
		u := p.Part(v)
		if _, listed := ties[u]; !listed && !s.needed[u] && !putOff[u] {
			units = append(units, u)
		}
		ties[u] = tie{p.Size(v), ties[u].depth + depths[i]}
	}
	slices.SortStableFunc(units, func(u, v int) int { return cmp.Or(ties[u].size-ties[v].size, ties[u].depth-ties[v].depth) })
	return units
}

func (s *shrinker) without(units []int) []int {
	units = slices.Sorted(slices.Values(units))
	return slices.DeleteFunc(slices.Clone(s.vertices), func(v int) bool {
		_, dropped := slices.BinarySearch(units, s.problem.Part(v))
		return dropped
	})
}

// findNeeded has local search color all but one unit, again and again. Each such unit is needed, which
// spares a question about it. The search goes on for as long as it keeps finding new ones.
func (s *shrinker) findNeeded() {
	p, t := s.problem, s.request.Tuning
	part := p.Restrict(s.vertices)
	members, leaving := unit.Members(part), part.WithLeaveOut(s.k, nil)
	start := make(problems.Solution, len(s.vertices))
	for i, v := range s.vertices {
		start[i] = s.coloring[v]
	}
	whole := pace.New(s.ctx)
	patience, last := t.Explain.WalkSteps*(part.Graph().Size()+min(s.k, part.Horizon())*part.Order()), 0
	meter := whole.While(func() bool { return whole.Spent()-last < patience })
	local.NearMisses(meter, t, part, min(s.k, part.Horizon()), start, s.random, func(u int, coloring func() problems.Solution) {
		if own := p.Part(s.vertices[members[u][0]]); !s.needed[own] {
			found := coloring()
			if err := leaving.Check(found); err != nil || leaving.Objective(found) != 1 {
				panic(fmt.Sprintf("eviction search found a wrong coloring: %v", err))
			}
			s.needed[own], last = true, whole.Spent()
			s.remember(s.vertices, found)
		}
	})
}

func (s *shrinker) remember(vertices []int, coloring problems.Solution) {
	clear(s.coloring)
	for i, v := range vertices {
		s.coloring[v] = coloring[i]
	}
}
