package table

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/cpcolor/cpcolor/problems/format/internal/draft"
	"github.com/cpcolor/cpcolor/problems/format/internal/notation"
	"github.com/cpcolor/cpcolor/problems/format/internal/text"
)

// edgeList reads a table as edges.
type edgeList struct {
	*reader
	edgeColumns
	shape   *edgeShape
	counts  int // the column that says how much the ends conflict, or -1
	dropped struct{ rows, line int }
	carry   carry
	spacer  byte // between the numbers of a plain row; 0 if rows are never plain
}

func readEdges(base *reader) error {
	r, s := edgeList{reader: base, shape: base.edgeShape(base.asked), counts: -1}, base.source
	if r.edgeColumns, _ = r.endColumns(); r.ends[0] < 0 {
		return s.ErrorAt(r.header.line, `the header names no column of vertices: call two columns "source" and "target"`)
	}
	r.draft.Mirrored = r.Headed && r.Name != notation.Arrows
	if r.named {
		r.data = append(r.data, r.sizeColumns()...)
	}
	used := r.ends[:]
	for _, c := range r.data {
		used = append(used, c.index)
	}
	for _, column := range columnsWhere(r.header.cells, isCountWord) {
		if r.counts < 0 && !slices.Contains(used, column) && (len(r.body) < 3 || !r.isCounter(column)) && r.names(column).every(func(cell string) bool { return isNumber(cell) || isMark(cell) }) {
			r.counts, used = column, append(used, column)
		}
	}
	if r.ends == [2]int{0, 1} && len(used) == 2 && r.pair == nil && r.isAll {
		r.spacer = r.delimiter
	}
	r.findGaps(func(word string) bool { return r.standsAlone(word, r.ends[0], r.ends[1]) })
	if err := r.each(r.readRow); err != nil {
		return err
	}
	s.Notef("read as an edge list, %s%s", r.describe(), r.describeColumns())
	if !r.named && r.counts != 2 && (!r.hasHeader() || r.names(2).every(isNumber)) {
		used = append(used, 2) // the weight
	}
	if r.ends[1] >= 0 && !r.Chains {
		r.ignore(used, r.confirm(Edges, r.ends[0], r.ends[1]))
	}
	r.warnOfDoubts()
	r.checkFirstRow()
	return r.checkNames()
}

func (r *edgeList) readRow(cells [][]byte) (err error) {
	s, d := r.source, r.draft
	if r.Chains {
		return r.readChain(cells)
	}
	if r.visited%64 == 0 && r.spacer != 0 {
		d.Vertices.Warm(s.Lines.Buffered(), r.delimiter)
	}
	from, to := at(cells, r.ends[0]), at(cells, r.ends[1])
	if r.isGap(to) {
		to = nil
	}
	if r.pair != nil && len(from) == 0 && len(to) == 0 {
		return nil
	} else if r.pair != nil {
		from = at(r.carry.over(r.reader, text.TrimEnd([][]byte{from}), r.ends[0]), 0)
	}
	switch header := r.header.cells; {
	case r.named && len(cells) > len(header):
		return s.Errorf("the row has %d cells and the header %d; a name with a delimiter in it needs quotes", len(cells), len(header))
	case len(from) == 0:
		return s.Errorf("the row has no first vertex")
	case len(to) == 0 && len(cells) > 2 && !r.named && r.pair == nil && len(cells[1]) == 0:
		return s.Errorf("the row has no second vertex, but further cells")
	}
	var ends [2]int
	if ends[0], err = d.NamedVertex(from); err != nil {
		return err
	}
	isEdge := len(to) > 0
	if isEdge {
		if ends[1], err = d.NamedVertex(to); err != nil {
			return err
		}
		if isEdge = !r.countsNone(cells); isEdge {
			if err := d.AddEdge(ends[0], ends[1]); err != nil {
				return err
			}
		}
	}
	if r.named {
		err = r.readData(cells, ends, len(to) > 0, isEdge)
	} else if isEdge {
		err = r.readWeight(cells)
	}
	if err != nil || len(cells) != 2 {
		return err
	}
	return r.readPlainRows()
}

// countsNone reports whether a row says that its two ends have nothing in common.
func (r *edgeList) countsNone(cells [][]byte) bool {
	if r.counts < 0 {
		return false
	}
	s, cell := r.source, string(at(cells, r.counts))
	value, _ := readEntry(cell)
	switch {
	case cell == "" || isPlaceholder(cell) && !oneOf(cell, "- -- – —") || !isEntry(cell):
		s.WarnAt(s.Line, "%s in column %s is no count, and the row is read as an edge", draft.Quote(cell), r.title(r.counts))
		return false
	case value > 1 && s.Options.Edges:
		s.WarnAt(s.Line, "the row is read as one edge, whatever column %s says; for --multigraph, repeat the row", r.title(r.counts))
		return false
	case value != 0:
		return false
	}
	r.dropped.rows, r.dropped.line = r.dropped.rows+1, cmp.Or(r.dropped.line, r.source.Line)
	return true
}

func (r *edgeList) readData(cells [][]byte, ends [2]int, hasTarget, isEdge bool) error {
	for _, c := range r.data {
		switch cell := at(cells, c.index); {
		case len(cell) == 0:
		case !hasTarget && (c.field.OnEdges() || c.end == 1):
			if !isPlaceholder(string(cell)) {
				return r.source.Errorf("the row has a %s, but no second vertex", c.field)
			}
		case !c.field.OnEdges():
			r.draft.Set(c.field, ends[c.end], cell)
		case isEdge:
			r.setOnEdge(c.field, cell)
		}
	}
	return nil
}

// readWeight reads the cells after an edge when no header explains them.
func (r *edgeList) readWeight(cells [][]byte) error {
	if r.pair == nil {
		if cause := r.shape.misfit(r.source.Line, len(cells), func(i int) string { return string(cells[i]) }); cause != "" {
			return r.source.Errorf("%s", cause)
		}
	}
	switch weight := at(cells, 2); {
	case len(weight) == 0 || max(r.ends[0], r.ends[1]) > 1:
	case text.IsDictionary(weight): // as networkx writes attributes
		for key, value := range notation.Entries(weight) {
			if f, ok := draft.EdgeField(string(key)); ok && string(value) != "None" {
				r.setOnEdge(f, value)
			}
		}
	case draft.IsNumeric(weight) && (r.counts != 2 || r.source.Options.UsesWeights()):
		r.setOnEdge(draft.EdgeWeightField, weight)
	}
	return nil
}

func (r *edgeList) setOnEdge(f draft.Field, cell []byte) {
	r.draft.Set(f, r.draft.Listed-1, cell)
	if f == draft.EdgeWeightField && !r.source.Options.UsesWeights() && len(bytes.Trim(cell, "0.,")) == 0 {
		r.source.WarnAt(r.source.Line, "an edge with the weight 0 is still an edge; if the weights count what two vertices have in common, call their column \"common\"")
	}
}

// readPlainRows is the fast way through a run of rows with two numbers.
func (r *edgeList) readPlainRows() error {
	s, d := r.source, r.draft
	for r.spacer != 0 && (r.named || r.shape.width == 2) {
		a, b, ok := s.Lines.NextPair("", r.spacer)
		if !ok {
			if r.delimiter == text.Blanks {
				r.spacer ^= ' ' ^ '\t' // the next row may have the other
			}
			break
		}
		s.Line = s.Lines.Number()
		u, err := d.NumberVertex(a)
		if err != nil {
			return err
		}
		v, err := d.NumberVertex(b)
		if err != nil {
			return err
		}
		if err := d.AddEdge(u, v); err != nil {
			return err
		}
	}
	return nil
}

func (r *edgeList) readChain(cells [][]byte) error {
	chain, err := r.vertices(nil, cells)
	for i := 1; i < len(chain) && err == nil; i++ {
		err = r.draft.AddEdge(chain[i-1], chain[i])
	}
	return err
}

func (r *edgeList) warnOfDoubts() {
	s := r.source
	if r.dropped.rows > 0 {
		s.WarnAt(r.dropped.line, "the row is no edge, as column %s has 0, no or a dash; that goes for %s in all", r.title(r.counts), counted(r.dropped.rows, "row", "rows"))
	}
	if r.ends[1] >= 0 && !r.asked && r.spansTime(r.ends[0], r.ends[1]) {
		s.WarnAt(r.header.line, "the rows are read as edges, though they look like intervals of time; for those, list the pairs that overlap")
	}
	if r.ends[1] >= 0 && r.disjoint(r.ends[0], r.ends[1]) {
		r.reportList(side{columns: r.ends[1:]}, r.ends[0])
	}
	if r.hasHeader() || s.Options.Header != nil || !isSplit(r.rows[0]) {
		return
	}
	// A first row "N M" above M edges is the custom in programming contests.
	cells, vertices := r.rows[0].cells, &r.draft.Vertices
	n, _ := text.Natural([]byte(cells[0]))
	if m := r.draft.Listed - 1; m <= 1 || !isCount(cells[len(cells)-1], m) && !isCount(cells[1], m) {
		return
	}
	for v := 2; v < vertices.Count; v++ {
		if number, ok := text.Natural(vertices.Append(nil, v)); !ok || number > n {
			return
		}
	}
	s.WarnAt(r.rows[0].line, "the first row is read as an edge; if it gives the numbers of vertices and edges, skip it with --header")
}

// describeColumns says what each column of the header is taken for.
func (r *edgeList) describeColumns() string {
	if !r.named {
		return ""
	}
	var roles []string
	for i, name := range r.header.cells {
		role := "ignored"
		if end := slices.Index(r.ends[:], i); end >= 0 {
			role = [...]string{"source", "target"}[end]
		} else if j := slices.IndexFunc(r.data, func(c dataColumn) bool { return c.index == i }); j >= 0 {
			c := r.data[j]
			if role = c.field.String(); !c.field.OnEdges() {
				role += [...]string{" of the source", " of the target"}[c.end]
			}
		} else if i == r.counts {
			role = "no edge if 0"
		}
		if draft.Fold(name) != role {
			role = fmt.Sprintf("%s (%s)", draft.Quote(name), role)
		}
		roles = append(roles, role)
	}
	return "; columns " + strings.Join(roles, ", ")
}
