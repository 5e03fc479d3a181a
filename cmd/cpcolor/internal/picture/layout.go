package picture

import (
	"math"
	"slices"

	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/result"
	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/svg"
	"github.com/cpcolor/cpcolor/problems/graph"
)

// layoutWork is how many pairs of vertices a layout may visit, which takes
// about a twentieth of a second.
const layoutWork = 8_000_000

// skeleton returns the graph whose edges should be short in the picture: that of
// the input, with the vertices of each part joined.
func skeleton(r *result.Report) *graph.Graph {
	g := r.Instance.Drawn().Clone()
	for _, part := range r.Instance.Problem.Parts() {
		for _, v := range part[1:] {
			g.AddEdge(part[0], v)
		}
	}
	return g
}

// layOut places the vertices in the unit square by stress majorization (Gansner,
// Koren and North 2004): each in turn moves to where its distances in the picture
// best match those in the graph.
func layOut(g *graph.Graph) []svg.Point {
	n := g.Order()
	if n == 0 {
		return nil
	}
	hops := allHops(g)
	places := firstGuess(hops)
	for range min(layoutWork/(n*n), 300) {
		for v, own := range places {
			var sum svg.Point
			total := 0.0
			for u, other := range places {
				dx, dy := own.X-other.X, own.Y-other.Y
				if length := math.Sqrt(dx*dx + dy*dy); length > 0 {
					weight, stretch := 1/(hops[v][u]*hops[v][u]), hops[v][u]/length
					sum.X += weight * (other.X + stretch*dx)
					sum.Y += weight * (other.Y + stretch*dy)
					total += weight
				}
			}
			if total > 0 {
				places[v] = svg.Point{X: sum.X / total, Y: sum.Y / total}
			}
		}
	}
	return fit(places)
}

// allHops returns the lengths of the shortest paths. Vertices that no path joins
// count as a little further apart than any others.
func allHops(g *graph.Graph) [][]float64 {
	hops, longest := make([][]float64, g.Order()), 0.0
	for source := range hops {
		row := slices.Repeat([]float64{-1}, g.Order())
		row[source] = 0
		for queue := []int32{int32(source)}; len(queue) > 0; queue = queue[1:] {
			for _, u := range g.Neighbors(int(queue[0])) {
				if row[u] < 0 {
					row[u] = row[queue[0]] + 1
					queue = append(queue, u)
				}
			}
		}
		hops[source], longest = row, max(longest, slices.Max(row))
	}
	for _, row := range hops {
		for u := range row {
			if row[u] < 0 {
				row[u] = longest*0.7 + 1
			}
		}
	}
	return hops
}

// firstGuess takes each coordinate from the distances to two far-apart vertices,
// which leaves few folds to undo. A spiral is added so that no two coincide.
func firstGuess(hops [][]float64) []svg.Point {
	nearest := slices.Clone(hops[0])
	var poles [4][]float64
	for i := range poles {
		poles[i] = hops[slices.Index(nearest, slices.Max(nearest))]
		for v := range nearest {
			if i == 0 || poles[i][v] < nearest[v] {
				nearest[v] = poles[i][v]
			}
		}
	}
	places := make([]svg.Point, len(hops))
	for v := range places {
		sin, cos := math.Sincos(2.4 * float64(v))
		places[v] = svg.Point{X: poles[0][v] - poles[1][v] + cos/2, Y: poles[2][v] - poles[3][v] + sin/2}
	}
	return places
}

// fit centers the places in the unit square, as large as their shape allows.
func fit(places []svg.Point) []svg.Point {
	low, high := places[0], places[0]
	for _, p := range places {
		low = svg.Point{X: min(low.X, p.X), Y: min(low.Y, p.Y)}
		high = svg.Point{X: max(high.X, p.X), Y: max(high.Y, p.Y)}
	}
	side := max(high.X-low.X, high.Y-low.Y, 1)
	for v, p := range places {
		places[v] = svg.Point{X: 0.5 + (p.X-(low.X+high.X)/2)/side, Y: 0.5 + (p.Y-(low.Y+high.Y)/2)/side}
	}
	return places
}
