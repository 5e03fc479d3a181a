package format

import (
	"slices"
	"strings"
)

// groups reads a table in which all items of a row conflict.
type groups struct {
	*draft
	table table
	usage usage

	// A header may name columns that say whose row it is. With a single column of
	// items, a row is one enrolment, and the rows of one owner form the group.
	columns    []groupColumn
	enrolments bool
	owners     names
	enrolled   [][]int

	members []int // of the current row
}

type groupColumn int

const (
	itemColumn groupColumn = iota
	ownerColumn
	ignoredColumn
)

func readGroups(s *source, d *draft) error {
	r := groups{draft: d}
	t := chooseSample(s.lines.Head(), func(t sample) bool { return findGroupHeader(t) >= 0 })
	r.table = table{source: s, sample: t}
	i := findGroupHeader(t)
	if i < 0 && s.headerForced() {
		i = t.firstSplit()
	}
	if i >= 0 && !s.headerDenied() {
		if err := r.table.takeHeader(i); err != nil {
			return err
		}
		r.columns = groupColumns(r.table.header)
	}
	r.enrolments = countOf(r.columns, ownerColumn) > 0 && countOf(r.columns, itemColumn) == 1
	if err := r.table.each(r.readRow); err != nil {
		return err
	}
	if r.usage.rows == 0 && r.table.header.line == 0 {
		return s.endsEarly("the file holds no graph, only comments and empty rows")
	}
	r.report()
	r.table.checkFirstRow(&r.usage)
	r.checkFirstCells()
	return r.table.checkNames(&d.vertices)
}

// isOwnerWord reports whether a folded column name can only say whose group a row is.
func isOwnerWord(name string) bool {
	return slices.Contains([]string{"student", "studentid", "studentname", "studentnumber", "pupil", "candidate", "group", "groupid"}, name)
}

// isItemWord reports whether a folded column name is like "exam", "exams" or "exam2".
func isItemWord(name string) bool {
	_, _, isOrdinal := cutOrdinal(name)
	return !isLabelWord(name) && (isOrdinal || isVertexWord(name) || isVertexWord(strings.TrimSuffix(name, "s")))
}

// isLabelWord is for names that say whose a row is only in front of its items.
func isLabelWord(name string) bool {
	return slices.Contains([]string{"", "id", "name", "person", "teacher", "row"}, name)
}

// groupColumns reads a header. If some columns are named as items, the others are none.
func groupColumns(header row) []groupColumn {
	columns := make([]groupColumn, len(header.cells))
	namesItems := slices.ContainsFunc(header.cells, func(cell string) bool { return isItemWord(fold(cell)) })
	namesOwner := slices.ContainsFunc(header.cells, func(cell string) bool { return isOwnerWord(fold(cell)) })
	leading := true
	for i, cell := range header.cells {
		name := fold(cell)
		leading = leading && i < len(columns)-1 && (isLabelWord(name) || isOwnerWord(name))
		switch {
		case isOwnerWord(name), leading && !namesOwner && name != "":
			columns[i] = ownerColumn
		case leading, namesItems && name != "" && !isItemWord(name):
			columns[i] = ignoredColumn
		}
	}
	return columns
}

func countOf(columns []groupColumn, wanted groupColumn) int {
	n := 0
	for _, c := range columns {
		if c == wanted {
			n++
		}
	}
	return n
}

// findGroupHeader returns the row that is known to be a header, or -1: owners, or
// columns such as "exam 1, exam 2", with names unlike any item below.
func findGroupHeader(t sample) int {
	for i, header := range t.rows[:min(len(t.rows), titleRows)] {
		columns, body := groupColumns(header), t.below(i)
		first := slices.Index(columns, itemColumn)
		if first < 0 {
			continue
		}
		item := fold(header.cells[first])
		stem, place, isOrdinal := cutOrdinal(item)
		_, hasEnds := namedEnds(header.cells)
		hasOwner := countOf(columns, ownerColumn) > 0 && (isItemWord(item) || isOwnerWord(fold(header.cells[0])))
		switch {
		case hasEnds && len(header.cells) == 2,
			isOrdinal && place == 0 && isSplit(header) && !body.hasCell(header, hasStem(stem)),
			hasOwner && !body.hasCell(header, func(cell string) bool { return cell == header.cells[first] }),
			i == 0 && !isSplit(header) && len(item) > 3 && isItemWord(item) && !isVertexWord(item) && !isOrdinal:
			return i
		}
	}
	return -1
}

// report says how the columns are read.
func (r *groups) report() {
	header, reading := r.table.header, ""
	if owner := slices.Index(r.columns, ownerColumn); r.enrolments {
		reading = "; the items with the same " + quote(header.cells[owner]) + " conflict"
	} else if owner >= 0 {
		reading = "; column " + quote(header.cells[owner]) + " holds no items"
	}
	r.source.notef("read as groups, %s%s", r.table.describe(), reading)
	for i, c := range r.columns {
		if c == ignoredColumn && !isLabelWord(fold(header.cells[i])) {
			r.source.warnAt(header.line, "column %s is ignored; if it holds items, name it like the others", quote(header.cells[i]))
		}
	}
}

func (r *groups) readRow(cells [][]byte) error {
	if r.columns == nil && isTag(cells[0]) {
		cells = cells[1:]
	}
	var owner []byte
	r.members = r.members[:0]
	for i, cell := range cells {
		switch {
		case len(cell) == 0:
		case i >= len(r.columns) || r.columns[i] == itemColumn:
			v, err := r.namedVertex(cell)
			if err != nil {
				return err
			}
			r.members = append(r.members, v)
		case r.columns[i] == ownerColumn:
			owner = append(append(owner, cell...), 0)
		}
	}
	r.usage.addRow(r.members...)
	if !r.enrolments {
		_, err := r.join(nil, r.members)
		return err
	}
	if owner == nil {
		return r.source.errorf("the row does not say whose it is: fill in column %s", quote(r.table.header.cells[slices.Index(r.columns, ownerColumn)]))
	}
	i := r.owners.intern(owner)
	if i == len(r.enrolled) {
		r.enrolled = append(r.enrolled, nil)
	}
	var err error
	r.enrolled[i], err = r.join(r.enrolled[i], r.members)
	return err
}

// join adds vertices to a clique. One that is listed twice is no self-loop.
func (r *groups) join(clique, vertices []int) ([]int, error) {
	slices.Sort(vertices)
	vertices = slices.Compact(vertices)
	if err := r.expectEdges(int64(len(vertices)) * int64(len(vertices)-1) / 2); err != nil {
		return nil, err
	}
	earlier := len(clique)
	for _, v := range vertices {
		if slices.Contains(clique[:earlier], v) {
			continue
		}
		for _, u := range clique {
			if err := r.addEdge(u, v); err != nil {
				return nil, err
			}
		}
		clique = append(clique, v)
	}
	return clique, nil
}

// checkFirstCells warns if each row starts with a name of its own, as a student's would be.
func (r *groups) checkFirstCells() {
	if countOf(r.columns, itemColumn) < len(r.columns) || r.usage.rows < 3 || !r.usage.otherRecurs {
		return
	}
	occurrences := map[string]int{}
	for _, row := range r.table.sample.rows {
		for _, cell := range row.cells {
			occurrences[cell]++
		}
	}
	if !slices.ContainsFunc(r.table.sample.rows, func(w row) bool { return occurrences[w.cells[0]] > 1 || isTag(w.cells[0]) }) {
		r.source.warnAt(0, `each row starts with an item that occurs nowhere else; if that says whose row it is, call the column "student" or "group" in a header`)
	}
}

// isTag recognizes the owner in "ann: math art".
func isTag[T string | []byte](cell T) bool { return len(cell) > 1 && cell[len(cell)-1] == ':' }
