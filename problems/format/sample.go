package format

import (
	"bytes"
	"slices"
	"strings"

	"github.com/cpcolor/cpcolor/problems/format/internal/text"
)

// A sample is the first rows of a table, split by one delimiter. The delimiter and
// the header are decided on it, before the table is streamed.
type sample struct {
	delimiter byte
	rows      []row
	comment   row // the last one above the rows, which may be their header
	declared  int // the line of Excel's "sep=;", or 0
}

type row struct {
	line  int
	cells []string
}

const (
	sampleRows = 1000
	titleRows  = 20 // how far down a header is looked for
)

func takeSample(head []byte, delimiter byte) sample {
	t := sample{delimiter: delimiter}
	if _, ok := declaredDelimiter(head); ok {
		t.declared = 1
	}
	for rows := text.NewRows(text.LinesOf(head), delimiter); len(t.rows) < sampleRows && rows.Next(); {
		switch {
		case rows.Line == t.declared:
		case rows.Comment == nil:
			t.rows = append(t.rows, row{rows.Line, texts(rows.Cells)})
		case len(t.rows) == 0:
			t.comment = row{rows.Line, uncomment(rows.Comment, delimiter)}
		}
	}
	return t
}

func uncomment(comment []byte, delimiter byte) []string {
	rows := text.NewRows(text.LinesOf(bytes.TrimLeft(comment, "#% ")), delimiter)
	rows.Next()
	return texts(rows.Cells)
}

func texts(cells [][]byte) []string {
	copied := make([]string, len(cells))
	for i, cell := range cells {
		copied[i] = string(cell)
	}
	return copied
}

func declaredDelimiter(head []byte) (byte, bool) {
	line, _, _ := bytes.Cut(head, []byte("\n"))
	line = bytes.Trim(line, `"`)
	if len(line) == 5 && bytes.EqualFold(line[:4], []byte("sep=")) {
		return line[4], true
	}
	return 0, false
}

// samples splits head by each delimiter that it may have. The likelier come first: a
// file with semicolons often has commas in its cells, and seldom the reverse. Blanks come last.
func samples(head []byte) []sample {
	if delimiter, ok := declaredDelimiter(head); ok {
		return []sample{takeSample(head, delimiter)}
	}
	var all []sample
	for _, delimiter := range []byte{'\t', ';', ',', '|', text.Blanks} {
		if delimiter == text.Blanks || bytes.IndexByte(head, delimiter) >= 0 {
			all = append(all, takeSample(head, delimiter))
		}
	}
	return all
}

// chooseSample picks the delimiter that reveals a header, or else splits the most rows.
func chooseSample(head []byte, hasHeader func(sample) bool) sample {
	all := samples(head)
	blanks := all[len(all)-1]
	best, most := blanks, 0
	for _, t := range all[:len(all)-1] {
		if hasHeader(t) {
			return t
		}
		if split := t.count(isSplit); split > most && (t.delimiter != ',' || !blanks.hasDecimalCommas()) {
			best, most = t, split
		}
	}
	needBlanks := best.count(func(r row) bool { return !isSplit(r) && strings.ContainsAny(r.cells[0], " \t") })
	switch {
	case needBlanks > most,
		best.delimiter == '\t' && blanks.count(isNumbers) == len(blanks.rows), // these mix tabs and spaces freely
		best.delimiter == ',' && blanks.count(hasDictionary) > best.count(hasDictionary):
		return blanks
	}
	return best
}

func hasDictionary(r row) bool { return len(r.cells) == 3 && text.IsDictionary([]byte(r.cells[2])) }

func isSplit(r row) bool { return len(r.cells) > 1 }

func isNumber(cell string) bool { return isNumeric([]byte(cell)) }

func isNumbers(r row) bool {
	return !slices.ContainsFunc(r.cells, func(cell string) bool { return cell != "" && !isNumber(cell) })
}

func (t sample) count(counts func(row) bool) int {
	n := 0
	for _, r := range t.rows {
		if counts(r) {
			n++
		}
	}
	return n
}

// hasDecimalCommas reports whether the only commas are in weights, as in "a b 2,5".
func (t sample) hasDecimalCommas() bool {
	found := false
	for _, r := range t.rows {
		for i, cell := range r.cells {
			if strings.Contains(cell, ",") {
				if found = true; i < 2 || !isNumber(cell) || strings.HasSuffix(cell, ",") {
					return false
				}
			}
		}
	}
	return found
}

// below returns the sample without its rows up to and including row i.
func (t sample) below(i int) sample {
	t.rows = t.rows[i+1:]
	return t
}

// hasCell reports whether a cell matches in a row other than a repeat of header.
func (t sample) hasCell(header row, matches func(string) bool) bool {
	return slices.ContainsFunc(t.rows, func(r row) bool {
		return !slices.Equal(r.cells, header.cells) && slices.ContainsFunc(r.cells, matches)
	})
}

// firstSplit returns the first row with several cells, else the first row, else -1.
func (t sample) firstSplit() int {
	return max(slices.IndexFunc(t.rows[:min(len(t.rows), titleRows)], isSplit), min(len(t.rows)-1, 0))
}

func delimiterName(delimiter byte) string {
	switch delimiter {
	case text.Blanks:
		return "spaces or tabs"
	case '\t':
		return "tabs"
	case ',':
		return "commas"
	case ';':
		return "semicolons"
	}
	return quote([]byte{delimiter})
}
