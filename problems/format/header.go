package format

import (
	"slices"
	"strings"

	"github.com/cpcolor/cpcolor/problems/format/internal/text"
)

// A layout says what the columns of an edge list hold.
type layout struct {
	ends  [2]int // the columns of source and target; the target's may be -1
	data  []dataColumn
	named bool // by a header, which rows must then fit
}

type dataColumn struct {
	index int
	field field
	end   int // whose value it is, for a field of vertices
}

// cutEnd finds which end of an edge a folded column name starts by naming.
func cutEnd(name string) (end int, rest string, ok bool) {
	for end, words := range [2][]string{
		{"source", "src", "from", "origin", "start"},
		{"target", "tgt", "destination", "dest", "dst", "to", "end"},
	} {
		for _, word := range words {
			if rest, ok := strings.CutPrefix(name, word); ok {
				return end, rest, true
			}
		}
	}
	return 0, "", false
}

// isVertexWord reports whether a folded name is what people call a column of vertices.
func isVertexWord(name string) bool {
	return slices.Contains([]string{
		"node", "vertex", "id", "name", "label", "nodeid", "vertexid", "nodename", "item", "edge", "exam", "course",
		"class", "subject", "event", "task", "job", "person", "user", "team", "cell", "station", "variable", "v", "n",
	}, name)
}

// cutOrdinal splits a folded name such as "node2" or "examb" into a vertex word and its place, from 0.
func cutOrdinal(name string) (stem string, place int, ok bool) {
	if stem = strings.TrimRight(name, "0123456789"); stem != name {
		number, _ := text.Natural([]byte(name[len(stem):]))
		return stem, number - 1, isVertexWord(stem)
	}
	if len(name) < 3 {
		return "", 0, false
	}
	stem = name[:len(name)-1]
	return stem, int(name[len(name)-1]) - 'a', isVertexWord(stem)
}

// namedEnds finds the columns that cells call source and target. Of several, the
// plainest name wins: "source" over "source name".
func namedEnds(cells []string) (ends [2]int, ok bool) {
	ends = [2]int{-1, -1}
	var rank [2]int
	for i, cell := range cells {
		name := fold(cell)
		end, rest, ok := cutEnd(name)
		if !ok || rest != "" && !isVertexWord(rest) {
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

// numberedEnds finds two neighboring columns such as "node1 node2" or "u v". As
// these could be vertices, nothing in the body may be named like them.
func numberedEnds(header row, body sample) (ends [2]int, ok bool) {
	const leading = 8
	for i := range min(len(header.cells)-1, leading) {
		left, right := fold(header.cells[i]), fold(header.cells[i+1])
		stem, first, isOrdinal := cutOrdinal(left)
		otherStem, second, _ := cutOrdinal(right)
		switch {
		case left == "u" && right == "v", isVertexWord(left) && strings.HasPrefix(right, "neighbo"):
			ok = !body.hasCell(header, func(cell string) bool { return cell == header.cells[i] || cell == header.cells[i+1] })
		case isOrdinal && stem == otherStem && first == 0 && second == 1:
			ok = !body.hasCell(header, hasStem(stem))
		}
		if ok {
			return [2]int{i, i + 1}, true
		}
	}
	return ends, false
}

func hasStem(stem string) func(string) bool {
	return func(cell string) bool {
		own, _, ok := cutOrdinal(fold(cell))
		return ok && own == stem
	}
}

// dataColumns finds the columns that hold fields. A field of vertices belongs to
// the source unless the column's name says otherwise.
func dataColumns(cells []string) []dataColumn {
	var data []dataColumn
	for i, cell := range cells {
		end, rest, hasEnd := cutEnd(fold(cell))
		if f, ok := edgeField(cell); ok {
			data = append(data, dataColumn{i, f, 0})
		} else if f, ok := vertexField(cell); ok {
			data = append(data, dataColumn{i, f, 0})
		} else if f, ok := vertexField(rest); ok && hasEnd {
			data = append(data, dataColumn{i, f, end})
		}
	}
	return data
}

// readHeader makes what it can of row i as a header, and reports whether it is
// known to be one. Ends without a known name are the first columns that hold no field.
func readHeader(t sample, i int) (l layout, known bool) {
	header, body := t.rows[i], t.below(i)
	l.data = dataColumns(header.cells)
	if l.ends, known = namedEnds(header.cells); known {
		// Between blanks, a title such as "Flights from Oslo to Rome" has both words too.
		return l, t.delimiter != text.Blanks || l.ends[0]-l.ends[1] == 1 || l.ends[1]-l.ends[0] == 1
	}
	if i > t.firstSplit() {
		return l, false
	}
	if l.ends, known = numberedEnds(header, body); known {
		return l, true
	}
	var free []int
	for j, cell := range header.cells {
		if cell != "" && !slices.ContainsFunc(l.data, func(c dataColumn) bool { return c.index == j }) {
			free = append(free, j)
		}
	}
	free = append(free, -1, -1)
	l.ends = [2]int{free[0], free[1]}
	return l, l.ends[0] >= 0 && slices.ContainsFunc(l.data, func(c dataColumn) bool {
		first := fold(header.cells[l.ends[0]])
		return (c.index >= 2 || first == "source" || isVertexWord(first)) && body.canHold(c)
	})
}

// canHold reports whether the first row has a value that suits the column.
func (t sample) canHold(c dataColumn) bool {
	return len(t.rows) > 0 && c.index < len(t.rows[0].cells) && (c.field == partField || isNumber(t.rows[0].cells[c.index]))
}

// findHeader returns the first row that is known to be the header of an edge list, or -1.
func findHeader(t sample) int {
	for i := range min(len(t.rows), titleRows) {
		if _, known := readHeader(t, i); known {
			return i
		}
	}
	return -1
}

func hasHeader(t sample) bool { return findHeader(t) >= 0 }

// wordsOverNumbers reports whether row i names two columns that hold only numbers.
func wordsOverNumbers(t sample, i int) bool {
	cells, body := t.rows[i].cells, t.below(i)
	return len(cells) > 1 && !isNumber(cells[0]) && !isNumber(cells[1]) && cells[0] != "" && len(body.rows) > 1 &&
		body.count(func(r row) bool { return isNumbers(row{cells: r.cells[:min(2, len(r.cells))]}) }) == len(body.rows)
}
