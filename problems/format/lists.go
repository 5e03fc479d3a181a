package format

import (
	"bytes"
	"io"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/format/internal/text"
)

// ReadLists reads rows "vertex color color ..." and replaces in.Problem by the problem
// with these lists. A vertex without a row may take any color, and one whose row has
// no color may take none. After an error in.Problem is unchanged.
func (in *Instance) ReadLists(r io.Reader, file string) error {
	var options Options
	if in.options != nil {
		options = Options{Note: in.options.Note, Warn: in.options.Warn, limits: in.options.limits}
	}
	s, err := newSource(r, file, options)
	if err != nil {
		return err
	}
	if err := in.Problem.Err(); err != nil {
		return s.errorAt(0, "%v", err)
	}
	t := table{source: s, sample: in.chooseListSample(s.lines.Head())}
	if i := in.findListHeader(t.sample); i >= 0 {
		t.header = t.sample.rows[i]
	}
	vertex, ignored := listColumns(t.header)
	lists, rows := make([][]int, in.Problem.Order()), 0
	if err := t.each(func(cells [][]byte) error {
		rows++
		name := cellAt(cells, vertex)
		for i := range cells[:min(len(cells), max(len(t.header.cells), 1))] {
			if i == vertex || slices.Contains(ignored, i) {
				cells[i] = nil
			}
		}
		return in.readList(s, name, cells, lists)
	}); err != nil {
		return err
	}
	for _, i := range ignored {
		s.notef("column %s is ignored", quote(t.header.cells[i]))
	}
	s.notef("read as lists, %s", t.describe())
	if rows == 0 {
		s.warnAt(0, "the file holds no list")
	}
	in.Problem = in.Problem.WithLists(lists)
	return nil
}

func isColorColumn(cell string) bool {
	name := strings.TrimRight(fold(cell), "0123456789")
	name = strings.TrimSuffix(strings.TrimPrefix(name, "allowed"), "s")
	return slices.Contains([]string{"color", "colour", "slot", "channel", "list"}, name) //nolint:misspell // as users spell it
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

func (in *Instance) startsWithVertex(r row) bool {
	_, found := in.listedVertex(r.cells[0])
	return found
}

// listedVertex also takes "a:" for a, as in "a: 1 2", and an accent that another
// system has composed differently.
func (in *Instance) listedVertex(name string) (int, bool) {
	for _, spelling := range [...]string{name, strings.TrimSuffix(name, ":"), norm.NFC.String(name), norm.NFD.String(name)} {
		if v, found := in.Vertex(spelling); found {
			return v, true
		}
	}
	return 0, false
}

// chooseListSample picks the delimiter that reveals a header, or else with which the
// most rows start with a vertex and go on.
func (in *Instance) chooseListSample(head []byte) sample {
	var best sample
	most := -1
	for _, t := range samples(head) {
		fits := t.count(in.startsWithVertex) + t.count(func(r row) bool { return isSplit(r) && in.startsWithVertex(r) })
		if i := in.findListHeader(t); i >= 0 && t.delimiter != text.Blanks && slices.ContainsFunc(t.rows[i].cells, isColorColumn) {
			return t
		}
		if fits > most {
			best, most = t, fits
		}
	}
	return best
}

// findListHeader returns the last row of those above the lists if it is a header, or
// -1. A row with a number for a color is never skipped: its vertex is misspelled.
func (in *Instance) findListHeader(t sample) int {
	header := -1
	for i, r := range t.rows[:min(len(t.rows), titleRows)] {
		if in.startsWithVertex(r) && !isVertexWord(fold(r.cells[0])) {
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

func (in *Instance) readList(s *source, name []byte, cells [][]byte, lists [][]int) error {
	v, found := in.listedVertex(string(name))
	switch {
	case !found && in.edges != nil && len(lists) > 0:
		return s.errorf("the graph has no edge %s; edges are named like %s", quote(name), quote(in.Name(0)))
	case !found || v >= len(lists):
		return s.errorf("the graph has no vertex %s", quote(name))
	}
	list := []int{}
	for _, cell := range cells {
		// One cell may hold the whole list: "1 2", "1, 2" or "[1, 2]".
		for word := range bytes.FieldsFuncSeq(cell, func(r rune) bool { return strings.ContainsRune(otherDelimiters+"[]{}()", r) }) {
			color, err := wholeNumber(word, problems.MaxListColor)
			if err != nil {
				return s.errorf("the color %s %v", quote(word), err)
			}
			if color == 0 {
				return s.errorf("vertex %s has color 0, but colors start at 1", quote(name))
			}
			list = append(list, color)
		}
	}
	slices.Sort(list)
	list = slices.Compact(list)
	if lists[v] != nil && !slices.Equal(lists[v], list) {
		return s.errorf("vertex %s has a second list: give all its colors in one row", quote(name))
	}
	if len(list) == 0 {
		s.warnAt(s.line, "vertex %s has no color that it may take; leave its row out to allow all", quote(name))
	}
	lists[v] = list
	return nil
}
