package table

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/cpcolor/cpcolor/problems/format/internal/draft"
	"github.com/cpcolor/cpcolor/problems/format/internal/text"
)

// A request is the flags that say how to read a table.
type request struct {
	layout  string
	columns []string // two, or none
}

// A view is a table under a request: its header is found, and its columns are known.
type view struct {
	*Table
	request

	header  row  // its line is 0 if there is none
	guessed bool // the header has no names that we know
	// wideTitle is the line of a row above the header that fills as many cells, or 0.
	wideTitle int
	body      []row
	pair      []int // the columns of the request
	roles     roles

	tallies map[int]tally
}

func (t *Table) view(r request) (*view, error) {
	v := &view{Table: t, request: r, tallies: map[int]tally{}}
	if err := v.findHeader(); err != nil {
		return nil, err
	}
	for _, name := range r.columns {
		column, err := v.findColumn(name)
		if err != nil {
			return nil, err
		}
		v.pair = append(v.pair, column)
	}
	if v.pair != nil && v.pair[0] == v.pair[1] {
		return nil, t.source.ErrorAt(0, "--columns names one column twice")
	}
	v.roles = v.readRoles()
	return v, nil
}

// columnNamed takes the exact name first, and then any spelling of it.
func columnNamed(header row, name string) int {
	if i := slices.Index(header.cells, name); i >= 0 || draft.Fold(name) == "" {
		return i
	}
	return slices.IndexFunc(header.cells, func(cell string) bool { return draft.Fold(cell) == draft.Fold(name) })
}

func columnNumber(name string) (int, bool) {
	number, ok := text.Natural([]byte(name))
	return number - 1, ok
}

// hasColumns reports whether the request names columns, and a row has them all.
func (v *view) hasColumns(header row) bool {
	names := slices.DeleteFunc(slices.Clone(v.columns), func(name string) bool {
		_, isNumber := columnNumber(name)
		return isNumber
	})
	return len(names) > 0 && every(names, func(name string) bool { return columnNamed(header, name) >= 0 })
}

func (v *view) rowWithColumns() int {
	return slices.IndexFunc(v.rows[:min(len(v.rows), titleRows)], v.hasColumns)
}

func (v *view) findColumn(name string) (int, error) {
	column, isNumber := columnNumber(name)
	if !isNumber {
		column = columnNamed(v.header, name)
	}
	shown := v.header
	if shown.line == 0 && len(v.rows) > 0 {
		shown = v.rows[v.firstSplit()]
	}
	switch {
	case isNumber && (column < 0 || column >= v.width()):
		return 0, v.source.ErrorAt(0, "--columns: there is no column %s; they are numbered from 1 to %d", name, v.width())
	case column < 0:
		return 0, v.missingColumn(shown)
	}
	return column, nil
}

func (v *view) missingColumn(shown row) error {
	missing := slices.IndexFunc(v.columns, func(name string) bool {
		_, isNumber := columnNumber(name)
		return !isNumber && columnNamed(shown, name) < 0
	})
	if missing < 0 {
		return v.source.ErrorAt(0, "--columns takes numbers where there is no header")
	}
	return v.source.ErrorAt(shown.line, "--columns: no column is called %s; the row has %s", draft.Quote(v.columns[missing]), quoteAll(shown.cells))
}

// quoteAll lists the first few names for a message.
func quoteAll(names []string) string {
	const shown = 8
	var quoted []string
	for _, name := range names[:min(len(names), shown)] {
		quoted = append(quoted, draft.Quote(name))
	}
	if len(names) > shown {
		quoted = append(quoted, "...")
	}
	return strings.Join(quoted, ", ")
}

func (v *view) hasHeader() bool { return v.header.line > 0 }

func (v *view) width() int { return max(len(v.header.cells), width(v.body)) }

// word returns the folded name of a column, or "".
func (v *view) word(column int) string { return draft.Fold(at(v.header.cells, column)) }

// title names a column in a message.
func (v *view) title(column int) string {
	if name := at(v.header.cells, column); name != "" {
		return draft.Quote(name)
	}
	return strconv.Itoa(column + 1)
}

// titles names columns in a message.
func (v *view) titles(columns []int) string {
	const shown = 12
	var titles []string
	for _, column := range columns[:min(len(columns), shown)] {
		titles = append(titles, v.title(column))
	}
	switch {
	case len(columns) == 1:
		return "column " + titles[0]
	case len(columns) > shown:
		titles = append(titles, "...")
	}
	return "columns " + strings.Join(titles, ", ")
}

// flagFor returns what --columns takes for two columns: their names if a shell and
// the flag leave those as they are, and otherwise their numbers.
func (v *view) flagFor(a, b int) []string {
	names := []string{at(v.header.cells, a), at(v.header.cells, b)}
	for i, column := range []int{a, b} {
		plain := strings.IndexFunc(names[i], func(r rune) bool { return r != '_' && !unicode.IsLetter(r) && !unicode.IsDigit(r) }) < 0
		if _, isNumber := columnNumber(names[i]); isNumber || !plain || names[i] == "" || columnNamed(v.header, names[i]) != column {
			return []string{strconv.Itoa(a + 1), strconv.Itoa(b + 1)}
		}
	}
	return names
}

// names tallies a column of the body.
func (v *view) names(column int) tally {
	if v.tallies[column] == nil {
		names := tally{}
		for _, r := range v.body {
			names.add(at(r.cells, column))
		}
		v.tallies[column] = names
	}
	return v.tallies[column]
}

// disjoint reports whether two columns share no name.
func (v *view) disjoint(a, b int) bool {
	first := v.names(a)
	return !slices.ContainsFunc(v.body, func(r row) bool { return first[at(r.cells, b)] > 0 })
}

// isKey reports whether each row has a name of its own in a column.
func (v *view) isKey(column int) bool { return len(v.names(column)) == len(v.body) }

// isCounter reports whether a column only numbers the rows.
func (v *view) isCounter(column int) bool {
	if len(v.body) == 0 {
		return false
	}
	first, _ := text.Natural([]byte(at(v.body[0].cells, column)))
	for i, r := range v.body {
		if first > 1 || !isCount(at(r.cells, column), first+i) {
			return false
		}
	}
	return true
}
