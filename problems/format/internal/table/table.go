// Package table reads graphs from tables, in two stages. The first makes rows of cells
// from text, a sheet or JSON. The second chooses a layout: each has a file here, with
// the evidence that speaks for it and its reader. No layout takes whatever is left.
//
// It imports draft, notation, sheet, text and problems.
package table

import (
	"bytes"
	"math"

	"github.com/cpcolor/cpcolor/problems/format/internal/draft"
	"github.com/cpcolor/cpcolor/problems/format/internal/notation"
	"github.com/cpcolor/cpcolor/problems/format/internal/sheet"
	"github.com/cpcolor/cpcolor/problems/format/internal/text"
)

// Table is rows of cells, with a sample of the first ones. Evidence is taken from the
// sample, and the layout that is chosen then streams all rows.
type Table struct {
	Form
	sample

	signed string // the layout of the program that has left its mark in a comment, or ""
	source *draft.Source
	all    text.Table // may be good for one pass only
}

// Form is what the first stage knows about the rows.
type Form struct {
	// Name completes "read as an edge list, ...".
	Name string
	// Headed says that the first cell of a row stands apart, as in "a: b c".
	Headed bool
	// Chains says that each cell of a row is paired with the next, as in "a -> b -> c".
	Chains bool
	// Spaced says that nothing marks the end of a name with spaces in it.
	Spaced bool
	// Values says that there is no header, and that no cell holds a list.
	Values bool
}

// sampleBytes is enough for the whole of most files that people keep by hand.
const sampleBytes = 1 << 20

// New returns the table with the given rows, which can be iterated again and again.
func New(s *draft.Source, rows text.Table, form Form) (*Table, error) {
	t := &Table{Form: form, source: s, all: rows}
	if line, err := t.collect(rows, math.MaxInt); err != nil {
		return nil, s.ErrorAt(line, "%v", err)
	}
	return t, nil
}

// Open returns the table in a workbook or a text.
func Open(s *draft.Source) (*Table, error) {
	if s.Workbook != nil {
		return openSheet(s)
	}
	n, isNotation := notation.Recognize(s.Lines.Ahead(sampleBytes))
	if !isNotation {
		return openDelimited(s, chooseDelimiter(s.Lines.Head()))
	}
	document, err := draft.ReadDocument(s)
	if err != nil {
		return nil, err
	}
	return New(s, n.Rows(document.Text), Form{Name: n.Name, Headed: n.Headed, Chains: n.Chains, Spaced: n.Spaced, Values: true})
}

func openDelimited(s *draft.Source, delimiter byte) (*Table, error) {
	ahead, whole := s.Lines.Ahead(sampleBytes)
	t := &Table{Form: Form{Name: "separated by " + delimiterName(delimiter)}, source: s, all: text.NewRows(s.Lines, delimiter).All}
	if bytes.HasPrefix(ahead, []byte("#")) && bytes.Contains(ahead[:min(len(ahead), 1000)], []byte("\n# GMT ")) {
		t.signed = Adjacency // networkx's write_adjlist
	}
	t.sample = newSample(ahead, delimiter)
	if line, err := t.collect(text.NewRows(text.LinesOf(ahead), delimiter).All, math.MaxInt); err != nil && whole {
		return nil, s.ErrorAt(line, "%v", err)
	}
	t.whole = t.whole && whole
	return t, nil
}

func openSheet(s *draft.Source) (*Table, error) {
	content, err := sheet.Read(s.Workbook, s.Options.Sheet, s.Limits.Document)
	if err != nil {
		return nil, s.ErrorAt(0, "%v", err)
	}
	if content.Uncomputed {
		s.WarnAt(0, "a formula was saved without its value, and is read as an empty cell: open the workbook in a spreadsheet and save it again")
	}
	if s.Options.Columns == nil { // whose numbers count from column A
		content.DropMargin()
	}
	return New(s, content.Rows, Form{Name: "from sheet " + draft.Quote(content.Name)})
}
