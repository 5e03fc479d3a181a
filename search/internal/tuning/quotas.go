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
	// DSatur wins on small sparse graphs, where learning does not pay.
	DSatur float64
	// Bounds is high because the short arguments end soon, one way or the other.
	Bounds float64
	// Subproblems is the strongest prover for bandwidth coloring.
	Subproblems float64
	// Relaxation is the quota of the search for a relaxation's clique and of what
	// follows its descent. The descent has a whole portfolio, scaled by RelaxedDescent.
	Relaxation, RelaxedDescent float64

	// Cover is the quota of the cover bound on most problems. It has StrongCover
	// where classes are small and WeakCover where they are large.
	Cover, StrongCover, WeakCover float64
	// EnginesBesideStrongCover scales the engines where the cover search outruns them.
	EnginesBesideStrongCover float64
	// CoverCount is the part of its quota that the cover bound adds for n/alpha.
	CoverCount float64

	// Eviction is the best all-round local search, but with distances it is behind Shift.
	Eviction, EvictionWithDistances, Shift, Swap float64
	// Tabu is ahead of Eviction only on large random graphs, and Planted only on
	// graphs that were built around a coloring.
	Tabu, Planted float64

	// Patience is the time without progress after which a worker's quota has halved.
	// The longer a coloring has stood, the likelier it is optimal, and then only the
	// provers can finish. Rounding either works at once or hardly ever.
	Patience, RoundingPatience time.Duration
}

func defaultQuotas() Quotas {
	return Quotas{
		RisingCP: 0.6, FallingCP: 0.8, Gini: 0.1, RisingZykov: 0.5, FallingZykov: 1,
		DSatur: 1, Bounds: 1.5, Subproblems: 2, Relaxation: 1, RelaxedDescent: 0.3,
		Cover: 1, StrongCover: 2, WeakCover: 0.15, EnginesBesideStrongCover: 0.15, CoverCount: 0.5,
		Eviction: 1, EvictionWithDistances: 0.5, Shift: 2, Swap: 1, Tabu: 0.5, Planted: 0.3,
		Patience: 200 * time.Millisecond, RoundingPatience: 100 * time.Millisecond,
	}
}

// Shapes are the thresholds by which the portfolio tells problems apart. A class
// size is the total demand divided by the colors.
type Shapes struct {
	// Classes of up to SmallClass units are few and easy to search for.
	SmallClass int `least:"0"`
	// Classes above LargeClass are too many to list. With demands the engines are
	// weak as well, so it takes LargeMultiClass and over LargeMultiOrder vertices.
	LargeClass, LargeMultiClass, LargeMultiOrder int `least:"0"`
	// With classes above HopelessClass and over HopelessOrder vertices, no exact
	// search for the heaviest class ends.
	HopelessClass, HopelessOrder int `least:"0"`
	// PlantedOrder is the most vertices on which a planted coloring is looked for.
	// Larger graphs come from applications, whose lower bounds are too weak to aim at.
	PlantedOrder int `least:"0"`
	// Above FullQuotaModelBytes the engines lose quota with the square root of the
	// model's size. They slow down with it, and local search does not.
	FullQuotaModelBytes float64
}

func defaultShapes() Shapes {
	return Shapes{
		SmallClass: 8, LargeClass: 12, LargeMultiClass: 22, LargeMultiOrder: 200, HopelessClass: 30, HopelessOrder: 1000,
		PlantedOrder: 3000, FullQuotaModelBytes: 10e6,
	}
}
