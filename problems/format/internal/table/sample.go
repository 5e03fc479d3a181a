package table

import (
	"bytes"
	"slices"

	"github.com/cpcolor/cpcolor/problems/format/internal/draft"
	"github.com/cpcolor/cpcolor/problems/format/internal/text"
)

// A sample is the first rows of a table.
type sample struct {
	rows  []row
	whole bool // there are no others

	// These are for delimited text, and otherwise zero.
	delimiter byte
	comment   row // the last one above the rows, which may be their header
	declared  int // the line of Excel's "sep=;"
}

type row struct {
	line  int
	cells []string
	bare  bool // it has no delimiter, not even before empty cells
}

// titleRows is how far down a header is looked for.
const titleRows = 20

// collect takes rows up to a limit. If it meets an error, it returns that with its line.
func (t *sample) collect(rows text.Table, limit int) (line int, err error) {
	size := 0
	for r, err := range rows {
		switch {
		case err != nil:
			return r.Line, err
		case len(t.rows) == limit, size > 2*sampleBytes:
			return 0, nil
		case r.Line == t.declared:
		case r.Comment == nil:
			t.rows = append(t.rows, row{r.Line, texts(r.Cells), r.Bare || len(r.Cells) == 1 && bytes.ContainsAny(r.Cells[0], "#({")})
			for _, cell := range r.Cells {
				size += len(cell) + 1
			}
		case len(t.rows) == 0:
			t.comment = row{line: r.Line, cells: uncomment(r.Comment, t.delimiter)}
		}
	}
	t.whole = true
	return 0, nil
}

// replay yields the sample as it came.
func (t sample) replay(yield func(*text.Row, error) bool) {
	var current text.Row
	for _, r := range t.rows {
		current.Line, current.Cells = r.line, current.Cells[:0]
		for _, cell := range r.cells {
			current.Cells = append(current.Cells, []byte(cell))
		}
		if !yield(&current, nil) {
			return
		}
	}
}

func uncomment(comment []byte, delimiter byte) []string {
	rows := text.NewRows(text.LinesOf(bytes.TrimLeft(comment, "#% ")), delimiter)
	rows.Next()
	return texts(rows.Cells)
}

func texts(cells [][]byte) []string {
	joined, copied := string(bytes.Join(cells, nil)), make([]string, len(cells))
	for i, cell := range cells {
		copied[i], joined = joined[:len(cell)], joined[len(cell):]
	}
	return copied
}

// at returns a cell, or an empty one beyond the end of the row.
func at[T string | []byte](cells []T, i int) (cell T) {
	if 0 <= i && i < len(cells) {
		cell = cells[i]
	}
	return cell
}

// from returns the cells from a column on.
func (r row) from(column int) []string { return r.cells[min(column, len(r.cells)):] }

func isSplit(r row) bool { return len(r.cells) > 1 }

func isNumber(cell string) bool { return draft.IsNumeric([]byte(cell)) }

func isNumbers(r row) bool {
	return every(r.cells, func(cell string) bool { return cell == "" || isNumber(cell) })
}

// isCount reports whether a cell spells the number n.
func isCount(cell string, n int) bool {
	own, ok := text.Natural([]byte(cell))
	return ok && own == n
}

func every[T any](list []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(list, func(element T) bool { return !holds(element) })
}

func count[T any](list []T, counts func(T) bool) (n int) {
	for _, element := range list {
		if counts(element) {
			n++
		}
	}
	return n
}

// width returns the most cells in a row.
func width(rows []row) (most int) {
	for _, r := range rows {
		most = max(most, len(r.cells))
	}
	return most
}

// isUniform reports whether all rows have the same number of cells.
func isUniform(rows []row) bool {
	return every(rows, func(r row) bool { return len(r.cells) == len(rows[0].cells) })
}

// hasRepeats reports whether a name is there twice.
func hasRepeats(cells []string) bool {
	names := slices.DeleteFunc(slices.Sorted(slices.Values(cells)), func(cell string) bool { return cell == "" || isPlaceholder(cell) })
	return len(slices.Compact(slices.Clone(names))) < len(names)
}

// occursBelow reports whether a cell matches in a row below row i, other than its repeats.
func (t sample) occursBelow(i int, matches func(string) bool) bool {
	return slices.ContainsFunc(t.rows[i+1:], func(r row) bool {
		return slices.ContainsFunc(r.cells, matches) && !slices.Equal(r.cells, t.rows[i].cells)
	})
}

// onlyHeads reports whether row i has other rows below it, and no row but it has a name
// such as "v7" that numbers the word.
func (t sample) onlyHeads(i int, word string) bool {
	return t.occursBelow(i, func(string) bool { return true }) && !t.occursBelow(i, isOrdinalOf(word)) &&
		!slices.ContainsFunc(t.rows[:i], func(r row) bool { return slices.ContainsFunc(r.cells, isOrdinalOf(word)) })
}

// recurs reports whether a cell of row i comes again below it.
func (t sample) recurs(i int) bool {
	names := tallyOf(t.rows[i].cells)
	return t.occursBelow(i, func(cell string) bool { return names[cell] > 0 })
}

// firstSplit returns the first row with several cells, else the first row, else -1.
func (t sample) firstSplit() int {
	return max(slices.IndexFunc(t.rows[:min(len(t.rows), titleRows)], isSplit), min(len(t.rows)-1, 0))
}

// A tally counts how often each name occurs. Empty cells and placeholders are no names.
type tally map[string]int

func tallyOf(cells []string) tally {
	names := tally{}
	names.add(cells...)
	return names
}

func (t tally) add(cells ...string) {
	for _, cell := range cells {
		if cell != "" && !isPlaceholder(cell) {
			t[cell]++
		}
	}
}

// repeats reports whether a name occurs more than once.
func (t tally) repeats() bool { return !t.every(func(name string) bool { return t[name] == 1 }) }

func (t tally) every(holds func(name string) bool) bool {
	for name := range t {
		if !holds(name) {
			return false
		}
	}
	return true
}

// shared counts the names that occur in both.
func (t tally) shared(other tally) (n int) {
	for name := range t {
		if other[name] > 0 {
			n++
		}
	}
	return n
}

// overlaps reports whether a good part of the smaller tally's names is in the other too.
func (t tally) overlaps(other tally) bool {
	shared := t.shared(other)
	return shared > 0 && 3*shared >= min(len(t), len(other))
}
