package picture

import (
	"bufio"
	"math"

	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/result"
	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/svg"
)

// drawCore draws only the explanation, of a problem that is too large to draw.
func drawCore(w *bufio.Writer, r *result.Report) {
	g := r.Instance.Problem.Graph().Induced(r.Core)
	places, side := place(layOut(g))
	canvas := svg.New(w, width, heading+side+3*margin, r.Verdict(), result.Question(r.Instance)+"; only those are drawn that alone cannot be colored")
	defer canvas.Close()
	for u, v := range g.Edges() {
		canvas.Line(svg.Gray, min(1.3, max(0.15, 5*float64(g.Order())/float64(g.Size()))), places[u], places[v])
	}
	radius := min(10, max(4, 70/math.Sqrt(float64(len(places)))))
	for i, at := range places {
		name := r.Instance.Name(r.Core[i])
		if canvas.Circle(at, radius, svg.Blame, svg.White, name); len(places) <= maxLabeled {
			canvas.Label(svg.Point{X: at.X, Y: at.Y + radius + 9}, shorten(name), fontSize, svg.Ink)
		}
	}
}
