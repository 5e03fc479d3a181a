package format

import (
	"bytes"
	"io"
	"slices"
	"strings"

	"github.com/cpcolor/cpcolor/problems"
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
	lists, rows := make([][]int, in.Problem.Order()), 0
	if err := t.each(func(cells [][]byte) error {
		rows++
		return in.readList(s, cells, lists)
	}); err != nil {
		return err
	}
	s.notef("read as lists, %s", t.describe())
	if rows == 0 {
		s.warnAt(0, "the file holds no list")
	}
	in.Problem = in.Problem.WithLists(lists)
	return nil
}

func (in *Instance) startsWithVertex(r row) bool {
	_, found := in.listedVertex(r.cells[0])
	return found
}

// listedVertex also takes "a:" for a, as in "a: 1 2".
func (in *Instance) listedVertex(name string) (int, bool) {
	if v, found := in.Vertex(name); found {
		return v, true
	}
	return in.Vertex(strings.TrimSuffix(name, ":"))
}

// chooseListSample picks the delimiter with which the most rows start with a vertex and go on.
func (in *Instance) chooseListSample(head []byte) sample {
	var best sample
	most := -1
	for _, t := range samples(head) {
		fits := t.count(in.startsWithVertex) + t.count(func(r row) bool { return isSplit(r) && in.startsWithVertex(r) })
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

func (in *Instance) readList(s *source, cells [][]byte, lists [][]int) error {
	v, found := in.listedVertex(string(cells[0]))
	switch {
	case !found && in.edges != nil && len(lists) > 0:
		return s.errorf("the graph has no edge %s; edges are named like %s", quote(cells[0]), quote(in.Name(0)))
	case !found || v >= len(lists):
		return s.errorf("the graph has no vertex %s", quote(cells[0]))
	}
	list := []int{}
	for _, cell := range cells[1:] {
		// One cell may hold the whole list: "1 2", "1, 2" or "[1, 2]".
		for word := range bytes.FieldsFuncSeq(cell, func(r rune) bool { return strings.ContainsRune(otherDelimiters+"[]{}()", r) }) {
			color, err := wholeNumber(word, problems.MaxListColor)
			if err != nil {
				return s.errorf("the color %s %v", quote(word), err)
			}
			if color == 0 {
				return s.errorf("vertex %s has color 0, but colors start at 1", quote(cells[0]))
			}
			list = append(list, color)
		}
	}
	slices.Sort(list)
	list = slices.Compact(list)
	if lists[v] != nil && !slices.Equal(lists[v], list) {
		return s.errorf("vertex %s has a second list: give all its colors in one row", quote(cells[0]))
	}
	if len(list) == 0 {
		s.warnAt(s.line, "vertex %s has no color that it may take; leave its row out to allow all", quote(cells[0]))
	}
	lists[v] = list
	return nil
}
