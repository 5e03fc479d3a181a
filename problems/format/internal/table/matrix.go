package table

import (
	"cmp"
	"fmt"

	"github.com/cpcolor/cpcolor/problems/format/internal/draft"
)

// In an adjacency matrix an entry that is not zero is an edge, and its value the edge's
// weight. The evidence is a square with the same labels on both sides, or one that is
// symmetric or triangular and has an empty diagonal.

func proposeMatrix(v *view) []proposal {
	if v.pair != nil || v.Headed || v.width() < 3 {
		return nil
	}
	q, ok := v.square()
	flawed := count(q.body, func(r row) bool { return !every(r.from(1), isEntry) })
	if !ok && 0 < flawed && 2*flawed < len(q.body) && q.isLabeled() && !hasRepeats(q.rowLabels()) && width(q.body) == q.size+1 && v.whyNoEdges() != nil {
		return v.propose(Matrix, certain, "the rows have the labels of the columns") // reading it says what is wrong
	}
	if _, hasEnds := namedEnds(v.header.cells); !ok || !q.agrees() && (hasEnds || isOwnerWord(draft.Fold(at(q.header.cells, 0)))) {
		return nil
	}
	s := q.strength()
	if s == likely && v.whyNoEdges() == nil && !v.hasHeader() {
		return v.propose(Matrix, possible, "it is a square of numbers") // weighted edges can be that by chance
	} else if s >= possible {
		return v.propose(Matrix, s, "it is a square of numbers")
	}
	return nil
}

type matrix struct {
	*reader
	square square
	byName bool // the rows are found by their labels, and else by their order
	done   []bool
}

func readMatrix(base *reader) error {
	q, _ := base.square()
	r, s, d := matrix{reader: base, square: q, byName: q.agrees()}, base.source, base.draft
	if q.size > s.Limits.Vertices {
		return s.ErrorAt(0, "there are more vertices than the limit of %d", s.Limits.Vertices)
	}
	r.header, r.guessed, r.done, d.Mirrored = r.withTotals(q.header), false, make([]bool, q.size), true
	switch {
	case q.columns != nil && (q.labels == 0 || r.byName || areSerial(q.rowLabels()) && !areSerial(q.columns)):
		for i, label := range q.columns {
			if v, err := d.NamedVertex([]byte(label)); err != nil || v != i || label == "" {
				return cmp.Or(err, s.ErrorAt(q.header.line, "column %d needs a name of its own in the header", q.labels+i+1))
			}
		}
	case q.labels == 0:
		d.Vertices = draft.Numbered(1, q.size)
	}
	labeled := d.Vertices.Count < q.size // the rows have yet to name the vertices
	rows := 0
	if err := r.each(func(cells [][]byte) error {
		if len(q.body) == 0 || s.Line < q.body[0].line {
			return nil // a title, or the size
		}
		if q.header.line > 0 && r.isTotal(cells, q.header) {
			return nil
		}
		if len(r.header.cells) > len(q.header.cells) {
			s.WarnAt(r.header.line, "the last column is skipped as one of totals")
			cells = cells[:min(len(cells), q.labels+q.size)]
		}
		rows++
		return r.readRow(cells, rows-1, labeled)
	}); err != nil {
		return err
	}
	if rows < q.size && (r.isAll || r.whole) {
		return s.ErrorAt(0, "the matrix has %d columns and %s, and that of a graph is square", q.size, counted(rows, "row", "rows"))
	}
	for v := d.Vertices.Count; v < q.size; v++ { // in a trial on the first rows
		d.Vertices.Intern(fmt.Appendf(nil, "\n%d", v))
	}
	s.Notef("read as an adjacency matrix, %s", r.describe())
	if q.fits() && q.clashes() {
		s.WarnAt(q.header.line, "the rows and the columns have different labels, and are matched by their order")
	} else if q.fits() && !r.byName && q.size > 2 && q.strength() < certain {
		s.WarnAt(0, "the matrix is not symmetric with an empty diagonal; an entry on either side of the diagonal is read as an edge")
	}
	return nil
}

func (r *matrix) readRow(cells [][]byte, u int, labeled bool) (err error) {
	s, d, q := r.source, r.draft, r.square
	switch {
	case u >= q.size:
		return s.Errorf("the matrix has %d columns and more rows, and that of a graph is square", q.size)
	case len(cells) > q.labels+q.size:
		return s.Errorf("the row has %d entries, and the matrix %d columns", len(cells)-q.labels, q.size)
	case r.byName:
		var found bool
		if u, found = d.Vertices.Find(cells[0]); !found {
			return s.Errorf("no column is labeled %s", draft.Quote(cells[0]))
		}
	case labeled && len(cells[0]) == 0:
		return s.Errorf("the row has no label")
	case labeled:
		if u, err = d.NamedVertex(cells[0]); err != nil {
			return err
		}
	}
	if r.done[u] {
		return s.Errorf("there is a second row %s", draft.Quote(cells[0]))
	}
	r.done[u] = true
	for v, cell := range cells[q.labels:] {
		if len(cell) == 1 && cell[0] == '0' {
			continue
		}
		value, ok := readEntry(string(cell))
		switch {
		case !ok:
			return s.Errorf("the entry %s is neither a number nor a tick", draft.Quote(cell))
		case u != v && isPlaceholder(string(cell)):
			s.WarnAt(s.Line, "%s is read as no edge", draft.Quote(cell))
		case value != 0 && (u != v || draft.IsNumeric(cell)): // an x on the diagonal crosses it out
			if err := d.AddEdge(u, v); err != nil {
				return err
			}
			if value != 1 || s.Options.UsesWeights() {
				d.Set(draft.EdgeWeightField, d.Listed-1, weightOf(cell))
			}
		}
	}
	return nil
}

// weightOf spells a tick as a number.
func weightOf(cell []byte) []byte {
	if draft.IsNumeric(cell) {
		return cell
	}
	return []byte("1")
}
