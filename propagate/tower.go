package propagate

import (
	"slices"

	"github.com/cpcolor/cpcolor/problems/bitset"
)

// Tower is a clique with Mycielski's construction applied to it floor by floor,
// found inside a graph. Each floor needs one more color. The copies on a floor
// need not be distinct vertices (Hébrard and Katsirelos 2020).
type Tower struct {
	// Height is the number of colors that the tower needs.
	Height int
	// Witness describes it as the tower step of a certificate does.
	Witness []int

	adjacent []bitset.Set // the graph that it stands in
	vertices []int
	members  bitset.Set
	edges    []bitset.Set // its own edges
	choices  []bitset.Set // scratch: by position in vertices
}

// NewTower returns an empty tower in the graph with the given adjacency rows.
func NewTower(adjacent []bitset.Set) *Tower {
	n := len(adjacent)
	return &Tower{adjacent: adjacent, members: bitset.New(n), edges: bitset.Matrix(n, n), choices: bitset.Matrix(n+2, n)}
}

// Reset tears the tower down and lays a clique as its ground floor.
func (t *Tower) Reset(clique []int) {
	for _, v := range t.vertices {
		clear(t.edges[v])
	}
	clear(t.members)
	t.vertices = t.vertices[:0]
	t.Height, t.Witness = len(clique), append(append(t.Witness[:0], len(clique)), clique...)
	for i, v := range clique {
		t.include(v)
		for _, u := range clique[:i] {
			t.join(u, v)
		}
	}
}

// Raise adds a floor among the given vertices, if it finds one.
func (t *Tower) Raise(within bitset.Set) bool {
	n := len(t.adjacent)
	apexes, reach := t.choices[n], t.choices[n+1]
	copy(apexes, within)
	for i, v := range t.vertices {
		t.findCopies(t.choices[i], v, within, nil)
		clear(reach)
		for u := range t.choices[i].All() {
			reach.Or(reach, t.adjacent[u])
		}
		if !apexes.And(apexes, reach) {
			return false
		}
	}
	apex := apexes.First()
	if apex < 0 {
		return false
	}
	reach.And(t.adjacent[apex], within)
	return t.RaiseThrough(apex, []bitset.Set{reach})
}

// RaiseThrough adds a floor with the given apex and one layer of copies from each
// of the given sets, the last of which is adjacent to the apex. More than one
// layer is the generalized construction of Stiebitz (1985).
func (t *Tower) RaiseThrough(apex int, layers []bitset.Set) bool {
	old := slices.Clone(t.vertices)
	copies := make([][]int, len(layers)+1) // by layer and vertex
	for j := range copies {
		copies[j] = make([]int, len(t.adjacent))
		for _, v := range old {
			switch {
			case j == 0:
				copies[j][v] = v
			case t.findCopies(t.choices[0], v, layers[j-1], copies[j-1]):
				copies[j][v] = t.choices[0].First()
			default:
				return false
			}
		}
	}

	var edges [][2]int
	for u, v := range t.Edges {
		edges = append(edges, [2]int{u, v}, [2]int{v, u})
	}
	t.Height, t.Witness = t.Height+1, append(t.Witness, apex, len(layers))
	for j := 1; j < len(copies); j++ {
		for _, v := range old {
			t.Witness = append(t.Witness, copies[j][v])
			t.include(copies[j][v])
		}
		for _, e := range edges {
			t.join(copies[j][e[0]], copies[j-1][e[1]])
		}
	}
	t.include(apex)
	for _, v := range old {
		t.join(apex, copies[len(layers)][v])
	}
	return true
}

// findCopies sets found to the vertices within a set that are adjacent to the
// image of each neighbor of v in the tower. A nil image is the identity.
func (t *Tower) findCopies(found bitset.Set, v int, within bitset.Set, image []int) bool {
	some := found.And(within, within)
	for u := range t.edges[v].All() {
		if image != nil {
			u = image[u]
		}
		some = found.And(found, t.adjacent[u])
	}
	return some
}

// Edges yields each edge of the tower once.
func (t *Tower) Edges(yield func(u, v int) bool) {
	for _, u := range t.vertices {
		for v := range t.edges[u].All() {
			if u < v && !yield(u, v) {
				return
			}
		}
	}
}

func (t *Tower) include(v int) {
	if !t.members.Has(v) {
		t.members.Add(v)
		t.vertices = append(t.vertices, v)
	}
}

func (t *Tower) join(u, v int) {
	t.edges[u].Add(v)
	t.edges[v].Add(u)
}
