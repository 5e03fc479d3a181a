// Package graph is the simple undirected graph that every problem is posed on.
// It imports only the standard library.
package graph

import (
	"fmt"
	"iter"
	"slices"
	"sync"
	"sync/atomic"
)

// MaxOrder is the most vertices a graph may have. It keeps vertex numbers in 32
// bits and the per-vertex arrays of a solve within a few gigabytes.
const MaxOrder = 50_000_000

// Graph is a simple undirected graph on the vertices 0..Order()-1.
//
// Any number of goroutines may read a graph at once, as long as none adds an edge.
type Graph struct {
	order int
	err   error

	// Edges wait in added until the first read sorts them into the arrays below,
	// which are never written again and so can be shared between graphs.
	added   [][2]int32
	stale   atomic.Bool
	sorting sync.Mutex

	start []int // the neighbors of v are heads[start[v]:start[v+1]]
	heads []int32
}

// New returns a graph with n vertices and no edges.
func New(n int) *Graph {
	g := &Graph{order: n}
	if n < 0 || n > MaxOrder {
		g.order, g.err = 0, fmt.Errorf("a graph has 0 to %d vertices, not %d", MaxOrder, n)
	}
	g.stale.Store(true)
	return g
}

// AddEdge joins u and v. Repeated edges are one edge and self-loops are dropped.
// A vertex that does not exist is reported by Err, and by every solve.
func (g *Graph) AddEdge(u, v int) {
	switch {
	case uint(u) >= uint(g.order) || uint(v) >= uint(g.order):
		if g.err == nil {
			g.err = fmt.Errorf("edge %d-%d leaves the graph, which has %d vertices numbered from 0", u, v, g.order)
		}
	case u != v:
		if len(g.added) == 0 {
			g.stale.Store(true)
		}
		g.added = append(g.added, [2]int32{int32(u), int32(v)})
	}
}

// Grow makes room for that many more calls of AddEdge.
func (g *Graph) Grow(edges int) {
	// Unlike make, slices.Grow cannot be interrupted while it clears, which holds up every goroutine for seconds.
	if edges > cap(g.added)-len(g.added) {
		g.added = append(make([][2]int32, 0, len(g.added)+max(edges, len(g.added))), g.added...)
	}
}

// Err returns the first misuse of New or AddEdge, or nil.
func (g *Graph) Err() error { return g.err }

// Order returns the number of vertices.
func (g *Graph) Order() int { return g.order }

// Size returns the number of edges.
func (g *Graph) Size() int {
	g.settle()
	return len(g.heads) / 2
}

// Neighbors returns the neighbors of v in rising order, or nil if there is no
// such vertex. The caller must not change them.
func (g *Graph) Neighbors(v int) []int32 {
	g.settle()
	if uint(v) >= uint(g.order) {
		return nil
	}
	return g.heads[g.start[v]:g.start[v+1]:g.start[v+1]]
}

// Degree returns the number of neighbors of v.
func (g *Graph) Degree(v int) int { return len(g.Neighbors(v)) }

// HasEdge reports whether u and v are adjacent.
func (g *Graph) HasEdge(u, v int) bool {
	_, found := slices.BinarySearch(g.Neighbors(u), int32(v))
	return found && uint(v) < uint(g.order)
}

// Edges yields each edge once, as u < v, in lexical order.
func (g *Graph) Edges() iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		for u := range g.order {
			for _, v := range g.Neighbors(u) {
				if u < int(v) && !yield(u, int(v)) {
					return
				}
			}
		}
	}
}

// Clone returns a graph that later edges of g do not reach, and the reverse.
// The two share their memory until then.
func (g *Graph) Clone() *Graph {
	g.settle()
	return &Graph{order: g.order, err: g.err, start: g.start, heads: g.heads}
}

func (g *Graph) settle() {
	if g.stale.Load() {
		g.sort()
	}
}

// sort merges the added edges into fresh adjacency arrays.
func (g *Graph) sort() {
	g.sorting.Lock()
	defer g.sorting.Unlock()
	if !g.stale.Load() {
		return
	}
	for u := 0; u+1 < len(g.start); u++ {
		for _, v := range g.heads[g.start[u]:g.start[u+1]] {
			if u < int(v) {
				g.added = append(g.added, [2]int32{int32(u), v})
			}
		}
	}

	// start[v+1] runs from the beginning of v's list to its end as the list fills.
	start := make([]int, g.order+2)
	for _, e := range g.added {
		start[e[0]+2]++
		start[e[1]+2]++
	}
	for v := 2; v < len(start); v++ {
		start[v] += start[v-1]
	}
	heads := make([]int32, 2*len(g.added))
	for _, e := range g.added {
		heads[start[e[0]+1]] = e[1]
		start[e[0]+1]++
		heads[start[e[1]+1]] = e[0]
		start[e[1]+1]++
	}

	size := 0
	for v := range g.order {
		list := heads[start[v]:start[v+1]]
		if !slices.IsSorted(list) {
			slices.Sort(list)
		}
		start[v] = size
		size += copy(heads[size:], slices.Compact(list))
	}
	start[g.order] = size
	g.start, g.heads, g.added = start[:g.order+1], heads[:size], nil
	g.stale.Store(false)
}
