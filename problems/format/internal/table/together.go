package table

import (
	"slices"

	"github.com/cpcolor/cpcolor/problems/format/internal/draft"
	"github.com/cpcolor/cpcolor/problems/format/internal/notation"
	"github.com/cpcolor/cpcolor/problems/format/internal/text"
)

// grouper reads a table of vertices that belong together.
type grouper struct {
	reader
	vertices *Vertices
	labels   int // their column, or -1

	groups    [][]int
	lines     []int             // where each group begins
	labeled   map[string]int    // the group of each label
	spellings map[string]string // a label for each folded one
}

// ReadTogether reads rows of vertices that belong together. If a header calls one of its columns "group",
// the rows with the same label there are one.
func ReadTogether(s *draft.Source, vertices Vertices) ([][]int, error) {
	t, err := openTogether(s, &vertices)
	if err != nil {
		return nil, err
	}
	g := &grouper{
		reader: newSideReader(s, t, vertices.groupHeader(t.sample)), vertices: &vertices, labels: -1,
		labeled: map[string]int{}, spellings: map[string]string{},
	}
	if len(g.header.cells) > 1 {
		g.labels = slices.IndexFunc(g.header.cells, namesGroups)
	}
	for i := range g.header.cells {
		if i > 0 && g.labels < 0 && g.mayHoldLabels(i) && g.names(i).every(isDigits) {
			return nil, s.ErrorAt(g.header.line, `it is not clear whether column %s holds vertices or labels: call it "with" or "group"`, g.title(i))
		}
	}
	g.findGaps(func(word string) bool { return !vertices.has(word) })
	if err := g.each(g.readRow); err != nil {
		return nil, err
	}
	if i := slices.IndexFunc(g.groups, func(members []int) bool { return len(members) == 1 }); i >= 0 {
		s.WarnAt(g.lines[i], "the group has one vertex, and so keeps nothing together")
	}
	if s.Notef("read as vertices that are together, %s", g.describe()); len(g.groups) == 0 {
		s.WarnAt(0, "the file holds no group")
	}
	return g.groups, nil
}

// mayHoldLabels is for a column that does not name things of the same kind as the first, as in "vertex,class".
func (g *grouper) mayHoldLabels(column int) bool {
	name := g.word(column)
	return name == "together" || len(name) > 1 && isVertexWord(name) && stem(name) != stem(g.word(0))
}

func (g *grouper) readRow(cells [][]byte) error {
	place := len(g.groups)
	if g.labels >= 0 {
		label := at(cells, g.labels)
		if g.isGap(label) || isPlaceholder(string(label)) {
			g.source.WarnAt(g.source.Line, "the row names no group, and is skipped")
			return nil
		}
		place = g.groupOf(string(label))
	}
	if place == len(g.groups) {
		g.groups, g.lines = append(g.groups, nil), append(g.lines, g.source.Line)
	}
	for i, cell := range cells {
		if i == g.labels || g.isGap(cell) {
			continue
		}
		members, err := g.vertices.findAll(g.source, cell)
		if err != nil {
			return err
		}
		g.groups[place] = append(g.groups[place], members...)
	}
	return nil
}

// groupOf returns the place of a label's group, which for a new label is the next.
func (g *grouper) groupOf(label string) int {
	s, folded := g.source, draft.Fold(label)
	if place, known := g.labeled[label]; known {
		if label == "-1" || oneOf(folded, "0 no false none na null nogroup noise tbd") {
			s.WarnAt(s.Line, "%s is read as the label of a group; if it stands for none, leave the cell empty", draft.Quote(label))
		}
		return place
	}
	if other, alike := g.spellings[folded]; alike {
		s.WarnAt(s.Line, "the labels %s and %s are read as two groups", draft.Quote(other), draft.Quote(label))
	}
	g.labeled[label], g.spellings[folded] = len(g.groups), label
	return len(g.groups)
}

// findAll returns the vertex in a cell, or those that it lists.
func (vs *Vertices) findAll(s *draft.Source, cell []byte) (vertices []int, _ error) {
	names := []string{string(cell)}
	if !vs.has(names[0]) {
		names = texts(notation.Split(nil, cell, ",;|\n"))
	}
	for _, name := range names {
		v, found := vs.find(name)
		if !found {
			return nil, s.Errorf("%s", vs.Unknown(name))
		}
		vertices = append(vertices, v)
	}
	return vertices, nil
}

// groupHeader returns 0 if the first row is a header, and otherwise -1.
func (vs *Vertices) groupHeader(t sample) int {
	namesColumn := func(cell string) bool { return !vs.has(cell) && (namesMembers(cell) || namesGroups(cell)) }
	if len(t.rows) > 0 && every(t.rows[0].cells, namesColumn) {
		return 0
	}
	return -1
}

func namesGroups(cell string) bool { return isWordOf(draft.Fold(cell), "group set cluster bundle") }

func namesMembers(cell string) bool {
	name := draft.Fold(cell)
	return isItemWord(name) || isWordOf(name, "first second third source target a b c u member with together togetherwith sameas")
}

// openTogether picks the delimiter that reveals a header, or else with which the most cells are vertices.
func openTogether(s *draft.Source, vertices *Vertices) (*Table, error) {
	if s.Workbook != nil {
		return openSheet(s)
	}
	best, most := byte(text.Blanks), -1
	for _, t := range samples(s.Lines.Head()) {
		if t.delimiter != text.Blanks && vertices.groupHeader(t) == 0 && isSplit(t.rows[0]) {
			return openDelimited(s, t.delimiter)
		}
		found := 0
		for _, r := range t.rows {
			found += count(r.cells, vertices.has)
		}
		if found > most {
			best, most = t.delimiter, found
		}
	}
	return openDelimited(s, best)
}
