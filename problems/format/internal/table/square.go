package table

import (
	"slices"

	"github.com/cpcolor/cpcolor/problems/format/internal/draft"
	"github.com/cpcolor/cpcolor/problems/format/internal/text"
)

// A square is where a table has its matrix.
type square struct {
	header  row
	body    []row
	labels  int      // 1 if each row starts with its label, else 0
	columns []string // the labels of the columns, or nil
	size    int
	whole   bool
}

// readEntry returns the value of a cell: a number, or a mark.
func readEntry(cell string) (value float64, ok bool) {
	if ticked, ok := readMark(cell); ok {
		if ticked {
			value = 1
		}
		return value, true
	}
	return draft.Decimal([]byte(cell))
}

func isEntry(cell string) bool {
	_, ok := readEntry(cell)
	return ok
}

// square finds the matrix in the sample. If there is none, it returns its best guess at
// the labels, so that reading runs into the reason.
func (v *view) square() (q square, ok bool) {
	start := v.firstSplit()
	if rows := v.rows; start > 0 && isEntry(rows[start-1].cells[0]) && len(rows[start].cells) == 2 && len(rows) > start+1 && len(rows[start+1].cells) == 3 {
		start-- // the tip of a triangle
	}
	rows, forced := withoutTotals(v.rows[start:]), v.source.Options.Header
	first := rows[0].cells
	q = square{body: rows, whole: v.whole}
	if len(rows) > 1 && !isEntry(rows[1].cells[0]) {
		q.labels = 1
	}
	var candidates []square
	for _, labels := range []int{0, 1} {
		if forced == nil || !*forced {
			c := square{body: rows, labels: labels, size: width(rows) - labels, whole: v.whole}
			if v.whole && !isUniform(rows) && c.isBinary() {
				c.size = max(c.size, len(rows)) // empty cells at the end of a row are not there
			}
			candidates = append(candidates, c)
		}
		if forced == nil || *forced {
			for skipped := range labels + 1 { // R and pandas print no corner
				candidates = append(candidates, square{rows[0], rows[1:], labels, first[labels-skipped:], len(first) - labels + skipped, v.whole})
			}
		}
	}
	slices.SortStableFunc(candidates, func(a, b square) int { return b.preference() - a.preference() })
	for _, c := range candidates {
		if c.fits() {
			return c, true
		}
	}
	q.size = width(rows) - q.labels
	if forced != nil && *forced || forced == nil && !every(rows[0].from(1), isEntry) {
		q.labels = btoi(q.labels == 1 || first[0] == "")
		q.header, q.body, q.columns, q.size = rows[0], rows[1:], first[q.labels:], len(first)-q.labels
	}
	return q, false
}

func btoi(b bool) int {
	if b {
		return 1
	}
	return 0
}

func (q square) fits() bool {
	if len(q.body) == 0 || len(q.body) > q.size || q.whole && len(q.body) < q.size || width(q.body) > q.size+q.labels {
		return false
	}
	if !q.isLabeled() && (q.columns != nil && isNumbers(q.header) && every(q.columns, isMark) || q.labels == 1 && q.columns == nil && every(q.rowLabels(), isMark)) {
		return false // those are entries
	}
	if q.columns == nil && !isUniform(q.body) && !q.isBinary() && !q.mayBeRagged() {
		return false
	}
	if q.columns != nil && isNumber(q.header.cells[0]) && !q.isLabeled() && every(q.body, isNumbers) && (!isUniform(q.body) || width(q.body) < q.size+q.labels) {
		return false // among numbers, only a full square shows a header
	}
	if q.columns != nil && (hasRepeats(q.columns) || slices.Contains(q.columns, "")) || q.labels == 1 && hasRepeats(q.rowLabels()) {
		return false
	}
	return every(q.body, func(r row) bool { return every(r.from(q.labels), isEntry) && (q.labels == 0 || r.cells[0] != "") })
}

// mayBeRagged reports whether the rows are a triangle, or leave cells empty.
func (q square) mayBeRagged() bool {
	for i, r := range q.body {
		if len(r.cells) > q.labels+i+1 {
			return slices.ContainsFunc(q.body, func(r row) bool { return slices.Contains(r.cells, "") })
		}
	}
	return true
}

func (q square) rowLabels() (labels []string) {
	for _, r := range q.body {
		labels = append(labels, r.cells[0])
	}
	return labels
}

// agrees reports whether the rows have the labels of the columns, in any order.
func (q square) agrees() bool {
	columns := map[string]bool{}
	for _, label := range q.columns {
		columns[label] = true
	}
	return q.labels == 1 && len(q.body) > 0 && every(q.body, func(r row) bool { return columns[r.cells[0]] })
}

func (q square) isBinary() bool {
	return every(q.body, func(r row) bool { return every(r.from(q.labels), isMark) })
}

// preference ranks the ways to find labels. Numbers are labels too, if only they are no marks.
func (q square) preference() int {
	return 2*btoi(q.isLabeled()) + btoi(q.labels == 1 && q.columns == nil && q.isBinary() && !every(q.rowLabels(), isMark))
}

// isLabeled reports whether the labels agree, and not only as the first row and column of
// any symmetric matrix do.
func (q square) isLabeled() bool {
	if !q.agrees() || !isNumber(q.header.cells[0]) {
		return q.agrees()
	}
	if len(q.columns) < len(q.header.cells) { // a 0 may fill the corner
		return q.header.cells[0] == "0" && q.size > 3 && areSerial(q.columns) && q.isBinary() && isUniform(q.body) && width(q.body) > q.size
	}
	return q.size > 2 && (isUniform(q.body) && width(q.body) > q.size || q.isBinary() && !every(q.body, isNumbers))
}

// areSerial reports whether labels only count, as 1, 2, 3 and V1, V2, V3 do.
func areSerial(labels []string) bool {
	for i, label := range labels {
		word := withoutNumber(label)
		first, _ := text.Natural([]byte(labels[0][len(withoutNumber(labels[0])):]))
		if !oneOf(word, "V X v x") && word != "" || first > 1 || !isCount(label[len(word):], first+i) {
			return false
		}
	}
	return true
}

// clashes reports whether rows and columns both have names, and not the same. R spells a
// column differently that it cannot take for a variable.
func (q square) clashes() bool {
	if q.labels == 0 || q.columns == nil || q.agrees() || areSerial(q.columns) || areSerial(q.rowLabels()) {
		return false
	}
	for i, r := range q.body {
		if column, own := draft.Fold(q.columns[i]), draft.Fold(r.cells[0]); column != own && column != "x"+own {
			return true
		}
	}
	return false
}

// strength weighs the evidence of a square that fits. It is -1 if that speaks against it.
func (q square) strength() strength {
	entry := func(i, j int) float64 {
		value, _ := readEntry(at(q.body[i].cells, q.labels+j))
		return value
	}
	symmetric, above, below, hollow, binary := true, false, false, true, q.isBinary()
	for i, r := range q.body {
		for j := range min(len(r.cells)-q.labels, len(q.body)) {
			if value := entry(i, j); value != 0 {
				symmetric, hollow = symmetric && value == entry(j, i), hollow && i != j
				below, above = below || j < i, above || j > i
			}
		}
	}
	// Rows of different numbers may be groups, or up to four of them weighted edges.
	const widestEdge = 4
	isWide := q.size+q.labels > widestEdge || q.columns != nil
	isPlain := binary || hollow || isWide && slices.ContainsFunc(q.body, func(r row) bool { return hasRepeats(r.from(q.labels)) })
	mirrored := symmetric || !above || !below
	switch {
	case width(q.body) <= q.labels: // no entry at all
		return -1
	case q.isLabeled():
		return certain
	case q.size < 3:
		return -1
	case q.clashes():
		return possible - strength(btoi(!symmetric))
	case mirrored && isPlain && (hollow || symmetric && (q.columns == nil || q.labels == 0)):
		return certain
	case symmetric, binary && hollow:
		return likely
	case binary, hollow && isWide:
		return possible
	}
	return -1
}
