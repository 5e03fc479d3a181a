package greedy

import (
	"math"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/trait"
	"github.com/cpcolor/cpcolor/search/internal/tuning"
	"github.com/cpcolor/cpcolor/search/internal/unit"
)

// saturation counts the distinct colors around each vertex, and keeps the units in
// order of it. A part is as saturated as its easiest vertex (Palladino,
// Méndez-Díaz and Zabala 2010).
type saturation struct {
	*queue
	problem *problems.Problem
	members [][]int
	words   int      // a vertex; colors that differ by 64 times this count as one
	seen    []uint64 // the colors around each vertex
	counts  []int32
}

const (
	degreeBits = 26      // the low bits of a priority, which break ties
	listHead   = 1 << 20 // a list counts as having lost all but its colors out of this many
	sizeSteps  = 32      // the saturation that a vertex of the whole capacity starts with
	maxRise    = 1000    // the most colors that a distance counts as, which keeps it below a list
)

func newSaturation(t *tuning.Opening, p *problems.Problem, members [][]int) *saturation {
	n := p.Order()
	s := &saturation{problem: p, members: members, words: min(max(t.SaturationWords/(n+1), 1), 16, n/64+1), counts: make([]int32, n)}
	s.seen = make([]uint64, n*s.words)
	for v := range s.counts {
		if list := p.List(v); list != nil {
			s.counts[v] = int32(listHead - len(list) + p.Demand(v))
		}
	}
	s.queue = newQueue(len(s.members), func(u int) int64 {
		v := s.members[u][0]
		if p.Capacity() > 0 { // a vertex is as if saturated by the part of a color that it fills
			return int64(int(s.easiest(u))+sizeSteps*p.Size(v)/p.Capacity())<<degreeBits + int64(p.Graph().Degree(v))
		}
		return int64(s.easiest(u))<<degreeBits + int64(p.Graph().Degree(v))
	})
	return s
}

func (s *saturation) easiest(u int) int32 {
	least := int32(math.MaxInt32)
	for _, v := range s.members[u] {
		least = min(least, s.counts[v])
	}
	return least
}

// note tells the neighbors of v about its colors. A distance counts as that many colors.
func (s *saturation) note(v int, colors []int) {
	p := s.problem
	distances, parts := unit.Distances(p, v), trait.Has(p, trait.Parts)
	for _, c := range colors {
		word, bit := (c>>6)%s.words, uint64(1)<<(c&63)
		for i, w := range p.Graph().Neighbors(v) {
			seen, u := &s.seen[int(w)*s.words+word], p.Part(int(w))
			if *seen&bit != 0 || !s.holds(u) {
				continue
			}
			*seen |= bit
			rise := int32(min(distances.At(i, 1), maxRise))
			if parts {
				before := s.easiest(u)
				s.counts[w]++
				rise = s.easiest(u) - before
			}
			s.raise(u, int64(rise)<<degreeBits)
		}
	}
}

// Suits reports whether DSatur respects the constraints of p.
func Suits(p *problems.Problem) bool {
	return trait.Only(p, trait.Demands|trait.Distances|trait.Shares|trait.Parts|trait.Lists|trait.Capacity|trait.LeaveOut)
}

// DSatur colors the most saturated unit with the lowest colors that fit, again
// and again (Brélaz 1979). It returns nil if the meter stops or a list runs out, but
// where units may be left out it does that instead.
func DSatur(meter *pace.Meter, t *tuning.Opening, p *problems.Problem) problems.Solution {
	fitter := NewFitter(p)
	return bySaturation(meter, t, p, fitter.FitUnit)
}

func bySaturation(meter *pace.Meter, t *tuning.Opening, p *problems.Problem, color func(problems.Solution, []int) int) problems.Solution {
	var s *saturation
	leaves := trait.Has(p, trait.LeaveOut)
	solution, members := make(problems.Solution, p.Order()), unit.Members(p)
	if p.Order() <= t.SaturationOrder || p.HasLists() {
		s = newSaturation(t, p, members)
	}
	for u := range members {
		if s != nil {
			u = s.pop()
		}
		v := color(solution, members[u])
		switch {
		case v < 0 && leaves:
		case v < 0:
			return nil
		case !meter.Spend(16 + 8*p.Graph().Degree(v)*p.Demand(v)):
			return nil
		case s != nil:
			s.note(v, solution[v])
		}
	}
	return solution
}
