package table

import (
	"slices"
	"strings"
	"unicode"

	"github.com/cpcolor/cpcolor/problems/format/internal/draft"
)

// A placeholder such as NA mostly stands for an empty cell, but NA is also Namibia. Each
// layout says which it is in a table, and the user is warned either way.

func placeholders() []string {
	return []string{"NA", "N/A", "n/a", "#N/A", "<NA>", "NaN", "nan", "NULL", "null", "None", "none", "-", "--", "–", "—", "?"}
}

func isPlaceholder(cell string) bool {
	return cell != "" && len(cell) <= 4 && strings.IndexByte("Nn#<-?\xe2", cell[0]) >= 0 && slices.Contains(placeholders(), cell)
}

// findGaps notes which placeholders of the sample stand for empty cells.
func (r *reader) findGaps(isGap func(word string) bool) {
	var seen []string
	for _, own := range r.body {
		for _, cell := range own.cells {
			if isPlaceholder(cell) && !slices.Contains(seen, cell) {
				seen = append(seen, cell)
			}
		}
	}
	r.gaps = slices.DeleteFunc(seen, func(word string) bool { return !isGap(word) })
}

// isGap reports whether a cell is empty, or stands for an empty one.
func (r *reader) isGap(cell []byte) bool {
	for _, gap := range r.gaps {
		if string(cell) == gap {
			r.source.WarnAt(r.source.Line, "%s is read as an empty cell; if it is a name, spell it another way", draft.Quote(gap))
			return true
		}
	}
	return len(cell) == 0
}

// standsAlone reports whether a word is only ever in column b, beside names that have no
// other row: the way to list a student without exams, or a vertex without neighbors.
func (v *view) standsAlone(word string, a, b int) bool {
	return every(v.body, func(r row) bool {
		name := at(r.cells, a)
		return name != word && (at(r.cells, b) != word || v.names(a)[name] == 1 && v.names(b)[name] == 0)
	})
}

// pads reports whether a word fills rows up to the same length.
func (v *view) pads(word string) bool {
	is := func(cell string) bool { return cell == word }
	return strings.ContainsFunc(word, func(r rune) bool { return !unicode.IsLetter(r) }) ||
		slices.ContainsFunc(v.body, func(r row) bool { return count(r.cells, is) > 1 }) ||
		isUniform(v.body) && v.width() > 2 && every(v.body, func(r row) bool { return !slices.ContainsFunc(r.cells[:len(r.cells)-1], is) })
}
