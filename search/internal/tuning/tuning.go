// Package tuning holds every number of the search that was set by measurement or
// judgment, with its reason. No answer's truth depends on any of them, only how soon
// it comes, and the simulation test draws them all at random to show that.
//
// A whole number is at least 1 unless its tag gives another least value. Steps are
// those of package pace, about a nanosecond each. The package imports only the
// standard library.
package tuning

import (
	"math"
	"time"
)

// Tuning is the numbers of one solve. They do not change while it runs.
type Tuning struct {
	Schedule Schedule
	Opening  Opening
	Presolve Presolve
	Limits   Limits
	Quotas   Quotas
	Engines  Engines
	Split    Split
	Clique   Clique
	Bounds   Bounds
	Cover    Cover
	Local    Local
	Symmetry Symmetry
	Explain  Explain
	Sets     Sets
}

// Default returns the numbers that users get.
func Default() *Tuning {
	return &Tuning{
		Schedule: defaultSchedule(), Opening: defaultOpening(), Presolve: defaultPresolve(), Limits: defaultLimits(),
		Quotas: defaultQuotas(), Engines: defaultEngines(), Split: defaultSplit(), Clique: defaultClique(),
		Bounds: defaultBounds(), Cover: defaultCover(), Local: defaultLocal(), Symmetry: defaultSymmetry(), Explain: defaultExplain(),
		Sets: defaultSets(),
	}
}

// Schedule says how workers take turns on the cores.
type Schedule struct {
	// Quantum is the steps between two looks at the clock, each of which costs some
	// tens of steps itself.
	Quantum int
	// GraceQuanta pass before the first look, so that the smallest problems are
	// answered even if the time is already up.
	GraceQuanta int
	// A turn lasts one part in TurnsPerRun of the run so far, within these limits.
	// Short turns find quick answers, and long ones spare the caches.
	ShortestTurn, LongestTurn time.Duration
	TurnsPerRun               int
	// A worker keeps its quota until it has used Credit times the time of its last gain.
	Credit float64
	// MaxFade is the most by which a fruitless worker's quota is divided. It may
	// still be the only one that can improve the coloring.
	MaxFade int
}

func defaultSchedule() Schedule {
	return Schedule{Quantum: 8192, GraceQuanta: 8, ShortestTurn: time.Millisecond, LongestTurn: 40 * time.Millisecond, TurnsPerRun: 32, Credit: 3, MaxFade: 16}
}

// Opening budgets what runs before the portfolio.
type Opening struct {
	// QuickNodes is about a millisecond of exact DSatur, which is what setting up a
	// portfolio costs.
	QuickNodes int `least:"0"`
	// GreedySteps is as good as unlimited: without a first coloring, a run that is
	// stopped has nothing to show.
	GreedySteps int `least:"0"`
	// SaturationOrder is the most vertices whose saturation the greedy coloring
	// tracks. On more, the cache misses of its queue delay it by seconds.
	SaturationOrder int `least:"0"`
	// SaturationWords keeps the sets of colors seen by all vertices to 32 MB.
	SaturationWords int
	// From SnugOrder vertices on, a second greedy coloring tries for the lower bound. On fewer, the other
	// methods untangle a mesh as soon.
	// Each of its SnugTries fails on about one mesh in ten, and on other graphs within a few vertices.
	SnugOrder, SnugTries int `least:"0"`
	// ClassGrowth makes each try at a first equitable coloring have one part in so
	// many more classes than the last, so that there are few tries.
	ClassGrowth int
	// The first clique gets CliqueSteps and so many more for each edge, up to a
	// limit. That is enough for a good model, and a worker goes on from there.
	CliqueSteps, CliqueStepsPerEdge, MaxCliqueSteps int `least:"0"`
	// BoundSteps is the brief try of each short argument, which settles structured
	// graphs before any model is built.
	BoundSteps int `least:"0"`
}

func defaultOpening() Opening {
	return Opening{
		QuickNodes: 4000, GreedySteps: math.MaxInt, SaturationOrder: 300_000, SaturationWords: 1 << 22, SnugOrder: 200, SnugTries: 4, ClassGrowth: 4,
		CliqueSteps: 1_000_000, CliqueStepsPerEdge: 30, MaxCliqueSteps: 20_000_000, BoundSteps: 1_000_000,
	}
}

// CliqueBudget returns the steps for the first clique of a graph with so many edges.
func (o *Opening) CliqueBudget(edges int) int {
	return min(o.CliqueSteps+o.CliqueStepsPerEdge*edges, o.MaxCliqueSteps)
}

// Presolve says when taking a problem apart pays.
type Presolve struct {
	// Isolated vertices are set aside before anything else if they are over one in
	// IsolatedOneIn. The copy of the rest is then smaller than their tables would be.
	IsolatedOneIn int
	// DominationSteps is about a twentieth of a second. On graphs that need more,
	// domination rarely finds anything.
	DominationSteps int `least:"0"`
	// Domination uses an adjacency matrix if that has at most so many bits for each
	// edge, and in all. Otherwise the neighbor lists are faster.
	MatrixBitsPerEdge, MatrixBits int `least:"0"`
	// A kernel that lacks less than one vertex in NegligibleOneIn is not worth a copy.
	NegligibleOneIn int `least:"0"`
	// Presolve starts again once it would peel one more vertex in AgainOneIn. Doing
	// so sooner would throw away more learning than it saves.
	AgainOneIn int `least:"2"`
	// Colors are renumbered if that saves one in CompressedOneIn. Less is not worth the copy.
	CompressedOneIn int
}

func defaultPresolve() Presolve {
	return Presolve{IsolatedOneIn: 2, DominationSteps: 60_000_000, MatrixBitsPerEdge: 1024, MatrixBits: 1 << 29, NegligibleOneIn: 1000, AgainOneIn: 10, CompressedOneIn: 4}
}

// Limits keep each method within memory. A method that meets its limit gives up.
type Limits struct {
	// PortfolioModelBytes bounds each of the portfolio's models, of which there is
	// about one a core. The largest problems are left to local search.
	PortfolioModelBytes float64
	// EngineModelBytes takes its place when the user has chosen one engine.
	EngineModelBytes float64
	// ExtensionOrder bounds the vertices of the Zykov extension. It keeps a whole
	// problem for each level, and there can be as many levels as pairs of vertices.
	ExtensionOrder int
	// LocalCells bounds the tables of a local search, which have a few bytes for
	// each vertex and color.
	LocalCells int
	// TowerOrder keeps the three bit matrices of the Mycielski bound under 10 MB.
	TowerOrder int
	// CoverOrder bounds the vertices of the cover bound. Beyond it the exact search
	// for a heaviest class ends only on graphs that are nearly complete.
	CoverOrder int
	// CoverClasses is the most classes that a cover tree starts from: about 60 MB.
	CoverClasses int
	// CoverTreeBytes bounds one tree. Each level has classes of its own, and large
	// demands make many levels.
	CoverTreeBytes int
	// SubsetColors and SubsetDemand bound the colors and the total demand of the
	// relaxation to subsets. More are never worth a model.
	SubsetColors, SubsetDemand int
}

func defaultLimits() Limits {
	return Limits{
		PortfolioModelBytes: 250e6, EngineModelBytes: 4e9, ExtensionOrder: 1000, LocalCells: 16 << 20, TowerOrder: 5000,
		CoverOrder: 3000, CoverClasses: 600_000, CoverTreeBytes: 300 << 20, SubsetColors: 100_000, SubsetDemand: 10_000_000,
	}
}
