package format

import (
	"fmt"
	"slices"
	"strings"

	"github.com/cpcolor/cpcolor/problems/format/internal/text"
)

// A table streams the rows of an edge list, of groups or of lists.
type table struct {
	source *source
	sample sample
	header row   // its line is 0 if there is none
	bare   []row // rows of one cell that another delimiter would split
}

const otherDelimiters = " \t,;|"

func (s *source) headerForced() bool { return s.options.Header != nil && *s.options.Header }
func (s *source) headerDenied() bool { return s.options.Header != nil && !*s.options.Header }

// takeHeader makes row i of the sample the header, and what is above it a title.
func (t *table) takeHeader(i int) error {
	t.header = t.sample.rows[i]
	body := t.sample.below(i)
	for _, title := range t.sample.rows[:i] {
		isData := len(title.cells) == len(t.header.cells) && body.hasCell(t.header, func(cell string) bool {
			return cell != "" && cell == title.cells[0]
		})
		if isData && !t.source.headerForced() {
			return t.source.errorAt(t.header.line, "this looks like a header, but line %d above it looks like data: say --header or --no-header", title.line)
		}
	}
	return nil
}

// describe says how the table is read, for a note.
func (t *table) describe() string {
	reading := "separated by " + delimiterName(t.sample.delimiter)
	switch {
	case t.header.line == 0:
		return reading + ", without a header"
	case len(t.sample.rows) > 0 && t.sample.rows[0].line < t.header.line:
		return fmt.Sprintf("%s, with a title and the header in line %d", reading, t.header.line)
	}
	return fmt.Sprintf("%s, with the header in line %d", reading, t.header.line)
}

// each visits the rows below the header.
func (t *table) each(visit func(cells [][]byte) error) error {
	s := t.source
	rows := text.NewRows(s.lines, t.sample.delimiter)
	for rows.Next() {
		s.line = rows.Line
		switch {
		case s.line <= max(t.header.line, t.sample.declared):
		case rows.Comment != nil:
			t.checkComment(rows.Comment)
		case t.repeatsHeader(rows.Cells):
		default:
			if rows.Bare && len(t.bare) < sampleRows && strings.ContainsAny(string(rows.Cells[0]), otherDelimiters) {
				t.bare = append(t.bare, row{s.line, texts(rows.Cells)})
			}
			if err := visit(rows.Cells); err != nil {
				return err
			}
		}
	}
	if err := s.end(); err != nil || rows.Err == nil {
		return err
	}
	return s.errorAt(rows.Line, "%v", rows.Err)
}

// repeatsHeader finds the headers of files that were joined. A row of numbers that
// --header skipped may well come again as data.
func (t *table) repeatsHeader(cells [][]byte) bool {
	return slices.EqualFunc(cells, t.header.cells, func(cell []byte, name string) bool { return string(cell) == name }) &&
		!isNumbers(t.header)
}

// checkComment warns of a row such as "#go,#rust", whose first name makes it a comment.
func (t *table) checkComment(comment []byte) {
	if len(comment) < 2 || strings.IndexByte("#%! \t", comment[1]) >= 0 || t.source.warned[commentWarning] {
		return
	}
	if cells := len(uncomment(comment, t.sample.delimiter)); cells > 1 && t.sample.count(func(r row) bool { return len(r.cells) == cells }) > 0 {
		t.source.warnAt(t.source.line, commentWarning, comment[0])
	}
}

const commentWarning = "the row is skipped as a comment; put a name that starts with %c in quotes"
