package local

import (
	"math/rand/v2"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/method"
	"github.com/cpcolor/cpcolor/search/internal/pace"
)

// Planted is tabu search at the lower bound. Where a graph was built around a coloring,
// that is easier to find than one with a few colors more.
type Planted struct{}

// Suits implements method.Method.
func (Planted) Suits(p *problems.Problem) bool { return Tabu{}.Suits(p) }

// Workers implements method.Method.
func (Planted) Workers(job *method.Job) []pace.Worker {
	if job.Problem.Order() > job.Tuning.Local.PlantedOrder {
		return nil
	}
	return []pace.Worker{job.Worker(tabuName, 1, func(lane *pace.Lane, random *rand.Rand) {
		breed(lane, job, random, func() problems.Solution { return nil }, job.Low)
	})}
}
