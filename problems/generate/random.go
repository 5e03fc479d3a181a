package generate

import (
	"fmt"
	"math"

	"github.com/cpcolor/cpcolor/problems/graph"
)

// GNP returns a graph on n vertices in which each pair is an edge with probability
// p. It draws the gaps between edges (Batagelj and Brandes 2005), so its time is
// linear in the size of the graph.
func GNP(n int, p float64, seed uint64) (*graph.Graph, error) {
	if math.IsNaN(p) || p < 0 || p > 1 {
		return nil, fmt.Errorf("the probability is %v, outside 0..1", p)
	}
	g, err := newGraph(float64(n), p*pairs(n))
	if err != nil || p == 0 {
		return g, err
	}
	random, rate := stream(seed, graphStream), -math.Log1p(-p)
	for u, v := int64(-1), int64(1); ; {
		u += 1 + int64(min(random.ExpFloat64()/rate, pairs(n)))
		for u >= v && v < int64(n) {
			u, v = u-v, v+1
		}
		if v >= int64(n) {
			return g, nil
		}
		g.AddEdge(int(u), int(v))
	}
}

// Geometric returns a graph on n random points of the unit square, in which points
// at most radius apart are joined.
func Geometric(n int, radius float64, seed uint64) (*graph.Graph, error) {
	if math.IsNaN(radius) || radius < 0 {
		return nil, fmt.Errorf("the radius is %v, and must be 0 or more", radius)
	}
	g, err := newGraph(float64(n), chanceWithin(radius)*pairs(n))
	if err != nil {
		return nil, err
	}

	// The cells are at least radius wide, so a point's neighbors lie in the nine around it.
	side := max(1, int(min(1/math.Abs(radius), math.Sqrt(float64(n)))))
	type point struct {
		x, y     float64
		previous int // in its cell; one more than the vertex
	}
	points, latest := make([]point, n), make([]int, side*side)
	random := stream(seed, graphStream)
	for v := range points {
		x, y := random.Float64(), random.Float64()
		column, row := min(int(x*float64(side)), side-1), min(int(y*float64(side)), side-1)
		for r := max(row-1, 0); r <= min(row+1, side-1); r++ {
			for c := max(column-1, 0); c <= min(column+1, side-1); c++ {
				for u := latest[r*side+c] - 1; u >= 0; u = points[u].previous - 1 {
					// The conversions forbid fused arithmetic, which only some processors have.
					if dx, dy := x-points[u].x, y-points[u].y; float64(dx*dx)+float64(dy*dy) <= radius*radius {
						g.AddEdge(u, v)
					}
				}
			}
		}
		points[v] = point{x, y, latest[row*side+column]}
		latest[row*side+column] = v + 1
	}
	return g, nil
}

// chanceWithin returns the probability that two points of the unit square are at
// most r apart. Above 1 it is rounded up from at least 0.97.
func chanceWithin(r float64) float64 {
	if r > 1 {
		return 1
	}
	return r * r * (math.Pi - 8*r/3 + r*r/2)
}
