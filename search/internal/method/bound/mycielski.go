package bound

import (
	"math/rand/v2"
	"slices"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/bitset"
	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/propagate"
	"github.com/cpcolor/cpcolor/search/internal/clique"
	"github.com/cpcolor/cpcolor/search/internal/goal"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/question"
	"github.com/cpcolor/cpcolor/search/internal/trait"
)

// Mycielski bounds plain coloring by a tower. It looks for one in two ways: by
// taking the graph apart from an apex down, and by building on cliques.
func Mycielski() Argument {
	return Argument{Argue: mycielski, Suits: func(p *problems.Problem) bool { return trait.Only(p, trait.Lists) }}
}

func mycielski(meter *pace.Meter, g *goal.Goal, _ *rand.Rand) {
	graph := g.Problem.Graph()
	n := graph.Order()
	if n > g.Tuning.Limits.TowerOrder {
		return
	}
	meter = meter.While(g.Open)
	rows := clique.Rows(graph)
	s := &towerSearch{meter: meter, rows: rows, tower: propagate.NewTower(rows), ones: slices.Repeat([]int{1}, n)}
	everything := bitset.Full(n)
	report := func() {
		name := "Mycielski tower"
		if s.tower.Height == s.tower.Witness[0] {
			name = "clique"
		}
		if s.tower.Height > g.Low() {
			g.Accept(question.Bound(g.Problem, s.tower.Height-1, name, certificate.Tower, slices.Clone(s.tower.Witness)...))
		}
	}
	s.takeApart(everything)
	report()
	for v := 0; v < n && meter.Spend(10*graph.Degree(v)*s.tower.Height); v++ {
		s.buildOn(clique.Grow(graph, s.ones, v), everything)
		report()
	}
}

type towerSearch struct {
	meter *pace.Meter
	rows  []bitset.Set
	tower *propagate.Tower
	ones  []int
}

func (s *towerSearch) buildOn(ground []int, within bitset.Set) {
	s.tower.Reset(ground)
	for raised := true; raised; {
		raised = s.meter.Spend(len(s.tower.Witness)*len(s.rows)/4) && s.tower.Raise(within)
	}
}

// takeApart leaves a tower among the given vertices. If they are a Mycielskian,
// their distances from the apex are its layers, and the farthest is the base.
func (s *towerSearch) takeApart(within bitset.Set) {
	for apex := range within.All() {
		layers := s.layers(apex, within)
		if s.meter.Stopped() {
			break
		}
		if len(layers) < 2 || slices.ContainsFunc(layers, func(layer bitset.Set) bool { return layer.Count() != layers[0].Count() }) {
			continue
		}
		slices.Reverse(layers)
		if !s.hasCopies(layers[0], layers[1]) {
			continue
		}
		s.takeApart(layers[0])
		if s.tower.Witness[0] >= 2 && s.tower.RaiseThrough(apex, layers[1:]) {
			return
		}
	}
	ground := []int{within.First()}
	for candidates := slices.Clone(within); candidates.And(candidates, s.rows[ground[len(ground)-1]]); {
		ground = append(ground, candidates.First())
	}
	s.buildOn(ground, within)
}

// layers returns the vertices at distance 1, 2, ... from the apex.
func (s *towerSearch) layers(apex int, within bitset.Set) (layers []bitset.Set) {
	left := slices.Clone(within)
	left.Remove(apex)
	for layer := slices.Clone(s.rows[apex]); layer.And(layer, left); {
		layers = append(layers, layer)
		if layer.Count() != layers[0].Count() {
			break
		}
		left.AndNot(left, layer)
		next := make(bitset.Set, len(layer))
		for v := range layer.All() {
			next.Or(next, s.rows[v])
		}
		s.meter.Spend((32 + layer.Count()) * len(layer))
		layer = next
	}
	return layers
}

// hasCopies reports whether each vertex of the base has a copy in the layer: a
// vertex adjacent to all its neighbors in the base. It then has as many neighbors
// in the layer as in the base.
func (s *towerSearch) hasCopies(base, layer bitset.Set) bool {
	neighbors, copies := make(bitset.Set, len(base)), make(bitset.Set, len(base))
	for v := range base.All() {
		copy(copies, layer)
		if neighbors.And(s.rows[v], base); neighbors.Count() != s.rows[v].CountCommon(layer) {
			return false
		}
		for u := range neighbors.All() {
			if s.meter.Spend(len(base)); !copies.And(copies, s.rows[u]) {
				return false
			}
		}
	}
	return true
}
