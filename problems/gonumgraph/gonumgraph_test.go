package gonumgraph_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/graph/multi"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/gonumgraph"
)

func Example() {
	path := simple.NewUndirectedGraph()
	path.SetEdge(simple.Edge{F: simple.Node(10), T: simple.Node(30)})
	path.SetEdge(simple.Edge{F: simple.Node(30), T: simple.Node(20)})

	g, ids, err := gonumgraph.Convert(path)
	if err != nil {
		fmt.Println(err)
		return
	}
	problem := problems.Coloring(g)

	// search.Solve finds such a solution.
	solution := problems.Solution{{1}, {1}, {2}}
	fmt.Println(problem.Check(solution), ids.Colors(solution))
	// Output: <nil> map[10:[1] 20:[1] 30:[2]]
}

func TestDirectionsLoopsAndRepeatsAreDropped(t *testing.T) {
	tangle := multi.NewDirectedGraph()
	for _, ends := range [][2]int64{{7, -2}, {7, -2}, {-2, 7}, {7, 7}, {1 << 40, 7}} {
		tangle.SetLine(tangle.NewLine(multi.Node(ends[0]), multi.Node(ends[1])))
	}
	tangle.AddNode(multi.Node(0))

	g, ids, err := gonumgraph.Convert(tangle)
	require.NoError(t, err)
	assert.Equal(t, gonumgraph.IDs{-2, 0, 7, 1 << 40}, ids)
	assert.Equal(t, 2, g.Size())
	assert.Equal(t, []int32{0, 3}, g.Neighbors(2))

	_, found := ids.Vertex(8)
	assert.False(t, found)
	assert.Nil(t, ids.Colors(nil))
}

func TestEmptyAndNil(t *testing.T) {
	g, _, err := gonumgraph.Convert(simple.NewUndirectedGraph())
	require.NoError(t, err)
	assert.Zero(t, g.Order())

	_, _, err = gonumgraph.Convert(nil)
	assert.Error(t, err)
}
