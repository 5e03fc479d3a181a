package format

import (
	"bytes"
	"slices"
)

// groups reads a table in which all items of a row conflict.
type groups struct {
	*draft
	table table
	usage usage

	// A header may name columns that say whose row it is. With a single column of
	// items, a row is one enrolment, and the rows of one owner form the group.
	labels   []int
	owners   names
	enrolled [][]int

	members []int // of the current row
}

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
		r.labels = labelColumns(r.table.header)
	}
	if err := r.table.each(r.readRow); err != nil {
		return err
	}
	if r.usage.rows == 0 && r.table.header.line == 0 {
		return s.endsEarly("the file holds no graph, only comments and empty rows")
	}
	s.notef("read as groups, %s%s", r.table.describe(), r.describeLabels())
	r.table.checkFirstRow(&r.usage)
	r.checkFirstCells()
	return r.table.checkNames(&d.vertices)
}

// isOwnerWord reports whether a folded column name can only say whose group a row is.
func isOwnerWord(name string) bool {
	return slices.Contains([]string{"student", "studentid", "studentname", "studentnumber", "pupil", "candidate", "group", "groupid"}, name)
}

// labelColumns returns the leading columns of a header that hold no items.
func labelColumns(header row) []int {
	var labels []int
	for i, cell := range header.cells[:len(header.cells)-1] {
		name := fold(cell)
		if !isOwnerWord(name) && !slices.Contains([]string{"", "id", "name", "person", "teacher", "row"}, name) {
			break
		}
		labels = append(labels, i)
	}
	return labels
}

// findGroupHeader returns the row that is known to be a header, or -1: labels and
// then columns such as "exam" or "exam 1, exam 2", unlike any item below.
func findGroupHeader(t sample) int {
	for i, header := range t.rows[:min(len(t.rows), titleRows)] {
		labels, body := labelColumns(header), t.below(i)
		item := fold(header.cells[len(labels)])
		stem, place, isOrdinal := cutOrdinal(item)
		_, hasEnds := namedEnds(header.cells)
		plural := len(item) > 3 && item[len(item)-1] == 's' && isVertexWord(item[:len(item)-1])
		switch {
		case hasEnds && len(header.cells) == 2,
			isOrdinal && place == 0 && isSplit(header) && !body.hasCell(header, hasStem(stem)),
			len(labels) > 0 && (isOwnerWord(fold(header.cells[0])) || isVertexWord(item) || plural) && !body.hasCell(header, equals(header.cells[len(labels)])),
			i == 0 && plural && !isSplit(header):
			return i
		}
	}
	return -1
}

func equals(name string) func(string) bool { return func(cell string) bool { return cell == name } }

// isEnrolments reports whether a row gives one item of an owner, rather than all.
func (r *groups) isEnrolments() bool {
	return len(r.labels) > 0 && len(r.table.header.cells) == len(r.labels)+1
}

func (r *groups) describeLabels() string {
	switch {
	case r.isEnrolments():
		return "; the items with the same " + quote(r.table.header.cells[r.labels[0]]) + " conflict"
	case len(r.labels) > 0:
		return "; the items start in column " + quote(r.table.header.cells[len(r.labels)])
	}
	return ""
}

func (r *groups) readRow(cells [][]byte) error {
	labels := min(len(r.labels), len(cells))
	if labels == 0 && isTag(cells[0]) {
		labels = 1
	}
	r.members = r.members[:0]
	for _, cell := range cells[labels:] {
		if len(cell) == 0 {
			continue
		}
		v, err := r.namedVertex(cell)
		if err != nil {
			return err
		}
		r.members = append(r.members, v)
	}
	r.usage.addRow(r.members...)
	if !r.isEnrolments() {
		_, err := r.join(nil, r.members)
		return err
	}
	owner := bytes.Join(cells[:labels], []byte{0})
	if len(owner) < labels {
		return r.source.errorf("the row does not say whose it is: fill in column %s", quote(r.table.header.cells[labels-1]))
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
	if len(r.labels) > 0 || r.usage.rows < 3 || !r.usage.otherRecurs {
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
