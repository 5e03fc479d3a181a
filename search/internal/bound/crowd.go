package bound

import (
	"slices"

	"github.com/cpcolor/cpcolor/problems/bitset"
	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/search/internal/clique"
	"github.com/cpcolor/cpcolor/search/internal/goal"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/proof"
)

const (
	crowdedVertices = 32   // how many of the highest degree are examined
	maxCrowdOrder   = 2000 // the most non-neighbors to search among
)

// Crowd bounds an equitable problem by a vertex whose independent sets are all too
// small: every class has at least n/k vertices, its own included.
func Crowd(meter *pace.Meter, g *goal.Goal) {
	graph := g.Problem.Graph()
	n := graph.Order()
	var hubs []int
	for v := range n {
		if n-graph.Degree(v) <= maxCrowdOrder {
			hubs = append(hubs, v)
		}
	}
	slices.SortStableFunc(hubs, func(u, v int) int { return graph.Degree(v) - graph.Degree(u) })
	for _, v := range hubs[:min(len(hubs), crowdedVertices)] {
		var others []int
		for u := range n {
			if u != v && !graph.HasEdge(u, v) {
				others = append(others, u)
			}
		}
		rows, everything := clique.Rows(graph.Induced(others)), bitset.Full(len(others))
		for i, row := range rows {
			row.AndNot(everything, row)
			row.Remove(i)
		}
		largest, needed := 1, n/max(g.Low(), 1)
		complete := clique.Heaviest(meter, rows, slices.Repeat([]int{1}, len(others)), 0, func(_ []int, size int) bool {
			largest = size + 1
			return largest < needed
		})
		if complete && largest < needed {
			g.Refute(proof.Short("class size", n/(largest+1), certificate.Crowd, v))
		}
		if !meter.Spend(30*n) || !g.Open() {
			return
		}
	}
}
