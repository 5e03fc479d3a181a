package tuning

import "time"

// Engines tunes the models and the workers that search them.
type Engines struct {
	// OrderedUnits is how many units after the clique break symmetry. By then all
	// colors have been told apart on any graph where it matters.
	OrderedUnits int `least:"0"`
	// TightCliqueSteps keeps the search for cliques that need every color to about
	// the time that building the model takes.
	TightCliqueSteps int `least:"0"`
	// Hurry is cp.Options.Hurry. The engine's own intervals are tuned already.
	Hurry int
	// After a refutation with at most EasyConflicts, the rising solver skips ahead.
	EasyConflicts int `least:"0"`
	// CubeConflicts is how long a solver keeps a cube to itself. Shorter searches are
	// better raced than split.
	CubeConflicts int `least:"0"`
	// GiniTurn is how long gini runs before it offers its core; each pause costs it a
	// restart. With 0 it runs to the end, and its results no longer depend on the clock.
	GiniTurn time.Duration `least:"0"`
	// ExtensionCliqueSteps is the clique search at each node of the Zykov extension,
	// about what making the node costs.
	ExtensionCliqueSteps int `least:"0"`
	// ExtensionAssignSteps is the search by assignment at each node with distances: some
	// hundreds of conflicts.
	ExtensionAssignSteps int `least:"0"`
}

func defaultEngines() Engines {
	return Engines{
		OrderedUnits: 128, TightCliqueSteps: 20_000_000, Hurry: 1, EasyConflicts: 100, CubeConflicts: 5000,
		GiniTurn: 20 * time.Millisecond, ExtensionCliqueSteps: 100_000, ExtensionAssignSteps: 20_000_000,
	}
}

// Clique tunes the search for heavy cliques.
type Clique struct {
	// WalkOrder is the most vertices for the tabu search, whose bit matrix then takes 12 MB.
	WalkOrder int `least:"0"`
	// ExactOrder is the most vertices that the exact search takes at once. A larger
	// graph is mostly sparse, and is searched a neighborhood at a time.
	ExactOrder int `least:"0"`
	// In such a graph a clique is first grown from each of the Seeds most deeply
	// connected vertices, which gives the search something to prune with.
	Seeds int
	// The tabu search and the exact one take turns, with a budget that starts at about
	// the cost of the matrix and doubles.
	FirstSteps, FirstStepsPerEdge int
	// WalkMoves bounds one walk. Many short ones find more than few long ones.
	WalkMoves int
	// A dropped vertex stays out for Tenure moves and up to TenureSpread more, near
	// the values of Wu, Hao and Glover (2012).
	Tenure, TenureSpread int
}

func defaultClique() Clique {
	return Clique{WalkOrder: 10_000, ExactOrder: 1200, Seeds: 32, FirstSteps: 100_000, FirstStepsPerEdge: 8, WalkMoves: 1000, Tenure: 5, TenureSpread: 8}
}

// Bounds tunes the short arguments.
type Bounds struct {
	// Steps is what each argument gets beside the engines, a tenth of a second. The
	// clique gets CliqueStepsPerEdge more, since on large graphs it is the only bound.
	Steps, CliqueStepsPerEdge int `least:"0"`
	// PathOrder keeps one path bound, which is quartic in the clique, to milliseconds.
	PathOrder int
	// Hubs is how many vertices of the highest degree the class-size bound examines.
	// Others have too many possible classmates.
	Hubs int
	// ClassOrder and ClassSteps keep the search for one hub's largest class to milliseconds.
	ClassOrder, ClassSteps int `least:"0"`
	// Subproblems is how many cliques are grown into subproblems, and SeedSteps is
	// the search for them. The one with the best bound is often not the one that fails.
	Subproblems, SeedSteps int
	// FirstSubproblemSteps is each one's first turn. The turns double from there.
	FirstSubproblemSteps int
	// Failures bounds the states that a subproblem remembers, at about 100 MB.
	Failures int
	// A core grows by one vertex in CoreGrowthOneIn, so that there are few rounds, and up
	// to CorePercent of the problem. Beyond that the whole is no harder.
	CoreGrowthOneIn, CorePercent int
}

func defaultBounds() Bounds {
	return Bounds{
		Steps: 100_000_000, CliqueStepsPerEdge: 3000, PathOrder: 32, Hubs: 96, ClassOrder: 2000, ClassSteps: 2_000_000,
		Subproblems: 8, SeedSteps: 20_000_000, FirstSubproblemSteps: 2_000_000, Failures: 1_000_000, CoreGrowthOneIn: 8, CorePercent: 70,
	}
}

// Cover tunes the cover bound. Gaps and gains are in colors.
type Cover struct {
	// Up to ListedClasses maximal classes are simply listed, if that takes at most
	// StepsPerClass for each. Sweeping more is slower than searching for heavy ones.
	ListedClasses, StepsPerClass int
	// PoolClasses is the size at which a pool that grows by search is halved.
	PoolClasses int `least:"2"`
	// Push is the push on a unit of mean demand. It trades how fast the weights move
	// against how soon the usage settles.
	Push float64
	// Sweeps come between two measures, which cost several sweeps each.
	Sweeps int
	// After each measure come Walks local searches for heavy classes, of WalkMoves
	// each. Before a bound is attempted the search is longer, and before a tree
	// longer still, because each class that it misses costs an exact search.
	Walks, WalkMoves, AttemptWalks, AttemptMoves, TreeWalks, TreeMoves int
	// With a capacity the exact search takes their place, for PackingSteps times their moves.
	PackingSteps int
	// A class is worth adding if it is too heavy by one part in ExcessOneIn. Less is
	// within the noise of the projections.
	ExcessOneIn int
	// Counting raises its limit once it has refused so many more units than it has admitted.
	Refusals int `least:"0"`
	// The first dense subgraph has FirstSubgraph vertices more than the clique, and each next
	// one in SubgraphGrowthOneIn more, which about triples the search for a heaviest class.
	FirstSubgraph, SubgraphGrowthOneIn int
	// FirstExactSteps is the first exact search for a heavier class. One that runs out
	// multiplies the budget by ExactGrowth, so that failures cost a fraction of a success.
	FirstExactSteps int
	ExactGrowth     int `least:"2"`

	// A bound is attempted after AttemptRounds measures, or once the ceiling is within
	// SettledGap of it. More would rarely change its whole part.
	AttemptRounds int
	SettledGap    float64
	// The weights are final after StaleRounds attempts that gain less than Gain, unless
	// the ceiling is still PromisingGap above the bound.
	StaleRounds        int
	Gain, PromisingGap float64
	// They are also final if they cannot raise the bound and their gap is below this
	// part of the slack, since they then filter nearly as well as the best would.
	FilteringGap float64

	// The search under n/alpha goes on while all useful classes weigh this part of
	// the largest. Lighter ones are too many. Counting is not begun unless it can reach
	// the same part of the lower bound.
	CountedWeight float64
	// After that, a coloring from the large classes alone is looked for with one part in
	// LastTryOneIn of the steps so far. It is found early or not at all.
	LastTryOneIn int
	// A node measures its weights up to NodeRounds times, after NodeSweeps each.
	// Beyond that, branching is the quicker way to a refutation.
	NodeRounds int `least:"0"`
	NodeSweeps int
	// A node renews its weights after trying one in BranchOneIn of its children, whose
	// failure has made it easier to refute.
	BranchOneIn int
	// A subtree that is handed over has lost its weights, so they are renewed so many more
	// times at its top.
	WarmUps int `least:"0"`
	// A Zykov node settles its weights up to ZykovRounds times, and one in DiveOneIn is rounded.
	ZykovRounds, DiveOneIn int

	// A dive takes at once each class with a usage above WholeUsage, and so leaves
	// some of that usage open to correction. DiveNoise makes dives differ.
	WholeUsage, DiveNoise float64
	// Between choices it measures DiveRounds times, or until DiveGap. Many rough dives
	// find more than few careful ones. RestRounds come between dives.
	DiveRounds, RestRounds int
	DiveGap                float64
	// A dive ends once its bound is DiveSlack too high, so not for a rounding error.
	DiveSlack float64
}

func defaultCover() Cover {
	return Cover{
		ListedClasses: 20_000, StepsPerClass: 400, PoolClasses: 50_000, Push: 0.03, Sweeps: 10,
		Walks: 10, WalkMoves: 30, AttemptWalks: 20, AttemptMoves: 120, TreeWalks: 8, TreeMoves: 1000, PackingSteps: 1000,
		ExcessOneIn: 1000, Refusals: 4, FirstSubgraph: 40, SubgraphGrowthOneIn: 8, FirstExactSteps: 20_000_000, ExactGrowth: 4,
		AttemptRounds: 5, SettledGap: 0.005, StaleRounds: 30, Gain: 0.001, PromisingGap: 0.3, FilteringGap: 0.1,
		CountedWeight: 0.8, LastTryOneIn: 4, NodeRounds: 12, NodeSweeps: 6, BranchOneIn: 4, WarmUps: 2, ZykovRounds: 10, DiveOneIn: 16,
		WholeUsage: 1.5, DiveNoise: 0.3, DiveRounds: 4, RestRounds: 2, DiveGap: 0.3, DiveSlack: 0.01,
	}
}

// Local tunes the local searches. A tenure is the moves for which a move may not be undone.
type Local struct {
	// A search that skips colors gets StrideSteps for each edge and cell, and counts
	// as easy if it needs one part in EasyOneIn of that. Only then is the next stride longer.
	StrideSteps, EasyOneIn int
	// Candidates is how many waiting units or short gaps a move looks at. Looking at
	// all is greedier, and worse.
	Candidates int
	// SteadyCandidates is the same where units gain no weight, and only a wide choice finds the good moves.
	SteadyCandidates int

	// An evicted color has a short tenure, since the weights already break cycles.
	EvictionTenure, EvictionTenureSpread int
	// Weights are halved at MaxWeight, so that a cost cannot overflow before a vertex
	// has thousands of the heaviest neighbors in one class.
	MaxWeight int `least:"2"`
	// Classmates is how many members of a full class are looked at to evict the lightest.
	Classmates int

	// FirstMoves is the length of the first tabu searches, for each vertex and the cube root
	// of the colors. It grows by MovesGrowthPercent at each restart, so a short one loses little.
	FirstMoves         float64
	MovesGrowthPercent int
	// The tenure is up to TabuTenureSpread, plus TabuTenurePercent of the vertices in
	// conflict, as in Galinier and Hao (1999).
	TabuTenureSpread, TabuTenurePercent int
	// In equitable coloring a conflict costs as much as ConflictCost vertices too many or too
	// few in a class, and searches are EvenMoves times as long.
	ConflictCost, EvenMoves int
	// After Generations an elite coloring replaces a parent, and at AlikePercent of
	// agreement the parents start afresh, as in Moalic and Gondran (2018).
	Generations, AlikePercent int

	// ExtractionOrder is the most vertices for extraction, which works on a bit matrix.
	ExtractionOrder int `least:"0"`
	// Extraction doubles the walks for each class up to ExtractionWalks. Classes that take
	// more to find hardly stand out.
	ExtractionWalks int
	// Extraction makes leaps, and ends once less than one color in ExtractionGapOneIn is open.
	ExtractionGapOneIn int

	// Tabu search works on a matrix of bytes for up to ByteOrder vertices, where it takes
	// 25 MB, if one in ByteDensityOneIn of its cells is an edge. Lists are faster otherwise.
	ByteOrder, ByteDensityOneIn int `least:"0"`

	// A short gap costs FlatCost, so that closing one beats narrowing two, and up to
	// SlopeCost more for what it falls short by.
	FlatCost, SlopeCost int `least:"0"`
	// Weights lose a quarter after so many local minima: for every hundred gaps in shift
	// search, and for each vertex in swap search. A memory of a few hundred minima in
	// all costs 2% on the colorings with demands.
	ShiftMemoryPercent, SwapMemory int
	// They also do once a gap weighs MaxGapWeight, so that costs seldom outgrow 16 bits.
	MaxGapWeight int `least:"2"`
	// Insertion search draws a temperature from Temperature to twice that, in mean
	// distances, and keeps it for InsertionMoves a slot. Below, it freezes; above, it drifts.
	Temperature    float64
	InsertionMoves int
	// Edge coloring makes one move in OddSetOneIn more after each look for an odd set.
	OddSetOneIn int
	// Shift and swap search have weights too, so their tenures only stop the shortest cycles.
	ShiftTenureSpread, SwapTenureSpread int
}

func defaultLocal() Local {
	return Local{
		StrideSteps: 200, EasyOneIn: 8, Candidates: 3, SteadyCandidates: 100,
		EvictionTenure: 3, EvictionTenureSpread: 12, MaxWeight: 1 << 16, Classmates: 64,
		FirstMoves: 1.3, MovesGrowthPercent: 50, TabuTenureSpread: 10, TabuTenurePercent: 60, ConflictCost: 4, EvenMoves: 4, Generations: 10, AlikePercent: 99,
		ExtractionOrder: 3000, ExtractionWalks: 64, ExtractionGapOneIn: 5, ByteOrder: 5000, ByteDensityOneIn: 40,
		FlatCost: 3, SlopeCost: 10, ShiftMemoryPercent: 150, MaxGapWeight: 1000, Temperature: 0.035, InsertionMoves: 10, OddSetOneIn: 16, SwapMemory: 20, ShiftTenureSpread: 2, SwapTenureSpread: 4,
	}
}

// Symmetry tunes the search for colorings that automorphisms permute.
type Symmetry struct {
	// Order and GroupOrder keep its bit matrices, three for each subgroup, under 60 MB.
	Order, GroupOrder int
	// SetupSteps is for the first labeling, and again for the cliques. Graphs that need
	// more have too many twins or too many cliques.
	SetupSteps int `least:"0"`
	// The first group gets FirstSteps for each of its elements, and each next one in
	// GrowthOneIn more. Most groups permute no coloring, so many are tried.
	FirstSteps, GrowthOneIn int
}

func defaultSymmetry() Symmetry {
	return Symmetry{Order: 3000, GroupOrder: 16, SetupSteps: 50_000_000, FirstSteps: 200_000, GrowthOneIn: 16}
}
