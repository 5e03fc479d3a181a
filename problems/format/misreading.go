package format

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/cpcolor/cpcolor/problems/format/internal/text"
)

// Almost any text is a table of names, so a wrong reading raises no error by
// itself. It does leave traces among the names, and these checks look for them.

func (t *table) checkNames(vertices *names) error {
	if err := t.checkBareRows(vertices); err != nil {
		return err
	}
	const typed = 100_000 // more names than these come from a program, which is consistent
	if vertices.table == nil || vertices.count > typed {
		return nil
	}
	s, spellings := t.source, map[string]string{}
	for _, name := range vertices.table.texts {
		if t.sample.delimiter == text.Blanks && len(name) > 1 && strings.ContainsAny(name[len(name)-1:], ",;") {
			return s.errorAt(0, "the rows are separated by spaces, but the name %s ends in a delimiter: use one delimiter throughout", quote(name))
		}
		if words := splitName(name); len(words) > 1 && !slices.ContainsFunc(words, func(w string) bool { return !vertices.has(w) }) {
			s.warnAt(0, "%s is read as one vertex, though it lists others: give each a cell of its own", quote(name))
		}
		plain := plainSpelling(name)
		if other, seen := spellings[plain]; seen && len(name)+len(other) > 2 { // x and X may well be two
			s.warnAt(0, "%s and %s are spelled differently, and are read as two vertices", quote(other), quote(name))
		}
		spellings[plain] = name
	}
	return nil
}

// plainSpelling is the same for names that a person would take for one.
func plainSpelling(name string) string {
	name = norm.NFKC.String(name)
	// Longer numbers would lose digits, and 1.1 and 1.10 may be two chapters.
	if x, ok := decimal([]byte(name)); ok && x == math.Trunc(x) && math.Abs(x) < 1e15 {
		return strconv.FormatInt(int64(x), 10)
	}
	return strings.TrimSuffix(strings.Join(strings.Fields(strings.ToLower(name)), " "), ".")
}

// checkBareRows tells an isolated vertex from a title, and from a row with another delimiter.
func (t *table) checkBareRows(vertices *names) error {
	s, delimiter := t.source, delimiterName(t.sample.delimiter)
	for _, r := range t.bare {
		switch words := splitName(r.cells[0]); {
		case len(words) < 2:
		case isNumbers(row{cells: words}), vertices.has(words[0]) && vertices.has(words[1]):
			return s.errorAt(r.line, "the rows are separated by %s, and %s is not; if it is one name, put it in quotes", delimiter, quote(r.cells[0]))
		case slices.ContainsFunc(words, vertices.has), strings.ContainsAny(r.cells[0], "\t,;"):
			s.warnAt(r.line, "%s is read as one vertex, as the rows are separated by %s", quote(r.cells[0]), delimiter)
		}
	}
	return nil
}

func splitName(name string) []string {
	return strings.FieldsFunc(name, func(r rune) bool { return strings.ContainsRune(otherDelimiters+"\u00a0", r) })
}

// checkFirstRow warns of a title, and of a header with names that we do not know.
// Their mark is that none of their names comes again, while other names do.
func (t *table) checkFirstRow(u *usage) {
	if t.header.line > 0 || t.source.options.Header != nil || len(t.sample.rows) == 0 || u.firstRecurs || !u.otherRecurs {
		return
	}
	switch first := t.sample.rows[0]; {
	case isSplit(first) && !slices.ContainsFunc(first.cells[:2], isNumber):
		t.source.warnAt(first.line, "the first row is read as data, though its names occur nowhere else; if it is a header, say --header")
	case isSplit(first) || isNumber(first.cells[0]):
	case len(splitName(first.cells[0])) > 1, t.sample.count(isSplit) == len(t.sample.rows)-1:
		t.source.warnAt(first.line, "%s is read as a vertex; if it is a title, put a # before it", quote(first.cells[0]))
	}
}

// usage watches how the rows of a table use vertices, which are numbered as they first appear.
type usage struct {
	rows, seen, inFirstRow   int
	firstRecurs, otherRecurs bool
}

func (u *usage) addRow(vertices ...int) {
	known := u.seen
	for _, v := range vertices {
		u.firstRecurs = u.firstRecurs || v < u.inFirstRow
		u.otherRecurs = u.otherRecurs || v < known
		u.seen = max(u.seen, v+1)
	}
	if u.rows++; u.rows == 1 {
		u.inFirstRow = u.seen
	}
}
