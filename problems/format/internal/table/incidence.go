package table

import (
	"bytes"
	"slices"
	"strconv"
	"strings"

	"github.com/cpcolor/cpcolor/problems/format/internal/draft"
)

// In an incidence table a row is an owner, a column is an item, and the items that are
// ticked in one row conflict. The evidence is a header of names above nothing but marks.

// readMark reads a cell that says yes or no.
func readMark(cell string) (ticked, ok bool) {
	if cell == "" || isPlaceholder(cell) {
		return false, true
	}
	if len(cell) > len("falsch") {
		value, isNumber := draft.Decimal([]byte(cell))
		return value == 1, isNumber && (value == 0 || value == 1)
	}
	switch strings.ToLower(cell) {
	case "1", "1.0", "1,0", "1.", "1.00", "x", "y", "yes", "true", "t", "ja", "wahr", "oui", "vrai", "si", "sí", "✓", "✔", "×", "✅", "☑":
		return true, true
	case "0", "0.0", "0,0", "0.", "0.00", "n", "no", "false", "f", "nein", "falsch", "non", "faux", ".", "☐":
		return false, true
	}
	return false, false
}

func isMark(cell string) bool {
	_, ok := readMark(cell)
	return ok
}

func isTick(cell string) bool {
	ticked, _ := readMark(cell)
	return ticked
}

// A tickTable is where a table has its items.
type tickTable struct {
	header row
	body   []row
	labels int   // so many columns come before the items
	items  []int // the columns
	marked bool  // nearly all their cells are marks
}

func (v *view) tickTable() tickTable {
	t := tickTable{body: withoutTotals(v.rows[v.firstSplit():])}
	first, forced := t.body[0], v.source.Options.Header
	if forced != nil && *forced || forced == nil && !every(first.from(1), isMark) {
		t.header, t.body = first, t.body[1:]
	}
	type census struct{ filled, wrong int }
	columns := make([]census, max(len(t.header.cells), width(t.body)))
	for _, r := range t.body {
		for column, cell := range r.cells {
			columns[column].filled += btoi(cell != "" && !isPlaceholder(cell))
			columns[column].wrong += btoi(!isMark(cell))
		}
	}
	marks, others := 0, 0
	for column, c := range columns {
		own, filled, wrong := draft.Fold(at(t.header.cells, column)), c.filled, c.wrong
		isLabel := t.header.line > 0 && (isLabelWord(own) || isStudentWord(own) && withoutNumber(own) == own)
		switch {
		case len(t.items) == 0 && (2*wrong > max(filled, len(t.body)) || wrong > 0 && column == 0 || isLabel):
			t.labels++
		case oneOf(own, "total sum count"), wrong > 0 && wrong == filled && !isNumber(at(t.body[0].cells, column)) && wrong == len(t.body):
		default:
			t.items, marks, others = append(t.items, column), marks+filled-wrong, others+wrong
		}
	}
	t.marked = marks >= 4*others && slices.ContainsFunc(t.body, func(r row) bool { return slices.ContainsFunc(r.from(t.labels), isTick) })
	return t
}

func proposeIncidence(v *view) []proposal {
	if v.pair != nil || v.Headed || v.width() < 3 {
		return nil
	}
	t := v.tickTable()
	_, hasEnds := namedEnds(t.header.cells)
	names := t.header.from(t.labels)
	switch square, isSquare := v.square(); {
	case len(t.items) < 2 || !t.marked || hasEnds || t.labels > 1 && v.sharesNames(0, 1):
	case v.numbersItems() && !v.holdsMarks():
	case isSquare && square.strength() == certain:
	case t.header.line == 0 && t.labels <= 1 && (len(t.items) > 2 || v.whyNoEdges() != nil):
		return v.propose(Incidence, possible, "the cells are ticks")
	case t.header.line == 0 || isNumbers(t.header) && t.header.cells[0] != "" && v.whyNoEdges() == nil || hasRepeats(names) || isNumber(t.header.cells[0]) && t.labels > 0 || len(dataColumns(names)) > 0:
	case v.numbersItems(), isSquare && !isOwnerWord(draft.Fold(t.header.cells[0])) && square.strength() == likely:
		return v.propose(Incidence, likely, "the cells are ticks")
	default:
		return v.propose(Incidence, certain, "the cells are ticks")
	}
	return nil
}

func readIncidence(r *reader) error {
	s, d := r.source, r.draft
	t := r.tickTable()
	if len(t.items) == 0 {
		return s.ErrorAt(t.header.line, "no column holds ticks, which are 1, x, yes or true")
	}
	r.header, r.body, r.guessed = r.withTotals(t.header), r.rows[r.firstSplit()+btoi(t.header.line > 0):], false
	corner := draft.Fold(at(t.header.cells, 0))
	if t.labels == 1 && isExamWord(corner) && !r.asked {
		return r.readTicksByRow(t)
	}
	for _, column := range t.items {
		name := at(t.header.cells, column)
		if t.header.line == 0 {
			name = strconv.Itoa(column - t.labels + 1)
		}
		if name == "" || d.Vertices.Has(name) {
			return s.ErrorAt(t.header.line, "column %d needs a name of its own in the header", column+1)
		}
		if _, err := d.NamedVertex([]byte(name)); err != nil {
			return err
		}
	}
	var owners draft.Names
	var enrolled [][]int
	students := slices.DeleteFunc(columnsWhere(t.header.cells, isStudentWord), func(column int) bool { return column >= t.labels })
	if err := r.eachTicks(t, func(cells [][]byte, ticked []int) (err error) {
		label := bytes.Join(cells[:min(t.labels, len(cells))], []byte(" "))
		if len(students) > 0 {
			label = at(cells, students[0])
		}
		if len(bytes.TrimSpace(label)) == 0 || owners.Count == s.Limits.Vertices {
			_, err = r.join(nil, ticked)
			return err
		}
		owner := owners.Intern(label)
		switch {
		case owner == len(enrolled):
			enrolled = append(enrolled, nil)
		case len(students) == 0:
			s.WarnAt(s.Line, "%s has a second row, which is read as the same owner", draft.Quote(label))
		}
		enrolled[owner], err = r.join(enrolled[owner], ticked)
		return err
	}); err != nil {
		return err
	}
	s.Notef("read as an incidence table, %s; the columns that are ticked in one row conflict", r.describe())
	if t.labels > 0 && (isExamWord(corner) || !r.asked && (corner == "" || !isLabelWord(corner) && !isOwnerWord(corner))) {
		s.WarnAt(t.header.line, "the columns are read as the things to color, as with --format incidence; if the rows are, turn the table over")
	}
	r.checkSpellings(&d.Vertices, "vertices")
	r.checkSpellings(&owners, "owners")
	return nil
}

// readTicksByRow reads a table whose corner says that the items are its rows.
func (r *reader) readTicksByRow(t tickTable) error {
	enrolled := make([][]int, len(t.items))
	if err := r.eachTicks(t, func(cells [][]byte, ticked []int) error {
		if len(cells[0]) == 0 {
			return r.source.Errorf("the row has no name")
		}
		v, err := r.draft.NamedVertex(cells[0])
		for i := 0; i < len(ticked) && err == nil; i++ {
			enrolled[ticked[i]], err = r.join(enrolled[ticked[i]], []int{v})
		}
		return err
	}); err != nil {
		return err
	}
	r.source.Notef("read as an incidence table, %s; the rows that are ticked in one column conflict", r.describe())
	r.checkSpellings(&r.draft.Vertices, "vertices")
	return nil
}

// eachTicks visits the rows, each with the positions in t.items that it has ticked.
func (r *reader) eachTicks(t tickTable, visit func(cells [][]byte, ticked []int) error) error {
	s, widest := r.source, width(r.rows)
	used := slices.Clone(t.items)
	for column := range t.labels {
		if name := r.word(column); column == 0 || isLabelWord(name) || isOwnerWord(name) {
			used = append(used, column)
		}
	}
	var ticked []int
	err := r.each(func(cells [][]byte) error {
		if len(t.body) == 0 || s.Line < t.body[0].line {
			return nil // a title
		}
		if r.isTotal(cells, t.header) {
			return nil
		}
		if len(cells) > widest {
			return s.Errorf("the row has %d cells, and those above it %d", len(cells), widest)
		}
		ticked = ticked[:0]
		for i, column := range t.items {
			if column >= len(cells) {
				break
			}
			cell := string(cells[column])
			switch isTicked, ok := readMark(cell); {
			case !ok:
				return s.Errorf("%s in column %s is no tick, such as 1, x, yes or true, and neither empty, 0, no or false", draft.Quote(cell), r.title(column))
			case isTicked:
				ticked = append(ticked, i)
			case isPlaceholder(cell):
				s.WarnAt(s.Line, "%s is read as no tick", draft.Quote(cell))
			}
		}
		return visit(cells, ticked)
	})
	r.ignore(used, "it holds no ticks of its own")
	return err
}
