// Package graphviz spells names for the DOT language, so that Graphviz shows them as
// they are and cpcolor reads them back. It imports terminal.
package graphviz

import (
	"net/url"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/terminal"
)

// Label quotes text that is to be shown. In a label a backslash starts an escape such as
// \N, and an ampersand an entity. Characters that cannot be shown are spelled out.
func Label(text string) string {
	lines := strings.Split(strings.ReplaceAll(text, "\r\n", "\n"), "\n")
	for i, line := range lines {
		cells := strings.Split(line, "\t")
		for j, cell := range cells {
			cells[j] = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;").Replace(terminal.Escape(cell))
		}
		lines[i] = strings.Join(cells, "\t")
	}
	return quote(strings.Join(lines, `\n`))
}

// quote cuts a long string into pieces, as Graphviz reads at most 16,384 bytes in one.
func quote(content string) string {
	const longest = 8000
	quoted := `"`
	for len(content) > longest {
		cut := longest
		for cut < len(content) && (content[cut-1] == '\\' || !utf8.RuneStart(content[cut])) {
			cut++
		}
		quoted, content = quoted+content[:cut]+`" + "`, content[cut:]
	}
	return quoted + content + `"`
}

// A Node is how a vertex is written.
type Node struct {
	ID string
	// Attributes are those that the name needs, often none.
	Attributes []string
}

// Nodes spells n names. One that DOT cannot spell gets another id, and is kept in an
// attribute that cpcolor knows.
func Nodes(n int, name func(v int) string) []Node {
	nodes, taken := make([]Node, n), map[string]bool(nil)
	for v := range nodes {
		own := name(v)
		id := own
		if !isSpellable(own) {
			if taken == nil {
				taken = make(map[string]bool, n)
				for u := range n {
					taken[name(u)] = true
				}
			}
			id = "vertex " + strconv.Itoa(v+1)
			for taken[id] {
				id += "'"
			}
			nodes[v].Attributes = []string{"cpcolor_name=" + quote(url.PathEscape(own))}
		}
		nodes[v].ID = quote(strings.ReplaceAll(id, `"`, `\"`))
		// Graphviz takes an id that starts with % for one of its own, and shows another.
		if id != own || strings.HasPrefix(own, "%") || strings.ContainsAny(own, "\\&\n") {
			nodes[v].Attributes = append(nodes[v].Attributes, "label="+Label(own))
		}
	}
	return nodes
}

// isSpellable reports whether a name can stand in quotes. A backslash there stays, but
// swallows a quote or a line end after it. A lone line end is dropped by some versions.
func isSpellable(name string) bool {
	for _, lost := range []string{`\"`, "\\\n", "\"\n", "\n\"", "\n\\"} {
		if strings.Contains(`"`+name+`"`, lost) {
			return false
		}
	}
	return !strings.ContainsFunc(name, func(r rune) bool { return r != '\t' && r != '\n' && terminal.Unsafe(r) || r == '\ufeff' })
}

// Statement returns the line that declares a node with further attributes.
func (n Node) Statement(attributes ...string) string {
	if all := slices.Concat(attributes, n.Attributes); len(all) > 0 {
		return "  " + n.ID + " [" + strings.Join(all, ", ") + "];\n"
	}
	return "  " + n.ID + ";\n"
}
