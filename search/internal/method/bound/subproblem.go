package bound

import (
	"slices"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/search/internal/goal"
	"github.com/cpcolor/cpcolor/search/internal/method"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/proof"
	"github.com/cpcolor/cpcolor/search/internal/question"
	"github.com/cpcolor/cpcolor/search/internal/trait"
)

// Subproblems bounds a bandwidth problem by solving parts of it. Each starts as a
// clique and, whenever it fits in the lower bound, gains the vertex that fits worst.
// They take turns with a budget that doubles, and start over when the bound rises.
type Subproblems struct{}

// Suits implements method.Method.
func (Subproblems) Suits(p *problems.Problem) bool {
	return trait.Has(p, trait.Distances) && trait.Only(p, trait.Distances|trait.Lists)
}

// Workers implements method.Method.
func (Subproblems) Workers(job *method.Job) []pace.Worker {
	return []pace.Worker{{Name: "subproblems", Quota: 1, Run: func(lane *pace.Lane) { growSubproblems(lane, job.Goal) }}}
}

func growSubproblems(lane *pace.Lane, g *goal.Goal) {
	t, meter := &g.Tuning.Bounds, lane.Meter
	var seeds [][]int
	for _, clique := range pathCliques(meter.Limit(t.SeedSteps), g) {
		members := slices.Sorted(slices.Values(clique.members))
		if len(seeds) < t.Subproblems && !slices.ContainsFunc(seeds, func(seed []int) bool { return slices.Equal(seed, members) }) {
			seeds = append(seeds, members)
		}
	}
	subproblems := make([]*sequencer, len(seeds))
	for budget, growing := t.FirstSubproblemSteps, true; growing; budget *= 2 {
		growing = false
		for i := 0; i < len(seeds) && meter.Running(); i++ {
			q := g.Ask(g.Low())
			if q.K() >= maxSequenceColors {
				return
			}
			if subproblems[i] == nil {
				subproblems[i] = newSequencer(meter, g.Problem, seeds[i], t.Failures)
			}
			answer, exhausted := subproblems[i].grow(meter.Limit(budget).While(g.Wants(q)), q)
			g.Accept(answer)
			if growing = growing || !exhausted; answer.Refutes() {
				lane.Gain()
				i--
			}
		}
	}
}

// grow works on q until that is refuted, the meter stops, or the subproblem is
// exhausted: it fits, and can gain no more vertices.
func (s *sequencer) grow(meter *pace.Meter, q question.Question) (_ question.Answer, exhausted bool) {
	p := q.Problem()
	if s.meter = meter; q.K() != s.k {
		s.vertices, s.fitted = s.vertices[:s.clique], false
	}
	for {
		if s.fitted {
			if len(s.vertices) == min(maxSequence, p.Order()) {
				return question.Answer{}, true
			}
			s.add(p, s.worstFit(p))
		}
		if s.fitted = s.fits(q.K()); !s.fitted {
			break
		}
	}
	if meter.Stopped() {
		return question.Answer{}, false
	}
	return q.Refuted("subproblem", proof.Short(certificate.Sequence, slices.Clone(s.vertices)...)), false
}

// worstFit returns the vertex outside the subproblem that its colors leave the fewest
// colors to and, among those, that must keep farthest from it.
func (s *sequencer) worstFit(p *problems.Problem) (worst int) {
	top := [2]int{-1, -1}
	for v := range p.Order() {
		if slices.Contains(s.vertices, v) {
			continue
		}
		blocked, rank := make([]bool, s.k+1), [2]int{}
		for i, u := range s.vertices {
			distance, at := p.Distance(u, v), int(s.colors[i])
			for c := max(1, at-distance+1); c < min(s.k+1, at+distance); c++ {
				if !blocked[c] {
					blocked[c] = true
					rank[0]++
				}
			}
			rank[1] += distance
		}
		if s.meter.Spend(4*s.k + 20*len(s.vertices)); slices.Compare(rank[:], top[:]) > 0 {
			worst, top = v, rank
		}
	}
	return worst
}
