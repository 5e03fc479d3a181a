package table

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/cpcolor/cpcolor/problems/format/internal/draft"
	"github.com/cpcolor/cpcolor/problems/format/internal/text"
)

// A reader streams the rows of a view into a draft. The layouts build on it.
type reader struct {
	*view
	draft  *draft.Draft
	source *draft.Source // that of the draft, which is silent in a trial

	stream text.Table
	isAll  bool // the stream is the table's own, and no replay of its sample
	asked  bool // the user has named the layout, or the columns

	visited int
	bare    []row    // rows of one cell that another delimiter would split
	gaps    []string // the placeholders that stand for empty cells
}

const otherDelimiters = " \t,;|"

// describe says how the table is read, for a note.
func (r *reader) describe() string {
	switch {
	case !r.hasHeader() && r.Values:
		return r.Name
	case !r.hasHeader():
		return r.Name + ", without a header"
	case len(r.rows) > 0 && r.rows[0].line < r.header.line:
		return fmt.Sprintf("%s, with a title and the header in line %d", r.Name, r.header.line)
	}
	return fmt.Sprintf("%s, with the header in line %d", r.Name, r.header.line)
}

// each visits the rows below the header.
func (r *reader) each(visit func(cells [][]byte) error) error {
	s := r.source
	if r.guessed {
		s.WarnAt(r.header.line, "the row is skipped as a header, as it is unlike those below; if it is data, say --no-header")
	}
	if r.wideTitle > 0 && r.wideTitle < r.header.line && r.delimiter != text.Blanks {
		s.WarnAt(r.wideTitle, "the row is skipped as a title, as line %d is the header", r.header.line)
	}
	for current, err := range r.stream {
		s.Line = current.Line
		switch {
		case err != nil:
			return cmp.Or(s.End(), s.Errorf("%v", err))
		case s.Line <= max(r.header.line, r.declared):
		case current.Comment != nil:
			r.checkComment(current.Comment)
		case r.repeatsHeader(current.Cells):
		default:
			if current.Bare && len(r.bare) < delimiterRows && bytes.ContainsAny(current.Cells[0], otherDelimiters) {
				r.bare = append(r.bare, row{s.Line, texts(current.Cells), true})
			}
			r.visited++
			if err := visit(current.Cells); err != nil {
				return err
			}
		}
	}
	return s.End()
}

// repeatsHeader finds the headers of files that were joined. A row of numbers that
// --header skipped may well come again as data.
func (r *reader) repeatsHeader(cells [][]byte) bool {
	return slices.EqualFunc(cells, r.header.cells, func(cell []byte, name string) bool { return string(cell) == name }) &&
		!isNumbers(r.header)
}

// checkComment warns of a row such as "#go,#rust", whose first name makes it a comment.
func (r *reader) checkComment(comment []byte) {
	const warning = "the row is skipped as a comment; put a name that starts with %c in quotes"
	if len(comment) < 2 || strings.IndexByte("#%! \t", comment[1]) >= 0 || r.source.Warned(warning) {
		return
	}
	cells, seen := len(uncomment(comment, r.delimiter)), r.rows[:min(len(r.rows), delimiterRows)]
	if cells > 1 && slices.ContainsFunc(seen, func(own row) bool { return len(own.cells) == cells }) {
		r.source.WarnAt(r.source.Line, warning, comment[0])
	}
}

// ignore warns of the columns that are not used, unless the user has chosen those that
// are. One that is empty, or only numbers the rows and has no name, says nothing.
func (r *reader) ignore(used []int, advice string) {
	if r.pair != nil {
		return
	}
	var ignored []int
	isUsed := make([]bool, r.width())
	for _, column := range used {
		if 0 <= column && column < len(isUsed) {
			isUsed[column] = true
		}
	}
	isFilled := make([]bool, len(isUsed))
	for _, own := range r.body {
		for column, cell := range own.cells {
			isFilled[column] = isFilled[column] || cell != ""
		}
	}
	for column := range isUsed {
		if !isUsed[column] && (!r.whole || isFilled[column]) && (r.word(column) != "" || !r.isCounter(column)) {
			ignored = append(ignored, column)
		}
	}
	if len(ignored) > 0 {
		r.source.WarnAt(r.header.line, "%s %s ignored; %s", r.titles(ignored), [...]string{"is", "are"}[btoi(len(ignored) > 1)], advice)
	}
}

// confirm is the advice for a reading that has taken two of more columns.
func (r *reader) confirm(layout string, a, b int) string {
	flags := request{layout, r.flagFor(a, b)}
	return fmt.Sprintf("if that is right, say %s; if not, name two others", flags)
}

// join adds vertices to a clique. One that is listed twice is no self-loop.
func (r *reader) join(clique, vertices []int) ([]int, error) {
	slices.Sort(vertices)
	vertices = slices.Compact(vertices)
	if err := r.draft.ExpectEdges(int64(len(vertices)) * int64(len(vertices)-1) / 2); err != nil {
		return nil, err
	}
	if r.source.Options.CountOwners && r.draft.Owners == nil {
		r.draft.Owners = map[int]int{}
	}
	earlier := len(clique)
	for _, v := range vertices {
		if slices.Contains(clique[:earlier], v) {
			continue
		}
		for _, u := range clique {
			if err := r.draft.AddEdge(u, v); err != nil {
				return nil, err
			}
		}
		if clique = append(clique, v); r.source.Options.CountOwners {
			r.draft.Owners[v]++
		}
	}
	return clique, nil
}

// vertices appends those that the cells name, other than the gaps.
func (r *reader) vertices(vertices []int, cells [][]byte) ([]int, error) {
	for _, cell := range cells {
		if r.isGap(cell) {
			continue
		}
		v, err := r.draft.NamedVertex(cell)
		if err != nil {
			return nil, err
		}
		vertices = append(vertices, v)
	}
	return vertices, nil
}
