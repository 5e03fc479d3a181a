package stable

import (
	"cmp"
	"slices"

	"github.com/cpcolor/cpcolor/problems/bitset"
	"github.com/cpcolor/cpcolor/problems/certificate/internal/meter"
)

// Packed is Maximal for the stable sets whose sizes add up to at most a capacity. A set is maximal
// if no vertex both fits and has no neighbor in it. The product of a weight and a size fits an int.
func Packed(m *meter.Meter, graph []bitset.Set, weights, sizes []int, capacity, target int, visit func(set []int, weight int) error) error {
	s := &packing{meter: m, graph: graph, weights: weights, sizes: sizes, target: target, visit: visit}
	var candidates []int
	for v, size := range sizes {
		if size <= capacity {
			candidates = append(candidates, v)
		}
	}
	// The most weight for its size comes first, and before that whatever has no size.
	slices.SortStableFunc(candidates, func(u, v int) int {
		return cmp.Or(min(sizes[u], 1)-min(sizes[v], 1), cmp.Compare(weights[v]*sizes[u], weights[u]*sizes[v]))
	})
	return s.list(nil, candidates, nil, 0, capacity)
}

type packing struct {
	meter          *meter.Meter
	graph          []bitset.Set
	weights, sizes []int
	target         int
	visit          func(set []int, weight int) error
}

// list visits the sets that hold the chosen vertices, some candidates, and none that was passed over.
func (s *packing) list(chosen, candidates, passed []int, weight, room int) error {
	if len(candidates)+len(passed) == 0 && weight >= s.target {
		return s.visit(chosen, weight)
	}
	for i, v := range candidates {
		if weight+s.most(candidates[i:], room) < s.target {
			break
		}
		if err := s.meter.Spend(len(candidates) + len(passed)); err != nil {
			return err
		}
		left := room - s.sizes[v]
		if err := s.list(append(chosen, v), s.beside(v, candidates[i+1:], left), s.beside(v, passed, left), weight+s.weights[v], left); err != nil {
			return err
		}
		if passed = append(passed, v); s.alwaysJoins(v, candidates[i+1:], left) {
			break
		}
	}
	return nil
}

// beside returns those of some vertices that can join v in the room that it leaves.
func (s *packing) beside(v int, vertices []int, room int) (able []int) {
	for _, u := range vertices {
		if s.sizes[u] <= room && !s.graph[v].Has(u) {
			able = append(able, u)
		}
	}
	return able
}

// alwaysJoins reports whether v could join any set of the others, so that none of those is maximal.
func (s *packing) alwaysJoins(v int, others []int, room int) bool {
	for _, u := range others {
		if room -= s.sizes[u]; room < 0 || s.graph[v].Has(u) {
			return false
		}
	}
	return true
}

// most returns the weight that would fill the room if there were no edges and a vertex could be cut.
func (s *packing) most(candidates []int, room int) (weight int) {
	for _, v := range candidates {
		if s.sizes[v] > room {
			return weight + s.weights[v]*room/s.sizes[v]
		}
		weight, room = weight+s.weights[v], room-s.sizes[v]
	}
	return weight
}
