package table

import (
	"bytes"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/format/internal/draft"
	"github.com/cpcolor/cpcolor/problems/format/internal/text"
)

// Vertices are what a table of lists speaks of.
type Vertices struct {
	Count int
	Find  func(name string) (int, bool)
	// Unknown says that there is no such vertex.
	Unknown func(name string) string
}

type lists struct {
	Vertices
	lists [][]int
}

// ReadLists reads rows "vertex color color ...", and returns the list of each vertex, or
// nil where it has no row.
func ReadLists(s *draft.Source, vertices Vertices) ([][]int, error) {
	l := lists{vertices, make([][]int, vertices.Count)}
	t, err := l.open(s)
	if err != nil {
		return nil, err
	}
	r := reader{view: &view{Table: t, body: t.rows, tallies: map[int]tally{}}, source: s, stream: t.all}
	if i := l.findHeader(t.sample); i >= 0 {
		r.header, r.body = t.rows[i], t.rows[i+1:]
	}
	vertex, ignored := listColumns(r.header)
	if err := r.checkListHeader(vertex); err != nil {
		return nil, err
	}
	if err := r.each(func(cells [][]byte) error {
		var colors [][]byte
		for i, cell := range cells {
			if i != vertex && !slices.Contains(ignored, i) {
				colors = append(colors, cell)
			}
		}
		return l.readList(s, string(at(cells, vertex)), colors)
	}); err != nil {
		return nil, err
	}
	s.Notef("read as lists, %s", r.describe())
	var used []int
	for column := range r.width() {
		if !slices.Contains(ignored, column) {
			used = append(used, column)
		}
	}
	r.ignore(used, `only those called "color", "slot" or "channel" hold colors`)
	if r.visited == 0 {
		s.WarnAt(0, "the file holds no list")
	}
	return l.lists, nil
}

// open picks the delimiter that reveals a header, or else with which the most rows
// start with a vertex and go on.
func (l *lists) open(s *draft.Source) (*Table, error) {
	if s.Workbook != nil {
		return openSheet(s)
	}
	best, most := byte(text.Blanks), -1
	for _, t := range samples(s.Lines.Head()) {
		fits := count(t.rows, l.startsWithVertex) + count(t.rows, func(r row) bool { return isSplit(r) && l.startsWithVertex(r) })
		if i := l.findHeader(t); i >= 0 && t.delimiter != text.Blanks && slices.ContainsFunc(t.rows[i].cells, isColorColumn) {
			return openDelimited(s, t.delimiter)
		}
		if fits > most {
			best, most = t.delimiter, fits
		}
	}
	return openDelimited(s, best)
}

func isColorColumn(cell string) bool {
	name := withoutNumber(draft.Fold(cell))
	for word := range strings.FieldsSeq("allowed permitted available possible") {
		if name == word {
			return true
		}
		name = strings.TrimPrefix(name, word)
	}
	return oneOf(strings.TrimSuffix(name, "s"), "color colour slot timeslot period channel frequency frequencie list") //nolint:misspell // as users spell it
}

// forbids reports whether some text speaks of colors that must not be taken.
func forbids(text string) bool {
	folded := draft.Fold(text)
	for part := range strings.FieldsSeq(`forbid unavail disallow exclu prohibit banned blocked blacklist blocklist denied
		cannot avoid except busy illegal impossible notallow notavail notposs notpermit restricted verboten`) {
		if strings.Contains(folded, part) {
			return true
		}
	}
	return slices.ContainsFunc(strings.FieldsFunc(strings.ToLower(text), func(r rune) bool { return !unicode.IsLetter(r) && r != '\'' }),
		func(word string) bool { return oneOf(word, "not never can't cant deny") })
}

// checkListHeader looks for signs that the numbers are anything but allowed colors.
func (r *reader) checkListHeader(vertex int) error {
	s := r.source
	const allowed = "--lists takes the colors that a vertex may take"
	for _, above := range r.rows[:len(r.rows)-len(r.body)] {
		if i := slices.IndexFunc(above.cells, forbids); i >= 0 {
			return s.ErrorAt(above.line, "%s seems to list colors that a vertex must not take, and %s", draft.Quote(above.cells[i]), allowed)
		}
	}
	columns := len(r.header.cells)
	isTicked := func(own row) bool { return every(own.from(vertex+1), isMark) }
	if columns > vertex+2 && every(r.body, isTicked) && slices.ContainsFunc(r.body, func(own row) bool { return slices.ContainsFunc(own.from(vertex+2), isTick) }) {
		return s.ErrorAt(r.header.line, "the cells look like ticks, and %s as numbers", allowed)
	}
	switch {
	case forbids(strings.Join(r.comment.cells, " ")):
		s.WarnAt(r.comment.line, "the comment speaks of what is forbidden, and %s", allowed)
	case forbids(filepath.Base(s.File)):
		s.WarnAt(0, "the name of the file speaks of what is forbidden, and %s", allowed)
	case columns > 1 && !slices.ContainsFunc(r.header.cells, isColorColumn):
		s.WarnAt(r.header.line, `column %s is read as the colors that a vertex may take; call it "colors" to confirm that`, r.title(1))
	}
	return nil
}

// listColumns reads a header. If some columns are named as colors, the vertices may
// be in any other, and the remaining ones that have a name are ignored.
func listColumns(header row) (vertex int, ignored []int) {
	if !slices.ContainsFunc(header.cells, isColorColumn) {
		return 0, nil
	}
	vertex = max(0, slices.IndexFunc(header.cells, func(cell string) bool { return cell != "" && !isColorColumn(cell) }))
	for i, cell := range header.cells {
		if i != vertex && !isColorColumn(cell) && (cell != "" || i < vertex) {
			ignored = append(ignored, i)
		}
	}
	return vertex, ignored
}

func (l *lists) startsWithVertex(r row) bool {
	_, found := l.find(r.cells[0])
	return found
}

// find also takes "a:" for a, as in "a: 1 2", and an accent that another system has
// composed differently.
func (l *lists) find(name string) (int, bool) {
	for _, spelling := range [...]string{name, strings.TrimSuffix(name, ":"), norm.NFC.String(name), norm.NFD.String(name)} {
		if v, found := l.Find(spelling); found && v < l.Count {
			return v, true
		}
	}
	return 0, false
}

// findHeader returns the last row of those above the lists if it is a header, or
// -1. A row with a number for a color is never skipped: its vertex is misspelled.
func (l *lists) findHeader(t sample) int {
	header := -1
	for i, r := range t.rows[:min(len(t.rows), titleRows)] {
		if l.startsWithVertex(r) && !isVertexWord(draft.Fold(r.cells[0])) {
			break
		}
		if isSplit(r) && !slices.ContainsFunc(r.cells[1:], startsWithDigit) {
			if header >= 0 && slices.ContainsFunc(t.rows[header].cells, isColorColumn) && !slices.ContainsFunc(r.cells, isColorColumn) {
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

func (l *lists) readList(s *draft.Source, name string, cells [][]byte) error {
	v, found := l.find(name)
	if !found {
		return s.Errorf("%s", l.Unknown(name))
	}
	list := []int{}
	for _, cell := range cells {
		// One cell may hold the whole list: "1 2", "1, 2" or "[1, 2]".
		for word := range bytes.FieldsFuncSeq(cell, func(r rune) bool { return strings.ContainsRune(otherDelimiters+"[]{}()", r) }) {
			color, err := draft.WholeNumber(word, problems.MaxListColor)
			if err != nil {
				return s.Errorf("the color %s %v", draft.Quote(word), err)
			}
			if color == 0 {
				return s.Errorf("vertex %s has color 0, but colors start at 1", draft.Quote(name))
			}
			list = append(list, color)
		}
	}
	slices.Sort(list)
	list = slices.Compact(list)
	if l.lists[v] != nil && !slices.Equal(l.lists[v], list) {
		return s.Errorf("vertex %s has a second list: give all its colors in one row", draft.Quote(name))
	}
	if len(list) == 0 {
		s.WarnAt(s.Line, "vertex %s has no color that it may take; leave its row out to allow all", draft.Quote(name))
	}
	l.lists[v] = list
	return nil
}
