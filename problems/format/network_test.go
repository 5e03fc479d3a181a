package format

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/cpcolor/cpcolor/problems"
)

func TestMETIS(t *testing.T) {
	check(t, []reading{
		{name: "an empty line is a vertex", input: "% mesh\n4 2\n2\n1 4\n\n2\n", want: "color | 1, 2, 3, 4 | 1/2, 2/4"},
		{name: "empty lines lost at the end", input: "4 1\n2\n1\n", want: "color | 1, 2, 3, 4 | 1/2"},
		{name: "a ring, though it has two columns", input: "4 4\n2 4\n1 3\n2 4\n1 3\n", want: "color | 1, 2, 3, 4 | 1/2, 1/4, 2/3, 3/4"},
		{name: "weights", input: "2 1 011\n3 2 5\n1 1 5\n", options: ask(problems.KindBandwidthMulti), want: "bandwidth-multi | 1*3, 2 | 1/2=5"},
		{name: "sizes and several weights", input: "2 1 110 2\n9 8 7 2\n9 8 7 1\n", want: "color | 1, 2 | 1/2", note: "ignored"},
		{name: "an edge list by that name", file: "g.graph", input: "1 2\n2 3\n", want: "color | 1, 2, 3 | 1/2, 2/3"},
		{name: "one end", file: "g.graph", input: "3 2\n2 3\n1\n2\n", want: "color | 1, 2, 3 | 1/2, 1/3, 2/3", warning: "only one end"},
		{name: "count", input: "2 5\n2\n1\n", options: as("metis"), want: "color | 1, 2 | 1/2", warning: "announces 5 edges"},
		{name: "cut short", input: "3 2\n2\n1 3\n", options: as("metis"), err: "ends after 2 of its 3 vertices"},
		{name: "too long", input: "2 1\n2\n1\n1\n", options: as("metis"), err: "in:4: the file goes on"},
		{name: "from 0", input: "2 1\n1\n0\n", options: as("metis"), err: "in:3: vertex 0 is out of range"},
		{name: "no weight", input: "2 1 1\n2\n1\n", options: as("metis"), err: "in:2: the line of vertex 1 lacks a weight"},
	})
}

func TestGAL(t *testing.T) {
	check(t, []reading{
		{name: "islands", input: "0 4 map ID\na 1\nb\nd 0\n\nb 2\na c\nc 1\nb\n", want: "color | a, b, d, c | a/b, b/c"},
		{name: "nearest neighbors", file: "k.gal", input: "3\na 1\nb\nb 1\nc\nc 1\nb\n", want: abc, warning: "only one side"},
		{name: "count", file: "k.gal", input: "2\na 2\nb\n", err: `k.gal:3: region "a" announces 2 neighbors, and has 1`},
		{name: "unknown", file: "k.gal", input: "1\na 1\nb\n", err: `"b" is a neighbor, and no region`},
		{name: "twice", file: "k.gal", input: "2\na 0\na 0\n", err: "listed twice"},
		{name: "cut short", file: "k.gal", input: "2\na 0\n", err: "ends after 1 of its 2 regions"},
	})
}

func TestPajek(t *testing.T) {
	const vertices = "*Network x\n% y\n*vertices 3\n1 \"a\" 0.1 0.2 box\n2 b\n3 \"c\"\n"
	check(t, []reading{
		{name: "arcs and edges", input: vertices + "*Arcs :1 \"likes\"\n1 2 1.0 c Red\n*Edges\n3 2\n", want: abc},
		{name: "lists", input: vertices + "*Edgeslist\n2 1 3\n", want: abc},
		{name: "matrix", input: vertices + "*Matrix\n0 1 0\n1 0 1\n0 1 0\n", want: abc},
		{name: "weights", input: vertices + "*Edges\n1 2 4\n2 3 1\n", options: ask(problems.KindBandwidth), want: "bandwidth | a, b, c | a/b=4, b/c=1"},
		{name: "two modes", input: "*Vertices 3 1\n*Matrix\n0 1\n", want: "color | 1, 2, 3 | 1/3", warning: "two modes"},
		{name: "one label twice", input: "*Vertices 2\n1 \"New York\"\n2 \"New York\"\n", want: "color | 1, 2 |", note: "by their ids"},
		{name: "a project", input: vertices + "*Partition p\n*Vertices 3\n1\n1\n2\n", want: "color | a, b, c |", warning: "ignored"},
		{name: "two networks", input: vertices + vertices, err: "in:7: the file holds more than one network"},
		{name: "short matrix", input: vertices + "*Matrix\n0 1 0\n", err: "3 entries, not 9"},
		{name: "out of range", input: vertices + "*Edges\n1 4\n", err: "in:8: vertex 4 is out of range"},
		{name: "no *Edges", input: vertices + "1 2\n", err: "in:7: vertex 1 is listed twice"},
	})
}

func TestGML(t *testing.T) {
	check(t, []reading{
		{
			name:  "networkx",
			input: `Creator "x" graph [ directed 1 edge [ source 0 target 1 distance 3 ] # late` + "\n" + `node [ id 0 label "R&D &#233;&quot;" graphics [ id 7 x 1.5 ] ] node [ id 1 label "b ]" demand 2 ] ]`,
			want:  `bandwidth-multi | R&D é", b ]*2 | R&D é"/b ]=3`,
		},
		{name: "no labels", input: `graph [ node [ id 4 ] node [ id 2 label "" ] edge [ source 4 target 2 ] ]`, want: "color | 4, 2 | 4/2"},
		{name: "undeclared", input: "graph [\n node [ id 1 ]\n edge [ source 1 target 2 ] ]", err: `in:3: the edge names node "2"`},
		{name: "twice", input: "graph [ node [ id 1 ] node [ id 1 ] ]", err: "declared twice"},
		{name: "no target", input: "graph [ node [ id 1 ] edge [ source 1 ] ]", err: "no target"},
		{name: "cut short", input: "graph [\n node [", err: "in:2: the file ends"},
		{name: "open quote", input: `graph [ label "x ]`, err: "never closed"},
		{name: "two graphs", input: "graph [ ] graph [ ]", err: "more than one graph"},
		{name: "nested", input: "graph [" + strings.Repeat(" a [", 200), err: "nesting"},
	})
}

func TestOtherFormatsAreRefusedByName(t *testing.T) {
	for name, file := range map[string]string{
		"TGF":            "1 First node\n2 Second\n#\n1 2 road\n",
		"multiline":      "a 2\nb {'weight': 1}\nc {}\nb 0\n",
		"GEXF":           "<?xml version='1.0'?>\n<gexf/>",
		"XGMML":          "<graph xmlns='http://www.cs.rpi.edu/XGMML'/>",
		"LEDA":           "# x\nLEDA.GRAPH\nstring\nint\n",
		"UCINET":         "DL n=3\nformat = edgelist1\ndata:\n1 2\n",
		"Tulip":          "(tlp \"2.0\"\n(nodes 0 1)\n)",
		"GDF":            "nodedef>name VARCHAR\na\nedgedef>node1,node2\na,a\n",
		"VNA":            "*Node data\nID x\n",
		"LGL":            "# a\nb 1.5\nc\n# b\nc\n",
		"SIF":            "a pp b\nb pd c d\n",
		"TSPLIB":         "NAME : x\nTYPE : HCP\nDIMENSION : 3\n",
		"Mermaid":        "graph TD\n a --> b\n",
		"YAML":           "a:\n  - b\n  - c\n",
		"GWT":            "0 3 map ID\n1 2 0.5\n",
		"ITC 2007":       "[Exams:2]\n60, 1, 2\n",
		"PACE":           "c x\np tw 2 1\n1 2\n",
		"digraph6":       "&DI?AO?\n",
		"logic program":  "edge(1,2).\nedge(2,3).\n",
		"MiniZinc":       "n = 3;\nedges = [|1,2|];\n",
		"Harwell-Boeing": "title\n4 1 1 2 0\nRSA 3 3 4 0\n",
		"Cytoscape":      `{"elements": {"nodes": [], "edges": []}}`,
		"Parquet":        "PAR1\x15\x00",
		".xls":           "\xd0\xcf\x11\xe0\xa1\xb1",
		".ods":           archive(t, "mimetype", "x", "content.xml", "y"),
		"tar":            "g.col" + strings.Repeat("\x00", 252) + "ustar\x00",
	} {
		for _, content := range []string{file, zipped(t, file)} {
			_, err := Read(strings.NewReader(content), "standard input", Options{})
			assert.ErrorContains(t, err, name)
		}
	}
}
