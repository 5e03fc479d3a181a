package picture

import (
	"bufio"
	"encoding/xml"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/result"
	"github.com/cpcolor/cpcolor/problems/format"
	"github.com/cpcolor/cpcolor/problems/generate"
	"github.com/cpcolor/cpcolor/search"
)

// draw gives every vertex colors of its own, and returns the parsed picture.
func draw(t *testing.T, file string, options format.Options) (picture struct {
	Circles []string `xml:"circle>title"`
	Texts   []string `xml:"text"`
	Rects   []string `xml:"rect"`
},
) {
	t.Helper()
	instance, err := format.Read(strings.NewReader(file), "", options)
	require.NoError(t, err)
	r := &result.Report{Instance: instance, Kind: instance.Problem.Kind(), K: result.Auto}
	r.Status, r.Coloring = search.Feasible, make([][]int, instance.Problem.Order())
	for v := range r.Coloring {
		for range instance.Problem.Demand(v) {
			r.Upper++
			r.Coloring[v] = append(r.Coloring[v], r.Upper)
		}
	}
	var text strings.Builder
	w := bufio.NewWriter(&text)
	new(Painter).WriteSVG(w, r)
	require.NoError(t, w.Flush())
	require.NoError(t, xml.Unmarshal([]byte(text.String()), &picture))
	assert.NotRegexp(t, "NaN|Inf", text.String())
	return picture
}

func TestNamesStayText(t *testing.T) {
	const file = `{"nodes":[{"id":"<script>"},{"id":"a\"b&c"},{"id":"\u0007\uffff"}],"links":[]}`
	for _, options := range []format.Options{{}, {Demand: new(2)}} {
		assert.Subset(t, draw(t, file, options).Texts, []string{"<script>", `a"b&c`, `\a\uffff`})
	}
}

func TestThePictureSuitsTheProblem(t *testing.T) {
	const path = "p edge 3 2\ne 1 2\ne 2 3\n"
	assert.Equal(t, []string{"1: color 1", "2: color 2", "3: color 3"}, draw(t, path, format.Options{}).Circles)
	assert.Equal(t, []string{"1-2", "2-3", "1", "2", "3"}, draw(t, path, format.Options{Edges: true}).Circles)
	assert.Contains(t, draw(t, path, format.Options{Demand: new(2)}).Texts[1], "a row for each vertex")
}

func TestEverySizeGivesABoundedPicture(t *testing.T) {
	for _, n := range []int{0, 1, 2, maxDrawnVertices + 1, 50_000} {
		for _, options := range []format.Options{{}, {Edges: true}, {Demand: new(0)}, {Demand: new(3)}} {
			picture := draw(t, fmt.Sprintf("p edge %d 0\n", n), options)
			assert.Less(t, len(picture.Circles)+len(picture.Rects)+len(picture.Texts), 300)
		}
	}
}

func TestLayoutKeepsNeighborsNear(t *testing.T) {
	g, err := generate.Geometric(100, 0.2, 1)
	require.NoError(t, err)
	places := layOut(g)
	for u, v := range g.Edges() {
		assert.Less(t, math.Hypot(places[u].X-places[v].X, places[u].Y-places[v].Y), 0.3)
	}
}
