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
		var colors []int
		if !result.OnEdges(r.Instance) {
			colors = colorsOf(r, v)
		}
		w.WriteString(node.Statement(nodeColors(colors)...))
	}
	if result.OnEdges(r.Instance) && r.Colored() {
		for e, colors := range r.Coloring {
			u, v, _ := r.Instance.Ends(e)
			fmt.Fprintf(w, "  %s -- %s [colors=%q, label=%[3]q, color=%q, penwidth=3];\n", nodes[u].ID, nodes[v].ID, numbers(colors), paints(colors))
		}
	} else {
		for u, v := range g.Edges() {
			b := append(append(w.AvailableBuffer(), "  "...), nodes[u].ID...)
			w.Write(append(append(append(b, " -- "...), nodes[v].ID...), ";\n"...))
		}
	}
	w.WriteString("}\n")
}

func nodeColors(colors []int) []string {
	if len(colors) == 0 {
		return nil
	}
	attributes := []string{`colors="` + numbers(colors) + `"`, `fillcolor="` + paints(colors) + `"`}
	if len(colors) > 1 {
		attributes = append(attributes, "style=wedged")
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
