package table

import (
	"slices"

	"github.com/cpcolor/cpcolor/problems/format/internal/draft"
)

// A pivot table ends in a column and a row of totals, which are no vertices.

// withoutTotals takes rows whose first may be a header.
func withoutTotals(rows []row) []row {
	header := rows[0].cells
	if last := len(header) - 1; last > 1 && isTotalWord(draft.Fold(header[last])) {
		if width(rows) > len(header) { // the header has no corner
			last++
		}
		rows = slices.Clone(rows)
		for i := range rows {
			rows[i].cells = rows[i].cells[:min(last, len(rows[i].cells)-btoi(i == 0))]
		}
	}
	if last := len(rows) - 1; last > 1 && isTotalRow(rows[last].cells[0], rows[0]) {
		return rows[:last]
	}
	return rows
}

// isTotalRow leaves alone a vertex that is called so, and has a column among the others.
func isTotalRow(label string, header row) bool {
	return len(label) <= len("grand total:") && isTotalWord(draft.Fold(label)) && !slices.Contains(header.cells, label)
}

// withTotals returns a header as it stands in the table.
func (v *view) withTotals(header row) row {
	if i := slices.IndexFunc(v.rows, func(r row) bool { return r.line == header.line }); i >= 0 && header.line > 0 {
		return v.rows[i]
	}
	return header
}

func (r *reader) isTotal(cells [][]byte, header row) bool {
	isTotal := isTotalRow(string(cells[0]), header)
	if isTotal {
		r.source.WarnAt(r.source.Line, "the row is skipped as one of totals")
	}
	return isTotal
}
