package bound

import (
	"math/rand/v2"
	"slices"

	"github.com/cpcolor/cpcolor/problems/graph"
	"github.com/cpcolor/cpcolor/search/internal/clique"
	"github.com/cpcolor/cpcolor/search/internal/goal"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/question"
)

// ClassSizes bounds an equitable problem by a clique of hubs whose classes cannot all be
// filled. Each class is at most an independent set, and the vertices that would
// suit many of them, called spare, go round only once.
func ClassSizes() Argument { return Argument{Argue: classSizes, Suits: question.IsBalanced, Stages: 2} }

func classSizes(meter *pace.Meter, g *goal.Goal, random *rand.Rand) {
	meter = meter.While(g.Open)
	if best := findCrowding(meter.Limit(g.Tuning.Bounds.Steps), g, random); len(best.hubs) > 0 {
		best = best.economize(meter, g.Problem.Graph())
		best.report(g)
	}
}

// findCrowding tries several choices of spares, and returns the best witness.
func findCrowding(meter *pace.Meter, g *goal.Goal, random *rand.Rand) (best crowding) {
	graph, t := g.Problem.Graph(), &g.Tuning.Bounds
	n := graph.Order()
	byDegree, ones := make([]int, n), slices.Repeat([]int{1}, n)
	for v := range byDegree {
		byDegree[v] = v
	}
	slices.SortStableFunc(byDegree, func(u, v int) int { return graph.Degree(u) - graph.Degree(v) })
	try := func(spares, rest []int) {
		if c := crowd(meter, g, spares, rest, random); c.replaces(&best, n) {
			best = c
		}
	}

	// First the spares are the vertices up to some degree, or none.
	for cut := 0; cut < n && meter.Running(); cut++ {
		if cut == 0 || graph.Degree(byDegree[cut]) > graph.Degree(byDegree[cut-1]) {
			try(byDegree[:cut], byDegree[cut:])
		}
	}

	// Then they are all that the first hubs could take, less the large cliques among
	// those, which give each hub only one.
	hubs := clique.Grow(graph, ones, byDegree[n-1])
	for j := 1; j <= len(hubs) && n <= t.ClassOrder && meter.Spend(20*j*n); j++ {
		spares := slices.DeleteFunc(slices.Clone(byDegree), func(v int) bool {
			return !slices.ContainsFunc(hubs[:j], func(hub int) bool { return !graph.HasEdge(hub, v) }) || slices.Contains(hubs[:j], v)
		})
		for kept := byDegree; len(kept) > j && len(spares) > 0; {
			kept = nil
			clique.Find(meter.Limit(t.ClassSteps), &g.Tuning.Clique, graph.Induced(spares), ones[:len(spares)], random, func(found []int, _ int) { kept = found })
			if len(kept) > j {
				spares = without(spares, kept)
			}
		}
		try(spares, slices.DeleteFunc(slices.Clone(byDegree), func(v int) bool { return slices.Contains(spares, v) }))
	}
	return best
}

// without returns the vertices other than those at the given indices.
func without(vertices, indices []int) (rest []int) {
	for i, v := range vertices {
		if !slices.Contains(indices, i) {
			rest = append(rest, v)
		}
	}
	return rest
}

// crowd reports what the given spares prove, and returns the best witness. The rest are in rising order of degree.
func crowd(meter *pace.Meter, g *goal.Goal, spares, rest []int, random *rand.Rand) (best crowding) {
	graph, t := g.Problem.Graph(), &g.Tuning.Bounds
	n := graph.Order()
	large := n/max(g.Low(), 1) + 1
	var hubs, shortfalls []int // how much less than a large class each can gather without spares
	for _, v := range slices.Backward(rest[max(0, len(rest)-t.Hubs):]) {
		if n-len(spares)-graph.Degree(v) > t.ClassOrder || !meter.Spend(20*n) {
			break
		}
		if size := largestClass(meter.Limit(t.ClassSteps), graph, v, rest, large); size < large {
			hubs, shortfalls = append(hubs, v), append(shortfalls, large-size)
		}
	}

	var chosen []int
	clique.Find(meter.Limit(t.ClassSteps), &g.Tuning.Clique, graph.Induced(hubs), shortfalls, random, func(found []int, _ int) { chosen = found })
	slices.Sort(chosen) // by falling degree, so that each brings in few new spares
	var c crowding
	spares = slices.Clone(spares)
	for _, i := range chosen {
		c.hubs, c.sizes = append(c.hubs, hubs[i]), append(c.sizes, large-shortfalls[i])
		spares = slices.DeleteFunc(spares, func(u int) bool {
			if !graph.HasEdge(u, hubs[i]) {
				c.spares = append(c.spares, u)
			}
			return !graph.HasEdge(u, hubs[i])
		})
		if c.report(g); c.replaces(&best, n) {
			best = c
		}
	}
	return best
}

// largestClass returns the size of the largest independent set that holds v among
// some vertices. It returns enough if that is less, or if the meter stops.
func largestClass(meter *pace.Meter, g *graph.Graph, v int, among []int, enough int) int {
	others := slices.DeleteFunc(slices.Clone(among), func(u int) bool { return u == v || g.HasEdge(u, v) })
	// Most hubs have enough, and a greedy choice shows it.
	class := []int{v}
	for _, u := range others {
		if meter.Spend(20 * len(class)); !slices.ContainsFunc(class, func(w int) bool { return g.HasEdge(u, w) }) {
			if class = append(class, u); len(class) >= enough {
				return enough
			}
		}
	}
	rows := clique.ComplementRows(g.Induced(others))
	largest := len(class)
	if !clique.Heaviest(meter, rows, slices.Repeat([]int{1}, len(others)), largest-1, func(_ []int, size int) bool {
		largest = size + 1
		return largest < enough
	}) {
		return enough
	}
	return largest
}
