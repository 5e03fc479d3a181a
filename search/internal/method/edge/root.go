package edge

import (
	"math/rand/v2"
	"slices"

	"github.com/cpcolor/cpcolor/problems/graph"
	"github.com/cpcolor/cpcolor/search/internal/pace"
)

// root is a multigraph whose line graph is the problem's graph: each vertex of that is a
// link between two nodes here, and two vertices are adjacent if their links meet.
type root struct {
	ends  [][2]int // by vertex
	links [][]int  // by node: the vertices that end there
}

// none stands for a node, vertex or slot that is not there.
const none = -1

// findRoot returns nil if g is no line graph, or the meter stops. It follows Roussopoulos
// (1973): one node decides all others of its component, since the neighbors of a link
// that are not at one of its ends are at the other. Parallel links are left out until
// the end. They are the vertices with the same neighbors.
func findRoot(meter *pace.Meter, g *graph.Graph, random *rand.Rand) *root {
	f := rootFinder{graph: g, meter: meter, marks: make([]int, g.Order()), first: firstTwins(meter, g, random)}
	f.ends = slices.Repeat([][2]int{{none, none}}, g.Order())
	for v := range g.Order() {
		if meter.Stopped() || f.first[v] == v && f.ends[v][0] == none && !slices.ContainsFunc(f.possibleNodes(v), f.spread) {
			return nil
		}
	}
	for v, first := range f.first {
		if first != v {
			f.ends[v] = f.ends[first]
			for _, node := range f.ends[v] {
				f.links[node] = append(f.links[node], v)
			}
		}
	}
	// Hashes can collide, so the root that they suggest is checked against every vertex.
	for v := range g.Order() {
		if !f.agrees(v, func(int) bool { return true }) {
			return nil
		}
	}
	return &f.root
}

// firstTwins returns, for each vertex, the first whose neighbors and itself hash alike.
func firstTwins(meter *pace.Meter, g *graph.Graph, random *rand.Rand) []int {
	keys, first, byHash := make([]uint64, g.Order()), make([]int, g.Order()), map[uint64]int{}
	for v := range keys {
		keys[v] = random.Uint64()
	}
	for v := 0; v < g.Order() && meter.Spend(50+2*g.Degree(v)); v++ {
		hash := keys[v]
		for _, u := range g.Neighbors(v) {
			hash += keys[u]
		}
		if _, seen := byHash[hash]; !seen {
			byHash[hash] = v
		}
		first[v] = byHash[hash]
	}
	return first
}

type rootFinder struct {
	root
	graph *graph.Graph
	meter *pace.Meter
	first []int // by vertex: the twin that stands for it

	marks []int // by vertex: the stamp of the last set that held it
	stamp int
}

func (f *rootFinder) isFirst(v int) bool { return f.first[v] == v }

// neighborsWithout returns the neighbors of v that stand for their twins, and are not among the others.
func (f *rootFinder) neighborsWithout(v int, others []int) (neighbors []int) {
	f.stamp++
	for _, u := range others {
		f.marks[u] = f.stamp
	}
	f.meter.Spend(len(others) + 4*f.graph.Degree(v))
	for _, u := range f.graph.Neighbors(v) {
		if f.marks[u] != f.stamp && f.isFirst(int(u)) {
			neighbors = append(neighbors, int(u))
		}
	}
	return neighbors
}

// possibleNodes returns the sets of links that may be those of a node of v. Where v meets
// a neighbor, so do all their common neighbors, but for one that closes a triangle.
func (f *rootFinder) possibleNodes(v int) [][]int {
	neighbors := f.neighborsWithout(v, nil)
	if len(neighbors) == 0 {
		return [][]int{{v}}
	}
	u := neighbors[0]
	common := slices.DeleteFunc(neighbors, func(w int) bool { return !f.graph.HasEdge(u, w) })
	nodes := [][]int{append([]int{v, u}, common...)}
	for i, closing := range common {
		if len(nodes) <= 2 && !slices.ContainsFunc(common, func(w int) bool { return f.graph.HasEdge(closing, w) }) {
			nodes = append(nodes, slices.Concat([]int{v, u}, common[:i], common[i+1:]))
		}
	}
	return nodes
}

// spread adds a node with the given links, and all that follow from it. If they do not
// make a root of their component, it takes them back and returns false.
func (f *rootFinder) spread(links []int) bool {
	start := len(f.links)
	ok := f.addNode(links)
	for node := start; ok && node < len(f.links); node++ {
		for _, v := range f.links[node] {
			if ok && f.ends[v][1] == none {
				ok = f.addNode(append(f.neighborsWithout(v, f.links[node]), v))
			}
			ok = ok && f.agrees(v, f.isFirst)
		}
	}
	if !ok {
		for _, v := range slices.Concat(f.links[start:]...) {
			f.ends[v] = [2]int{none, none}
		}
		f.links = f.links[:start]
	}
	return ok
}

func (f *rootFinder) addNode(links []int) bool {
	f.links = append(f.links, links)
	for _, v := range links {
		end := slices.Index(f.ends[v][:], none)
		if end < 0 {
			return false
		}
		f.ends[v][end] = len(f.links) - 1
	}
	return true
}

// agrees reports whether the links that meet v are exactly its neighbors that count.
func (f *rootFinder) agrees(v int, counts func(u int) bool) bool {
	f.stamp++
	unmatched := -1 // v itself
	for _, node := range f.ends[v] {
		for _, u := range f.links[node] {
			if f.marks[u] != f.stamp {
				f.marks[u] = f.stamp
				unmatched++
			}
		}
	}
	for _, u := range f.graph.Neighbors(v) {
		if counts(int(u)) {
			if unmatched--; f.marks[u] != f.stamp {
				return false
			}
		}
	}
	return f.meter.Spend(20+4*f.graph.Degree(v)) && unmatched == 0
}
