package table

import (
	"cmp"
	"slices"

	"github.com/cpcolor/cpcolor/problems/format/internal/draft"
)

// With --matrix-columns a table is a matrix of any shape, or lists its entries as rows and columns.
// The second is what enrolments are.

// chooseForColumns returns the layout and the columns to read such a table with.
func (t *Table) chooseForColumns(asked string) (layout string, columns []string, err error) {
	first, columns := t.rows[t.firstSplit()].cells, t.source.Options.Columns
	switch {
	case asked == Groups || asked == Incidence || asked == Matrix:
		return asked, columns, nil
	case asked == Adjacency || t.Headed:
		return "", nil, t.source.ErrorAt(0, "--matrix-columns takes a matrix, and not lists of neighbors; for a graph there is --distance-2")
	case columns != nil:
		return Enrolments, columns, nil
	case asked != "" || namesEntries(first) && !isMatrixOfIJ(first, t.rows[t.firstSplit()+1:]):
		return Enrolments, []string{"1", "2"}, nil
	}
	return Matrix, nil, nil
}

func namesEntries(header []string) bool {
	return len(header) <= 3 && isWordOf(draft.Fold(at(header, 0)), "row i") && isWordOf(draft.Fold(at(header, 1)), "col column j")
}

// isMatrixOfIJ reports whether "i" and "j" are rather the names of two columns of a matrix.
func isMatrixOfIJ(header []string, body []row) bool {
	return draft.Fold(header[0]) == "i" && (draft.Fold(at(header, 2)) == "k" || every(body, startsWithMarks))
}

func startsWithMarks(r row) bool { return isMark(at(r.cells, 0)) && isMark(at(r.cells, 1)) }

// findLabels finds the header of a matrix. It returns the labels of the columns, or nil, and
// whether each row begins with one.
func (r *reader) findLabels() (columns []string, labeled bool) {
	rows, forced := r.rows[r.firstSplit():], r.source.Options.Header
	first, below := rows[0], rows[1:]
	isLabel := func(own row) bool { return !isEntry(own.cells[0]) }
	counts := len(below) > 0 && (len(first.cells) > 2 && areSerial(first.cells) || first.cells[0] == "" && len(first.cells) > 2 && areSerial(first.cells[1:]))
	hasHeader := counts || !every(first.from(1), isEntry) || isLabel(first) && len(below) > 0 && !slices.ContainsFunc(below, isLabel)
	if forced != nil {
		hasHeader = *forced
	} else if counts && every(first.cells, isEntry) {
		r.source.WarnAt(first.line, "the row is read as the names of the columns, as it counts them; if it is data, say --no-header")
	}
	if !hasHeader {
		r.header, r.body = row{}, rows
		return nil, slices.ContainsFunc(rows, isLabel)
	}
	r.header, r.body = first, below
	if width(below) == len(first.cells)+1 { // R prints no corner
		return first.cells, true
	}
	labeled = slices.ContainsFunc(below, isLabel) || r.numbersLabelRows()
	return first.from(btoi(labeled)), labeled
}

// numbersLabelRows reports whether a first column that could be one of the matrix labels its rows instead.
func (r *reader) numbersLabelRows() bool {
	corner, counts := draft.Fold(r.header.cells[0]), len(r.body) > 2 && r.isCounter(0)
	switch {
	case isLabelWord(corner) || corner == "unnamed0":
		if r.names(0).repeats() {
			r.source.WarnAt(r.header.line, "column %s is read as the labels of the rows, though it repeats some; if it is one of the matrix, give it another name", r.title(0))
		}
		return true
	case isCounterWord(corner) && counts:
		return true
	case isCounterWord(corner) || counts:
		r.source.WarnAt(r.header.line, `column %s is read as one of the matrix; if it only labels the rows, call it "row"`, r.title(0))
	}
	return false
}

func readColumns(r *reader) error {
	s, d := r.source, r.draft
	columns, labeled := r.findLabels()
	for i, label := range columns {
		if v, err := d.NamedVertex([]byte(label)); err != nil || v != i || label == "" {
			return cmp.Or(err, s.ErrorAt(r.header.line, "column %d needs a name of its own in the header", btoi(labeled)+i+1))
		}
	}
	var pattern draft.Pattern
	widest := len(columns)
	if err := r.each(func(cells [][]byte) error {
		if len(r.body) == 0 || s.Line < r.body[0].line {
			return nil // a title, or the size
		}
		if cells = cells[btoi(labeled):]; columns != nil && len(cells) > widest {
			return s.Errorf("the row has %d entries, and the matrix %d columns", len(cells), widest)
		}
		widest = max(widest, len(cells))
		for v, cell := range cells {
			value, ok := readEntry(string(cell))
			if !ok {
				return s.Errorf("the entry %s is neither a number nor a tick", draft.Quote(cell))
			}
			if value != 0 {
				if err := d.AddEntry(&pattern, r.visited, v); err != nil {
					return err
				}
			}
		}
		return nil
	}); err != nil {
		return err
	}
	if columns == nil {
		d.Vertices = draft.Numbered(1, widest)
	}
	s.Notef("read as a matrix with %s, %s", counted(widest, "column", "columns"), r.describe())
	isPlace := func(own row) bool { return isSplit(own) && every(own.cells[:2], isDigits) }
	if !r.asked && widest <= 3 && every(r.body, isPlace) && (namesEntries(r.header.cells) || !every(r.body, startsWithMarks)) {
		s.WarnAt(0, "each row is read as a row of the matrix; if it names the row and the column of an entry, say --columns 1,2")
	}
	return d.JoinColumns(&pattern)
}

func isDigits(cell string) bool { return cell != "" && withoutNumber(cell) == "" }
