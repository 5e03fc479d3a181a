package bound

import (
	"slices"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/search/internal/goal"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/question"
)

type boundedClique struct {
	members []int
	bound   int
}

// pathCliques bounds a problem with distances by the shortest path through the colors
// of a clique: read in rising order, each is at least a distance above the last. The
// path is relaxed to giving each color a successor, a transport problem whose
// potentials are the witness. It grows a clique from each vertex and returns them,
// the best first.
func pathCliques(meter *pace.Meter, g *goal.Goal) (cliques []boundedClique) {
	p := g.Problem
	var seeds []int
	loads := make([]int, p.Order())
	for v := range loads {
		if loads[v] = load(p, v); p.Demand(v) > 0 {
			seeds = append(seeds, v)
		}
	}
	slices.SortStableFunc(seeds, func(u, v int) int { return loads[v] - loads[u] })
	meter = meter.While(g.Open)
	for _, seed := range seeds {
		var best boundedClique
		for members := []int{seed}; members != nil; members = widen(p, members, g.Tuning.Bounds.PathOrder) {
			potentials := successors(meter, p, members)
			if bound := pathBound(p, members, potentials); bound >= best.bound {
				best = boundedClique{members, bound}
				g.Accept(pathAnswer(p, bound, members, potentials))
			}
			if !meter.Spend(200 + 20*len(members)*p.Graph().Degree(seed)) {
				break
			}
		}
		if cliques = append(cliques, best); meter.Stopped() {
			break
		}
	}
	slices.SortStableFunc(cliques, func(a, b boundedClique) int { return b.bound - a.bound })
	return cliques
}

func pathAnswer(p *problems.Problem, bound int, members, potentials []int) question.Answer {
	if bound == 1 {
		return question.Bound(p, 0, "clique", certificate.Clique, members[0])
	}
	var witness []int
	for i, v := range members {
		witness = append(witness, v, potentials[i])
	}
	return question.Bound(p, bound-1, "path bound", certificate.Path, witness...)
}

// load estimates how many colors v and its neighbors take up.
func load(p *problems.Problem, v int) int {
	total := p.Demand(v) * p.Distance(v, v)
	for i, u := range p.Graph().Neighbors(v) {
		total += p.Demand(int(u)) * int(p.Weights(v)[i])
	}
	return total
}

// widen returns the clique with the vertex added that keeps farthest from it, or nil
// if there is none or the clique is at the limit.
func widen(p *problems.Problem, members []int, limit int) []int {
	best, top := -1, 0
	for _, v := range p.Graph().Neighbors(members[0]) {
		nearest, total := problems.MaxDistance, 0
		for _, u := range members {
			distance := p.Distance(u, int(v))
			if u == int(v) {
				distance = 0
			}
			nearest, total = min(nearest, distance), total+distance
		}
		if score := (nearest*len(members) + total) * p.Demand(int(v)); nearest > 0 && score > top {
			best, top = int(v), score
		}
	}
	if best < 0 || len(members) == limit {
		return nil
	}
	return append(slices.Clip(members), best)
}

// pathBound returns the least highest color, given that each gap is at least the
// mean of the potentials at its ends.
func pathBound(p *problems.Problem, members, potentials []int) int {
	total := 0
	var ends []int
	for i, v := range members {
		total += 2 * p.Demand(v) * potentials[i]
		ends = append(ends, slices.Repeat(potentials[i:i+1], min(p.Demand(v), 2))...)
	}
	if len(ends) < 2 {
		return 1
	}
	slices.Sort(ends)
	return 1 + (total-ends[len(ends)-1]-ends[len(ends)-2]+1)/2
}

// successors returns potentials y with y[a] + y[b] at most twice the distance, and
// the largest sum over all colors. It sends each color to a successor along
// shortest augmenting paths; a last node, free to enter and leave, closes the path.
func successors(meter *pace.Meter, p *problems.Problem, members []int) []int {
	const forbidden = 1 << 40
	n := len(members) + 1
	cost, flow := make([][]int, n), make([][]int, n)
	supply := slices.Repeat([]int{1}, n)
	for a := range n {
		cost[a], flow[a] = make([]int, n), make([]int, n)
		for b := 0; a < n-1 && b < n-1; b++ {
			cost[a][b] = p.Distance(members[a], members[b])
		}
		if a < n-1 {
			supply[a] = p.Demand(members[a])
		}
		if supply[a] == 1 {
			cost[a][a] = forbidden
		}
	}
	t := transport{cost: cost, flow: flow, supply: supply, need: slices.Clone(supply), out: make([]int, n), in: make([]int, n)}
	for source := range n {
		for t.supply[source] > 0 {
			meter.Spend(4 * n * n)
			t.augment(source)
		}
	}
	potentials := make([]int, n-1)
	for a := range potentials {
		potentials[a] = t.out[a] + t.in[a]
	}
	return potentials
}
