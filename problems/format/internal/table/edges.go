package table

import (
	"fmt"
	"slices"
	"strings"

	"github.com/cpcolor/cpcolor/problems/format/internal/draft"
	"github.com/cpcolor/cpcolor/problems/format/internal/notation"
	"github.com/cpcolor/cpcolor/problems/format/internal/text"
)

// In an edge list a row is an edge, or one vertex on its own. The evidence is a header
// that names the ends, or rows of two names with at most a weight and a time after them.

func proposeEdges(v *view) []proposal {
	c, known := v.endColumns()
	if v.whyNoEdges() != nil || v.listsNeighbors() {
		return nil
	}
	switch r := v.roles; {
	case v.namesOwners() && v.pair == nil && len(r.items) == 1 && !isItemWord(v.word(r.items[0])) && v.names(r.owners[0]).overlaps(v.names(r.items[0])):
		return []proposal{{request{Edges, v.flagFor(r.owners[0], r.items[0])}, likely, "the two columns have the same numbers"}}
	case v.namesOwners():
		return nil
	case v.pair == nil && !known && len(r.owners) > 0 && len(r.items) == 1 && isExamWord(v.word(r.items[0])) && v.disjoint(r.owners[0], r.items[0]) &&
		(r.items[0] > 1 || v.listIn(r.items[0], r.owners[0]) != ""):
		return nil // no bipartite graph either, as the first two columns are not the owner and one item
	}
	if known && v.pair == nil && !v.holdsNeighbors(c.ends[0], c.ends[1]) {
		return v.propose(Edges, certain, "the header names the two ends of an edge")
	}
	proposals := v.propose(Edges, likely, "each row starts with two names")
	const few = 3 // rows, which may count up by chance
	if v.pair == nil && v.width() > 2 && len(v.body) > few && v.isCounter(0) && v.names(1).overlaps(v.names(2)) && !v.source.Options.UsesWeights() {
		proposals = append(proposals, proposal{request{Edges, v.flagFor(1, 2)}, likely, "the first column counts the rows"})
	}
	return proposals
}

// whyNoEdges returns what keeps the sample from being an edge list, or nil.
func (v *view) whyNoEdges() error {
	s := v.source
	c, known := v.endColumns()
	if a, b, found := v.intervals(); found && (!known || c.ends == [2]int{a, b}) {
		return s.ErrorAt(v.header.line, "columns %s and %s look like intervals of time, which are not read: list the pairs that overlap instead. If they are vertices, say --columns %s",
			v.title(a), v.title(b), strings.Join(v.flagFor(a, b), ","))
	}
	switch {
	case v.Headed && v.Name != notation.Arrows && v.width() > 2:
		return s.ErrorAt(0, "each row has a name and a list, and nothing says what the list holds")
	case v.pair != nil, v.Chains:
		return nil
	case v.width() > 3 && len(v.roles.items) > 2 && v.holdsMarks():
		return s.ErrorAt(v.body[0].line, "the cells are ticks, and no one row above them gives each column a name of its own")
	case v.repeatsFewWords():
		return s.ErrorAt(v.body[0].line, "the cells look like ticks, but those are read only as 1, x, yes or true, against 0, no, false or nothing")
	case v.roles.unsure:
		return s.ErrorAt(v.header.line, "it is not clear which column holds the items to color")
	case c.named && (known || !v.guessed || len(c.data) > 0 || v.width() <= 3):
		return nil
	case !v.hasHeader() && !slices.ContainsFunc(v.body, isSplit) && v.whole:
		if every(v.body, func(r row) bool { return strings.ContainsAny(r.cells[0], "-:/~=") }) {
			return s.ErrorAt(v.body[0].line, "no row names two vertices; if %s does, put a space or a comma between them", draft.Quote(v.body[0].cells[0]))
		}
		return s.ErrorAt(0, "no row names two vertices, so this is no known format; for vertices without edges use --format edges")
	case len(v.body) > 2 && v.width() > 2 && every(v.withoutSize(), func(r row) bool { return every(r.cells, isMark) }):
		return s.ErrorAt(v.body[0].line, "the rows hold only zeros and ones, so they are no edges")
	case len(v.body) > 2 && v.width() > 3 && every(v.body[1:], func(r row) bool { return every(r.from(1), isMark) }):
		return s.ErrorAt(v.body[1].line, "after their first cell the rows hold only ticks, so they are no edges")
	}
	shape := v.edgeShape(false)
	for _, r := range v.body {
		if cause := shape.misfit(r.line, len(r.cells), func(i int) string { return r.cells[i] }); cause != "" {
			return s.ErrorAt(r.line, "%s", cause)
		}
	}
	return nil
}

// An edgeShape checks the rows of an edge list whose columns no header explains.
type edgeShape struct {
	explained        int  // so many columns may hold anything
	lenient          bool // rows may have any number of weights
	width, widthLine int  // of the first edge
}

func (v *view) edgeShape(lenient bool) *edgeShape {
	shape := &edgeShape{lenient: lenient}
	if !v.guessed || lenient || v.wordsOverNumbers(len(v.rows)-len(v.body)-1) {
		shape.explained = len(v.header.cells)
	}
	return shape
}

// misfit says why a row is no edge, or is "". Cells after the edge may be a weight, but
// the row may as well be a group, or hold names with spaces.
func (e *edgeShape) misfit(line, cells int, cell func(int) string) string {
	const widest = 4 // an edge, its weight and its time
	if cells < 2 || cells == 3 && text.IsDictionary([]byte(cell(2))) {
		return ""
	}
	if e.width == 0 {
		e.width, e.widthLine = cells, line
	}
	for i := max(2, e.explained); i < cells; i++ {
		if own := cell(i); own != "" && !isNumber(own) {
			return "this is no edge list, as " + draft.Quote(own) + " comes after two names and is no weight"
		}
	}
	switch {
	case e.lenient || e.explained >= max(cells, e.width):
	case cells != e.width:
		return fmt.Sprintf("the row has %d cells and line %d has %d, unlike the rows of an edge list", cells, e.widthLine, e.width)
	case cells > widest:
		return fmt.Sprintf("the row has %d cells, too many for an edge", cells)
	}
	return ""
}
