package table

import (
	"maps"
	"slices"

	"github.com/cpcolor/cpcolor/problems/format/internal/draft"
	"github.com/cpcolor/cpcolor/problems/format/internal/notation"
)

// In groups all items of a row conflict. The evidence is a header such as "student,
// exam 1, exam 2". Without one nothing tells groups from other rows of names.

func proposeGroups(v *view) []proposal {
	switch {
	case v.pair != nil || v.Headed || v.roles.unsure:
		return nil
	case v.holdsMarks() && !v.numbersItems(), v.repeatsFewWords():
		return nil
	case v.namesOwners() && len(v.roles.items) > 1:
		return v.propose(Groups, certain, "the header names several columns of items")
	case v.width() <= 2 || v.namesOwners() || v.listsNeighbors() || v.source.Options.UsesWeights() || !v.mayBeGroups():
		return nil
	}
	if c, known := v.endColumns(); known || v.whyNoEdges() != nil || c.named {
		return v.propose(Groups, possible, "the rows have more than two names")
	}
	if v.disjoint(0, 2) && v.disjoint(1, 2) {
		return nil
	}
	return v.propose(Groups, likely, "the third column names vertices too")
}

// holdsMarks reports whether the items would be nothing but ticks, such as 0 and 1.
func (v *view) holdsMarks() bool {
	items := v.roles.items
	return len(items) > 1 && every(v.body, func(r row) bool { return every(r.from(items[0]), isMark) }) && len(v.body) > 0
}

// repeatsFewWords reports whether most cells under a header have one of three values, which
// most rows repeat, as ticks in any language do.
func (v *view) repeatsFewWords() bool {
	if len(v.roles.items) < 3 || len(v.roles.owners) == 0 {
		return false
	}
	words, repeating, cells := tally{}, 0, 0
	for _, r := range v.body {
		own := r.from(v.roles.items[0])
		words.add(own...)
		repeating, cells = repeating+btoi(hasRepeats(own)), cells+count(own, func(cell string) bool { return words[cell] > 0 })
	}
	counts := append([]int{0, 0, 0}, slices.Sorted(maps.Values(words))...)
	top := counts[len(counts)-3:]
	return 2*repeating >= len(v.body) && repeating > 0 && 2*(top[0]+top[1]+top[2]) > cells
}

// numbersItems reports whether the columns are like "exam 1, exam 2", and hold a row's
// items rather than its ticks, of which some row would have two alike.
func (v *view) numbersItems() bool {
	return v.namesOwners() && len(v.roles.items) > 1 && isItemWord(v.word(v.roles.items[0])) &&
		(!v.holdsMarks() || !slices.ContainsFunc(v.body, func(r row) bool { return hasRepeats(r.cells) }))
}

// mayBeGroups reports whether the rows list different items of one kind.
func (v *view) mayBeGroups() bool {
	if slices.ContainsFunc(v.body, func(r row) bool { return hasRepeats(r.cells) || hasDictionary(r) }) {
		return false
	}
	if items := v.roles.items; len(v.roles.owners) > 0 && len(items) > 1 && v.names(items[0]).overlaps(v.names(items[1])) {
		return true
	}
	all := tally{}
	for _, r := range v.body {
		all.add(r.cells...)
	}
	const few = 6 // rows, whose first items may occur once by chance
	if len(v.body) > few && v.isKey(0) && v.names(0).every(func(name string) bool { return all[name] == 1 }) && all.repeats() {
		return false // those are owners
	}
	if !isUniform(v.body) || !all.repeats() {
		return all.repeats() || v.whyNoEdges() != nil && (len(v.body) == 1 || len(v.body) <= few && !isUniform(v.body))
	}
	for column := range v.width() { // in a table of records, each column has its own kind of value
		if names := v.names(column); column > 0 && (len(v.body) > few || names.repeats()) && names.every(func(name string) bool { return all[name] == names[name] }) {
			return column == v.width()-1 && v.whyNoEdges() != nil && !v.disjoint(0, 1) && !names.repeats()
		}
	}
	return true
}

func readGroups(r *reader) error {
	roles, s := r.roles, r.source
	if r.pair != nil || len(roles.owners) > 0 && len(roles.items) == 1 && len(r.header.cells) > 1 {
		return readEnrolments(r)
	}
	items := side{columns: []int{0}, rest: 1}
	switch {
	case r.Headed && r.Name != notation.Arrows:
		items.columns = nil
	case len(roles.items) > 0 && len(r.header.cells) > 1:
		items = side{columns: roles.items, rest: len(r.header.cells)}
	case r.width() == 1 && r.hasHeader():
		items.separators = r.separatorsIn(0)
	}
	r.findGaps(r.pads)
	var cells [][]byte
	var members []int
	if err := r.each(func(own [][]byte) (err error) {
		if cells = items.of(cells[:0], own); !r.hasHeader() && !r.Values && len(cells) > 0 && isTag(cells[0]) {
			cells = cells[1:]
		}
		if members, err = r.vertices(members[:0], cells); err == nil {
			_, err = r.join(nil, members)
		}
		return err
	}); err != nil {
		return err
	}

	reading := ""
	if len(roles.owners) > 0 {
		reading = "; column " + r.title(roles.owners[0]) + " holds no items"
	}
	s.Notef("read as groups, %s%s", r.describe(), reading)
	if r.hasHeader() {
		labels := columnsWhere(r.header.cells, func(name string) bool { return isLabelWord(name) || isStudentWord(name) })
		r.ignore(slices.Concat(roles.owners, labels, items.used(r.width())), "if it holds items, name it like the others")
	}
	r.warnOfGroups(items)
	r.checkFirstRow()
	return r.checkNames()
}

// isTag recognizes the owner in "ann: math art".
func isTag(cell []byte) bool { return len(cell) > 1 && cell[len(cell)-1] == ':' }

func (r *reader) warnOfGroups(items side) {
	s, roles := r.source, r.roles
	if roles.named && len(roles.owners) == 1 {
		seen := map[string]bool{}
		for _, own := range r.body {
			name := plainSpelling(at(own.cells, roles.owners[0]))
			if name != "" && seen[name] {
				s.WarnAt(own.line, "%s has a second row, which is read as another group; if it is the same owner, join the rows", draft.Quote(at(own.cells, roles.owners[0])))
			}
			seen[name] = true
		}
	}
	for _, column := range items.columns[:min(len(items.columns), titleRows)] {
		if r.hasHeader() && len(roles.owners) > 0 && items.separators == "" {
			r.reportList(side{columns: []int{column}}, roles.owners[0])
		}
	}
	if i := slices.IndexFunc(r.body, func(own row) bool { return hasRepeats(items.in(own)) }); i >= 0 && r.hasHeader() {
		s.WarnAt(r.body[i].line, "the row names an item twice, which counts once; if the cells are ticks, write them as 1 or x")
	} else if len(roles.owners) > 0 && len(roles.items) > 1 && len(r.body) > 2 && withoutNumber(r.word(roles.items[0])) == r.word(roles.items[0]) &&
		every(roles.items[1:min(len(roles.items), titleRows)], func(column int) bool { return r.disjoint(roles.items[0], column) }) {
		s.WarnAt(r.header.line, "%s all hold items to color, though they share no name; if only one does, say --columns OWNER,ITEM", r.titles(roles.items))
	}
	hasHole := func(own row) bool { return slices.Contains(own.from(roles.items[0]), "") }
	if len(roles.items) > 1 && !isItemWord(r.word(roles.items[0])) && slices.ContainsFunc(r.body, hasHole) {
		s.WarnAt(r.header.line, "the cells are read as the items; if the items are the columns, such as %s, tick them with 1 or x", r.title(roles.items[0]))
	}
	if len(r.body) > 2 && r.width() > 2 && every(r.body, func(own row) bool { return isCount(own.cells[0], len(own.cells)-1) }) && !r.Headed {
		s.WarnAt(0, "the first number of each row is read as an item, though it counts the others")
	}
}
