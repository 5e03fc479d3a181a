package tuning

import "time"

// Explain tunes the shrinking of a core.
type Explain struct {
	// A question is put off after FirstPatience and the time that the solve took. That grows fourfold with each round.
	FirstPatience time.Duration
	// One part in ReservedOneIn of a time limit is kept from a solve that may end with a gap.
	ReservedOneIn int
	// DenseOrder is how many vertices are ordered exactly, which takes a bit for each two of them.
	DenseOrder int
	// Local search looks for needed vertices until it has found none for WalkSteps for each edge, and
	// each pair of a vertex and a color. That is far less than a question takes.
	WalkSteps int `least:"0"`
}

func defaultExplain() Explain {
	return Explain{FirstPatience: 200 * time.Millisecond, ReservedOneIn: 5, DenseOrder: 500, WalkSteps: 1000}
}
