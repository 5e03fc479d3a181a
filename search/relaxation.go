package search

import (
	"slices"
	"sort"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/search/internal/clique"
	"github.com/cpcolor/cpcolor/search/internal/goal"
	"github.com/cpcolor/cpcolor/search/internal/local"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/proof"
	"github.com/cpcolor/cpcolor/search/internal/unit"
)

// relaxationShare scales the shares of a team on a relaxation.
const relaxationShare = 0.3

// relax runs a descent of its own on an easier problem, which asks whether it has a
// solution with as many colors as correspond to the goal's lower bound. Once it
// has, it can refute no more.
func (t *team) relax(lane *pace.Lane, easier *problems.Problem, colors func(k int) int, owner goal.Owner) *goal.Goal {
	owner.Window = func() (int, int) {
		low, high := t.goal.Window()
		if low > high {
			return colors(low), -1
		}
		return colors(low), colors(low)
	}
	g := goal.New(easier, t.goal.Proofs, owner)
	lane.Discount(relaxationShare)
	t.descend(lane, g)
	lane.Discount(1 / relaxationShare)
	return g
}

// relaxToClique bounds by solving a heavy clique, which is hard in itself where
// neighbors share colors or keep distances.
func (t *team) relaxToClique(lane *pace.Lane) {
	p, members := t.problem, t.clique()
	if !p.Kind().HasDistances() {
		clique.Find(lane.Limit(openingBudget(p)), p.Graph(), unit.Demands(p), t.random(), func(found []int, _ int) { members = found })
	}
	if len(members) < p.Order() {
		t.relax(lane, p.Restrict(members), func(k int) int { return k }, goal.Owner{
			Offer:  func(problems.Solution, string) {},
			Refute: func(argument proof.Argument) { t.goal.Refute(argument.After(certificate.Restrict, members...)) },
		})
	}
}

// withoutBalance returns an equitable problem as a plain one.
func withoutBalance(p *problems.Problem) *problems.Problem {
	lists := make([][]int, p.Order())
	for v := range lists {
		lists[v] = p.List(v)
	}
	return problems.Coloring(p.Graph()).WithLists(lists)
}

// relaxToPlain bounds an equitable problem by the chromatic number, and then
// tries to balance the plain coloring that it found.
func (t *team) relaxToPlain(lane *pace.Lane) {
	plain := t.relax(lane, withoutBalance(t.problem), func(k int) int { return k }, goal.Owner{
		Offer:  func(problems.Solution, string) {},
		Refute: func(argument proof.Argument) { t.goal.Refute(argument.After(certificate.Plain)) },
	})
	if k := t.goal.Low(); plain.Upper() <= k && lane.Running() {
		t.goal.Offer(local.Evict(lane.While(t.goal.Wants(k)), t.problem, k, plain.Best(), t.random()), "eviction search")
	}
}

// maxSubsets bounds the binomial coefficients; more colors are never worth modeling.
const maxSubsets = 100_000

// relaxToSubsets bounds a relaxed problem by a multicoloring. With size above
// every share, neighbors cannot hold the same subset of that size, so the subsets
// of the k colors serve as colors. If every demand is that size, it is plain
// coloring, and the two problems are the same.
func (t *team) relaxToSubsets(lane *pace.Lane) {
	p, size := t.problem, 1
	for v := range p.Order() {
		size = max(size, int(slices.Max(append([]int32{0}, p.Weights(v)...)))+1)
	}
	demands := unit.Demands(p)
	for v, demand := range demands {
		demands[v] = binomial(demand, size)
	}
	if slices.Max(demands) >= maxSubsets || binomial(t.goal.High(), size) >= maxSubsets {
		return
	}
	easier, same := problems.Multi(p.Graph(), demands), slices.Max(demands) == 1 && slices.Min(demands) == 1
	if same {
		easier = problems.Coloring(p.Graph())
	}
	for u, v := range p.Graph().Edges() {
		same = same && p.Share(u, v) == size-1
	}
	if easier.Err() != nil {
		return
	}
	t.relax(lane, easier, func(k int) int { return binomial(k, size) }, goal.Owner{
		Offer: func(solution problems.Solution, finder string) {
			if same && !p.HasLists() {
				t.goal.Offer(asSubsets(solution, size), finder)
			}
		},
		Refute: func(argument proof.Argument) {
			argument.Colors = sort.Search(maxSubsets+size, func(k int) bool { return binomial(k+1, size) > min(argument.Colors, maxSubsets-1) })
			t.goal.Refute(argument.After(certificate.Subsets, size))
		},
	})
}

// binomial returns n choose k, or maxSubsets if that is less.
func binomial(n, k int) int {
	if n < k {
		return 0
	}
	count := 1
	for i := 0; i < min(k, n-k) && count < maxSubsets; i++ {
		count = count * (n - i) / (i + 1)
	}
	return min(count, maxSubsets)
}

// asSubsets replaces color c by the c-th subset of the given size, in the order
// in which the subsets of 1..k come before all others.
func asSubsets(solution problems.Solution, size int) problems.Solution {
	subsets := make(problems.Solution, len(solution))
	for v, colors := range solution {
		subsets[v] = make([]int, size)
		for rank, i := colors[0]-1, size; i > 0; i-- {
			top := i - 1
			for binomial(top+1, i) <= rank {
				top++
			}
			subsets[v][i-1], rank = top+1, rank-binomial(top, i)
		}
	}
	return subsets
}
