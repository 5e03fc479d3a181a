package picture

import (
	"bufio"
	"fmt"
	"strings"

	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/graphviz"
	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/result"
	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/svg"
)

// WriteDOT describes the colored graph for Graphviz. The attribute "colors"
// holds the numbers. Errors wait in w, for its Flush.
func WriteDOT(w *bufio.Writer, r *result.Report) {
	g := r.Instance.Drawn()
	nodes := graphviz.Nodes(g.Order(), r.Instance.DrawnName)
	fmt.Fprintf(w, "graph coloring {\n  label=%s;\n  node [style=filled, fillcolor=white];\n", graphviz.Label(r.Verdict()))
	for v, node := range nodes {
		var attributes []string
		if !result.OnEdges(r.Instance) {
			attributes = nodeAttributes(r, v)
		}
		w.WriteString(node.Statement(attributes...))
	}
	if result.OnEdges(r.Instance) && (r.Colored() || r.Core != nil) {
		for e := range r.Instance.Problem.Order() {
			u, v, _ := r.Instance.Ends(e)
			w.WriteString(graphviz.Node{ID: nodes[u].ID + " -- " + nodes[v].ID}.Statement(edgeAttributes(r, e)...))
		}
	} else {
		for u, v := range g.Edges() {
			b := append(append(w.AvailableBuffer(), "  "...), nodes[u].ID...)
			if b = append(append(b, " -- "...), nodes[v].ID...); !result.OnEdges(r.Instance) && r.InCore(u) && r.InCore(v) {
				b = append(b, " ["+blamed+"]"...)
			}
			w.Write(append(b, ";\n"...))
		}
	}
	w.WriteString("}\n")
}

const blamed = `color="` + svg.Blame + `", penwidth=3`

func nodeAttributes(r *result.Report, v int) (attributes []string) {
	colors := colorsOf(r, v)
	if len(colors) > 0 {
		attributes = []string{`colors="` + numbers(colors) + `"`, `fillcolor="` + paints(colors) + `"`}
	}
	if len(colors) > 1 {
		attributes = append(attributes, "style=wedged")
	}
	if len(colors) > 0 && r.NamedColors > 0 {
		attributes = append(attributes, "xlabel="+graphviz.Label(r.SpellColors(colors)))
	}
	if r.InCore(v) {
		attributes = append(attributes, "core=true", blamed)
	}
	return attributes
}

func edgeAttributes(r *result.Report, e int) (attributes []string) {
	colors := colorsOf(r, e)
	if len(colors) > 0 {
		attributes = []string{`colors="` + numbers(colors) + `"`, "label=" + graphviz.Label(r.SpellColors(colors)), `color="` + paints(colors) + `"`, "penwidth=3"}
	}
	if r.InCore(e) && len(colors) > 0 {
		return append(attributes, "core=true", `fontcolor="`+svg.Blame+`"`, "style=dashed")
	} else if r.InCore(e) {
		return []string{"core=true", blamed}
	}
	return attributes
}

func numbers(colors []int) string { return strings.Trim(fmt.Sprint(colors), "[]") }

func paints(colors []int) string {
	fills := make([]string, len(colors))
	for i, c := range colors {
		fills[i] = svg.Fill(c)
	}
	return strings.Join(fills, ":")
}
