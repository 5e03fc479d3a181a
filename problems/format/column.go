package format

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/format/internal/text"
)

// A field is a kind of data on edges or vertices.
type field int

// Distances, shares, demands and parts tell which problem a file describes.
// Weights and clusters turn up in files for many other reasons, so they stand in
// for them only when the problem is named.
const (
	distanceField field = iota
	shareField
	edgeWeightField
	demandField
	vertexWeightField
	partField
	clusterField
	fieldCount
)

func (f field) String() string {
	return [...]string{"distance", "share", "weight", "demand", "weight", "part", "cluster"}[f]
}

func (f field) onEdges() bool { return f < demandField }
func (f field) isLabel() bool { return f >= partField }

// edgeField returns the field that a column or attribute of edges holds.
func edgeField(name string) (field, bool) {
	switch fold(name) {
	case "distance", "distances", "dist", "separation":
		return distanceField, true
	case "share", "shares":
		return shareField, true
	case "weight", "weights":
		return edgeWeightField, true
	}
	return 0, false
}

// vertexField returns the field that a column or attribute of vertices holds.
func vertexField(name string) (field, bool) {
	switch fold(name) {
	case "demand", "demands":
		return demandField, true
	case "weight", "weights":
		return vertexWeightField, true
	case "part":
		return partField, true
	case "cluster", "partition", "group":
		return clusterField, true
	}
	return 0, false
}

// fold makes "From Node" and "from_node" the same name.
func fold(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
}

// A column holds one field for each listed edge or each vertex.
type column struct {
	values []int32 // one more than the value, so that 0 is none
	labels names   // of parts, which values then index
	line   int     // where it starts
	// err is the first senseless value. It matters only if the problem uses the column.
	err error
}

// at returns the value at a place, or otherwise. The column may be nil.
func (c *column) at(place, otherwise int) int {
	if c == nil || place >= len(c.values) || c.values[place] == 0 {
		return otherwise
	}
	return int(c.values[place]) - 1
}

func (c *column) put(place, value int) {
	if missing := place + 1 - len(c.values); missing > 0 {
		c.values = append(c.values, make([]int32, missing)...)
	}
	c.values[place] = int32(value + 1)
}

// column returns the column of a field, which the file is from now on known to have.
func (d *draft) column(f field) *column {
	if d.columns[f] == nil {
		d.columns[f] = &column{line: d.source.line}
	}
	return d.columns[f]
}

// spoil records why the column of a field cannot be used.
func (d *draft) spoil(f field, format string, args ...any) {
	if c := d.column(f); c.err == nil {
		c.err = d.source.errorf(format, args...)
	}
}

// set gives an edge or a vertex a value, unless the cell is empty. A vertex that
// has another already is a contradiction.
func (d *draft) set(f field, place int, cell []byte) {
	if value, ok := d.parse(f, cell); ok {
		d.setValue(f, place, value)
	}
}

func (d *draft) setValue(f field, place, value int) {
	c := d.column(f)
	switch earlier := c.at(place, value); {
	case earlier == value:
		c.put(place, value)
	case f.onEdges():
		d.spoil(f, "the edge has two %ss, %d and %d", f, earlier, value)
	case f.isLabel():
		d.spoil(f, "vertex %s is in two parts, %s and %s", d.vertices.quoted(place), c.labels.quoted(earlier), c.labels.quoted(value))
	default:
		d.spoil(f, "vertex %s has two %ss, %d and %d", d.vertices.quoted(place), f, earlier, value)
	}
}

// override is set for formats in which a later value replaces a default.
func (d *draft) override(f field, place int, cell []byte) {
	if value, ok := d.parse(f, cell); ok {
		d.column(f).put(place, value)
	}
}

func (d *draft) parse(f field, cell []byte) (int, bool) {
	if cell = bytes.TrimSpace(cell); len(cell) == 0 {
		return 0, false
	}
	c := d.column(f)
	if f.isLabel() {
		return c.labels.intern(cell), true
	}
	if c.err != nil {
		return 0, false
	}
	limit := problems.MaxDemand
	if f == distanceField || f == edgeWeightField {
		limit = problems.MaxDistance
	}
	value, err := wholeNumber(cell, limit)
	if err != nil {
		d.spoil(f, "the %s %s %v", f, quote(cell), err)
	}
	return value, err == nil
}

// wholeNumber reads a number in 0..limit, also as a spreadsheet or a data frame
// writes it: 3.0, 3,0 or 3e0. The error completes a sentence about the cell.
func wholeNumber(cell []byte, limit int) (int, error) {
	if n, ok := text.Natural(cell); ok && n <= limit {
		return n, nil
	}
	x, ok := decimal(cell)
	point := bytes.IndexAny(cell, ".,")
	switch {
	case !ok:
		return 0, errors.New("is not a number")
	case x < 0:
		return 0, errors.New("is negative")
	case x >= 1 && point <= 3 && point > 0 && len(cell) == point+4 && !bytes.ContainsAny(cell, "eE"):
		return 0, errors.New("may have decimals or thousands: write it as plain digits")
	case x > float64(limit):
		return 0, fmt.Errorf("is above the limit of %d", limit)
	case x != math.Trunc(x):
		return 0, errors.New("is not a whole number")
	}
	return int(x), nil
}

func decimal(cell []byte) (float64, bool) {
	if len(bytes.Trim(cell, "0123456789+-.,eE")) > 0 { // ParseFloat also takes "Inf" and "Nan"
		return 0, false
	}
	x, err := strconv.ParseFloat(strings.Replace(string(cell), ",", ".", 1), 64)
	return x, err == nil || errors.Is(err, strconv.ErrRange)
}

func isNumeric(cell []byte) bool {
	_, ok := text.Natural(cell)
	if !ok {
		_, ok = decimal(cell)
	}
	return ok
}
