package local

import (
	"math/rand/v2"
	"slices"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/bitset"
	"github.com/cpcolor/cpcolor/search/internal/clique"
	"github.com/cpcolor/cpcolor/search/internal/method"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/trait"
)

const extractionName = "extraction"

// Extraction takes one large independent set after another out of the graph (Wu and Hao
// 2012). That finds colorings whose classes stand out by their size, which a search
// that moves single vertices meets only by luck.
type Extraction struct{}

// Suits implements method.Method.
func (Extraction) Suits(p *problems.Problem) bool { return trait.Only(p, trait.Plain) }

// Workers implements method.Method.
func (Extraction) Workers(job *method.Job) []pace.Worker {
	t, n := job.Tuning, job.Problem.Order()
	if n > t.Local.ExtractionOrder {
		return nil
	}
	return []pace.Worker{job.Worker(extractionName, job.Density(), func(lane *pace.Lane, random *rand.Rand) {
		walker := clique.NewWalker(&t.Clique, clique.ComplementRows(job.Problem.Graph()), random)
		wide := func() bool { return (job.High()-job.Low())*t.Local.ExtractionGapOneIn >= job.High() }
		for walks := 1; walks <= t.Local.ExtractionWalks && wide() && lane.Running(); walks *= 2 {
			solution := extract(lane.Meter, walker, n, walks, t.Clique.WalkMoves, random)
			if solution != nil && solution.Highest() < job.Upper() {
				job.Offer(solution, extractionName)
				lane.Gain()
			}
		}
	})}
}

// extract gives each class up to so many walks, and stops at one as large as the largest so far.
func extract(meter *pace.Meter, walker *clique.Walker, n, walks, moves int, random *rand.Rand) problems.Solution {
	solution, left, ones := make(problems.Solution, n), bitset.Full(n), slices.Repeat([]int{1}, n)
	for c, largest := 1, n; left.First() >= 0; c++ {
		var class []int
		rest := slices.Collect(left.All())
		for i := 0; i < walks && len(class) < largest; i++ {
			if found, size := walker.Walk(meter, left, ones, []int{rest[random.IntN(len(rest))]}, min(moves, len(rest))); size > len(class) {
				class = found
			}
		}
		if meter.Stopped() {
			return nil
		}
		if c == 1 || len(class) > largest {
			largest = len(class)
		}
		for _, v := range class {
			solution[v] = []int{c}
			left.Remove(v)
		}
	}
	return solution
}
