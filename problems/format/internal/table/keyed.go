package table

import (
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/cpcolor/cpcolor/problems/format/internal/draft"
	"github.com/cpcolor/cpcolor/problems/format/internal/text"
)

// Vertices are what a table beside the graph speaks of.
type Vertices struct {
	Count int
	Find  func(name string) (int, bool)
	// Unknown says that there is no such vertex.
	Unknown func(name string) string
}

// find also takes "a:" for a, as in "a: 1 2", and an accent that another system has
// composed differently.
func (vs *Vertices) find(name string) (int, bool) {
	for _, spelling := range [...]string{name, strings.TrimSuffix(name, ":"), norm.NFC.String(name), norm.NFD.String(name)} {
		if v, found := vs.Find(spelling); found && v < vs.Count {
			return v, true
		}
	}
	return 0, false
}

func (vs *Vertices) has(name string) bool {
	_, found := vs.find(name)
	return found
}

// keyed is a table in which a row has a vertex and values for it: colors, or a size.
type keyed struct {
	Vertices
	// isValueColumn knows the names of the columns that hold values.
	isValueColumn func(cell string) bool
	palette       *draft.Palette

	reader
	vertex  int   // its column
	ignored []int // columns
}

// open finds the delimiter, the header and the columns.
func (k *keyed) open(s *draft.Source) error {
	t, err := k.openTable(s)
	if err != nil {
		return err
	}
	k.reader = newSideReader(s, t, k.findHeader(t.sample))
	if !slices.ContainsFunc(k.header.cells, k.isValueColumn) {
		return nil
	}
	// The vertices may be in any other column, and the remaining ones that have a name are ignored.
	k.vertex = max(0, slices.IndexFunc(k.header.cells, func(cell string) bool { return cell != "" && !k.isValueColumn(cell) }))
	hasVertices := func(column int) bool {
		return slices.ContainsFunc(k.body, func(r row) bool { return k.has(at(r.cells, column)) })
	}
	for i, cell := range k.header.cells {
		likelier := !hasVertices(k.vertex) || isCounterWord(k.word(k.vertex)) && isVertexWord(k.word(i))
		if !k.isValueColumn(cell) && likelier && hasVertices(i) {
			k.vertex = i
		}
	}
	for i, cell := range k.header.cells {
		if i != k.vertex && !k.isValueColumn(cell) && (cell != "" || i < k.vertex) {
			k.ignored = append(k.ignored, i)
		}
	}
	return nil
}

// confirmHeader objects to a header that does not say what the values are. It may be a misspelled row.
func (k *keyed) confirmHeader(values, name string) error {
	switch {
	case !k.hasHeader() || slices.ContainsFunc(k.header.cells, k.isValueColumn):
	case k.word(0) != "" && !isVertexWord(k.word(0)):
		return k.source.ErrorAt(k.header.line, "%s; if the row is a header, call its second column %q", k.Unknown(k.header.cells[0]), name)
	default:
		k.source.WarnAt(k.header.line, "column %s is read as %s; call it %q to confirm that", k.title(1), values, name)
	}
	return nil
}

// newSideReader reads a table whose header is the row with the given index, or which has none.
func newSideReader(s *draft.Source, t *Table, header int) reader {
	r := reader{view: &view{Table: t, body: t.rows, tallies: map[int]tally{}}, source: s, stream: t.all}
	if header >= 0 {
		r.header, r.body = t.rows[header], t.rows[header+1:]
	}
	return r
}

// openTable picks the delimiter that reveals a header, or else with which the most rows
// start with a vertex and go on.
func (k *keyed) openTable(s *draft.Source) (*Table, error) {
	if s.Workbook != nil {
		return openSheet(s)
	}
	best, most := byte(text.Blanks), -1
	for _, t := range samples(s.Lines.Head()) {
		fits := count(t.rows, k.startsWithVertex) + count(t.rows, func(r row) bool { return isSplit(r) && k.startsWithVertex(r) })
		if i := k.findHeader(t); i >= 0 && t.delimiter != text.Blanks && slices.ContainsFunc(t.rows[i].cells, k.isValueColumn) {
			return openDelimited(s, t.delimiter)
		}
		if fits > most {
			best, most = t.delimiter, fits
		}
	}
	return openDelimited(s, best)
}

func (k *keyed) startsWithVertex(r row) bool { return k.has(r.cells[0]) }

// findHeader returns the last row of those above the values if it is a header, or
// -1. A row with a number or a color is never skipped: its vertex is misspelled.
func (k *keyed) findHeader(t sample) int {
	header := -1
	for i, r := range t.rows[:min(len(t.rows), titleRows)] {
		if k.startsWithVertex(r) && !isVertexWord(draft.Fold(r.cells[0])) {
			break
		}
		hasColors := k.palette.StartsWithName(strings.Join(r.from(1), " ")) && (k.startsWithVertex(r) || !isVertexWord(draft.Fold(r.cells[0])))
		if isSplit(r) && !slices.ContainsFunc(r.cells[1:], startsWithDigit) && !hasColors {
			if header >= 0 && slices.ContainsFunc(t.rows[header].cells, k.isValueColumn) && !slices.ContainsFunc(r.cells, k.isValueColumn) {
				break
			}
			header = i
		} else if header >= 0 {
			break
		}
	}
	if slices.ContainsFunc(t.rows[:max(header, 0)], func(r row) bool { return isSplit(r) && isNumbers(row{cells: r.cells[1:]}) }) {
		return -1
	}
	return header
}

func startsWithDigit(cell string) bool {
	cell = strings.TrimLeft(cell, "+-[{(")
	return cell != "" && '0' <= cell[0] && cell[0] <= '9'
}

// eachVertex visits the rows, and then says that they were read as something, and which columns were not.
func (k *keyed) eachVertex(what, advice string, visit func(v int, name string, values []string) error) error {
	s := k.source
	if err := k.each(func(cells [][]byte) error {
		var values []string
		for i, cell := range cells {
			if i != k.vertex && !slices.Contains(k.ignored, i) {
				values = append(values, string(cell))
			}
		}
		name := string(at(cells, k.vertex))
		v, found := k.find(name)
		if !found {
			return s.Errorf("%s", k.Unknown(name))
		}
		return visit(v, name, values)
	}); err != nil {
		return err
	}
	s.Notef("read as %s, %s", what, k.describe())
	var used []int
	for column := range k.width() {
		if !slices.Contains(k.ignored, column) {
			used = append(used, column)
		}
	}
	k.ignore(used, advice)
	return nil
}
