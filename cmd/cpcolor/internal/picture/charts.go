package picture

import (
	"bufio"
	"fmt"
	"slices"
	"strconv"

	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/result"
	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/svg"
)

const fontSize = 11

// drawChannels draws a row for each vertex, with a mark at each of its colors.
func drawChannels(w *bufio.Writer, r *result.Report) {
	const top = heading + 16
	row := min(24, max(13, 700/float64(len(r.Coloring))))
	left := 0.0
	for v := range r.Coloring {
		left = max(left, svg.Width(shorten(r.Instance.Name(v)), fontSize))
	}
	left += margin + 8
	column := min(48, (width-margin-left)/float64(max(r.Highest(), 1)))
	bottom := top + row*float64(len(r.Coloring))

	canvas := newCanvas(w, r, bottom+margin, "; a row for each vertex, a column for each color")
	defer canvas.Close()
	for v := 0; v < len(r.Coloring); v += 2 {
		canvas.Rect(svg.Point{X: left, Y: top + row*float64(v)}, column*float64(r.Highest()), row, "#f3f4f6")
	}
	for _, c := range ticks(r.Highest()) {
		x := left + column*(float64(c)-0.5)
		canvas.Line(svg.Faint, 1, svg.Point{X: x, Y: top}, svg.Point{X: x, Y: bottom})
		canvas.Text(svg.Point{X: x, Y: top - 10}, strconv.Itoa(c), fontSize, svg.Middle, svg.Ink)
	}
	for v, colors := range r.Coloring {
		y := top + row*float64(v)
		canvas.Text(svg.Point{X: left - 8, Y: y + row/2}, shorten(r.Instance.Name(v)), fontSize, svg.End, inkFor(r, v))
		for _, c := range colors {
			canvas.Rect(svg.Point{X: left + column*(float64(c)-0.95), Y: y + 1.5}, max(0.9*column, 1), row-3, svg.Fill(c))
		}
	}
}

// drawUsage draws a bar for each color, or for each run of colors if they are
// many, as high as the number of times that it is used.
func drawUsage(w *bufio.Writer, r *result.Report) {
	const (
		maxBars     = 200
		left        = margin + 60
		top, bottom = heading + 10, 480.0
	)
	run := (r.Highest() + maxBars - 1) / maxBars
	uses := make([]int, (r.Highest()+run-1)/run)
	for _, colors := range r.Coloring {
		for _, c := range colors {
			uses[(c-1)/run]++
		}
	}
	key := "; too large to draw, so bars count the uses of each color"
	if run > 1 {
		key = fmt.Sprintf("; too large to draw, so bars count the uses of each %d colors", run)
	}
	canvas := newCanvas(w, r, bottom+2*margin, key)
	defer canvas.Close()

	most := slices.Max(uses)
	level := func(count int) float64 { return bottom - (bottom-top)*float64(count)/float64(most) }
	for count := 0; count <= most; count += svg.Step(most, 8) {
		canvas.Line(svg.Faint, 1, svg.Point{X: left, Y: level(count)}, svg.Point{X: width - margin, Y: level(count)})
		canvas.Text(svg.Point{X: left - 8, Y: level(count)}, strconv.Itoa(count), fontSize, svg.End, svg.Ink)
	}
	bar := (width - margin - left) / float64(len(uses))
	for i, count := range uses {
		canvas.Rect(svg.Point{X: left + bar*(float64(i)+0.08), Y: level(count)}, 0.84*bar, bottom-level(count), svg.Fill(i+1))
	}
	for _, c := range ticks(r.Highest()) {
		at := svg.Point{X: left + bar*(float64(c)-0.5)/float64(run), Y: bottom + 14}
		canvas.Text(at, strconv.Itoa(c), fontSize, svg.Middle, svg.Ink)
	}
}

// ticks returns the colors to number on an axis that runs from 1 to highest.
func ticks(highest int) []int {
	step := svg.Step(highest, 60/(1+len(strconv.Itoa(highest))))
	var colors []int
	for c := step; c <= highest; c += step {
		colors = append(colors, c)
	}
	return colors
}
