// Package local is the methods that lower the upper bound by local search, and prove
// nothing. It imports clique, method, model, pace, trait, tuning, unit, x/sys/cpu and the
// packages under problems.
package local

import (
	"math/rand/v2"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/method"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/tuning"
)

// attempt is the task of one search: a solution with k colors.
type attempt struct {
	meter   *pace.Meter
	tuning  *tuning.Local
	problem *problems.Problem
	k       int
	start   problems.Solution // has more colors, or is nil
	random  *rand.Rand
}

// search returns a solution, or nil once the meter stops.
type search func(attempt) problems.Solution

// afresh is the beginning of a search that keeps nothing from one attempt to the next.
func afresh(s search) func() search { return func() search { return s } }

// wait gives up an attempt that cannot succeed, such as one with a list that is too
// short for k. The engines will say so.
func wait(meter *pace.Meter) problems.Solution {
	for meter.Running() {
	}
	return nil
}

// Method runs a search with one color less than the best solution has, again and again.
type Method struct {
	name  string
	begin func() search
	suits func(p *problems.Problem) bool
	// memory, if not nil, estimates the bytes that the search needs beyond its tables.
	memory func(p *problems.Problem, k int) float64
}

// Suits implements method.Method.
func (m Method) Suits(p *problems.Problem) bool { return m.suits(p) }

// Workers implements method.Method.
func (m Method) Workers(job *method.Job) []pace.Worker {
	if m.memory != nil && m.memory(job.Problem, job.Target()) >= job.ModelBytes {
		return nil
	}
	return []pace.Worker{job.Worker(m.name, 1, func(lane *pace.Lane, random *rand.Rand) { m.descend(lane, job, random) })}
}

func (m Method) descend(lane *pace.Lane, job *method.Job, random *rand.Rand) {
	p, t, search := job.Problem, &job.Tuning.Local, m.begin()
	for stride := 1; lane.Running(); {
		// While solutions come easily, take longer strides. A long one gets little time.
		low, high := job.Focus()
		k, meter := max(low, min(high+1-stride, mostColors(job))), lane.Meter
		if k > min(high, mostColors(job)) {
			return
		}
		budget := t.StrideSteps * (p.Graph().Size() + k*p.Order())
		if k < high && stride > 1 {
			meter = lane.Limit(budget)
		}
		before := lane.Spent()
		found := m.try(search, meter, job, k, job.Best(), random)
		if found {
			lane.Gain()
		}
		if stride *= 2; !found || lane.Spent()-before > budget/t.EasyOneIn {
			stride = 1
		}
	}
}

// Try searches for a solution with k colors for as long as the job wants one, and
// reports whether it has found one. The start may be nil.
func (m Method) Try(meter *pace.Meter, job *method.Job, k int, start problems.Solution, random *rand.Rand) bool {
	return m.try(m.begin(), meter, job, k, start, random)
}

func (m Method) try(search search, meter *pace.Meter, job *method.Job, k int, start problems.Solution, random *rand.Rand) bool {
	if k > mostColors(job) || !m.Suits(job.Problem) {
		return false
	}
	solution := search(attempt{meter.While(job.Wants(job.Ask(k))), &job.Tuning.Local, job.Problem, k, start, random})
	job.Offer(solution, m.name)
	return solution != nil
}

// mostColors returns the greatest k for which a search's tables may be made.
func mostColors(job *method.Job) int { return job.Tuning.Limits.LocalCells / job.Problem.Order() }
