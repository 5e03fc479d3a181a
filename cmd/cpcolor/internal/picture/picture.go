// Package picture draws a result as SVG, or describes it in DOT for Graphviz to
// draw. It imports result and svg.
//
// The picture suits the problem and its size: the colored graph, a chart of the
// channels of each vertex, or, where neither could be read, of how much each
// color is used.
package picture

import (
	"bufio"
	"sync"

	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/result"
	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/svg"
	"github.com/cpcolor/cpcolor/problems"
)

// Beyond these sizes a picture shows nothing but ink, and takes too long to make
// for a run that has been stopped.
const (
	maxDrawnVertices = 400
	maxDrawnEdges    = 4000
	maxChartRows     = 200
	maxChartMarks    = 20_000
)

const (
	width   = 900.0
	margin  = 24.0
	heading = 80.0
)

// Painter draws the results of one instance. The layout is worked out once, so
// vertices stay in place as the coloring improves. It is safe for concurrent use.
type Painter struct {
	layOut sync.Once
	places []svg.Point
}

// WriteSVG draws the report. Errors wait in w, for its Flush.
func (p *Painter) WriteSVG(w *bufio.Writer, r *result.Report) {
	g := r.Instance.Drawn()
	switch charted := hasChannels(r.Kind) && r.Colored(); {
	case charted && len(r.Coloring) <= maxChartRows && marks(r.Coloring) <= maxChartMarks:
		drawChannels(w, r)
	case !charted && g.Order() <= maxDrawnVertices && g.Size() <= maxDrawnEdges:
		p.layOut.Do(func() { p.places = layOut(skeleton(r)) })
		drawGraph(w, r, p.places)
	case r.Core != nil && len(r.Core) <= maxDrawnVertices:
		drawCore(w, r)
	case r.Highest() > 0:
		drawUsage(w, r)
	default:
		svg.New(w, width, heading, r.Verdict(), result.Question(r.Instance)).Close()
	}
}

func hasChannels(kind problems.Kind) bool {
	return kind.HasDistances() || kind == problems.KindMulti || kind == problems.KindRelaxed
}

func marks(coloring problems.Solution) int {
	total := 0
	for _, colors := range coloring {
		total += len(colors)
	}
	return total
}

// colorsOf returns the colors of v, which are none if there is no coloring.
func colorsOf(r *result.Report, v int) []int {
	if !r.Colored() {
		return nil
	}
	return r.Coloring[v]
}

// shorten cuts a name down to what a label has room for.
func shorten(name string) string {
	const room = 20
	if runes := []rune(name); len(runes) > room {
		return string(runes[:room-1]) + "…"
	}
	return name
}
