// Package convert writes a problem with the names of its vertices, in forms that the
// readers take back. It imports the library, graphviz, result, terminal and workbook.
package convert

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/graphviz"
	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/result"
	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/terminal"
	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/format"
)

// Extensions are those of the files that can be written.
const Extensions = ".col, .csv, .xlsx, .json or .dot"

// A problem is an instance that is being written.
type problem struct {
	*problems.Problem
	name func(v int) string
	warn func(string)
}

// Writer returns the function that writes a file with this name, or for "" DIMACS. It
// warns of what the file will not give back.
func Writer(path string) (func(w io.Writer, in *format.Instance, warn func(string)) error, error) {
	write, known := map[string]func(problem, *bufio.Writer) error{
		".col": problem.writeDIMACS, ".dimacs": problem.writeDIMACS, ".csv": problem.writeCSV, ".xlsx": problem.writeWorkbook,
		".json": problem.writeJSON, ".dot": problem.writeDOT, ".gv": problem.writeDOT,
	}[strings.ToLower(filepath.Ext(cmp.Or(path, ".col")))]
	if !known {
		return nil, fmt.Errorf("-o %s: the name must end in %s", path, Extensions)
	}
	return func(w io.Writer, in *format.Instance, warn func(string)) error {
		p := problem{in.Problem, in.Name, warn}
		if p.HasLists() {
			warn("the lists are written for you to see, and are not read back: give --lists again")
		}
		if p.Kind() == problems.KindEquitable {
			warn("no file says that a problem is equitable: give --problem equitable again")
		}
		out := bufio.NewWriterSize(w, 64<<10)
		return cmp.Or(write(p, out), out.Flush())
	}, nil
}

// A datum is a column or an attribute, under the name that the readers know.
type datum struct {
	name  string
	value int
}

func (p problem) hasDemands() bool {
	return slices.Contains([]problems.Kind{problems.KindMulti, problems.KindBandwidthMulti, problems.KindRelaxed}, p.Kind())
}

// vertexData returns the same names for each vertex.
func (p problem) vertexData(v int) []datum {
	switch {
	case p.hasDemands():
		return []datum{{"demand", p.Demand(v)}}
	case p.Kind() == problems.KindPartition:
		return []datum{{"part", p.Part(v) + 1}}
	}
	return nil
}

// edgeData returns the same names for each edge.
func (p problem) edgeData(u, v int) []datum {
	switch {
	case p.Kind().HasDistances():
		return []datum{{"distance", p.Distance(u, v)}}
	case p.Kind() == problems.KindRelaxed:
		return []datum{{"share", p.Share(u, v)}}
	}
	return nil
}

// edges yields the edges, and then a self-loop for each distance within a vertex.
func (p problem) edges(yield func(u, v int) bool) {
	for u, v := range p.Graph().Edges() {
		if !yield(u, v) {
			return
		}
	}
	for v := range p.Order() {
		if p.Distance(v, v) > 1 && !yield(v, v) {
			return
		}
	}
}

// list spells the list of a vertex, and reports whether it has one.
func (p problem) list(v int, separator string) (string, bool) {
	var colors []string
	for _, c := range p.List(v) {
		colors = append(colors, strconv.Itoa(c))
	}
	return strings.Join(colors, separator), p.List(v) != nil
}

func (p problem) writeDIMACS(w *bufio.Writer) error {
	fmt.Fprintf(w, "c problem %s\n", p.Kind())
	for v := range p.Order() {
		if name := p.name(v); name != strconv.Itoa(v+1) {
			fmt.Fprintf(w, "c vertex %d is %s\n", v+1, terminal.Word(name))
		}
		if list, ok := p.list(v, " "); ok {
			fmt.Fprintf(w, "c vertex %d may take %s\n", v+1, cmp.Or(list, "no color"))
		}
	}
	return format.WriteDIMACS(w, p.WithLists(nil), "")
}

func (p problem) writeJSON(w *bufio.Writer) error {
	object := func(first bool, data []datum, members ...string) []byte {
		b := append(w.AvailableBuffer(), ",\n  {"...)
		if first {
			b = b[1:]
		}
		for i := 0; i < len(members); i += 2 {
			b = append(result.AppendJSONString(fmt.Appendf(b, "%q: ", members[i]), members[i+1]), ", "...)
		}
		for _, d := range data {
			b = fmt.Appendf(b, "%q: %d, ", d.name, d.value)
		}
		return b[:len(b)-len(", ")]
	}
	w.WriteString(`{"directed": false, "multigraph": false, "graph": {}, "nodes": [`)
	for v := range p.Order() {
		b := object(v == 0, p.vertexData(v), "id", p.name(v))
		if list, ok := p.list(v, ", "); ok {
			b = fmt.Appendf(b, `, "allowed": [%s]`, list)
		}
		w.Write(append(b, '}'))
	}
	w.WriteString("\n], \"edges\": [")
	first := true
	for u, v := range p.edges {
		w.Write(append(object(first, p.edgeData(u, v), "source", p.name(u), "target", p.name(v)), '}'))
		first = false
	}
	w.WriteString("\n]}\n")
	return nil
}

func (p problem) writeDOT(w *bufio.Writer) error {
	spell := func(data []datum) (attributes []string) {
		for _, d := range data {
			attributes = append(attributes, fmt.Sprintf("%s=%d", d.name, d.value))
		}
		return attributes
	}
	nodes := graphviz.Nodes(p.Order(), p.name)
	w.WriteString("graph problem {\n")
	for v, node := range nodes {
		attributes := spell(p.vertexData(v))
		if list, ok := p.list(v, " "); ok {
			attributes = append(attributes, `allowed="`+list+`"`)
		}
		w.WriteString(node.Statement(attributes...))
	}
	for u, v := range p.edges {
		w.WriteString(graphviz.Node{ID: nodes[u].ID + " -- " + nodes[v].ID}.Statement(spell(p.edgeData(u, v))...))
	}
	w.WriteString("}\n")
	return nil
}
