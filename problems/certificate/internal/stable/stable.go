// Package stable searches a graph for heavy stable (independent) sets, for the
// verifier alone. It imports only bitset and meter.
//
// A graph is its symmetric adjacency matrix without loops. Weights are not
// negative, and their sum fits an int.
package stable

import (
	"math/bits"
	"slices"

	"github.com/cpcolor/cpcolor/problems/bitset"
	"github.com/cpcolor/cpcolor/problems/certificate/internal/meter"
)

// Reaches reports whether some stable set weighs at least target.
func Reaches(m *meter.Meter, graph []bitset.Set, weights []int, target int) (bool, error) {
	return reaches(m, graph, weights, target, worthRenumbering)
}

func reaches(m *meter.Meter, graph []bitset.Set, weights []int, target, renumberAbove int) (bool, error) {
	s, err := newSearch(m, graph, weights)
	if err != nil {
		return false, err
	}
	s.renumberAbove = renumberAbove
	return s.reaches(0, target)
}

// Maximal calls visit once for each maximal stable set that weighs at least
// target, until it returns an error. The set is valid during the call only.
func Maximal(m *meter.Meter, graph []bitset.Set, weights []int, target int, visit func(set []int, weight int) error) error {
	s, err := newSearch(m, graph, weights)
	if err != nil {
		return err
	}
	s.target, s.visit = target, visit
	return s.list(0, 0)
}

// worthRenumbering is the number of candidates above which a search of their own,
// with shorter rows and a better order, repays its making.
const worthRenumbering = 256

// search works on the graph renumbered into the order of the clique cover.
type search struct {
	meter    *meter.Meter
	original []int
	adjacent []bitset.Set
	weights  []int
	weighty  bitset.Set // the vertices of positive weight
	levels   []level

	renumberAbove int // for reaches

	// For list.
	target int
	visit  func(set []int, weight int) error
	chosen []int

	// Scratch of uncovered.
	paid     []int // of each weight; 0 between calls
	joinable bitset.Set
	clique   []int32
}

// level holds the vertices that are adjacent to none of those chosen so far.
type level struct {
	candidates bitset.Set
	tried      bitset.Set // every set with one of these has been dealt with
	branches   bitset.Set
}

func newSearch(m *meter.Meter, graph []bitset.Set, weights []int) (*search, error) {
	n := len(graph)
	order, err := coverOrder(m, graph, weights)
	if err != nil {
		return nil, err
	}
	s := &search{
		meter: m, original: order, weighty: bitset.New(n),
		paid: make([]int, n), joinable: bitset.New(n), clique: make([]int32, n),
	}
	s.adjacent, s.weights = induce(graph, weights, order)
	for v, weight := range s.weights {
		if weight > 0 {
			s.weighty.Add(v)
		}
	}
	copy(s.level(0).candidates, bitset.Full(n))
	return s, nil
}

func (s *search) level(depth int) *level {
	if depth == len(s.levels) {
		sets := bitset.Matrix(3, len(s.weights))
		s.levels = append(s.levels, level{sets[0], sets[1], sets[2]})
	}
	return &s.levels[depth]
}

// uncovered covers the candidates with cliques of total worth below target, and
// leaves in rest those whose weight it could not pay in full. A vertex may split
// its weight over several cliques. A stable set meets each clique at most once,
// so one that reaches the target has a vertex in rest.
func (s *search) uncovered(rest, candidates bitset.Set, target int) error {
	rest.And(candidates, s.weighty)
	for len(rest) > 0 && rest[len(rest)-1] == 0 {
		rest = rest[:len(rest)-1]
	}
	paid, joinable := s.paid, s.joinable[:len(rest)]
	for budget := target - 1; budget > 0; {
		clique, worth := s.clique[:0], budget
		copy(joinable, rest)
		for w := range joinable {
			for word := joinable[w]; word != 0; {
				v := w<<6 + bits.TrailingZeros64(word)
				clique, worth = append(clique, int32(v)), min(worth, s.weights[v]-paid[v])
				row := s.adjacent[v][:len(joinable)]
				word &= row[w]
				for x := w + 1; x < len(joinable); x++ {
					joinable[x] &= row[x]
				}
			}
		}
		if len(clique) == 0 {
			break
		}
		for _, v := range clique {
			if paid[v] += worth; paid[v] == s.weights[v] {
				rest.Remove(int(v))
				paid[v] = 0
			}
		}
		budget -= worth
		if err := s.meter.Spend(len(clique) * len(rest)); err != nil {
			return err
		}
	}
	for v := range rest.All() {
		paid[v] = 0
	}
	return s.meter.Spend(len(rest) + 1)
}

// reaches reports whether the candidates at that depth hold a stable set of the
// target weight.
func (s *search) reaches(depth, target int) (bool, error) {
	if target <= 0 {
		return true, nil
	}
	here, next := *s.level(depth), *s.level(depth + 1)
	if err := s.uncovered(here.branches, here.candidates, target); err != nil {
		return false, err
	}
	if left := here.candidates.Count(); left > s.renumberAbove && 3*left < 2*len(s.weights) && here.branches.First() >= 0 {
		graph, weights := induce(s.adjacent, s.weights, slices.Collect(here.candidates.All()))
		return reaches(s.meter, graph, weights, target, s.renumberAbove)
	}
	for v := takeLast(here.branches); v >= 0; v = takeLast(here.branches) {
		here.candidates.Remove(v)
		next.candidates.AndNot(here.candidates, s.adjacent[v])
		if found, err := s.reaches(depth+1, target-s.weights[v]); found || err != nil {
			return found, err
		}
	}
	return false, nil
}

// list is the algorithm of Bron and Kerbosch (1973). It may branch on any set of
// candidates that each wanted set meets, and takes the smaller of two: the one
// that the weight demands, and the one that maximality does.
func (s *search) list(depth, weight int) error {
	here, next := *s.level(depth), *s.level(depth + 1)
	if here.candidates.First() < 0 {
		if weight < s.target || here.tried.First() >= 0 {
			return nil
		}
		return s.visit(s.chosen, weight)
	}
	copy(here.branches, here.candidates)
	if weight < s.target {
		if err := s.uncovered(here.branches, here.candidates, s.target-weight); err != nil {
			return err
		}
	}
	if err := s.narrowByPivot(here); err != nil {
		return err
	}
	for v := takeLast(here.branches); v >= 0; v = takeLast(here.branches) {
		here.candidates.Remove(v)
		next.candidates.AndNot(here.candidates, s.adjacent[v])
		next.tried.AndNot(here.tried, s.adjacent[v])
		s.chosen = append(s.chosen[:depth], s.original[v])
		if err := s.list(depth+1, weight+s.weights[v]); err != nil {
			return err
		}
		here.tried.Add(v)
	}
	return nil
}

// narrowByPivot looks for fewer branches: a maximal set holds any given vertex
// or one of its neighbors.
func (s *search) narrowByPivot(here level) error {
	fewest, pivot, work := here.branches.Count(), -1, 0
	for own, vertices := range [2]bitset.Set{here.tried, here.candidates} {
		for v := range vertices.All() {
			if fewest <= own {
				break
			}
			if count := own + here.candidates.CountCommon(s.adjacent[v]); count < fewest {
				fewest, pivot = count, v
			}
			work += len(vertices)
		}
	}
	if pivot >= 0 {
		here.branches.And(here.candidates, s.adjacent[pivot])
		if here.candidates.Has(pivot) {
			here.branches.Add(pivot)
		}
	}
	return s.meter.Spend(work + 1)
}

// takeLast removes the highest member and returns it, or -1 if there is none.
func takeLast(set bitset.Set) int {
	for w, word := range slices.Backward(set) {
		if word != 0 {
			v := w<<6 + bits.Len64(word) - 1
			set.Remove(v)
			return v
		}
	}
	return -1
}
