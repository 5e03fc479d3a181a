package table

import (
	"bytes"
	"slices"
	"strings"

	"github.com/cpcolor/cpcolor/problems/format/internal/draft"
	"github.com/cpcolor/cpcolor/problems/format/internal/text"
)

// delimiterRows is how many rows each delimiter is tried on.
const delimiterRows = 1000

func newSample(head []byte, delimiter byte) sample {
	t := sample{delimiter: delimiter}
	if _, ok := declaredDelimiter(head); ok {
		t.declared = 1
	}
	return t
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
func samples(head []byte) (all []sample) {
	delimiters := []byte{'\t', ';', ',', '|', text.Blanks}
	if delimiter, ok := declaredDelimiter(head); ok {
		delimiters = []byte{delimiter}
	}
	for i, delimiter := range delimiters {
		if i == len(delimiters)-1 || bytes.IndexByte(head, delimiter) >= 0 {
			t := newSample(head, delimiter)
			_, _ = t.collect(text.NewRows(text.LinesOf(head), delimiter).All, delimiterRows) // a wrong delimiter may well fail
			all = append(all, t)
		}
	}
	return all
}

// chooseDelimiter picks the one that reveals a header, or else splits the most rows.
func chooseDelimiter(head []byte) byte {
	all := samples(head)
	blanks := all[len(all)-1]
	best, most := blanks, 0
	for _, t := range all[:len(all)-1] {
		if t.knownHeader() >= 0 {
			return t.delimiter
		}
		split := count(t.rows, func(r row) bool { return isSplit(r) && !slices.ContainsFunc(r.cells, isTorn) })
		evener := split > 0 && split == most && isUniform(t.rows) && !isUniform(best.rows) && best.delimiter != '\t'
		if (split > most || evener) && (t.delimiter != ',' || !blanks.hasDecimalCommas()) {
			best, most = t, split
		}
	}
	names := tally{}
	for _, r := range best.rows {
		names.add(r.cells...)
	}
	needBlanks := count(best.rows, func(r row) bool {
		return r.bare && strings.ContainsAny(r.cells[0], " \t") && names[r.cells[0]] == 1
	})
	switch {
	case most == 0:
	case every(best.rows, func(r row) bool { return every(r.cells, func(cell string) bool { return strings.Contains(cell, " ") }) }) && !every(blanks.rows, isNumbers):
	case needBlanks > most, blanks.headsAllRows(best),
		best.delimiter == '\t' && every(blanks.rows, isNumbers) && best.rows[0].cells[0] != "", // these mix tabs and spaces freely
		best.delimiter == ',' && count(blanks.rows, hasDictionary) > count(best.rows, hasDictionary),
		best.delimiter != '\t' && blanks.hasListsAfterBlanks(string(best.delimiter)):
		return blanks.delimiter
	}
	return best.delimiter
}

// headsAllRows reports whether the first row is a header that another delimiter does not
// split, and has a cell for each one below.
func (t sample) headsAllRows(other sample) bool {
	if len(t.rows) < 2 || isSplit(other.rows[0]) || !isSplit(t.rows[0]) || width(t.rows) > len(t.rows[0].cells) || 2*count(t.rows, isSplit) <= len(t.rows)+1 {
		return false
	}
	_, sure := t.looksLikeHeader(0)
	return sure || t.knownHeader() == 0
}

// isTorn finds the `a "Doe` that a comma leaves of the row `a "Doe, J"`, and the
// "(0, 0) (0" that it leaves of two tuples. R prints a matrix with labels such as [1,].
func isTorn(cell string) bool {
	return strings.Contains(cell, ` "`) && strings.Count(cell, `"`)%2 == 1 ||
		(strings.Contains(cell, ") (") || cell == "[" || strings.HasPrefix(cell, "] ")) && (cell == "[" || isUnbalanced(cell))
}

func hasDictionary(r row) bool { return len(r.cells) == 3 && text.IsDictionary([]byte(r.cells[2])) }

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

// hasListsAfterBlanks reports whether the rows are like "a b,c,d". In a table with
// commas, names with a space would not all be in the first column, in rows of any length.
func (t sample) hasListsAfterBlanks(separator string) bool {
	lengths := map[int]bool{}
	for _, r := range t.rows {
		if len(r.cells) > 2 || strings.Contains(r.cells[0], separator) || strings.HasSuffix(at(r.cells, 1), separator) {
			return false
		}
		lengths[strings.Count(at(r.cells, 1), separator)] = true
	}
	heads := tally{}
	for _, r := range t.rows {
		heads.add(r.cells[0])
	}
	return len(lengths) > 1 && !heads.repeats() && (len(lengths) > 2 || !lengths[0] || !lengths[1])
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
	return draft.Quote([]byte{delimiter})
}
