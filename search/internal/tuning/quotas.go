package tuning

import "time"

// Quotas divide the time: a worker with twice the quota gets twice as much. They
// were set on the benchmark suites, with the engines together at about 2.
type Quotas struct {
	// A solver that rises from the lower bound only ever refutes, so it gets a little
	// less than those that fall from the best coloring.
	RisingCP, FallingCP float64
	// Gini finds colorings well, but refutes far more slowly than cp.
	Gini float64
	// The Zykov solver that falls keeps its clauses from each k to the next, and the
	// one that rises does not.
	RisingZykov, FallingZykov float64
	// ZykovCover takes the place of Cover where Zykov branching runs alone.
	ZykovCover float64
	// DSatur wins on small sparse graphs, where learning does not pay.
	DSatur float64
	// Sets is far ahead of the engines where a relaxed problem has few sets of colors, and ends at once elsewhere.
	Sets float64
	// Bounds is high because the short arguments end soon, one way or the other.
	Bounds float64
	// Subproblems is the strongest prover for bandwidth coloring.
	Subproblems float64
	// Relaxation is the quota of what a relaxation does beside its descent. The descent
	// has a whole portfolio, scaled by RelaxedDescent.
	Relaxation, RelaxedDescent float64
	// PlainDescent is higher, because it also finds the colorings that Balancing starts from.
	PlainDescent, Balancing float64

	// Cover is the quota of each of the cover bound's ways to find weights, and CoverTree
	// and Rounding the parts of that for each thread of its search and for its dives.
	Cover, CoverTree, Rounding float64
	// Count is the part of Cover for the search under equal weights, whose bound is the best
	// within reach on large dense graphs. Like Extraction it is multiplied by the density.
	Count float64
	// Above FullModelBytes the engines lose quota with the square root of the model's
	// size. They slow down with it, and local search does not.
	FullModelBytes float64

	// Eviction is the best all-round local search, and Shift the best with distances.
	Eviction, Shift, Insertion, Swap float64
	// Tabu is far ahead of Eviction on large random graphs, and Extraction on dense ones
	// that were built around a coloring. Extraction soon ends.
	Tabu, Extraction float64

	// Edges is high because it ends at once unless the graph is a line graph, and is then
	// far ahead. Symmetry is the same for graphs with automorphisms and tight cliques.
	Edges, Symmetry float64

	// The engines keep Closing times their quota while one k is left, which only they may be
	// able to settle, and less with the square of the number left. On a dense graph that
	// claim passes to the cover bound.
	Closing float64
	// After its patience, the quota of a worker without a gain has halved. The longer a
	// coloring has stood, the likelier it is optimal, and then only the provers can finish.
	// It is PatiencePerCell for each edge, and each pair of a vertex and a color, within limits.
	PatiencePerCell, LeastPatience, MostPatience time.Duration
}

func defaultQuotas() Quotas {
	return Quotas{
		RisingCP: 0.6, FallingCP: 0.8, Gini: 0.1, RisingZykov: 0.5, FallingZykov: 1, ZykovCover: 1,
		DSatur: 1, Sets: 3, Bounds: 1.5, Subproblems: 2, Relaxation: 1, RelaxedDescent: 0.3, PlainDescent: 1, Balancing: 0.5,
		Cover: 1, CoverTree: 1.5, Rounding: 1, Count: 3, FullModelBytes: 10e6,
		Eviction: 1, Shift: 2, Insertion: 1, Swap: 1, Tabu: 2.5, Extraction: 4, Edges: 4, Symmetry: 3,
		Closing: 3, PatiencePerCell: 4 * time.Microsecond, LeastPatience: 20 * time.Millisecond, MostPatience: 200 * time.Millisecond,
	}
}
