package picture

import (
	"bufio"
	"fmt"
	"math"
	"strconv"

	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/result"
	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/svg"
)

// maxLabeled is the most vertices, or edges, that have their text beside them.
const maxLabeled = 80

// drawing is the picture of a graph with its colors.
type drawing struct {
	svg.Canvas
	*result.Report

	places []svg.Point
	radius float64
}

// place scales a layout from the unit square to one on the canvas, and returns its side.
func place(unit []svg.Point) (places []svg.Point, side float64) {
	side = min(width-160, 160+110*math.Sqrt(float64(len(unit))))
	for _, p := range unit {
		places = append(places, svg.Point{X: (width-side)/2 + p.X*side, Y: heading + margin + p.Y*side})
	}
	return places, side
}

func drawGraph(w *bufio.Writer, r *result.Report, unit []svg.Point) {
	places, side := place(unit)
	d := drawing{Report: r, places: places, radius: min(15, max(5, 110/math.Sqrt(float64(len(unit)))))}
	key := ""
	switch {
	case !r.Colored():
	case r.Instance.Problem.Parts() != nil:
		key += "; a band joins each part, and hollow vertices are not selected"
	case len(unit) <= maxLabeled:
		key += "; the number on a disc is its color"
	}
	d.Canvas = newCanvas(w, r, heading+side+3*margin, key)
	defer d.Close()
	d.drawParts()
	d.drawBlame()
	if result.OnEdges(r.Instance) {
		d.drawColoredEdges()
	} else {
		d.drawEdges()
	}
	d.drawVertices()
}

func (d drawing) drawParts() {
	for _, part := range d.Instance.Problem.Parts() {
		for _, v := range part {
			d.Line(svg.Faint, 2.6*d.radius, d.places[part[0]], d.places[v])
		}
	}
}

// drawBlame lays a halo under the core, and under the edges within it.
func (d drawing) drawBlame() {
	if result.OnEdges(d.Instance) {
		bends := d.bends()
		for _, e := range d.Core {
			u, v, _ := d.Instance.Ends(e)
			d.Line(svg.Blame, 9, d.places[u], bends[e], d.places[v])
		}
		return
	}
	for _, v := range d.Core {
		for _, u := range d.Instance.Drawn().Neighbors(v) {
			if int(u) < v && d.InCore(int(u)) {
				d.Line(svg.Blame, min(3.5, max(0.6, 20/float64(len(d.Core)))), d.places[u], d.places[v])
			}
		}
		d.Circle(d.places[v], 1.3*d.radius, svg.Blame, svg.Blame, d.Instance.Name(v))
	}
}

// drawEdges draws faintly those that end at an unselected vertex.
func (d drawing) drawEdges() {
	g := d.Instance.Drawn()
	thickness := min(1.3, max(0.15, 5*float64(g.Order())/float64(g.Size()+1)))
	for u, v := range g.Edges() {
		if d.InCore(u) && d.InCore(v) {
			continue
		}
		if d.Colored() && (len(d.Coloring[u]) == 0 || len(d.Coloring[v]) == 0) {
			d.Line(svg.Gray, thickness/4, d.places[u], d.places[v])
		} else {
			d.Line(svg.Gray, thickness, d.places[u], d.places[v])
		}
	}
}

func (d drawing) drawColoredEdges() {
	edges := d.Instance.Problem.Order()
	thickness := min(5, max(1, 40/math.Sqrt(float64(edges))))
	bends := d.bends()
	for e := range edges {
		u, v, _ := d.Instance.Ends(e)
		d.Line(fillOr(svg.Gray, colorsOf(d.Report, e)), thickness, d.places[u], bends[e], d.places[v])
	}
	if edges > maxLabeled || !d.Colored() {
		return
	}
	for e, colors := range d.Coloring {
		if len(colors) == 0 {
			continue
		}
		at := bends[e]
		d.Circle(at, 9, fillOr(svg.White, colors), svg.White, d.Instance.Name(e))
		d.Text(at, strconv.Itoa(colors[0]), 11, svg.Middle, svg.Ink)
	}
}

// bends returns a point on each edge, off the middle, where the edges of a symmetric graph
// cross. The points of repeated edges lie side by side, so that each can be seen.
func (d drawing) bends() []svg.Point {
	const apart = 22
	ends := func(e int) [2]int {
		u, v, _ := d.Instance.Ends(e)
		return [2]int{min(u, v), max(u, v)}
	}
	bends := make([]svg.Point, d.Instance.Problem.Order())
	repeats, drawn := map[[2]int]float64{}, map[[2]int]float64{}
	for e := range bends {
		repeats[ends(e)]++
	}
	for e := range bends {
		from, to := d.places[ends(e)[0]], d.places[ends(e)[1]]
		x, y := to.X-from.X, to.Y-from.Y
		aside := apart * (drawn[ends(e)] - (repeats[ends(e)]-1)/2) / max(1, math.Hypot(x, y))
		bends[e] = svg.Point{X: from.X + 0.42*x - aside*y, Y: from.Y + 0.42*y + aside*x}
		drawn[ends(e)]++
	}
	return bends
}

func (d drawing) drawVertices() {
	labeled := len(d.places) <= maxLabeled
	for v, at := range d.places {
		if labeled {
			d.Label(svg.Point{X: at.X, Y: at.Y + d.radius + 9}, shorten(d.Instance.DrawnName(v)), 11, svg.Ink)
		}
	}
	for v, at := range d.places {
		tip := d.Instance.DrawnName(v)
		if result.OnEdges(d.Instance) || len(colorsOf(d.Report, v)) == 0 {
			d.Circle(at, 0.7*d.radius, svg.White, svg.Gray, tip)
			continue
		}
		c := d.Coloring[v][0]
		d.Circle(at, d.radius, svg.Fill(c), svg.Ink, fmt.Sprintf("%s: color %s", tip, d.Instance.ColorName(c)))
		if labeled {
			d.Text(at, strconv.Itoa(c), 0.9*d.radius, svg.Middle, svg.Ink)
		}
	}
}

// fillOr returns the paint of the first of the colors, if there is one.
func fillOr(none string, colors []int) string {
	if len(colors) == 0 {
		return none
	}
	return svg.Fill(colors[0])
}
