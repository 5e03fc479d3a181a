// Package edge is the method for line graphs, whose colorings are edge colorings of
// another graph. It finds that graph from the problem's alone, so it also serves what
// presolve leaves of one, and schedules that nobody has called edge colorings.
//
// It imports method, pace, question, trait, tuning, unit and the packages under problems.
package edge

import (
	"math/rand/v2"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/search/internal/method"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/question"
	"github.com/cpcolor/cpcolor/search/internal/trait"
)

// Method colors by exchanging two colors along a chain, and bounds by counting: a class
// is a matching, so it has at most (s-1)/2 of the links among an odd number s of nodes.
// That bound or the clique's is never more than 1 too low (Chen, Jing and Zang 2025).
type Method struct{}

const name = "edge coloring"

// Suits implements method.Method.
func (Method) Suits(p *problems.Problem) bool { return trait.Only(p, trait.Demands) }

// Workers implements method.Method.
func (Method) Workers(job *method.Job) []pace.Worker {
	return []pace.Worker{job.Worker(name, 1, func(lane *pace.Lane, random *rand.Rand) {
		r := findRoot(lane.Meter, job.Problem.Graph(), random)
		for r != nil && lane.Running() {
			low, high := job.Focus()
			k := min(low+1, high)
			if low > high || k*len(r.links) > job.Tuning.Limits.LocalCells {
				return
			}
			if answer := r.decide(lane.While(job.Wants(job.Ask(k))), job, k, random); answer.Settles() {
				job.Accept(answer)
				lane.Gain()
			}
		}
	})}
}

// decide returns a solution with k colors or a better bound, unless the meter stops first.
// The longer the search has been stuck, the less often it looks for the reason.
func (r *root) decide(meter *pace.Meter, job *method.Job, k int, random *rand.Rand) question.Answer {
	p := job.Problem
	for _, links := range r.links {
		if degree := demand(p, links); degree > max(k, job.Low()) {
			return question.Bound(p, degree-1, "clique", certificate.Clique, links...)
		}
	}
	c := newChains(r, p, k, random)
	for moves := len(c.waiting); !meter.Stopped(); moves += 1 + moves/job.Tuning.Local.OddSetOneIn {
		if c.search(meter, moves) {
			return job.Ask(k).Solved(name, c.solution())
		}
		if nodes, colors := c.fullestOddSet(meter); colors > job.Low() {
			return question.Bound(p, colors-1, "odd set", certificate.Matching, r.linksAmong(nodes)...)
		}
	}
	return question.Answer{}
}

func demand(p *problems.Problem, vertices []int) (total int) {
	for _, v := range vertices {
		total += p.Demand(v)
	}
	return total
}

// linksAmong returns each vertex with both ends among the nodes, followed by their places there.
func (r *root) linksAmong(nodes []int) (witness []int) {
	places := map[int]int{}
	for place, node := range nodes {
		places[node] = place
		for _, v := range r.links[node] {
			if other, ok := places[r.otherEnd(v, node)]; ok {
				witness = append(witness, v, other, place)
			}
		}
	}
	return witness
}

func (r *root) otherEnd(v, node int) int { return r.ends[v][0] + r.ends[v][1] - node }
