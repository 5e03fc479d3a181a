package certificate

import (
	"errors"
	"fmt"

	"github.com/cpcolor/cpcolor/problems/bitset"
)

// tower checks that the conflicts hold an image of a Mycielski tower that needs
// more than k colors.
func (q *question) tower(witness []int) (string, error) {
	t := tower{question: q, joined: q.conflict}
	base, floors, err := t.check(witness)
	if err != nil {
		return "", err
	}
	return fmt.Sprintf("a Mycielski tower of %s on a clique of %s",
		plural(floors, "floor", "floors"), plural(base, "vertex", "vertices")), nil
}

// tower is the graph H that a witness builds floor by floor. Its memory is kept
// from one witness to the next.
type tower struct {
	*question
	// joined reports whether two vertices have no color in common. It is false
	// for a vertex and itself.
	joined func(u, v int) bool

	list  []int      // the vertices of H in order of first appearance
	place []int32    // one more than a vertex's place in list, or 0
	edges [][2]int16 // between places
	known bitset.Set // holds a*room+b for each edge a < b
	room  int        // the most vertices that list may take
}

var errShortTower = errors.New("the numbers do not make up a clique and whole floors")

func (t *tower) check(witness []int) (base, floors int, err error) {
	if t.partition {
		return 0, 0, wrongKind(Tower, t.Problem)
	}
	if len(witness) == 0 || witness[0] < 0 || witness[0] >= len(witness) {
		return 0, 0, errShortTower
	}
	t.reset(len(witness))
	base = witness[0]
	if err := t.addBase(witness[1 : 1+base]); err != nil {
		return 0, 0, err
	}
	for rest := witness[1+base:]; len(rest) > 0; floors++ {
		if len(rest) < 2 || rest[1] < 1 || product(rest[1], len(t.list)) > len(rest)-2 {
			return 0, 0, errShortTower
		}
		apex, layers := rest[0], rest[1]
		if layers > 1 && base < 2 {
			return 0, 0, errors.New("a floor of several layers needs a clique of at least 2 vertices below it")
		}
		end := 2 + layers*len(t.list)
		if err := t.addFloor(apex, rest[2:end]); err != nil {
			return 0, 0, err
		}
		rest = rest[end:]
	}
	if base+floors <= t.k {
		return 0, 0, fmt.Errorf("the tower needs only %s, and there are %d", plural(base+floors, "color", "colors"), t.k)
	}
	return base, floors, nil
}

func (t *tower) reset(named int) {
	if t.place == nil {
		t.place = make([]int32, t.Order())
	}
	for _, v := range t.list {
		t.place[v] = 0
	}
	t.list, t.edges, t.room = t.list[:0], t.edges[:0], min(named, t.Order(), maxMatrix)
	t.known = append(t.known[:0], make(bitset.Set, bitset.Words(t.room*t.room))...)
}

func (t *tower) addBase(clique []int) error {
	if err := t.addVertices(clique...); err != nil {
		return err
	}
	for i, u := range clique {
		for _, v := range clique[:i] {
			if err := t.addEdge(v, u); err != nil {
				return err
			}
		}
	}
	return nil
}

// addFloor adds the apex and the layers of copies, which are laid end to end.
func (t *tower) addFloor(apex int, copies []int) error {
	below, oldEdges := t.list, t.edges
	if err := t.addVertices(copies...); err != nil {
		return err
	}
	if err := t.addVertices(apex); err != nil {
		return err
	}
	for len(copies) > 0 {
		layer := copies[:len(below)]
		for _, e := range oldEdges {
			if err := t.addEdge(layer[e[0]], below[e[1]]); err != nil {
				return err
			}
			if err := t.addEdge(layer[e[1]], below[e[0]]); err != nil {
				return err
			}
		}
		below, copies = layer, copies[len(layer):]
	}
	for _, v := range below {
		if err := t.addEdge(apex, v); err != nil {
			return err
		}
	}
	return nil
}

func (t *tower) addVertices(vertices ...int) error {
	for _, v := range vertices {
		switch err := t.vertex(v); {
		case err != nil:
			return err
		case t.Demand(v) == 0:
			return fmt.Errorf("vertex %d needs no color", v)
		case t.place[v] != 0:
			continue
		case len(t.list) == t.room:
			return beyond(maxMatrix, "vertices in a tower")
		}
		t.list = append(t.list, v)
		t.place[v] = int32(len(t.list))
	}
	return nil
}

func (t *tower) addEdge(u, v int) error {
	a, b := int(min(t.place[u], t.place[v]))-1, int(max(t.place[u], t.place[v]))-1
	if !t.known.Has(a*t.room + b) {
		if !t.joined(u, v) {
			return fmt.Errorf("the tower needs a conflict between vertices %d and %d", u, v)
		}
		t.known.Add(a*t.room + b)
		t.edges = append(t.edges, [2]int16{int16(a), int16(b)})
	}
	return t.meter.Spend(1)
}
