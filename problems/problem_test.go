package problems_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/graph"
)

// path returns the graph 0-1-2 with the vertex 3 apart.
func path() *graph.Graph {
	g := graph.New(4)
	g.AddEdge(0, 1)
	g.AddEdge(1, 2)
	return g
}

func always(weight int) func(u, v int) int { return func(int, int) int { return weight } }

func TestCheck(t *testing.T) {
	type s = problems.Solution
	demand := []int{2, 2, 1, 0}
	plain, spaced := problems.Coloring(path()), problems.BandwidthMulti(path(), demand, always(2))
	relaxed, parted := problems.Relaxed(path(), demand, always(1)), problems.Partition(path(), [][]int{{0, 3}, {1}, {2}})
	for _, c := range []struct {
		problem  *problems.Problem
		solution s
		fault    string
	}{
		{plain, s{{1}, {2}, {1}, {9}}, ""},
		{plain, s{{1}, {1}, {2}, {1}}, "vertices 0 and 1 are adjacent and both have color 1"},
		{plain, s{{1}, {2}, {1}}, "has 3 vertices"},
		{plain, s{{1}, {2}, {1}, {}}, "vertex 3 has a demand of 1 and gets 0"},
		{plain, s{{0}, {2}, {1}, {1}}, "colors start at 1"},
		{plain.WithLists([][]int{{3, 2}, nil, nil, nil}), s{{1}, {2}, {1}, {1}}, "not on its list"},
		{problems.Multi(path(), demand), s{{1, 2}, {3, 4}, {1}, {}}, ""},
		{problems.Multi(path(), demand), s{{1, 1}, {3, 4}, {1}, {}}, "must rise"},
		{problems.Multi(path(), demand), s{{1, 4}, {3, 4}, {1}, {}}, "both have color 4"},
		{spaced, s{{1, 5}, {3, 7}, {1}, {}}, ""},
		{spaced, s{{1, 2}, {4, 7}, {1}, {}}, "must rise by at least 2"},
		{spaced, s{{1, 6}, {3, 7}, {1}, {}}, "colors 6 and 7, less than 2 apart"},
		{relaxed, s{{1, 2}, {1, 3}, {1}, {}}, ""},
		{relaxed, s{{1, 2}, {1, 2}, {1}, {}}, "share 2 colors, more than 1"},
		{problems.Equitable(path()), s{{1}, {2}, {1}, {2}}, ""},
		{problems.Equitable(path()), s{{1}, {2}, {1}, {1}}, "from 1 to 3"},
		{problems.Equitable(path()), s{{1}, {3}, {1}, {3}}, "from 0 to 2"},
		{parted, s{{}, {1}, {2}, {1}}, ""},
		{parted, s{{2}, {1}, {2}, {1}}, "2 colored vertices"},
		{parted, s{{}, {1}, {2}, {}}, "0 colored vertices"},
	} {
		if err := c.problem.Check(c.solution); c.fault == "" {
			require.NoError(t, err)
		} else {
			require.ErrorContains(t, err, c.fault)
		}
	}
}

func TestFits(t *testing.T) {
	two, four := problems.Solution{{1}, {2}, {1}, {2}}, problems.Solution{{1}, {2}, {3}, {4}}
	require.True(t, problems.Coloring(path()).Fits(two, 3))
	require.False(t, problems.Coloring(path()).Fits(two, 1))
	require.False(t, problems.Equitable(path()).Fits(two, 3))
	require.True(t, problems.Equitable(path()).Fits(four, 9))
}

func TestSenselessDataNamesItsCause(t *testing.T) {
	for cause, p := range map[string]*problems.Problem{
		"graph is nil":           problems.Coloring(nil),
		"problem is nil":         nil,
		"not made by":            {},
		"3 demands for 4":        problems.Multi(path(), []int{1, 1, 1}),
		"demand of vertex 1":     problems.Multi(path(), []int{1, -1, 1, 1}),
		"distance of 0-1 is -2":  problems.Bandwidth(path(), always(-2)),
		"share of 0-1 is -1":     problems.Relaxed(path(), nil, always(-1)),
		"part 1 is empty":        problems.Partition(path(), [][]int{{0, 1, 2, 3}, {}}),
		"vertex 3 is in no part": problems.Partition(path(), [][]int{{0, 1, 2}}),
		"again in part 1":        problems.Partition(path(), [][]int{{0, 1, 2, 3}, {2}}),
		"names vertex 4":         problems.Partition(path(), [][]int{{0, 1, 2, 3, 4}}),
		"only in part":           problems.Partition(path(), [][]int{{0, 1}, {2, 3}}).Restrict([]int{0, 2, 3}),
		"1 lists for 4":          problems.Coloring(path()).WithLists([][]int{{1}}),
		"list of vertex 2":       problems.Coloring(path()).WithLists([][]int{nil, nil, {0}, nil}),
	} {
		require.ErrorContains(t, p.Err(), cause)
		require.ErrorContains(t, p.Check(nil), cause)
	}
}

func TestIdleEdgesAreDropped(t *testing.T) {
	require.Equal(t, 1, problems.Relaxed(path(), []int{2, 2, 1, 1}, always(1)).Graph().Size())
	require.Equal(t, 0, problems.Bandwidth(path(), always(0)).Graph().Size())
	require.Equal(t, 0, problems.Multi(path(), []int{1, 0, 1, 1}).Graph().Size())
	require.Equal(t, 1, problems.Partition(path(), [][]int{{0, 1}, {2, 3}}).Graph().Size())
}

func TestRestrictKeepsTheData(t *testing.T) {
	p := problems.BandwidthMulti(path(), []int{1, 2, 3, 4}, func(u, v int) int { return 10*u + v }).WithLists([][]int{{1}, nil, {5, 4}, nil})
	q := p.Restrict([]int{2, 1})
	require.NoError(t, q.Err())
	require.Equal(t, []int{3, 2, 12, 22}, []int{q.Demand(0), q.Demand(1), q.Distance(0, 1), q.Distance(0, 0)})
	require.Equal(t, []int{4, 5}, q.List(0))
	require.False(t, p.Restrict([]int{1, 3}).HasLists())
}

func TestKindNames(t *testing.T) {
	for kind := range problems.KindPartition + 1 {
		parsed, err := problems.ParseKind(kind.String())
		require.NoError(t, err)
		require.Equal(t, kind, parsed)
	}
	_, err := problems.ParseKind("paint")
	require.ErrorContains(t, err, "choose from color")
}
