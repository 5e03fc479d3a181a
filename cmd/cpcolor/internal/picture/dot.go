package picture

import (
	"bufio"
	"fmt"
	"strings"

	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/result"
	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/svg"
	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/terminal"
)

// WriteDOT describes the colored graph for Graphviz. The attribute "colors"
// holds the numbers. Errors wait in w, for its Flush.
func WriteDOT(w *bufio.Writer, r *result.Report) {
	g := r.Instance.Drawn()
	ids := make([]string, g.Order())
	for v := range ids {
		ids[v] = quoteDOT(r.Instance.DrawnName(v))
	}
	fmt.Fprintf(w, "graph coloring {\n  label=%s;\n  node [style=filled, fillcolor=white];\n", quoteDOT(r.Verdict()))
	for v, id := range ids {
		w.WriteString("  " + id)
		if !result.OnEdges(r.Instance) {
			writeNodeColors(w, colorsOf(r, v))
		}
		w.WriteString(";\n")
	}
	if result.OnEdges(r.Instance) && r.Colored() {
		for e, colors := range r.Coloring {
			u, v, _ := r.Instance.Ends(e)
			fmt.Fprintf(w, "  %s -- %s [colors=%q, label=%[3]q, color=%q, penwidth=3];\n", ids[u], ids[v], numbers(colors), paints(colors))
		}
	} else {
		for u, v := range g.Edges() {
			b := append(append(w.AvailableBuffer(), "  "...), ids[u]...)
			w.Write(append(append(append(b, " -- "...), ids[v]...), ";\n"...))
		}
	}
	w.WriteString("}\n")
}

func writeNodeColors(w *bufio.Writer, colors []int) {
	switch len(colors) {
	case 0:
	case 1:
		fmt.Fprintf(w, ` [colors="%d", fillcolor="%s"]`, colors[0], svg.Fill(colors[0]))
	default:
		fmt.Fprintf(w, ` [colors="%s", fillcolor="%s", style=wedged]`, numbers(colors), paints(colors))
	}
}

func numbers(colors []int) string { return strings.Trim(fmt.Sprint(colors), "[]") }

func paints(colors []int) string {
	fills := make([]string, len(colors))
	for i, c := range colors {
		fills[i] = svg.Fill(c)
	}
	return strings.Join(fills, ":")
}

// quoteDOT makes a quoted string, which Graphviz never reads as HTML. It doubles
// backslashes, which in a label would start escapes such as \N.
func quoteDOT(text string) string {
	text = terminal.Escape(strings.ReplaceAll(text, `\`, `\\`))
	return `"` + strings.ReplaceAll(text, `"`, `\"`) + `"`
}
