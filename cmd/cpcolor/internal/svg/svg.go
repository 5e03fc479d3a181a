// Package svg writes the few shapes that our pictures are made of. A plotting
// library would bring its fonts into every start of the command. It imports only
// terminal, for escaping.
package svg

import (
	"bufio"
	"fmt"
	"html"
	"math"
	"strings"
	"unicode/utf8"

	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/terminal"
)

// Point is a place on the canvas; Y runs downwards.
type Point struct{ X, Y float64 }

// The neutral colors.
const (
	Ink   = "#222222"
	Gray  = "#8a8f98"
	Faint = "#e6e8eb"
	White = "#ffffff"
	// Blame marks the vertices of an explanation.
	Blame = "#d1242f"
)

// Anchor says which part of a text is at its point.
type Anchor string

// The anchors.
const (
	Start  Anchor = "start"
	Middle Anchor = "middle"
	End    Anchor = "end"
)

// Canvas is a picture being written. Errors wait in the writer, for its Flush.
type Canvas struct{ w *bufio.Writer }

// New begins a white picture under a title and a subtitle, which take the top 70 units.
func New(w *bufio.Writer, width, height float64, title, subtitle string) Canvas {
	fmt.Fprintf(w, `<svg xmlns="http://www.w3.org/2000/svg" width="%.0f" height="%.0f" viewBox="0 0 %.0[1]f %.0[2]f" font-family="sans-serif">`+"\n", width, height)
	fmt.Fprintf(w, "<title>%s</title>\n", escape(title))
	c := Canvas{w}
	c.Rect(Point{}, width, height, White)
	c.Text(Point{24, 28}, title, 18, Start, Ink)
	c.Text(Point{24, 52}, subtitle, 13, Start, Gray)
	return c
}

// Close ends the picture.
func (c Canvas) Close() { c.w.WriteString("</svg>\n") }

// Rect fills the rectangle with the given upper left corner.
func (c Canvas) Rect(corner Point, width, height float64, fill string) {
	fmt.Fprintf(c.w, `<rect x="%.1f" y="%.1f" width="%.1f" height="%.1f" fill="%s"/>`+"\n", corner.X, corner.Y, width, height, fill)
}

// Circle draws a disc that shows the tip when pointed at.
func (c Canvas) Circle(center Point, radius float64, fill, stroke, tip string) {
	fmt.Fprintf(c.w, `<circle cx="%.1f" cy="%.1f" r="%.1f" fill="%s" stroke="%s"><title>%s</title></circle>`+"\n",
		center.X, center.Y, radius, fill, stroke, escape(tip))
}

// Line joins the points in order.
func (c Canvas) Line(stroke string, width float64, points ...Point) {
	c.w.WriteString(`<polyline points="`)
	for _, p := range points {
		fmt.Fprintf(c.w, "%.1f,%.1f ", p.X, p.Y)
	}
	fmt.Fprintf(c.w, `" fill="none" stroke="%s" stroke-width="%.2f" stroke-linecap="round" stroke-linejoin="round"/>`+"\n", stroke, width)
}

// Text writes text whose middle height is at the point.
func (c Canvas) Text(at Point, text string, size float64, anchor Anchor, fill string) {
	fmt.Fprintf(c.w, `<text x="%.1f" y="%.1f" font-size="%.1f" text-anchor="%s" fill="%s">%s</text>`+"\n",
		at.X, at.Y+0.35*size, size, anchor, fill, escape(text))
}

// Label is Text on a white ground, for where lines may run behind it.
func (c Canvas) Label(at Point, text string, size float64, fill string) {
	width := Width(text, size)
	fmt.Fprintf(c.w, `<rect x="%.1f" y="%.1f" width="%.1f" height="%.1f" rx="3" fill="%s" opacity="0.85"/>`+"\n",
		at.X-width/2, at.Y-0.6*size, width, 1.2*size, White)
	c.Text(at, text, size, Middle, fill)
}

// Width estimates how wide text is, erring on the wide side.
func Width(text string, size float64) float64 {
	return 0.64 * size * float64(utf8.RuneCountInString(text))
}

// Step returns the smallest of 1, 2, 5, 10, 20, ... that cuts the span into at
// most that many pieces.
func Step(span, pieces int) int {
	for power := 1; ; power *= 10 {
		for _, digit := range [...]int{1, 2, 5} {
			if span <= pieces*digit*power {
				return digit * power
			}
		}
	}
}

// Fill returns the paint for color c. Hues advance by the golden angle, so near
// numbers look unlike; all are light enough to write on.
func Fill(c int) string {
	hue := math.Mod(210+137.508*float64(c-1), 360)
	lightness := [...]float64{0.7, 0.6, 0.82}[(c-1)/5%3]
	chroma := 0.72 * min(lightness, 1-lightness)
	channel := func(offset float64) int {
		sector := math.Mod(offset+hue/30, 12)
		return int(255 * (lightness - chroma*max(-1, min(sector-3, 9-sector, 1))))
	}
	return fmt.Sprintf("#%02x%02x%02x", channel(0), channel(8), channel(4))
}

// escape also spells out the characters that XML cannot hold in any form.
func escape(text string) string {
	text = strings.ReplaceAll(strings.ReplaceAll(text, "\ufffe", `\ufffe`), "\uffff", `\uffff`)
	return html.EscapeString(terminal.Escape(text))
}
