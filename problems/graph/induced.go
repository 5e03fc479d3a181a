package graph

import (
	"fmt"
	"slices"
)

// Induced returns the subgraph on the given distinct vertices, in which
// vertices[i] is numbered i.
func (g *Graph) Induced(vertices []int) *Graph {
	sub := &Graph{order: len(vertices), start: make([]int, len(vertices)+1)}
	places := newPlaces(g.order, len(vertices))
	for i, v := range vertices {
		if uint(v) >= uint(g.order) || places.of(int32(v)) >= 0 {
			sub.err = fmt.Errorf("vertex %d is repeated or not in the graph", v)
			return sub
		}
		places.set(int32(v), int32(i))
	}
	for i, v := range vertices {
		sub.start[i+1] = sub.start[i]
		for _, u := range g.Neighbors(v) {
			if places.of(u) >= 0 {
				sub.start[i+1]++
			}
		}
	}
	// Filling the lists from the other end of each edge leaves them sorted.
	sub.heads = make([]int32, sub.start[sub.order])
	next := slices.Clone(sub.start)
	for i, v := range vertices {
		for _, u := range g.Neighbors(v) {
			if j := places.of(u); j >= 0 {
				sub.heads[next[j]] = int32(i)
				next[j]++
			}
		}
	}
	return sub
}

// places holds one more than the new number of some vertices. For a few of many it
// is a map, so that cutting a graph into all its components takes linear time.
type places struct {
	table []int32
	few   map[int32]int32
}

func newPlaces(order, count int) places {
	if order > 256*count {
		return places{few: make(map[int32]int32, count)}
	}
	return places{table: make([]int32, order)}
}

func (p places) set(v, place int32) {
	if p.few != nil {
		p.few[v] = place + 1
	} else {
		p.table[v] = place + 1
	}
}

// of returns the new number of v, or -1.
func (p places) of(v int32) int32 {
	if p.few != nil {
		return p.few[v] - 1
	}
	return p.table[v] - 1
}
