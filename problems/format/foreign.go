package format

import (
	"bytes"
	"maps"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/cpcolor/cpcolor/problems/format/internal/draft"
	"github.com/cpcolor/cpcolor/problems/format/internal/text"
)

// foreignFormat names a format that is not read, and might otherwise pass for a table.
func foreignFormat(extension string, head []byte) string {
	lines := firstWords(head, firstLines, draft.IsComment)
	if len(lines) == 0 {
		return ""
	}
	first := strings.ToLower(string(bytes.Join(lines[0], []byte(" "))))
	first = first[:min(len(first), 200)]
	for _, f := range foreignStarts() {
		if f.start.MatchString(first) {
			return f.name
		}
	}
	switch {
	case first[0] == '<':
		return foreignXML(head)
	case strings.HasPrefix(first, "name") && (bytes.Contains(head, []byte("\nDIMENSION:")) || bytes.Contains(head, []byte("\nDIMENSION :"))):
		return "TSPLIB"
	case isTGF(head):
		return "Trivial Graph Format (TGF)"
	case isMultilineAdjacency(lines):
		return "a multiline adjacency list of networkx"
	case isLGL(head):
		return "LGL"
	case isSIF(lines) && (extension == "sif" || extension == ""):
		return "Cytoscape's SIF"
	case isYAML(lines):
		return "YAML"
	case len(lines) > 1 && len(lines[0]) == 4 && string(lines[0][0]) == "0" && draft.IsNumeric(lines[0][1]) && !draft.IsNumeric(lines[0][3]) &&
		len(lines[1]) == 3 && !draft.IsNumeric(lines[0][2]):
		return "GeoDa's GWT"
	case len(lines) > 2 && len(lines[2]) >= 4 && harwellBoeingType().Match(lines[2][0]) && draft.IsNumeric(lines[2][1]) && draft.IsNumeric(lines[1][0]):
		return "a Harwell-Boeing matrix"
	}
	return ""
}

type foreignStart struct {
	name  string
	start *regexp.Regexp // of the first line that is no comment, in lower case
}

var foreignStarts = sync.OnceValue(func() (starts []foreignStart) {
	for _, f := range [][2]string{
		{"LEDA", `leda\.graph`},
		{"UCINET's DL", `dl( ?,? ?n ?=|$)`},
		{"Tulip's TLP", `\(tlp\b`},
		{"GDF", `nodedef>`},
		{"NetDraw's VNA", `\*(node|tie) (data|properties)`},
		{"Network Workbench's NWB", `\*nodes( \d+)?$`},
		{"LEMON's LGF", `@nodes`},
		{"a Steiner tree problem (STP)", `33d32945 stp`},
		{"Mermaid", `(graph|flowchart) (td|tb|bt|lr|rl);?( |$)[^{]*$|` + "```mermaid"},
		{"PlantUML", `@startuml`},
		{"an exam timetabling problem of ITC 2007", `\[exams:\d+\]`},
		{"digraph6", `>>digraph6<<|&[?-~]+$`},
		{"planar code", `>>planar_code`},
		{"facts of a logic program", `[a-z]\w*\([^ ]+( [^ ]+)?\)\.( |$)`},
		{"MiniZinc or AMPL data", `(param )?\w+ ?:?= ?\d+ ?;`},
		{"RDF Turtle", `@prefix `},
	} {
		starts = append(starts, foreignStart{f[0], regexp.MustCompile("^(?:" + f[1] + ")")})
	}
	return starts
})

var harwellBoeingType = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(?i)[rcpi][suhzr][ae]$`) })

func foreignXML(head []byte) string {
	switch head = bytes.ToLower(head); {
	case bytes.Contains(head, []byte("<graphml")):
	case bytes.Contains(head, []byte("<gexf")):
		return "GEXF"
	case bytes.Contains(head, []byte("xgmml")):
		return "XGMML"
	case bytes.Contains(head, []byte("<gxl")):
		return "GXL"
	case bytes.Contains(head, []byte("<html")):
		return "a web page"
	}
	return ""
}

// foreignDIMACS takes the start of a file that has a p line. One with a fourth number
// counts parts, whatever it is called.
func foreignDIMACS(head []byte) string {
	header := firstWords(head, 1, isDIMACSComment)[0]
	if len(header) != 4 && !bytes.EqualFold(header[1], []byte("wcnf")) {
		return ""
	}
	return map[string]string{
		"cnf": "DIMACS CNF", "wcnf": "DIMACS WCNF", "sp": "a DIMACS shortest-path problem",
		"max": "a DIMACS flow problem", "min": "a DIMACS flow problem", "asn": "a DIMACS assignment problem",
		"tw": "a PACE graph", "td": "a PACE graph", "tdp": "a PACE graph", "cep": "a PACE graph", "ds": "a PACE graph", "tww": "a PACE graph",
	}[strings.ToLower(string(header[1]))]
}

// isTGF looks for nodes with labels, a line "#", and then edges between those nodes.
// Without labels, such a file is an edge list too.
func isTGF(head []byte) bool {
	nodes, edges, found := bytes.Cut(head, []byte("\n#\n"))
	ids, labels := map[string]bool{}, map[string]bool{}
	for _, words := range firstWords(nodes, len(nodes), draft.IsComment) {
		if !found || ids[string(words[0])] {
			return false
		}
		if ids[string(words[0])] = true; len(words) > 1 && !bytes.Equal(words[0], words[1]) {
			labels[string(bytes.Join(words[1:], []byte(" ")))] = true
		}
	}
	for label := range labels {
		if ids[label] {
			return false
		}
	}
	return len(labels) > 0 && !slices.ContainsFunc(firstWords(edges, firstLines, draft.IsComment), func(words [][]byte) bool {
		return len(words) < 2 || !ids[string(words[0])] || !ids[string(words[1])]
	})
}

// isMultilineAdjacency looks for a vertex with its degree above a neighbor with its dictionary.
func isMultilineAdjacency(lines [][][]byte) bool {
	for i := 1; i < len(lines); i++ {
		above, own := lines[i-1], lines[i]
		if degree, _ := text.Natural(above[len(above)-1]); len(above) == 2 && degree > 0 && len(own) > 1 && own[1][0] == '{' &&
			text.IsDictionary(bytes.Join(own[1:], []byte(" "))) {
			return true
		}
	}
	return false
}

// isLGL looks for lines "# vertex" in turns with lines of one neighbor and its weight.
func isLGL(head []byte) bool {
	lines := firstWords(head, 10*firstLines, func([]byte) bool { return false })
	isVertex := func(words [][]byte) bool { return len(words) == 2 && string(words[0]) == "#" }
	vertices, listed := map[string]bool{}, map[string]bool{}
	for _, words := range lines {
		switch {
		case isVertex(words):
			vertices[string(words[1])] = true
		case len(vertices) == 0, len(words) > 2, len(words) == 2 && !draft.IsNumeric(words[1]):
			return false
		default:
			listed[string(words[0])] = true
		}
	}
	// Comments such as "# part1" between the rows of an edge list name no vertex.
	return len(vertices) > 1 && slices.ContainsFunc(slices.Collect(maps.Keys(vertices)), func(name string) bool { return listed[name] })
}

// isSIF looks for one kind of interaction, such as pp, between two names.
func isSIF(lines [][][]byte) bool {
	return !slices.ContainsFunc(lines, func(words [][]byte) bool {
		return len(words) != 1 && (len(words) < 3 || !slices.Contains([]string{"pp", "pd", "pr", "interacts", "interacts_with"}, string(words[1])))
	}) && slices.ContainsFunc(lines, func(words [][]byte) bool { return len(words) > 2 })
}

// isYAML looks for a key with a block of items below it.
func isYAML(lines [][][]byte) bool {
	for i := 1; i < len(lines); i++ {
		if above := lines[i-1]; bytes.HasSuffix(above[len(above)-1], []byte(":")) && string(lines[i][0]) == "-" && len(lines[i]) > 1 {
			return true
		}
	}
	return false
}
