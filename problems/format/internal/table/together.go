package table

import (
	"slices"

	"github.com/cpcolor/cpcolor/problems/format/internal/draft"
	"github.com/cpcolor/cpcolor/problems/format/internal/notation"
	"github.com/cpcolor/cpcolor/problems/format/internal/text"
)

// ReadTogether reads rows of vertices that belong together. If a header calls some column "group",
// the rows with the same label there are one.
func ReadTogether(s *draft.Source, vertices Vertices) (groups [][]int, err error) {
	t, err := openTogether(s, &vertices)
	if err != nil {
		return nil, err
	}
	header := -1
	if len(t.rows) > 0 && !slices.ContainsFunc(t.rows[0].cells, vertices.has) && every(t.rows[0].cells, func(cell string) bool { return namesMembers(cell) || namesGroups(cell) }) {
		header = 0
	}
	r, labeled := newSideReader(s, t, header), map[string]int{}
	labels := slices.IndexFunc(r.header.cells, namesGroups)
	if err := r.each(func(cells [][]byte) error {
		place := len(groups)
		if label := string(at(cells, labels)); labels >= 0 && label == "" {
			s.WarnAt(s.Line, "the row names no group, and is skipped")
			return nil
		} else if known, repeated := labeled[label]; repeated {
			place = known
		} else if groups = append(groups, nil); labels >= 0 {
			labeled[label] = place
		}
		for i, cell := range cells {
			if i == labels {
				continue
			}
			members, err := vertices.findAll(s, cell)
			if err != nil {
				return err
			}
			groups[place] = append(groups[place], members...)
		}
		if labels < 0 && len(groups[place]) == 1 {
			s.WarnAt(s.Line, "the row has one vertex, and so keeps nothing together")
		}
		return nil
	}); err != nil {
		return nil, err
	}
	if s.Notef("read as vertices that are together, %s", r.describe()); len(groups) == 0 {
		s.WarnAt(0, "the file holds no group")
	}
	return groups, nil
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

func namesGroups(cell string) bool { return isWordOf(draft.Fold(cell), "group set cluster bundle") }

func namesMembers(cell string) bool {
	name := draft.Fold(cell)
	return isItemWord(name) || isWordOf(name, "first second third source target a b c u member with togetherwith sameas")
}

// openTogether picks the delimiter with which the most cells are vertices.
func openTogether(s *draft.Source, vertices *Vertices) (*Table, error) {
	if s.Workbook != nil {
		return openSheet(s)
	}
	best, most := byte(text.Blanks), -1
	for _, t := range samples(s.Lines.Head()) {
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
