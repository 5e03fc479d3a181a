package picture

import (
	"bufio"
	"fmt"

	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/result"
	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/svg"
)

// newCanvas begins a picture of some height, with a key to the names of the colors below that.
func newCanvas(w *bufio.Writer, r *result.Report, height float64, key string) svg.Canvas {
	const perRow, row, maxNamed = 5, 20.0, 200
	named := min(r.NamedColors, r.Highest(), maxNamed)
	if r.Core != nil {
		key += "; those to blame are outlined or named in red"
	}
	rows := float64((named + perRow - 1) / perRow)
	canvas := svg.New(w, width, height+row*rows+min(rows, 1)*margin, r.Verdict(), result.Question(r.Instance)+key)
	for i := range named {
		at := svg.Point{X: margin + float64(i%perRow)*(width-2*margin)/perRow, Y: height + row*float64(i/perRow)}
		canvas.Rect(at, 14, 14, svg.Fill(i+1))
		canvas.Text(svg.Point{X: at.X + 20, Y: at.Y + 7}, fmt.Sprintf("%d: %s", i+1, shorten(r.Instance.ColorName(i+1))), fontSize, svg.Start, svg.Ink)
	}
	return canvas
}

func inkFor(r *result.Report, v int) string {
	if r.InCore(v) {
		return svg.Blame
	}
	return svg.Ink
}
