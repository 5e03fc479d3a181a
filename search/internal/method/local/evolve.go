package local

import (
	"math/rand/v2"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/method"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/trait"
)

// Tabu is the method for plain and equitable coloring without lists: the hybrid evolutionary
// algorithm in duet of Moalic and Gondran (2018). Two colorings are crossed and their
// children improved by tabu search. Unlike there, the pair lives on from each k to the
// next: what has been bred for k colors is most of the way to one fewer.
type Tabu struct{}

const tabuName = "tabu search"

// Suits implements method.Method.
func (Tabu) Suits(p *problems.Problem) bool { return trait.Only(p, trait.Balance) }

// Workers implements method.Method.
func (Tabu) Workers(job *method.Job) []pace.Worker {
	return []pace.Worker{job.Worker(tabuName, 1, func(lane *pace.Lane, random *rand.Rand) { breed(lane, job, random) })}
}

// breed has one duet look for colorings, each time with as many colors as are wanted.
// The best coloring replaces a parent whenever another method was the quicker.
func breed(lane *pace.Lane, job *method.Job, random *rand.Rand) {
	wanted := func() int { return min(job.Target(), mostColors(job)) }
	var d *duet
	var found problems.Solution
	for lane.Running() {
		k := wanted()
		if k < max(1, job.Low()) || k > mostColors(job) {
			return
		}
		a := attempt{lane.While(func() bool { return wanted() == k }), &job.Tuning.Local, job.Problem, k, job.Best(), random}
		if d == nil || k > d.k {
			if d = newDuet(a); d == nil {
				return
			}
		} else if d.narrow(k); found == nil {
			d.adopt(a)
		}
		if found = d.search(a.meter); found != nil {
			job.Offer(found, tabuName)
			lane.Gain()
		}
	}
}
