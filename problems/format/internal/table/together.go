package table

import (
	"slices"

	"github.com/cpcolor/cpcolor/problems/format/internal/draft"
	"github.com/cpcolor/cpcolor/problems/format/internal/text"
)

// ReadTogether reads rows of vertices that belong together. Under a header whose first column is
// called "group", the rows with the same label there are one.
func ReadTogether(s *draft.Source, vertices Vertices) (groups [][]int, err error) {
	t, err := openTogether(s, &vertices)
	if err != nil {
		return nil, err
	}
	header := -1
	if len(t.rows) > 0 && !slices.ContainsFunc(t.rows[0].cells, vertices.has) && slices.ContainsFunc(t.rows[0].cells, namesMembers) {
		header = 0
	}
	r, labeled := newSideReader(s, t, header), map[string]int{}
	hasLabels := isWordOf(r.word(0), "group")
	if err := r.each(func(cells [][]byte) error {
		names, place := texts(cells), len(groups)
		if hasLabels && names[0] != "" {
			if known, repeated := labeled[names[0]]; repeated {
				place = known
			}
			labeled[names[0]], names = place, names[1:]
		} else if hasLabels {
			return s.Errorf("the row names no group")
		}
		if place == len(groups) {
			groups = append(groups, nil)
		}
		for _, name := range slices.DeleteFunc(names, func(name string) bool { return name == "" }) {
			v, found := vertices.find(name)
			if !found {
				return s.Errorf("%s", vertices.Unknown(name))
			}
			groups[place] = append(groups[place], v)
		}
		if !hasLabels && len(groups[place]) == 1 {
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

func namesMembers(cell string) bool {
	name := draft.Fold(cell)
	return isItemWord(name) || isWordOf(name, "group together first second source target a b u member")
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
