package sets

import (
	"math"
	"math/bits"
	"slices"

	"github.com/cpcolor/cpcolor/problems/bitset"
	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/proof"
	"github.com/cpcolor/cpcolor/search/internal/question"
	"github.com/cpcolor/cpcolor/search/internal/tuning"
)

// searcher backtracks over the values of the vertices. Each value left to an undecided
// vertex fits those of its decided neighbors.
type searcher struct {
	*table
	meter  *pace.Meter
	tuning *tuning.Sets
	spool  *proof.Spool // nil without a certificate

	domains []bitset.Set
	sizes   []int
	decided []bool

	trail []change
	saved []uint64 // the domains before those changes

	queue     []int
	queued    []bool
	unfit     bitset.Set
	tightness []float64
}

// change says that a vertex had a larger domain.
type change struct{ vertex, size int }

// decide answers the question that a table was made for, unless the meter stops.
func decide(meter *pace.Meter, t *tuning.Sets, tab *table, proofs *proof.Store) question.Answer {
	n, q := len(tab.sets), tab.question
	s := &searcher{
		table: tab, meter: meter, tuning: t, spool: proofs.NewSpool(), domains: make([]bitset.Set, n), sizes: make([]int, n),
		decided: make([]bool, n), queued: make([]bool, n), tightness: make([]float64, n),
	}
	alike := cells{1<<q.K() - 1}
	for v, sets := range tab.sets {
		s.domains[v], alike = bitset.New(len(sets)), alike.refine(tab.allowed[v])
		for i, set := range sets {
			if set&^tab.allowed[v] == 0 {
				s.domains[v].Add(i)
			}
		}
		if s.sizes[v] = s.domains[v].Count(); len(s.domains[v]) > len(s.unfit) {
			s.unfit = bitset.New(len(sets))
		}
		meter.Spend(2 * len(sets))
	}
	solved := s.extend(alike)
	if !solved && !meter.Stopped() {
		return q.Refuted(name, proof.Long(s.spool))
	}
	if s.spool.Discard(); solved {
		return q.Solved(name, tab.solution(s.domains))
	}
	return question.Answer{}
}

// extend reports whether the decisions lead to a solution, and then leaves it in the domains.
// It is also false if the meter stops.
func (s *searcher) extend(alike cells) bool {
	v := s.choose()
	if v < 0 {
		return true
	}
	s.decided[v] = true
	s.spool.Step(certificate.Try, v)
	mark, domain := len(s.trail), s.domains[v]
	for value := range domain.All() { // each round leaves the domain as it was
		set := s.sets[v][value]
		if !s.meter.Spend(30) {
			return false
		}
		if !alike.isLowest(set) {
			continue
		}
		s.save(v)
		clear(domain)
		if domain.Add(value); s.propagate(v) {
			if s.spool != nil {
				s.spool.Step(certificate.Take, set.colors()...)
			}
			if s.extend(alike.refine(set)) {
				return true
			}
		}
		s.undo(mark)
	}
	s.spool.Step(certificate.Back)
	s.decided[v] = false
	return false
}

// choose returns a vertex with few values whose undecided neighbors have few too, or -1 if all are decided.
func (s *searcher) choose() (best int) {
	least, steps := math.MaxInt, 6*len(s.sizes)
	for v, size := range s.sizes {
		if s.tightness[v] = 0; s.decided[v] {
			continue
		}
		if size <= 1 {
			s.meter.Spend(6 * v)
			return v
		}
		least, s.tightness[v] = min(least, size), 1/math.Sqrt(float64(size))
	}
	best, top := -1, -1.0
	for v, size := range s.sizes {
		if s.decided[v] || size/s.tuning.Spread > least {
			continue
		}
		around := 0.0
		for _, a := range s.arcs[v] {
			around += s.tightness[a.to]
		}
		if steps += len(s.arcs[v]); around > top*float64(size) {
			best, top = v, around/float64(size)
		}
	}
	s.meter.Spend(steps)
	return best
}

// propagate narrows the domains after a decision at v, and reports whether none is empty.
func (s *searcher) propagate(v int) (consistent bool) {
	s.queue, consistent = append(s.queue[:0], v), true
	for i := 0; i < len(s.queue); i++ { //nolint:intrange // the queue grows
		from := s.queue[i]
		s.queued[from] = false
		for j := 0; consistent && j < len(s.arcs[from]); j++ {
			if a := &s.arcs[from][j]; !s.decided[a.to] {
				consistent = s.revise(from, a)
			}
		}
	}
	return consistent
}

// revise drops the values at the end of an arc that fit none at its start, and reports whether any are left.
func (s *searcher) revise(from int, a *arc) bool {
	domain := s.domains[a.to]
	unfit, left, steps := s.unfit[:len(domain)], domain, 10
	for w, word := range s.domains[from] {
		for ; word != 0; word &= word - 1 {
			if steps += len(unfit); !unfit.AndNot(left, a.fits[w<<6+bits.TrailingZeros64(word)]) {
				s.meter.Spend(steps)
				return true
			}
			left = unfit
		}
	}
	s.meter.Spend(steps + 4*len(unfit))
	size := s.sizes[a.to] - left.Count()
	if size == 0 {
		return false
	}
	s.save(a.to)
	domain.AndNot(domain, left)
	if s.sizes[a.to] = size; size <= s.tuning.Propagated && !s.queued[a.to] {
		s.queue, s.queued[a.to] = append(s.queue, a.to), true
	}
	return true
}

func (s *searcher) save(v int) {
	s.trail, s.saved = append(s.trail, change{v, s.sizes[v]}), append(s.saved, s.domains[v]...)
}

func (s *searcher) undo(mark int) {
	for _, c := range slices.Backward(s.trail[mark:]) {
		top := len(s.saved) - len(s.domains[c.vertex])
		copy(s.domains[c.vertex], s.saved[top:])
		s.saved, s.sizes[c.vertex] = s.saved[:top], c.size
	}
	s.trail = s.trail[:mark]
}
