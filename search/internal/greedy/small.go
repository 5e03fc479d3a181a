package greedy

import (
	"math/bits"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/graph"
	"github.com/cpcolor/cpcolor/search/internal/unit"
)

// SmallOrder is the most vertices that Small takes: a set of them is one word.
const SmallOrder = 64

// Small is exact DSatur (Brélaz 1979) for graphs of up to SmallOrder vertices. It
// allocates nothing but the solution. The zero value is ready for Load.
type Small struct {
	order  int
	rows   [SmallOrder]uint64
	near   [SmallOrder]uint64 // by color: the vertices that have a neighbor with it
	colors [SmallOrder]uint8
	clique uint64

	best      [SmallOrder]uint8
	upper     int // more colors than this are of no use
	enough    int
	found     bool
	nodesLeft int
}

// saturations holds a counter for each vertex, one bit of it in each word.
type saturations [7]uint64

func (s *saturations) increment(vertices uint64) {
	for i := 0; vertices != 0; i++ {
		s[i], vertices = s[i]^vertices, s[i]&vertices
	}
}

func (s *saturations) highest(vertices uint64) uint64 {
	for i := len(s) - 1; i >= 0; i-- {
		if vertices&s[i] != 0 {
			vertices &= s[i]
		}
	}
	return vertices
}

// Load takes a graph and returns the size of a clique of it.
func (s *Small) Load(g *graph.Graph) (cliqueSize int) {
	s.order, s.clique = g.Order(), 0
	for v := range s.order {
		s.rows[v] = 0
		for _, u := range g.Neighbors(v) {
			s.rows[v] |= 1 << u
		}
	}
	for v := range s.order {
		if bits.OnesCount64(s.rows[v]) < cliqueSize {
			continue
		}
		clique := uint64(1) << v
		for candidates := s.rows[v]; candidates != 0; {
			u := s.mostAdjacent(candidates, candidates)
			clique, candidates = clique|1<<u, candidates&s.rows[u]
		}
		if size := bits.OnesCount64(clique); size > cliqueSize {
			s.clique, cliqueSize = clique, size
		}
	}
	return cliqueSize
}

// Clique returns the clique that Load found.
func (s *Small) Clique() []int {
	var clique []int
	for rest := s.clique; rest != 0; rest &= rest - 1 {
		clique = append(clique, bits.TrailingZeros64(rest))
	}
	return clique
}

// Search looks for the best coloring with at most high colors, and is content with
// low. It returns the best that it met in so many nodes, or nil, and whether
// there is certainly none with fewer colors than that, or with high.
func (s *Small) Search(low, high, nodes int) (solution problems.Solution, exhausted bool) {
	s.upper, s.enough, s.found, s.nodesLeft = min(high, s.order), low, false, nodes
	var counts saturations
	used := 0
	for rest := s.clique; rest != 0; rest &= rest - 1 {
		v := bits.TrailingZeros64(rest)
		s.colors[v], s.near[used] = uint8(used), s.rows[v]
		counts.increment(s.rows[v])
		used++
	}
	exhausted = used > s.upper || s.extend((1<<s.order-1)&^s.clique, used, &counts)
	if s.found {
		solution = unit.Singles(s.best[:s.order])
	}
	return solution, exhausted
}

// extend tries all ways to color the rest, and returns false to end the search early.
func (s *Small) extend(uncolored uint64, used int, counts *saturations) bool {
	if uncolored == 0 {
		s.best, s.upper, s.found = s.colors, used-1, true
		return used > s.enough
	}
	if s.nodesLeft--; s.nodesLeft < 0 {
		return false
	}
	v := s.mostAdjacent(counts.highest(uncolored), uncolored)
	// Unused colors are all alike, so only the first is tried.
	for c := 0; c <= used && max(c+1, used) <= s.upper; c++ {
		if c == used {
			s.near[c] = 0
		}
		near := s.near[c]
		if near>>v&1 != 0 {
			continue
		}
		next := *counts
		next.increment(s.rows[v] &^ near)
		s.colors[v], s.near[c] = uint8(c), near|s.rows[v]
		if !s.extend(uncolored&^(1<<v), max(used, c+1), &next) {
			return false
		}
		s.near[c] = near
	}
	return true
}

func (s *Small) mostAdjacent(candidates, set uint64) int {
	best, most := 0, -1
	for ; candidates != 0; candidates &= candidates - 1 {
		v := bits.TrailingZeros64(candidates) & 63
		if count := bits.OnesCount64(s.rows[v] & set); count > most {
			best, most = v, count
		}
	}
	return best
}
