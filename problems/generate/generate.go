// Package generate makes graphs of well-known families, and poses problems on them
// with random data. It imports problems and graph.
//
// The same arguments always give the same result. Senseless or oversized arguments
// are an error, found before memory is taken.
package generate

import (
	"fmt"
	"math/rand/v2"

	"github.com/cpcolor/cpcolor/problems/graph"
)

// maxSize is the most edges that a family may be expected to have. It is what the
// readers take, and about 3 GB while the graph is built.
const maxSize = 200_000_000

// Each use of a seed draws from a stream of its own, so that a graph and its data
// are independent even if they are given the same seed.
const (
	graphStream = iota + 1
	demandStream
	weightStream
	partStream
)

func stream(seed, use uint64) *rand.Rand {
	const golden = 0x9e3779b97f4a7c15 // spreads the streams over the generator's period
	return rand.New(rand.NewPCG(seed, use*golden))
}

// newGraph takes sizes as floats, which do not overflow.
func newGraph(order, size float64) (*graph.Graph, error) {
	switch {
	case order < 0:
		return nil, fmt.Errorf("the number of vertices is %.0f, which is negative", order)
	case order > graph.MaxOrder:
		return nil, fmt.Errorf("the graph would have more vertices than the limit of %d", graph.MaxOrder)
	case size > maxSize:
		return nil, fmt.Errorf("the graph would have about %.3g edges, above the limit of %d", size, maxSize)
	}
	g := graph.New(int(order))
	g.Grow(int(size * 1.01)) // a random graph may exceed what is expected of it
	return g, nil
}

func pairs(n int) float64 { return float64(n) * (float64(n) - 1) / 2 }
