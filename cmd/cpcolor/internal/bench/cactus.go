package bench

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"

	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/svg"
)

// Plot draws the cactus plot: the solved instances from quickest to slowest,
// against their times on a logarithmic scale.
func Plot(w io.Writer, rows []Row, subtitle string) error {
	const (
		left, right = 84.0, 730.0
		top, bottom = 90.0, 430.0
		fontSize    = 12
		quickest    = -3 // the power of ten at which the scale begins
	)
	slowest := quickest + 1
	for _, row := range rows {
		for math.Pow10(slowest) < row.Seconds && row.Solved {
			slowest++
		}
	}
	at := func(count int, seconds float64) svg.Point {
		height := max(math.Log10(seconds)-quickest, 0) / float64(slowest-quickest)
		return svg.Point{X: left + (right-left)*float64(count)/float64(max(len(rows), 1)), Y: bottom - (bottom-top)*height}
	}
	solved := slices.DeleteFunc(slices.Clone(rows), func(row Row) bool { return !row.Solved })
	slices.SortFunc(solved, func(a, b Row) int { return cmp.Compare(a.Seconds, b.Seconds) })

	out := bufio.NewWriter(w)
	canvas := svg.New(out, right+30, bottom+60, fmt.Sprintf("%d of %d instances solved", len(solved), len(rows)), subtitle)
	for power := quickest; power <= slowest; power++ {
		y := at(0, math.Pow10(power)).Y
		canvas.Line(svg.Faint, 1, svg.Point{X: left, Y: y}, svg.Point{X: right, Y: y})
		canvas.Text(svg.Point{X: left - 8, Y: y}, fmt.Sprintf("%g s", math.Pow10(power)), fontSize, svg.End, svg.Ink)
	}
	for count := 0; count <= len(rows); count += svg.Step(len(rows), 14) {
		x := at(count, 1).X
		canvas.Line(svg.Faint, 1, svg.Point{X: x, Y: top}, svg.Point{X: x, Y: bottom})
		canvas.Text(svg.Point{X: x, Y: bottom + 14}, strconv.Itoa(count), fontSize, svg.Middle, svg.Ink)
	}
	canvas.Text(svg.Point{X: (left + right) / 2, Y: bottom + 38}, "instances solved, each within that time", fontSize, svg.Middle, svg.Ink)

	curve := make([]svg.Point, len(solved))
	for i, row := range solved {
		curve[i] = at(i+1, row.Seconds)
	}
	canvas.Line(svg.Fill(1), 2, curve...)
	for i, row := range solved {
		canvas.Circle(curve[i], 2.5, svg.Fill(1), svg.Ink, fmt.Sprintf("%s: %.3f s", row.Name, row.Seconds))
	}
	canvas.Close()
	return out.Flush()
}
