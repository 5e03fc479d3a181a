package draft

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

// A Field is a kind of data on edges or vertices.
type Field int

// Distances, shares, demands and parts tell which problem a file describes.
// Weights and clusters turn up in files for many other reasons, so they stand in
// for them only when the problem is named.
const (
	DistanceField Field = iota
	ShareField
	EdgeWeightField
	DemandField
	VertexWeightField
	SizeField
	PartField
	ClusterField
	FieldCount
)

func (f Field) String() string {
	return [...]string{"distance", "share", "weight", "demand", "weight", "size", "part", "cluster"}[f]
}

// OnEdges reports whether the field belongs to edges, not to vertices.
func (f Field) OnEdges() bool { return f < DemandField }

func (f Field) isLabel() bool { return f >= PartField }

// EdgeField returns the field that a column or attribute of edges holds.
func EdgeField(name string) (Field, bool) {
	switch Fold(name) {
	case "distance", "distances", "dist", "separation":
		return DistanceField, true
	case "share", "shares":
		return ShareField, true
	case "weight", "weights":
		return EdgeWeightField, true
	}
	return 0, false
}

// VertexField returns the field that a column or attribute of vertices holds.
func VertexField(name string) (Field, bool) {
	switch Fold(name) {
	case "demand", "demands":
		return DemandField, true
	case "weight", "weights":
		return VertexWeightField, true
	case "part":
		return PartField, true
	case "cluster", "partition", "group":
		return ClusterField, true
	}
	return 0, false
}

// VertexField also knows the size if there is a capacity. Without one it is most often that of a drawing.
func (d *Draft) VertexField(name string) (Field, bool) {
	if d.Source.Options.Capacity > 0 && Fold(name) == SizeField.String() {
		return SizeField, true
	}
	return VertexField(name)
}

// Fold makes "From Node" and "from_node" the same name.
func Fold(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
}

// A Column holds one field for each listed edge or each vertex.
type Column struct {
	values []int32 // one more than the value, so that 0 is none
	Labels Names   // of parts, which values then index
	Line   int     // where it starts
	// Err is the first senseless value. It matters only if the problem uses the column.
	Err error
}

// At returns the value at a place, or otherwise. The column may be nil.
func (c *Column) At(place, otherwise int) int {
	if c == nil || place >= len(c.values) || c.values[place] == 0 {
		return otherwise
	}
	return int(c.values[place]) - 1
}

func (c *Column) put(place, value int) {
	if missing := place + 1 - len(c.values); missing > 0 {
		c.values = append(c.values, make([]int32, missing)...)
	}
	c.values[place] = int32(value + 1)
}

// Column returns the column of a field, which the file is from now on known to have.
func (d *Draft) Column(f Field) *Column {
	if d.Columns[f] == nil {
		d.Columns[f] = &Column{Line: d.Source.Line}
	}
	return d.Columns[f]
}

// Spoil records why the column of a field cannot be used.
func (d *Draft) Spoil(f Field, format string, args ...any) {
	if c := d.Column(f); c.Err == nil {
		c.Err = d.Source.Errorf(format, args...)
	}
}

// Set gives an edge or a vertex a value, unless the cell is empty. A vertex that
// has another already is a contradiction.
func (d *Draft) Set(f Field, place int, cell []byte) {
	if value, ok := d.parse(f, cell); ok {
		d.SetValue(f, place, value)
	}
}

// SetValue is Set for a value that has been parsed.
func (d *Draft) SetValue(f Field, place, value int) {
	c := d.Column(f)
	switch earlier := c.At(place, value); {
	case earlier == value:
		c.put(place, value)
	case f.OnEdges():
		d.Spoil(f, "the edge has two %ss, %d and %d", f, earlier, value)
	case f.isLabel():
		d.Spoil(f, "vertex %s is in two parts, %s and %s", d.Vertices.Quoted(place), c.Labels.Quoted(earlier), c.Labels.Quoted(value))
	default:
		d.Spoil(f, "vertex %s has two %ss, %d and %d", d.Vertices.Quoted(place), f, earlier, value)
	}
}

// Override is Set for formats in which a later value replaces a default.
func (d *Draft) Override(f Field, place int, cell []byte) {
	if value, ok := d.parse(f, cell); ok {
		d.Column(f).put(place, value)
	}
}

// Unset takes a value back.
func (d *Draft) Unset(f Field, place int) {
	if c := d.Columns[f]; c != nil && place < len(c.values) {
		c.values[place] = 0
	}
}

func (d *Draft) parse(f Field, cell []byte) (int, bool) {
	if cell = bytes.TrimSpace(cell); len(cell) == 0 {
		return 0, false
	}
	c := d.Column(f)
	if f.isLabel() {
		return c.Labels.Intern(cell), true
	}
	if c.Err != nil {
		return 0, false
	}
	limit := problems.MaxDemand
	switch f {
	case DistanceField, EdgeWeightField:
		limit = problems.MaxDistance
	case SizeField:
		limit = problems.MaxCapacity
	default:
	}
	value, err := WholeNumber(cell, limit)
	if err != nil {
		d.Spoil(f, "the %s %s %v", f, Quote(cell), err)
	}
	return value, err == nil
}

// WholeNumber reads a number in 0..limit, also as a spreadsheet or a data frame
// writes it: 3.0, 3,0 or 3e0. The error completes a sentence about the cell.
func WholeNumber(cell []byte, limit int) (int, error) {
	if n, ok := text.Natural(cell); ok && n <= limit {
		return n, nil
	}
	x, ok := Decimal(cell)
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

// Decimal reads any number that is written in digits, with a decimal point or comma.
func Decimal(cell []byte) (float64, bool) {
	if len(bytes.Trim(cell, "0123456789+-.,eE")) > 0 { // ParseFloat also takes "Inf" and "Nan"
		return 0, false
	}
	x, err := strconv.ParseFloat(strings.Replace(string(cell), ",", ".", 1), 64)
	return x, err == nil || errors.Is(err, strconv.ErrRange)
}

// IsNumeric reports whether Decimal can read a cell.
func IsNumeric(cell []byte) bool {
	_, ok := text.Natural(cell)
	if !ok {
		_, ok = Decimal(cell)
	}
	return ok
}
