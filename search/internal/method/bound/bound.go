// Package bound is the method of short arguments: lower bounds whose witness is a
// few lines of a certificate. It imports clique, excess, goal, method, pace, proof, question,
// trait, tuning, unit, propagate and the packages under problems.
package bound

import (
	"math/rand/v2"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/goal"
	"github.com/cpcolor/cpcolor/search/internal/method"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/trait"
)

// Argument is one kind of lower bound.
type Argument struct {
	// Suits reports whether it is sound for p.
	Suits func(p *problems.Problem) bool
	// Argue hands the goal what it finds before the meter stops.
	Argue func(meter *pace.Meter, g *goal.Goal, random *rand.Rand)
	// Stages, if above 1, multiplies its steps.
	Stages int
}

// Method looks for a heavier clique, and then tries each of its arguments at length.
type Method struct{ Arguments []Argument }

// Suits implements method.Method.
func (Method) Suits(p *problems.Problem) bool { return trait.Holds(p, trait.Proper) }

// Workers implements method.Method.
func (m Method) Workers(job *method.Job) []pace.Worker {
	return []pace.Worker{job.Worker("bounds", 1, func(lane *pace.Lane, random *rand.Rand) {
		t, before := &job.Tuning.Bounds, job.Low()
		clique := Clique(lane.Limit(t.Steps+t.CliqueStepsPerEdge*job.Problem.Graph().Size()), job.Goal, random)
		if job.Low() > before {
			job.OfferClique(clique)
			lane.Gain()
		}
		m.Argue(lane.Meter, job.Goal, t.Steps, random)
	})}
}

// Argue gives so many steps to each argument that suits the goal.
func (m Method) Argue(meter *pace.Meter, g *goal.Goal, steps int, random *rand.Rand) {
	for _, argument := range m.Arguments {
		if argument.Suits(g.Problem) {
			argument.Argue(meter.Limit(steps*max(1, argument.Stages)), g, random)
		}
	}
}
