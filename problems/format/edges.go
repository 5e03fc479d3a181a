package format

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/cpcolor/cpcolor/problems/format/internal/text"
)

// edgeList reads a table in which a row is an edge, or one vertex on its own.
type edgeList struct {
	*draft
	table  table
	layout layout
	usage  usage

	width, widthLine int            // of the first edge, if no header says how wide rows are
	entry            *regexp.Regexp // of a Python dictionary
}

func readEdges(s *source, d *draft) error {
	r := edgeList{draft: d, layout: layout{ends: [2]int{0, 1}}}
	r.table = table{source: s, sample: chooseSample(s.lines.Head(), hasHeader)}
	if err := r.chooseLayout(); err != nil {
		return err
	}
	if err := r.table.each(r.readRow); err != nil {
		return err
	}
	switch {
	case r.usage.rows == 0 && r.table.header.line == 0:
		return s.endsEarly("the file holds no graph, only comments and empty rows")
	case d.listed == 0 && r.table.header.line == 0 && s.options.Format == "":
		return s.errorAt(0, "no row names two vertices, so this is no known format; for vertices without edges use --format edges")
	}
	s.notef("read as an edge list, %s%s", r.table.describe(), r.describeColumns())
	r.table.checkFirstRow(&r.usage)
	r.checkSizeRow()
	return r.table.checkNames(&d.vertices)
}

func (r *edgeList) chooseLayout() error {
	s, t := r.source, r.table.sample
	if s.headerDenied() || len(t.rows) == 0 {
		return nil
	}
	i := findHeader(t)
	if i < 0 && r.takeCommentedHeader() {
		return nil
	}
	if i < 0 {
		switch i = t.firstSplit(); {
		case s.headerForced():
		case wordsOverNumbers(t, i):
			s.warnAt(t.rows[i].line, "the row is skipped as a header, as only numbers follow; if it is an edge, say --no-header")
		default:
			return nil
		}
		if cells := t.rows[i].cells; len(dataColumns(cells)) == 0 && cells[0] != "" {
			return r.table.takeHeader(i) // its width says nothing: it may be a title, or sizes
		}
	}
	if r.layout, _ = readHeader(t, i); r.layout.ends[0] < 0 {
		return s.errorAt(t.rows[i].line, `the header names no column of vertices: call two columns "source" and "target"`)
	}
	r.layout.named = true
	return r.table.takeHeader(i)
}

// takeCommentedHeader takes a header such as SNAP's "# FromNodeId ToNodeId".
func (r *edgeList) takeCommentedHeader() bool {
	t := r.table.sample
	ends, known := namedEnds(t.comment.cells)
	if known = known && len(t.comment.cells) == len(t.rows[0].cells); known {
		r.table.header, r.layout = t.comment, layout{ends: ends, data: dataColumns(t.comment.cells), named: true}
	}
	return known
}

func cellAt(cells [][]byte, i int) []byte {
	if i < 0 || i >= len(cells) {
		return nil
	}
	return cells[i]
}

func (r *edgeList) readRow(cells [][]byte) (err error) {
	s := r.source
	from, to := cellAt(cells, r.layout.ends[0]), cellAt(cells, r.layout.ends[1])
	switch header := r.table.header.cells; {
	case r.layout.named && len(cells) > len(header):
		return s.errorf("the row has %d cells and the header %d; a name with a delimiter in it needs quotes", len(cells), len(header))
	case len(from) == 0:
		return s.errorf(`the row has no first vertex; if other columns hold the edges, call them "source" and "target" in a header`)
	case len(to) == 0 && len(cells) > 2 && !r.layout.named:
		return s.errorf("the row has no second vertex, but further cells")
	}
	var ends [2]int
	if ends[0], err = r.namedVertex(from); err != nil {
		return err
	}
	if ends[1] = ends[0]; len(to) > 0 {
		if ends[1], err = r.namedVertex(to); err != nil {
			return err
		}
		if err := r.addEdge(ends[0], ends[1]); err != nil {
			return err
		}
	}
	r.usage.addRow(ends[0], ends[1])
	if !r.layout.named {
		return r.readUnnamed(cells)
	}
	for _, c := range r.layout.data {
		switch cell := cellAt(cells, c.index); {
		case len(cell) == 0:
		case len(to) == 0 && (c.field.onEdges() || c.end == 1):
			return s.errorf("the row has a %s, but no second vertex", c.field)
		case c.field.onEdges():
			r.set(c.field, r.listed-1, cell)
		default:
			r.set(c.field, ends[c.end], cell)
		}
	}
	return nil
}

// readUnnamed reads the cells after an edge when no header explains them. They may
// be a weight, but the row may as well be a group, or hold names with spaces.
func (r *edgeList) readUnnamed(cells [][]byte) error {
	const (
		advice = `use --format groups if all items of a row conflict, quote names with a delimiter in them, or add a header "source,target,..."`
		widest = 4 // an edge, its weight and its time
	)
	s := r.source
	if len(cells) < 2 {
		return nil
	}
	if len(cells) == 3 && text.IsDictionary(cells[2]) {
		r.readDictionary(cells[2])
		return nil
	}
	if r.width == 0 {
		r.width, r.widthLine = len(cells), s.line
	}
	named := len(r.table.header.cells)
	for i := max(2, named); i < len(cells); i++ {
		if len(cells[i]) > 0 && !isNumeric(cells[i]) {
			return s.errorf("after the edge comes %s, which is no weight: %s", quote(cells[i]), advice)
		}
	}
	switch {
	case s.options.Format != "" || named >= max(len(cells), r.width):
	case len(cells) != r.width:
		return s.errorf("the row has %d cells and line %d has %d: use --format groups if all items of a row conflict, or --format edges if only the first two do",
			len(cells), r.widthLine, r.width)
	case len(cells) > widest:
		return s.errorf("the row has %d cells, too many for an edge, and an adjacency matrix is not read: %s", len(cells), advice)
	}
	if len(cells) > 2 && (named <= 2 || isNumeric(cells[2])) {
		r.set(edgeWeightField, r.listed-1, cells[2])
		if s.options.Format == "" && named == 0 && s.line == r.widthLine {
			s.notef("a row is an edge and its weight; if all items of a row conflict, use --format groups")
		}
	}
	return nil
}

// readDictionary reads the attributes that networkx puts after an edge.
func (r *edgeList) readDictionary(cell []byte) {
	if len(cell) == len("{}") {
		return
	}
	if r.entry == nil {
		r.entry = regexp.MustCompile(`'(\w+)': *([^,}]*)`)
	}
	for _, entry := range r.entry.FindAllSubmatch(cell, -1) {
		if f, ok := edgeField(string(entry[1])); ok && string(entry[2]) != "None" {
			r.set(f, r.listed-1, entry[2])
		}
	}
}

// checkSizeRow warns of a first row "N M" above M edges, as in programming contests.
func (r *edgeList) checkSizeRow() {
	rows := r.table.sample.rows
	if r.table.header.line > 0 || r.source.options.Header != nil || len(rows) == 0 || !isSplit(rows[0]) {
		return
	}
	cells := rows[0].cells
	n, _ := text.Natural([]byte(cells[0]))
	m, _ := text.Natural([]byte(cells[len(cells)-1]))
	if m > 1 && m == r.listed-1 && !slices.ContainsFunc(r.vertices.table.texts[min(2, r.vertices.count):], func(name string) bool {
		number, ok := text.Natural([]byte(name))
		return !ok || number > n
	}) {
		r.source.warnAt(rows[0].line, "the first row is read as an edge; if it gives the numbers of vertices and edges, skip it with --header")
	}
}

// describeColumns says what each column of the header is taken for.
func (r *edgeList) describeColumns() string {
	if !r.layout.named {
		return ""
	}
	var roles []string
	for i, name := range r.table.header.cells {
		role := "ignored"
		if end := slices.Index(r.layout.ends[:], i); end >= 0 {
			role = [...]string{"source", "target"}[end]
		} else if j := slices.IndexFunc(r.layout.data, func(c dataColumn) bool { return c.index == i }); j >= 0 {
			c := r.layout.data[j]
			if role = c.field.String(); !c.field.onEdges() {
				role += [...]string{" of the source", " of the target"}[c.end]
			}
		}
		if fold(name) != role {
			role = fmt.Sprintf("%s (%s)", quote(name), role)
		}
		roles = append(roles, role)
	}
	return "; columns " + strings.Join(roles, ", ")
}
