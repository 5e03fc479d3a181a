package table

import (
	"slices"
	"strings"

	"github.com/cpcolor/cpcolor/problems/format/internal/draft"
	"github.com/cpcolor/cpcolor/problems/format/internal/text"
)

// edgeColumns says what the columns of an edge list hold.
type edgeColumns struct {
	ends  [2]int // the columns of source and target; the target's may be -1
	data  []dataColumn
	named bool // by a header, which rows must then fit
}

type dataColumn struct {
	index int
	field draft.Field
	end   int // whose value it is, for a field of vertices
}

// namedEnds finds the columns that cells call source and target. Of several, the
// plainest name wins: "source" over "source name".
func namedEnds(cells []string) (ends [2]int, ok bool) {
	ends = [2]int{-1, -1}
	var rank [2]int
	for i, cell := range cells {
		name := draft.Fold(cell)
		end, rest, ok := cutEnd(name)
		if !ok || rest != "" && !isVertexWord(rest) && !oneOf(rest, "fid geoid code") {
			continue
		}
		own := len(rest)
		if strings.HasPrefix(name, "start") || strings.HasPrefix(name, "end") {
			own += 100 // more often times than vertices
		}
		if ends[end] < 0 || own < rank[end] {
			ends[end], rank[end] = i, own
		}
	}
	return ends, ends[0] >= 0 && ends[1] >= 0
}

// numberedEnds finds two neighboring columns such as "node1 node2" or "u v" in row i.
// As these could be vertices, nothing below may be named like them.
func (t sample) numberedEnds(i int) (ends [2]int, ok bool) {
	const leading = 8
	cells := t.rows[i].cells
	for j := range min(len(cells)-1, leading) {
		left, right := draft.Fold(cells[j]), draft.Fold(cells[j+1])
		word, first, isOrdinal := cutOrdinal(left)
		otherWord, second, _ := cutOrdinal(right)
		switch {
		case left == "u" && right == "v", left == "home" && right == "away", left == "hometeam" && right == "awayteam",
			isVertexWord(left) && (isNeighborWord(right) || strings.HasPrefix(right, "neighbo")):
			ok = !t.occursBelow(i, func(cell string) bool { return cell == cells[j] || cell == cells[j+1] })
		case len(columnsWhere(cells, isExamWord)) == 0 && len(left) > 1 && isStudentWord(left[:len(left)-1]) && areAPair(left, right):
			ok = !t.recurs(i)
		case isOrdinal && word == otherWord && first == 0 && second == 1:
			ok = t.onlyHeads(i, word) || len(word) > 1 && len(t.rows) == 1
		}
		if ok {
			return [2]int{j, j + 1}, true
		}
	}
	return ends, false
}

// dataColumns finds the columns that hold fields. A field of vertices belongs to
// the source unless the column's name says otherwise.
func dataColumns(cells []string) []dataColumn {
	var data []dataColumn
	for i, cell := range cells {
		end, rest, hasEnd := cutEnd(draft.Fold(cell))
		if f, ok := draft.EdgeField(cell); ok {
			data = append(data, dataColumn{i, f, 0})
		} else if f, ok := draft.VertexField(cell); ok {
			data = append(data, dataColumn{i, f, 0})
		} else if f, ok := draft.VertexField(rest); ok && hasEnd {
			data = append(data, dataColumn{i, f, end})
		}
	}
	return data
}

// edgeColumns makes what it can of row i as a header, and reports whether it is
// known to be one. Ends without a known name are the first columns that hold no field.
func (t sample) edgeColumns(i int) (c edgeColumns, known bool) {
	cells := t.rows[i].cells
	c.data, c.named = dataColumns(cells), true
	if c.ends, known = namedEnds(cells); known {
		// Between blanks, a title such as "Flights from Oslo to Rome" has both words too.
		return c, t.delimiter != text.Blanks || c.ends[0]-c.ends[1] == 1 || c.ends[1]-c.ends[0] == 1
	}
	if i > t.firstSplit() {
		return c, false
	}
	if c.ends, known = t.numberedEnds(i); known {
		return c, true
	}
	var free []int
	for j, cell := range cells {
		if cell != "" && !slices.ContainsFunc(c.data, func(own dataColumn) bool { return own.index == j }) {
			free = append(free, j)
		}
	}
	free = append(free, -1, -1)
	c.ends = [2]int{free[0], free[1]}
	return c, c.ends[0] >= 0 && i+1 < len(t.rows) && slices.ContainsFunc(c.data, func(own dataColumn) bool {
		first, value := draft.Fold(cells[c.ends[0]]), at(t.rows[i+1].cells, own.index)
		return (own.index >= 2 || first == "source" || isVertexWord(first)) && (isNumber(value) || value != "" && own.field == draft.PartField)
	})
}

// endColumns returns the columns of the view as an edge list, and whether its header is
// known to be that of one.
func (v *view) endColumns() (c edgeColumns, known bool) {
	cells := v.header.cells
	if v.hasHeader() {
		c, known = sample{rows: slices.Concat([]row{v.header}, v.body[:min(len(v.body), delimiterRows)]), delimiter: v.delimiter}.edgeColumns(0)
	}
	switch {
	case v.pair != nil:
		c.ends, c.named = [2]int(v.pair), v.hasHeader()
		c.data = slices.DeleteFunc(c.data, func(own dataColumn) bool { return slices.Contains(v.pair, own.index) })
	case !v.hasHeader(), !known && len(c.data) == 0 && cells[0] != "": // the header may be a title, or sizes
		c = edgeColumns{ends: [2]int{0, 1}}
	}
	return c, known
}
