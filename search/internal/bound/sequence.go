package bound

import (
	"math/bits"
	"slices"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/pace"
)

const (
	maxCore       = 24 // vertices in one search
	maxCoreClique = 16 // the table of paths has a row for each subset
	// maxFailures bounds the remembered states, at about 100 MB.
	maxFailures = 1_000_000
)

// earliest holds the lowest color still open to each vertex of a core.
type earliest [maxCore]uint16

// sequencer decides a small bandwidth problem, the core, by choosing its vertices in
// rising order of color, each as low as those before it allow. The core begins
// with a clique, and the shortest path through what is left of that prunes.
type sequencer struct {
	meter     *pace.Meter
	k         int
	core      []int
	distances [maxCore]earliest
	clique    int      // its size
	paths     []uint16 // by subset of the clique and first vertex

	failures   map[uint32][]earliest // by the vertices left
	remembered int
	colors     earliest
	fitted     bool // whether colors holds a solution of the core
}

func newSequencer(meter *pace.Meter, p *problems.Problem, clique []int) *sequencer {
	s := &sequencer{meter: meter, clique: min(len(clique), maxCoreClique)}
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

// maxSequenceColors keeps the sum of two colors or distances in 16 bits.
const maxSequenceColors = 30_000

func (s *sequencer) add(p *problems.Problem, v int) {
	for i, u := range s.core {
		distance := uint16(min(p.Distance(u, v), maxSequenceColors))
		s.distances[i][len(s.core)], s.distances[len(s.core)][i] = distance, distance
	}
	s.core = append(s.core, v)
}

// fits reports whether k colors suffice for the core, and leaves them in colors. It
// is also false if the meter stops.
func (s *sequencer) fits(k int) bool {
	s.k, s.failures, s.remembered = k, map[uint32][]earliest{}, 0
	var open earliest
	for i := range s.core {
		open[i] = 1
	}
	defer func() { s.failures = nil }()
	return k > 0 && s.extend(1<<len(s.core)-1, &open)
}

func (s *sequencer) extend(left uint32, open *earliest) bool {
	if left == 0 {
		return true
	}
	failures := s.failures[left]
	if !s.meter.Spend(400+10*len(failures)) || slices.ContainsFunc(failures, open.noEarlierThan) {
		return false
	}
	var order [maxCore]uint32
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
	if s.remembered++; s.remembered < maxFailures {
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
