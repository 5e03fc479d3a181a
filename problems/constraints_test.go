package problems_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/graph"
)

func TestSenselessConstraints(t *testing.T) {
	g := graph.New(2)
	plain, equitable, partition := problems.Coloring(g), problems.Equitable(g), problems.Partition(g, [][]int{{0, 1}})
	for cause, p := range map[string]*problems.Problem{
		"1 lists for 2 vertices":                    plain.WithForbidden([][]int{{1}}),
		"a color outside":                           plain.WithForbidden([][]int{{0}, nil}),
		"not in the graph":                          plain.WithTogether([][]int{{0, 2}}),
		"capacity is -1":                            plain.WithCapacity(-1, nil),
		"3 sizes for 2":                             plain.WithCapacity(1, []int{1, 1, 1}),
		"size of vertex 1 is -1":                    plain.WithCapacity(1, []int{1, -1}),
		"cost of vertex 0 is 0":                     plain.WithLeaveOut(1, []int{0, 1}),
		"the costs add up":                          plain.WithLeaveOut(1, []int{problems.MaxTotalDemand, 1}),
		"equitable problem cannot keep":             equitable.WithTogether([][]int{{0, 1}}),
		"equitable problem cannot have a capacity":  equitable.WithCapacity(1, nil),
		"equitable problem cannot leave":            equitable.WithLeaveOut(1, nil),
		"partition problem cannot keep":             partition.WithTogether([][]int{{0, 1}}),
		"leaves out parts, which have no costs":     partition.WithLeaveOut(1, []int{1, 1}),
		"is nil or was not made by package problem": new(problems.Problem).WithCapacity(1, nil).WithLeaveOut(1, nil),
	} {
		assert.ErrorContains(t, p.Err(), cause)
	}
}

func TestCheckKnowsEachConstraint(t *testing.T) {
	p := problems.Coloring(graph.New(3)).WithForbidden([][]int{{3}, nil, nil}).WithTogether([][]int{{0, 1}}).WithCapacity(5, []int{2, 2, 2})
	require.NoError(t, p.Check(problems.Solution{{1}, {1}, {2}}))
	assert.ErrorContains(t, p.Check(problems.Solution{{3}, {3}, {2}}), "forbidden")
	assert.ErrorContains(t, p.Check(problems.Solution{{1}, {2}, {2}}), "must be together")
	assert.ErrorContains(t, p.Check(problems.Solution{{1}, {1}, {1}}), "color 1 holds 6, above the capacity of 5")
	assert.ErrorContains(t, p.Check(problems.Solution{{1}, {1}, nil}), "gets 0")

	p = p.WithLeaveOut(1, []int{1, 2, 4})
	require.NoError(t, p.Check(problems.Solution{nil, nil, {1}}))
	assert.Equal(t, 3, p.Objective(problems.Solution{nil, nil, {1}}))
	assert.ErrorContains(t, p.Check(problems.Solution{nil, {1}, {1}}), "must be together")
	assert.ErrorContains(t, p.Check(problems.Solution{{1}, {1}, {2}}), "there are only 1")
}

func TestAHubDoesNotLengthenTheListsOfOthers(t *testing.T) {
	const n = 20_000
	g := graph.New(n)
	for v := range n {
		g.AddEdge(0, v)
	}
	simple, _ := problems.Coloring(g).WithForbidden(slices.Repeat([][]int{{1}}, n)).Simplified()
	require.NoError(t, simple.Err())
	assert.Equal(t, []int{2, 3}, simple.List(1))
}

func TestForbiddenColorsThatCannotBeListed(t *testing.T) {
	g := graph.New(3)
	g.AddClique(0, 1, 2)
	simple, _ := problems.Bandwidth(g, func(int, int) int { return problems.MaxDistance }).WithForbidden([][]int{{1}, nil, nil}).Simplified()
	assert.ErrorContains(t, simple.Err(), "too many to list")
}
