package certificate

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/graph"
)

// split checks an argument for each number of colors that two vertices can have in common.
func (v *verifier) split(q *question) (string, error) {
	if q.Kind() != problems.KindColoring && q.Kind() != problems.KindMulti || q.HasLists() {
		return "", fmt.Errorf("%q applies only to plain coloring and multicoloring, without lists", Split)
	}
	if len(v.numbers) < 2 {
		return "", errors.New("expected two vertices")
	}
	a, b, cases := v.numbers[0], v.numbers[1], slices.Clone(v.numbers[2:])
	if err := q.distinctUnits([]int{a, b}); err != nil {
		return "", err
	}
	most := min(q.Demand(a), q.Demand(b))
	if err := q.distinct(cases, 0, most, "case"); err != nil {
		return "", err
	}
	if len(cases) <= most {
		return "", fmt.Errorf("the vertices can have from 0 to %d colors in common", most)
	}
	if v.splits++; v.splits > maxSplits {
		return "", beyond(maxSplits, "open splits")
	}
	bytes := 64*q.Order() + 8*q.Graph().Size()
	if v.splits*bytes > maxSplitBytes {
		return "", beyond(maxSplitBytes, "bytes in the open cases")
	}
	defer func() { v.splits-- }()
	for _, common := range cases {
		if err := cmp.Or(q.meter.Spend(bytes), v.next()); err != nil {
			return "", err
		}
		if _, err := v.terminal(newQuestion(q.sharing(a, b, common), q.k, q.meter)); err != nil {
			return "", err
		}
	}
	return "a Zykov tree", nil
}

// sharing returns the problem in which a and b have exactly so many colors in common. A
// new last vertex holds those, and the vertices that are left without a demand go.
func (q *question) sharing(a, b, common int) *problems.Problem {
	n := q.Order()
	g, demands := graph.New(n+1), make([]int, n+1)
	for u, w := range q.Graph().Edges() {
		g.AddEdge(u, w)
	}
	g.AddEdge(a, b)
	for u := range n {
		if demands[u] = q.Demand(u); u == a || u == b || q.conflict(u, a) || q.conflict(u, b) {
			g.AddEdge(u, n)
		}
	}
	demands[a], demands[b], demands[n] = demands[a]-common, demands[b]-common, common
	var needy []int
	for u, demand := range demands {
		if demand > 0 {
			needy = append(needy, u)
		}
	}
	return problems.Multi(g, demands).Restrict(needy)
}
