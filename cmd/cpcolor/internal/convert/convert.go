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
	name   func(v int) string
	warn   func(string)
	groups map[int][]int // the numbers of each vertex's groups, from 1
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
		p := problem{in.Problem, in.Name, warn, map[int][]int{}}
		for i, group := range p.Together() {
			for _, v := range group {
				p.groups[v] = append(p.groups[v], i+1)
			}
		}
		for _, shown := range p.annotations() {
			warn(fmt.Sprintf("the %s are written for you to see, and are not read back: give %s again", shown.plural, shown.flag))
		}
		if p.Capacity() > 0 {
			warn(fmt.Sprintf("no file says what a color holds: give --capacity %d again", p.Capacity()))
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
func (p problem) vertexData(v int) (data []datum) {
	switch {
	case p.hasDemands():
		data = []datum{{"demand", p.Demand(v)}}
	case p.Kind() == problems.KindPartition:
		data = []datum{{"part", p.Part(v) + 1}}
	}
	if p.Capacity() > 0 {
		data = append(data, datum{"size", p.Size(v)})
	}
	return data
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

// An annotation is numbers for some vertices that no format has a place for.
type annotation struct {
	name, plural, flag string
	// phrase stands between a vertex and its numbers in a comment.
	phrase string
	of     func(v int) []int // nil if the vertex has none
}

func (p problem) annotations() (shown []annotation) {
	if p.HasLists() {
		shown = append(shown, annotation{"allowed", "lists", "--lists", "may take", p.List})
	}
	if p.HasForbidden() {
		shown = append(shown, annotation{"forbidden", "forbidden colors", "--forbid", "may not take", p.Forbidden})
	}
	if p.Together() != nil {
		shown = append(shown, annotation{"together", "groups", "--together", "is in the group", func(v int) []int { return p.groups[v] }})
	}
	return shown
}

// spell returns the numbers of a vertex, and whether it has the annotation.
func (a annotation) spell(v int, separator string) (string, bool) {
	var words []string
	for _, number := range a.of(v) {
		words = append(words, strconv.Itoa(number))
	}
	return strings.Join(words, separator), a.of(v) != nil
}

func (p problem) writeDIMACS(w *bufio.Writer) error {
	fmt.Fprintf(w, "c problem %s\n", p.Kind())
	if p.Capacity() > 0 {
		fmt.Fprintf(w, "c capacity %d\n", p.Capacity())
	}
	annotations, sized := p.annotations(), false
	for v := range p.Order() {
		if name := p.name(v); name != strconv.Itoa(v+1) {
			fmt.Fprintf(w, "c vertex %d is %s\n", v+1, terminal.Word(name))
		}
		for _, a := range annotations {
			if numbers, ok := a.spell(v, " "); ok {
				fmt.Fprintf(w, "c vertex %d %s %s\n", v+1, a.phrase, cmp.Or(numbers, "no color"))
			}
		}
		if p.Size(v) != 1 {
			sized = true
			fmt.Fprintf(w, "c vertex %d has the size %d\n", v+1, p.Size(v))
		}
	}
	if sized {
		p.warn("DIMACS has the sizes only as comments; the other forms give them back")
	}
	return format.WriteDIMACS(w, p.WithLists(nil).WithForbidden(nil).WithTogether(nil).WithCapacity(0, nil), "")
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
		for _, a := range p.annotations() {
			if numbers, ok := a.spell(v, ", "); ok {
				b = fmt.Appendf(b, `, %q: [%s]`, a.name, numbers)
			}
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
		for _, a := range p.annotations() {
			if numbers, ok := a.spell(v, " "); ok {
				attributes = append(attributes, a.name+`="`+numbers+`"`)
			}
		}
		w.WriteString(node.Statement(attributes...))
	}
	for u, v := range p.edges {
		w.WriteString(graphviz.Node{ID: nodes[u].ID + " -- " + nodes[v].ID}.Statement(spell(p.edgeData(u, v))...))
	}
	w.WriteString("}\n")
	return nil
}
