package format

import (
	"bytes"
	"iter"
	"slices"
	"strconv"

	"github.com/cpcolor/cpcolor/problems/format/internal/draft"
	"github.com/cpcolor/cpcolor/problems/format/internal/table"
	"github.com/cpcolor/cpcolor/problems/format/internal/text"
)

// JSON that is not in node-link form may be a table: an object of lists, an array of
// arrays or of records, or an object of columns. Its layout is then chosen as for text.

func isScalar(v jsonValue) bool { return !v.is('[') && !v.is('{') }

func holdsOnly(array jsonValue, holds func(jsonValue) bool) bool {
	for element := range array.children() {
		if !holds(element) {
			return false
		}
	}
	return true
}

func isList(v jsonValue) bool { return v.is('[') && holdsOnly(v, isScalar) }

// jsonRows yields the cells of each row, with the value that they are from.
type jsonRows = iter.Seq2[jsonValue, [][]byte]

func cellsOf(list jsonValue, cells ...[]byte) [][]byte {
	for element := range list.children() {
		cells = append(cells, element.text())
	}
	return cells
}

// jsonTable returns the rows of JSON that is a table.
func jsonTable(doc *draft.Document, whole jsonValue) (_ text.Table, form table.Form, ok bool) {
	var rows jsonRows
	asked, _ := layoutWishes(doc.Source)
	isAsked := asked != "" && asked != table.Edges || doc.Source.Options.Columns != nil || doc.Source.Options.MatrixColumns
	first := whole.valueAt(1)
	switch {
	case whole.is('{'):
		rows, form = objectRows(whole)
	case first.is('{') && (isAsked || first.member("source", "from").raw == nil):
		rows = recordRows(whole)
	case first.is('[') && holdsOnly(whole, isList):
		rows, form = arrayRows(whole, isAsked)
	}
	form.Name = "from JSON"
	return func(yield func(*text.Row, error) bool) {
		row, line, counted := text.Row{}, 1, 0
		for value, cells := range rows {
			line, counted = line+bytes.Count(doc.Text[counted:value.offset], []byte("\n")), value.offset
			own := line
			if !form.Values && row.Line > 0 { // rows are told from their header by their lines
				own = max(line, 2)
			}
			if row = (text.Row{Line: own, Cells: text.TrimEnd(cells)}); len(row.Cells) > 0 && !yield(&row, nil) {
				return
			}
		}
	}, form, rows != nil
}

func readJSONTable(d *draft.Draft, rows text.Table, form table.Form) error {
	t, err := table.New(d.Source, rows, form)
	if err != nil {
		return err
	}
	asked, favored := layoutWishes(d.Source)
	if form.Headed {
		favored = table.Adjacency
	}
	reading, err := t.Choose(asked, favored)
	if err != nil {
		return err
	}
	return reading.Read(d)
}

// objectRows takes an object whose values are all lists. Its keys are the heads of the
// rows, unless they are known as the names of columns.
func objectRows(object jsonValue) (jsonRows, table.Form) {
	var keys []string
	for key, value := range object.members() {
		if !isList(value) && !value.is('n') {
			return nil, table.Form{}
		}
		keys = append(keys, key)
	}
	root := readRoot(object)
	if isEmpty := len(root.edges.valueAt(min(1, len(root.edges.raw))).raw) == 0; len(keys) == 0 || root.edges.raw != nil && isEmpty && len(root.unknown) == 0 ||
		root.nodes.raw != nil && root.edges.raw == nil && !isNeighbor(object, "nodes", "vertices") {
		return nil, table.Form{} // node-link, without an edge or without its edges
	}
	if table.IsHeader(keys) && !isNeighbor(object, keys...) {
		return columnRows(object), table.Form{}
	}
	return func(yield func(jsonValue, [][]byte) bool) {
		for key, list := range object.members() {
			if list.is('n') {
				list.raw = []byte("[]")
			}
			if !yield(list, cellsOf(list, []byte(key))) {
				return
			}
		}
	}, table.Form{Headed: true, Values: true}
}

// isNeighbor reports whether some list of an object has one of the names.
func isNeighbor(object jsonValue, names ...string) bool {
	for _, list := range object.members() {
		if list.is('[') && !holdsOnly(list, func(v jsonValue) bool { return !slices.Contains(names, string(v.text())) }) {
			return true
		}
	}
	return false
}

func columnRows(object jsonValue) jsonRows {
	var columns [][][]byte
	length := 0
	for key, list := range object.members() {
		columns = append(columns, cellsOf(list, []byte(key)))
		length = max(length, len(columns[len(columns)-1]))
	}
	return func(yield func(jsonValue, [][]byte) bool) {
		for i := range length {
			cells := make([][]byte, len(columns))
			for j, column := range columns {
				if i < len(column) {
					cells[j] = column[i]
				}
			}
			if !yield(jsonValue{}, cells) {
				return
			}
		}
	}
}

// recordRows makes a header of all keys. A list stays one cell.
func recordRows(array jsonValue) jsonRows {
	const widest = 1000
	var header [][]byte
	columns := map[string]int{}
	for record := range array.children() {
		for key := range record.members() {
			if _, known := columns[key]; !known {
				columns[key], header = len(header), append(header, []byte(key))
			}
		}
		if !record.is('{') || len(header) > widest {
			return nil
		}
	}
	return func(yield func(jsonValue, [][]byte) bool) {
		if !yield(jsonValue{}, header) {
			return
		}
		for record := range array.children() {
			cells := make([][]byte, len(header))
			for key, value := range record.members() {
				cells[columns[key]] = value.text()
			}
			if !yield(record, cells) {
				return
			}
		}
	}
}

// arrayRows leaves plain pairs to the node-link reader. Lists that are the neighbors of
// the vertices 0, 1, 2 and so on get those as their heads.
func arrayRows(array jsonValue, isAsked bool) (jsonRows, table.Form) {
	if !isAsked && holdsOnly(array, func(list jsonValue) bool { return len(cellsOf(list)) == 2 }) {
		return nil, table.Form{}
	}
	byPosition := listsNeighborsByPosition(array)
	return func(yield func(jsonValue, [][]byte) bool) {
		v := 0
		for list := range array.children() {
			var head [][]byte
			if byPosition {
				head, v = [][]byte{strconv.AppendInt(nil, int64(v), 10)}, v+1
			}
			if !yield(list, cellsOf(list, head...)) {
				return
			}
		}
	}, table.Form{Headed: byPosition, Values: true}
}

func listsNeighborsByPosition(array jsonValue) bool {
	arcs, u := map[[2]int]bool{}, 0
	for list := range array.children() {
		for element := range list.children() {
			v, ok := text.Natural(element.raw)
			if !ok || v == u || arcs[[2]int{u, v}] {
				return false
			}
			arcs[[2]int{u, v}] = true
		}
		u++
	}
	for arc := range arcs {
		if !arcs[[2]int{arc[1], arc[0]}] {
			return false
		}
	}
	return true
}

// isDictOfDicts reports whether the keys of each value are keys of the object, as in
// {"a": {"b": {"distance": 2}}, "b": {"a": {"distance": 2}}}.
func isDictOfDicts(object jsonValue) bool {
	heads := map[string]bool{}
	for head := range object.members() {
		heads[head] = true
	}
	for _, neighbors := range object.members() {
		for name := range neighbors.members() {
			if !heads[name] {
				return false
			}
		}
		if !neighbors.is('{') {
			return false
		}
	}
	return len(heads) > 0
}

func (r *nodeLink) readDictOfDicts(object jsonValue) error {
	r.Mirrored = true
	for head := range object.members() {
		if _, err := r.NamedVertex([]byte(head)); err != nil {
			return err
		}
	}
	for head, neighbors := range object.members() {
		u, _ := r.Vertices.Find([]byte(head))
		for name, data := range neighbors.members() {
			r.document.Seek(data.offset)
			v, _ := r.Vertices.Find([]byte(name))
			if weight, isNumber := draft.Decimal(data.raw); isNumber && weight == 0 || data.is('f') { // a matrix, as pandas writes it
				continue
			}
			if err := r.AddEdge(u, v); err != nil {
				return err
			}
			if r.readAttributes(data, r.Listed-1, draft.EdgeField); draft.IsNumeric(data.raw) {
				r.Set(draft.EdgeWeightField, r.Listed-1, data.raw)
			}
		}
	}
	return nil
}
