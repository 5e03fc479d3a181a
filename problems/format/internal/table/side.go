package table

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"github.com/cpcolor/cpcolor/problems/format/internal/notation"
)

// A side is the cells of a row that hold one kind of thing: owners, items or neighbors.
type side struct {
	columns []int // in rising order
	rest    int   // if not 0, the columns from this one on belong to it too
	// separators, if any, split each cell into a list.
	separators string
	// joined says that the cells together are one name, such as a first and a last name.
	joined bool
	// closed says that the last name of a row only marks its end.
	closed bool
}

// of appends the names that a row has on this side.
func (s side) of(names, cells [][]byte) [][]byte {
	start := len(names)
	add := func(cell []byte) {
		if s.separators != "" {
			names = notation.Split(names, cell, s.separators)
		} else if len(cell) > 0 {
			names = append(names, cell)
		}
	}
	for _, column := range s.columns {
		if column >= len(cells) {
			break
		}
		add(cells[column])
	}
	for column := s.rest; 0 < column && column < len(cells); column++ {
		add(cells[column])
	}
	if s.closed && len(names) > start {
		return names[:len(names)-1]
	}
	if s.joined && len(names) > start+1 {
		return append(names[:start], bytes.Join(names[start:], []byte(" ")))
	}
	return names
}

// in returns the names that a row of the sample has on this side.
func (s side) in(r row) []string {
	cells := make([][]byte, len(r.cells))
	for i, cell := range r.cells {
		cells[i] = []byte(cell)
	}
	return texts(s.of(nil, cells))
}

// used returns the columns of a side, in a table of some width.
func (s side) used(width int) []int {
	columns := slices.Clone(s.columns)
	for column := s.rest; 0 < column && column < width; column++ {
		columns = append(columns, column)
	}
	return columns
}

// sideAt returns the side of some columns. The last column of a header also takes the
// cells beyond it, since a list is often typed without quotes.
func (v *view) sideAt(columns ...int) side {
	last := columns[len(columns)-1]
	if last > 0 && (last == len(v.header.cells)-1 || !v.hasHeader() && last == 1 && v.hasRowLists()) {
		return side{columns: columns, rest: last + 1}
	}
	return side{columns: columns}
}

// hasRowLists reports whether all cells of a row after the first are of one kind.
func (v *view) hasRowLists() bool {
	isWeighted := func(r row) bool { return hasDictionary(r) || !isNumber(at(r.cells, 1)) && isNumber(at(r.cells, 2)) }
	return v.Headed || v.width() > 2 && !every(v.body, isWeighted) && (v.isKey(0) && !isUniform(v.body) || v.pair == nil && (v.isKey(0) || !v.disjoint(1, 2)))
}

// separatorsIn returns what would split the cells of a column into lists, or "".
func (v *view) separatorsIn(column int) string {
	names := v.names(column)
	has := func(part string) bool {
		return !names.every(func(name string) bool { return !strings.Contains(name, part) })
	}
	switch {
	case v.Values || names.every(func(name string) bool { return name[0] == '(' && !strings.ContainsAny(name, `'"`) }): // tuples are names
		return ""
	case has("\n") && !has(",\n") && !has(";\n"):
		return "\n"
	}
	separators := ""
	for _, separator := range []string{";", "|", ","} {
		switch {
		case !has(separator):
		case separators == "":
			separators = separator + "\n"
		default: // it parts names too, unless each has it once, as "Doe, J; Roe, K" does
			if pieces, _ := v.pieces(column, separators); !pieces.every(func(name string) bool { return strings.Count(name, separator) == 1 }) &&
				recursWhenSplit(pieces, separator) {
				separators = separator + separators
			}
		}
	}
	if separators != "" {
		return separators
	}
	if names.every(isBracketed) {
		return " "
	}
	return ""
}

// recursWhenSplit reports whether a name would fall into pieces that occur elsewhere too.
func recursWhenSplit(names tally, separator string) bool {
	pieces := tally{}
	for name := range names {
		pieces.add(texts(notation.Split(nil, []byte(name), separator))...)
	}
	return pieces.repeats()
}

func isCode(name string) bool { return strings.ContainsAny(name, "0123456789") }

func isBracketed(cell string) bool {
	return len(cell) > 1 && slices.Contains([]string{"[]", "{}"}, cell[:1]+cell[len(cell)-1:])
}

// pieces tallies the names in the distinct cells of a column, once those are split, and
// counts the cells by how many they hold.
func (v *view) pieces(column int, separators string) (names tally, lengths map[int]int) {
	names, lengths = tally{}, map[int]int{}
	for cell := range v.names(column) {
		list := texts(notation.Split(nil, []byte(cell), separators))
		names.add(list...)
		lengths[len(list)]++
	}
	return names, lengths
}

// listIn returns the separators if a column holds lists rather than names such as
// "Doe, J". With one row for each name of the key column, nothing would conflict otherwise.
func (v *view) listIn(column, key int) string {
	separators, plural := v.separatorsIn(column), isPlural(v.word(column))
	if separators == "" {
		for _, last := range []string{"/", "+", " "} {
			names, lengths := v.pieces(column, last)
			if plural && v.isKey(key) && (names.repeats() || names.every(isCode)) && lengths[1] < len(v.names(column)) && width(v.body) <= len(v.header.cells) {
				return last
			}
		}
		return ""
	}
	names, lengths := v.pieces(column, separators)
	allPairs := len(lengths) == 1 && lengths[2] > 0
	if v.names(column).every(isBracketed) || v.isKey(key) && (plural || !allPairs) || plural && names.repeats() && !allPairs {
		return separators
	}
	return ""
}

// reportList says that the cells of a side are split, or may need to be.
func (r *reader) reportList(s side, key int) {
	column := s.columns[0]
	if s.separators == "" {
		if separators := r.separatorsIn(column); separators != "" {
			if names, lengths := r.pieces(column, separators); names.repeats() && len(lengths) > 1 || r.isKey(key) && !r.asked {
				r.source.WarnAt(0, "each cell of column %s is read as one name, though some look like lists; if they are, give each name a row or a cell", r.title(column))
			}
		}
		return
	}
	names, _ := r.pieces(column, s.separators)
	areCodes := names.every(func(name string) bool { return isCode(name) || r.names(key)[name] > 0 })
	sure := areCodes || r.names(column).every(isBracketed) || isPlural(r.word(column)) && r.isKey(key) && !strings.ContainsAny(s.separators, " /+")
	say := r.source.Notef
	if !sure {
		say = func(format string, args ...any) { r.source.WarnAt(0, format, args...) }
	}
	say("the cells of column %s are read as lists, split at %q", r.title(column), cmp.Or(strings.TrimSuffix(s.separators, "\n"), "\n"))
}

// carry gives a row without a first name that of the row above, as merged cells mean it.
// It takes --columns, since such a row may as well be damaged.
type carry struct{ last [][]byte }

func (c *carry) over(r *reader, names [][]byte, column int) [][]byte {
	switch {
	case r.pair == nil:
	case len(names) > 0:
		c.last = c.last[:0]
		for _, name := range names {
			c.last = append(c.last, bytes.Clone(name))
		}
	case len(c.last) > 0:
		r.source.WarnAt(r.source.Line, "an empty cell in column %s is read as a repeat of the one above", r.title(column))
		return append(names, c.last...)
	}
	return names
}
