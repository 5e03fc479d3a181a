package bound

import (
	"math/bits"
	"slices"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/pace"
)

const (
	maxSequence       = 24 // vertices in one search, whose sets must fit in 32 bits
	maxSequenceClique = 16 // the table of paths has a row for each subset
)

// earliest holds the lowest color still open to each vertex of a subproblem.
type earliest [maxSequence]uint16

// sequencer decides a small bandwidth subproblem by choosing its vertices in rising
// order of color, each as low as those before it allow. The vertices begin
// with a clique, and the shortest path through what is left of that prunes.
type sequencer struct {
	meter     *pace.Meter
	k         int
	vertices  []int
	distances [maxSequence]earliest
	clique    int      // its size
	paths     []uint16 // by subset of the clique and first vertex

	failures           map[uint32][]earliest // by the vertices left
	remembered, memory int                   // how many states have failed, and how many may be kept
	colors             earliest
	fitted             bool // whether colors holds a solution of the subproblem
}

func newSequencer(meter *pace.Meter, p *problems.Problem, clique []int, memory int) *sequencer {
	s := &sequencer{meter: meter, memory: memory, clique: min(len(clique), maxSequenceClique)}
	for _, v := range clique[:s.clique] {
		s.add(p, v)
	}
	s.paths = make([]uint16, s.clique<<s.clique)
	for set := uint32(1); set < 1<<s.clique && meter.Spend(s.clique*s.clique); set++ {
		for firsts := set; firsts != 0 && set&(set-1) != 0; firsts &= firsts - 1 {
			first, shortest := bits.TrailingZeros32(firsts), maxSequenceColors
			rest := set &^ (1 << first)
			for nexts := rest; nexts != 0; nexts &= nexts - 1 {
				next := bits.TrailingZeros32(nexts)
				shortest = min(shortest, int(s.distances[first][next]+s.paths[int(rest)*s.clique+next]))
			}
			s.paths[int(set)*s.clique+first] = uint16(shortest)
		}
	}
	return s
}

// maxSequenceColors keeps the sum of two colors or distances in 16 bits. A longer
// distance or path is cut down to it, which only makes the subproblem easier.
const maxSequenceColors = 30_000

func (s *sequencer) add(p *problems.Problem, v int) {
	for i, u := range s.vertices {
		distance := uint16(min(p.Distance(u, v), maxSequenceColors))
		s.distances[i][len(s.vertices)], s.distances[len(s.vertices)][i] = distance, distance
	}
	s.vertices = append(s.vertices, v)
}

// fits reports whether k colors suffice for the subproblem, and leaves them in colors. It
// is also false if the meter stops.
func (s *sequencer) fits(k int) bool {
	s.k, s.failures, s.remembered = k, map[uint32][]earliest{}, 0
	var open earliest
	for i := range s.vertices {
		open[i] = 1
	}
	defer func() { s.failures = nil }()
	return k > 0 && s.extend(1<<len(s.vertices)-1, &open)
}

func (s *sequencer) extend(left uint32, open *earliest) bool {
	if left == 0 {
		return true
	}
	failures := s.failures[left]
	if !s.meter.Spend(400+10*len(failures)) || slices.ContainsFunc(failures, open.noEarlierThan) {
		return false
	}
	var order [maxSequence]uint32
	choices := order[:0]
	for rest := left; rest != 0; rest &= rest - 1 {
		v := bits.TrailingZeros32(rest)
		choices = append(choices, uint32(open[v])<<8|uint32(v))
	}
	slices.Sort(choices)
	for _, choice := range choices {
		v := int(choice & 0xff)
		var next earliest
		if s.place(v, left, open, &next) && s.extend(left&^(1<<v), &next) {
			s.colors[v] = open[v]
			return true
		}
	}
	if s.remembered++; s.remembered < s.memory {
		s.failures[left] = append(slices.DeleteFunc(failures, func(known earliest) bool { return known.noEarlierThan(*open) }), *open)
	}
	return false
}

// place fills next for when v comes next, and reports whether that is worth trying.
func (s *sequencer) place(v int, left uint32, open, next *earliest) bool {
	left &^= 1 << v
	inClique := left & (1<<s.clique - 1)
	paths, room := s.paths[int(inClique)*s.clique:], inClique == 0
	for rest := left; rest != 0; rest &= rest - 1 {
		u := bits.TrailingZeros32(rest)
		if next[u] = max(open[u], open[v]+s.distances[v][u]); int(next[u]) > s.k {
			return false
		}
		room = room || u < s.clique && int(next[u]+paths[u]) <= s.k
	}
	if !room {
		return false
	}
	// If another vertex fits in before v and delays nobody, it may as well.
	for rest := left; rest != 0; rest &= rest - 1 {
		u := bits.TrailingZeros32(rest)
		harmless := open[u]+max(s.distances[u][v], 1) <= open[v]
		for others := left &^ (1 << u); harmless && others != 0; others &= others - 1 {
			w := bits.TrailingZeros32(others)
			harmless = open[u]+s.distances[u][w] <= next[w]
		}
		if harmless {
			return false
		}
	}
	return true
}

func (a *earliest) noEarlierThan(b earliest) bool {
	for i := range a {
		if a[i] < b[i] {
			return false
		}
	}
	return true
}
