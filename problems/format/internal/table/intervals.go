package table

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/cpcolor/cpcolor/problems/format/internal/draft"
)

// spansTime reports whether two columns look like the starts and the ends of intervals.
func (v *view) spansTime(a, b int) bool {
	starts := func(column int, words string) bool {
		return slices.ContainsFunc(strings.Fields(words), func(word string) bool { return strings.HasPrefix(v.word(column), word) })
	}
	if len(v.body) == 0 || v.word(a) == "source" {
		return false
	}
	if v.names(a).every(isTime) && v.names(b).every(isTime) {
		return len(v.names(a)) > 0
	}
	return starts(a, "start begin arriv") && starts(b, "end finish stop depart") && !isVertexWord(strings.TrimPrefix(v.word(a), "start")) &&
		every(v.body, func(r row) bool {
			start, ok := draft.Decimal([]byte(at(r.cells, a)))
			end, _ := draft.Decimal([]byte(at(r.cells, b)))
			return ok && start <= end
		})
}

var timePattern = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)^(\w{2,9} )?(\d\d?:\d\d(:\d\d)? ?([ap]m)?|\d\d? ?[ap]m|\d{4}-\d\d-\d\d([ T].*)?|\d\d?[/.]\d\d?[/.]\d{4}( .*)?)$`)
})

func isTime(cell string) bool {
	return strings.ContainsAny(cell, ":-/.mM") && timePattern().MatchString(cell)
}

// intervals finds the columns of a table such as "talk, start, end", in which the rows
// are the things to color.
func (v *view) intervals() (a, b int, found bool) {
	const leading = 12
	hasNames := func(except ...int) bool {
		for column := range min(v.width(), leading) {
			isEdge := isWordOf(v.word(column), "edge link arc road street pipe line")
			if !slices.Contains(except, column) && !isEdge && v.isKey(column) && (isExamWord(v.word(column)) || !v.names(column).every(isNumber)) {
				return true
			}
		}
		return false
	}
	for a := range min(v.width()-1, leading) {
		if v.pair == nil && v.spansTime(a, a+1) && hasNames(a, a+1) {
			return a, a + 1, true
		}
	}
	return 0, 0, false
}
