package certificate

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/cpcolor/cpcolor/problems"
)

const maxSetColors = 63 // a set has bit c-1 for color c

// setSearch is the current node of a search that gives each vertex all its colors at once.
// Every solution that agrees with the sets taken on the way here has its sets in the domains.
type setSearch struct {
	*question
	// A domain is only ever reordered and cut short, so its old length restores it.
	domains [][]uint64
	trail   []shortening
	pending []int // vertices whose neighbors have yet to see their new domain
	depth   int
	nodes   int
}

type shortening struct{ vertex, length int }

// twins has for each color those that nothing tells apart from it, itself included.
type twins [maxSetColors]uint64

func (t twins) partedBy(set uint64) twins {
	for c := range t {
		if set>>c&1 == 1 {
			t[c] &= set
		} else {
			t[c] &^= set
		}
	}
	return t
}

// isLowest reports whether a set has, with each color, its lower twins.
func (t *twins) isLowest(set uint64) bool {
	for rest := set; rest != 0; rest &= rest - 1 {
		if c := bits.TrailingZeros64(rest); t[c]&(1<<c-1)&^set != 0 {
			return false
		}
	}
	return true
}

// sets checks the search that opens with the current step.
func (q *question) sets(in *scanner) (string, error) {
	if q.Kind() != problems.KindRelaxed {
		return "", wrongKind(Try, q.Problem)
	}
	if q.k > maxSetColors {
		return "", fmt.Errorf("%q takes at most %d colors", Try, maxSetColors)
	}
	s, room := &setSearch{question: q, domains: make([][]uint64, q.Order())}, maxSets
	alike := twins(slices.Repeat([]uint64{1<<q.k - 1}, maxSetColors))
	for v := range s.domains {
		allowed := uint64(0)
		for c := range q.k {
			if q.Allows(v, c+1) {
				allowed |= 1 << c
			}
		}
		s.domains[v], alike = appendSubsets(nil, 0, allowed, q.Demand(v), room), alike.partedBy(allowed)
		if room -= len(s.domains[v]); room < 0 {
			return "", beyond(maxSets, "sets of colors")
		}
		if err := q.meter.Spend(maxSetColors + len(s.domains[v])); err != nil {
			return "", err
		}
	}
	if err := s.node(in, alike); err != nil {
		return "", err
	}
	return "a search over sets of colors, with " + plural(s.nodes, "node", "nodes"), nil
}

// appendSubsets appends a set with each choice of so many more colors, until they exceed a limit.
func appendSubsets(sets []uint64, set, choices uint64, more, limit int) []uint64 {
	if more == 0 {
		return append(sets, set)
	}
	for ; bits.OnesCount64(choices) >= more && len(sets) <= limit; choices &= choices - 1 {
		sets = appendSubsets(sets, set|choices&-choices, choices&(choices-1), more-1, limit)
	}
	return sets
}

// node checks everything from the current "try" to its "back".
func (s *setSearch) node(in *scanner, alike twins) error {
	v := in.numbers[0]
	if err := s.vertex(v); err != nil {
		return err
	}
	if s.nodes++; s.depth == maxSplits {
		return beyond(maxSplits, "open nodes")
	}
	refuted := map[uint64]bool{}
	for {
		if err := in.next(); err != nil {
			return err
		}
		if in.step == Back {
			return s.close(v, &alike, refuted)
		}
		if in.step != Take {
			return in.misplaced(fmt.Sprintf("%q or %q", Take, Back))
		}
		if err := s.distinct(in.numbers, 1, s.k, "color"); err != nil {
			return err
		}
		set := uint64(0)
		for _, c := range in.numbers {
			set |= 1 << (c - 1)
		}
		if err := s.child(in, v, set, alike.partedBy(set)); err != nil {
			return err
		}
		refuted[set] = true
	}
}

// child checks the node in which v has a set. If that fails at once, its steps are not needed.
func (s *setSearch) child(in *scanner, v int, set uint64, alike twins) error {
	if err := in.expect(Try); err != nil {
		return err
	}
	defer s.restore(len(s.trail))
	possible, err := s.take(v, set)
	if possible {
		s.depth++
		defer func() { s.depth-- }()
		return s.node(in, alike)
	}
	for open := 1; open > 0 && err == nil; {
		switch err = in.next(); {
		case err != nil, in.step == Take:
		case in.step == Try:
			open++
		case in.step == Back:
			open--
		default:
			err = in.misplaced("a step of the search over sets")
		}
	}
	return err
}

// close checks that each lowest set of v fails at once, unless a child has refuted it.
func (s *setSearch) close(v int, alike *twins, refuted map[uint64]bool) error {
	mark := len(s.trail)
	for _, set := range slices.Clone(s.domains[v]) {
		if refuted[set] || !alike.isLowest(set) {
			continue
		}
		possible, err := s.take(v, set)
		if s.restore(mark); err != nil {
			return err
		}
		if possible {
			return fmt.Errorf("the node is not refuted: vertex %d has a set of colors left to try", v)
		}
	}
	return s.meter.Spend(len(s.domains[v]))
}

// take gives v a set, and drops the sets that fit none of a neighbor's for as long as
// there are any. It reports whether every vertex that it has looked at has some left.
func (s *setSearch) take(v int, set uint64) (possible bool, err error) {
	s.pending = append(s.pending[:0], v)
	if bits.OnesCount64(set) != s.Demand(v) || !s.keep(v, []uint64{^set}, 0) { // the set alone has no color outside it
		return false, nil
	}
	for len(s.pending) > 0 {
		// The smallest domain rules out the most.
		u := slices.MinFunc(s.pending, func(a, b int) int { return len(s.domains[a]) - len(s.domains[b]) })
		s.pending = slices.DeleteFunc(s.pending, func(w int) bool { return w == u })
		for i, w := range s.Graph().Neighbors(u) {
			if err := s.meter.Spend(len(s.pending) + len(s.domains[u])*len(s.domains[w])); err != nil {
				return false, err
			}
			if !s.keep(int(w), s.domains[u], int(s.Weights(u)[i])) {
				return false, nil
			}
		}
	}
	return true, nil
}

// keep cuts a domain down to the sets that have at most so many colors in common with one of
// some others, and reports whether there are any.
func (s *setSearch) keep(v int, others []uint64, share int) bool {
	domain, kept := s.domains[v], 0
	for i, set := range domain {
		for _, other := range others {
			if bits.OnesCount64(set&other) <= share {
				domain[i], domain[kept] = domain[kept], set
				kept++
				break
			}
		}
	}
	if kept < len(domain) {
		s.domains[v], s.trail = domain[:kept], append(s.trail, shortening{v, len(domain)})
		if !slices.Contains(s.pending, v) {
			s.pending = append(s.pending, v)
		}
	}
	return kept > 0
}

func (s *setSearch) restore(mark int) {
	for _, old := range slices.Backward(s.trail[mark:]) {
		s.domains[old.vertex] = s.domains[old.vertex][:old.length]
	}
	s.trail = s.trail[:mark]
}
