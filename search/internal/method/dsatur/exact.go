package dsatur

import (
	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/proof"
	"github.com/cpcolor/cpcolor/search/internal/question"
	"github.com/cpcolor/cpcolor/search/internal/unit"
)

// maxExactOrder is the most vertices that Exact takes. Without learning, it has no
// chance on more.
const maxExactOrder = 128

// Exact is exact DSatur (Brélaz 1979), with a part counting as the sum of its
// vertices. It allocates nothing but the solution. The zero value is ready for Load.
type Exact struct {
	problem  *problems.Problem
	order    int
	vertices pair
	rows     [maxExactOrder]pair
	mates    [maxExactOrder]pair  // by vertex: its unit
	leader   [maxExactOrder]uint8 // by vertex: the first of its unit
	leaders  pair
	clique   pair // of leaders

	k       int
	proceed func() bool
	stopped bool                 // proceed has returned false
	open    [maxExactOrder]pair  // by color: the vertices that may still take it
	left    [maxExactOrder]int16 // by leader: the pairs of a vertex and a color left to its unit
	colors  [maxExactOrder]int16
}

// Load takes a problem that suits, and returns the size of a clique of its units.
func (e *Exact) Load(p *problems.Problem) (cliqueSize int) {
	e.problem, e.order, e.vertices = p, p.Order(), pair{}
	for v := range e.order {
		row := pair{}
		for _, u := range p.Graph().Neighbors(v) {
			row = row.or(only(int(u)))
		}
		e.vertices, e.rows[v], e.mates[v], e.leader[v] = e.vertices.or(only(v)), row, only(v), uint8(v)
	}
	e.leaders = e.vertices
	for _, members := range p.Parts() {
		for _, v := range members[1:] {
			e.leaders, e.mates[members[0]] = e.leaders.andNot(only(v)), e.mates[members[0]].or(only(v))
			e.leader[v] = uint8(members[0])
		}
	}
	if e.leaders != e.vertices {
		e.clique = pair{} // fully joined parts are too rare to look for
		return 0
	}
	return e.findClique()
}

// findClique grows a clique from each vertex, and keeps the largest with the most edges at it.
func (e *Exact) findClique() (size int) {
	edges := 0
	e.clique = pair{}
	for v := range e.order {
		if e.rows[v].count() < size {
			continue
		}
		clique, degrees := only(v), e.rows[v].count()
		for candidates := e.rows[v]; !candidates.empty(); {
			best, most := 0, -1
			for rest := candidates; !rest.empty(); {
				u := rest.pop()
				if count := e.rows[u].and(candidates).count(); count > most {
					best, most = u, count
				}
			}
			clique, candidates, degrees = clique.or(only(best)), candidates.and(e.rows[best]), degrees+e.rows[best].count()
		}
		if clique.count() > size || clique.count() == size && degrees > edges {
			e.clique, size, edges = clique, clique.count(), degrees
		}
	}
	return size
}

// Decide answers whether k colors suffice for the problem that was loaded, unless
// proceed, which is called at each node, returns false.
func (e *Exact) Decide(k int, proceed func() bool) question.Answer {
	q := question.New(e.problem, k)
	e.k, e.proceed, e.stopped = min(k, e.order), proceed, false
	for v := range e.order {
		e.open[v], e.left[v], e.colors[v] = e.vertices, int16(e.k*e.mates[v].count()), -1
	}
	switch found := e.extend(e.vertices, 0); {
	case found:
		return q.Solved(Name, unit.Singles(e.colors[:e.order]))
	case e.stopped:
		return question.Answer{}
	default:
		return q.Refuted(Name, proof.Evidence{})
	}
}

func (e *Exact) extend(waiting pair, used int) bool {
	if waiting.empty() {
		return true
	}
	var leader int
	if first := waiting.and(e.clique); !first.empty() {
		leader = first.pop()
	} else {
		leader = e.hardest(waiting)
	}
	if e.stopped = e.stopped || !e.proceed(); e.stopped {
		return false
	}
	waiting = waiting.andNot(e.mates[leader])
	// Unused colors are all alike, so only the first is tried.
	for c := range min(used+1, e.k) {
		open := e.open[c]
		for vertices := e.mates[leader].and(open); !vertices.empty(); {
			v, viable := vertices.pop(), true
			lost := e.rows[v].and(open).and(waiting)
			for rest := lost; !rest.empty(); {
				count := &e.left[e.leader[rest.pop()]&127]
				*count--
				viable = viable && *count > 0
			}
			e.open[c] = open.andNot(lost)
			if viable && e.extend(waiting, max(used, c+1)) {
				e.colors[v] = int16(c)
				return true
			}
			for !lost.empty() {
				e.left[e.leader[lost.pop()]&127]++
			}
		}
		e.open[c] = open
	}
	return false
}

// hardest returns the leader of the waiting unit with the fewest choices. Ties go to
// the one whose choices take the most from others (Sewell 1996).
func (e *Exact) hardest(waiting pair) (leader int) {
	fewest, ties := int16(1<<15-1), pair{}
	for rest := waiting.and(e.leaders); !rest.empty(); {
		v := rest.pop()
		if e.left[v] > fewest {
			continue
		}
		if e.left[v] < fewest {
			fewest, ties, leader = e.left[v], pair{}, v
		}
		ties = ties.or(only(v))
	}
	if fewest == 1 || ties.count() == 1 {
		return leader
	}
	for most := -1; !ties.empty(); {
		candidate, taken := ties.pop(), 0
		for vertices := e.mates[candidate]; !vertices.empty(); {
			v := vertices.pop()
			own, neighbors := only(v), e.rows[v].and(waiting)
			for _, open := range e.open[:e.k] {
				if !open.and(own).empty() {
					taken += neighbors.and(open).count()
				}
			}
		}
		if taken > most {
			leader, most = candidate, taken
		}
	}
	return leader
}
