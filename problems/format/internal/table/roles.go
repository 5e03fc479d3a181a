package table

import (
	"slices"

	"github.com/cpcolor/cpcolor/problems/format/internal/draft"
)

// roles are what a header says about owners, such as students, and their items.
type roles struct {
	owners, items []int
	named         bool // a column has a name that only owners have
	// unsure says that a row is one enrolment, but several columns may hold its item.
	unsure bool
}

func (v *view) readRoles() (r roles) {
	cells := v.header.cells
	ends, hasEnds := namedEnds(cells)
	hasExams := len(columnsWhere(cells, isStudentWord)) > 0 && len(columnsWhere(cells, isExamWord)) > 0
	pairsStudents := !hasExams && isStudentWord(v.word(0)) && areAPair(v.word(0), v.word(1))
	endsAreTimes := hasExams && oneOf(v.word(ends[0]), "start from")
	if len(cells) == 0 || pairsStudents || hasEnds && !endsAreTimes {
		return roles{}
	}
	r.owners = v.ownerColumns()
	r.named = len(r.owners) > 0
	labels := 0
	for labels < len(cells)-1 && (isLabelWord(v.word(labels)) || isOwnerWord(v.word(labels))) {
		if !r.named && v.word(labels) != "" {
			r.owners = append(r.owners, labels)
		}
		labels++
	}
	if len(r.owners) > 1 && !r.named {
		r.owners = slices.DeleteFunc(r.owners, func(column int) bool { return v.word(column) == "row" || v.word(column) == "id" && v.isCounter(column) })
	}

	// If some columns are named as items, the others are none.
	namesItems := len(columnsWhere(cells, isItemWord)) > 0
	for column := min(labels, len(cells)); column < len(cells); column++ {
		if name := v.word(column); !slices.Contains(r.owners, column) && !isStudentWord(name) && (!namesItems || name == "" || isItemWord(name)) {
			r.items = append(r.items, column)
		}
	}
	if len(r.items) == 0 && len(cells) == 2 && len(r.owners) == 1 {
		r.items = []int{1 - r.owners[0]}
	}
	if len(r.owners) == 0 && len(cells) == 2 && len(r.items) == 1 && isExamWord(v.word(r.items[0])) && v.disjoint(0, 1) {
		r.owners = []int{1 - r.items[0]}
	}
	if len(r.owners) > 0 && len(r.items) > 1 {
		v.narrowItems(&r)
	}
	// In "id, user, course" the id only numbers the rows.
	if people := columnsWhere(cells, func(name string) bool { return isWordOf(name, "user person member teacher") }); len(people) == 1 &&
		!r.named && len(r.owners) == 1 && len(r.items) == 1 && people[0] != r.items[0] && v.isKey(r.owners[0]) {
		r.owners = people
	}
	return r
}

// ownerColumns returns the columns that tell students apart. A number does that on its
// own, a group only where no student is named, and a count of students never.
func (v *view) ownerColumns() []int {
	cells := v.header.cells
	students := slices.DeleteFunc(columnsWhere(cells, isStudentWord), func(column int) bool {
		return len(cells) > 2 && v.word(column) == "students" && v.names(column).every(isNumber)
	})
	if i := slices.IndexFunc(students, func(column int) bool { return isIdentifier(v.word(column)) }); i >= 0 {
		return students[i : i+1]
	}
	if len(students) > 0 {
		return students
	}
	return columnsWhere(cells, isOwnerWord)
}

// narrowItems tells "exam 1, exam 2" from "exam code, exam title" and "module, term".
func (v *view) narrowItems(r *roles) {
	// Beside "exam 1" or "subjects", a class or a country is no item, unless it holds some.
	rank := func(column int) int {
		_, _, isOrdinal := cutOrdinal(v.word(column))
		return 2*btoi(isOrdinal) + btoi(isExamWord(withoutNumber(v.word(column))) && v.word(column) != "class")
	}
	best := slices.MaxFunc(r.items, func(a, b int) int { return rank(a) - rank(b) })
	r.items = slices.DeleteFunc(r.items, func(column int) bool {
		isExam := rank(column) > 0 && (rank(column) >= 2 || v.isKey(r.owners[0]))
		return rank(column) < rank(best) && !isExam && v.word(column) != "" && v.disjoint(best, column)
	})
	if len(r.items) == 1 {
		return
	}
	first, others := r.items[0], r.items[1:]
	_, _, isOrdinal := cutOrdinal(v.word(first))
	if isOrdinal || !every(others, func(column int) bool { return v.word(column) != v.word(first) && v.word(column) != "" }) {
		return
	}
	if isItemWord(v.word(first)) && every(others, func(column int) bool { return stem(v.word(column)) == stem(v.word(first)) }) {
		i := max(0, slices.IndexFunc(r.items, func(column int) bool { return isIdentifier(v.word(column)) }))
		r.items = r.items[i : i+1]
		return
	}
	const leading = 12
	r.unsure = r.named && !v.isKey(r.owners[0]) && every(others[:min(len(others), leading)], func(column int) bool { return v.disjoint(first, column) })
}

// namesOwners reports whether the header shows that the rows are owners with their items.
func (v *view) namesOwners() bool {
	r := v.roles
	if v.pair != nil {
		return isStudentWord(v.word(v.pair[0])) != isStudentWord(v.word(v.pair[1])) && !v.sharesNames(v.pair[0], v.pair[1])
	}
	if len(r.items) == 0 || isNeighborWord(v.word(r.items[0])) || slices.ContainsFunc(dataColumns(v.header.cells), func(c dataColumn) bool {
		return c.field != draft.ClusterField && (c.field.OnEdges() || len(r.items) == 2) && (len(r.items) > 1 || !r.named)
	}) {
		return false
	}
	if r.named {
		return len(r.items) > 1 || !v.sharesNames(r.owners[0], r.items[0]) && (isItemWord(v.word(r.items[0])) || !v.holdsNeighbors(r.owners[0], r.items[0]))
	}
	_, place, isOrdinal := cutOrdinal(v.word(r.items[0]))
	return len(r.items) > 2 && isOrdinal && place == 0
}

// sharesNames reports whether two columns hold one kind of thing. Students and exams that
// are both numbered from 1 share their names by chance.
func (v *view) sharesNames(a, b int) bool {
	return v.names(a).overlaps(v.names(b)) && (!v.names(a).every(isNumber) || !v.names(b).every(isNumber))
}
