package format

import (
	"testing"

	"github.com/cpcolor/cpcolor/problems"
)

func TestJSON(t *testing.T) {
	check(t, []reading{
		{
			name: "networkx",
			input: `{"directed": false, "graph": {"nodes": 1}, "edges": [{"source": 2, "target": "\u00e9\"", "distance": 3}],
				"nodes": [{"id": "é\"", "demand": 2.0}, {"id": 2, "demand": null}, {"size": NaN, "id": [0, "NaN"]}]}`,
			want: `bandwidth-multi | é"*2, 2, [0,"NaN"] | é"/2=3`,
		},
		{name: "links by position", input: `{"nodes":[{"name":"a"},{"name":"b"},{"name":"c"}],"links":[{"source":0,"target":1},{"source":"b","target":2}]}`, want: abc},
		{name: "pairs", input: `[["a","b"],["b","c",{"x":1}]]`, want: abc},
		{name: "parts", input: `{"nodes":[{"id":"a","part":1},{"id":"b","part":"1"}],"links":[]}`, want: "partition | a@0, b@0 |"},
		{name: "weights of nodes", input: `{"nodes":[{"id":"a","weight":3}],"links":[]}`, options: ask(problems.KindMulti), want: "multi | a*3 |"},
		{name: "syntax", input: "{\"nodes\": [\n1,\n]}", err: "in:3: the JSON is not valid"},
		{name: "unknown node", input: "{\"nodes\":[{\"id\":1}],\"links\":[\n{\"source\":1,\"target\":2}]}", err: `in:2: the target "2" is not among the nodes`},
		{name: "same name twice", input: `{"nodes":[{"id":1},{"id":"1"}],"links":[]}`, err: "listed twice"},
		{name: "name or position", input: `{"nodes":[{"name":"1"},{"name":"0"}],"links":[{"source":0,"target":1}]}`, err: "name or its position"},
		{name: "no target", input: `{"links":[{"source":1}]}`, err: `no "target"`},
		{name: "adjacency form", input: `{"nodes":[],"adjacency":[]}`, err: "node_link_data"},
		{name: "vertices", input: `{"vertices":["a","b","c","d"],"edges":[["a","b"],["b","c"]]}`, want: "color | a, b, c, d | a/b, b/c"},
		{name: "vertices elsewhere", input: `{"points":["d"],"edges":[["a","b"],["b","c"]]}`, want: abc, warning: `"points" is ignored`},
		{name: "a count of vertices", input: `{"n":4,"edges":[["a","b"],["b","c"]]}`, want: abc, warning: `"n" is ignored`},
		{name: "a question", input: `{"k":1,"edges":[["a","b"],["b","c"]]}`, want: abc, warning: "--format jsonl"},
		{name: "infinity", input: `[["a","b",{"x":-Infinity}],["b","c",{"x":Infinity}]]`, want: abc},
		{name: "an infinite distance", input: `[["a","b",{"distance":Infinity}]]`, err: "above the limit"},
		{name: "edges elsewhere", input: `{"nodes":[1],"arcs":[]}`, err: `neither "edges" nor "links"`},
	})
}

func TestDOT(t *testing.T) {
	check(t, []reading{
		{name: "chain", input: "/* x */ strict GRAPH \"g\" { rankdir=LR // y\n a:n -- b:p:s -- c [color=red]; }", want: abc},
		{name: "directed", input: "digraph{a->b;b->a;c->b}", want: abc},
		{name: "subgraphs", input: "graph { a -- {b; c} -- subgraph s {d}; e, f -- subgraph s }", want: "color | a, b, c, d, e, f | a/b, a/c, b/d, c/d, d/e, d/f"},
		{name: "names", input: `graph { "a\"b" -- "c" + "d"; -1.5 -- <<b>x</b>>; "node" }`, want: `color | a"b, cd, -1.5, <b>x</b>, node | a"b/cd, -1.5/<b>x</b>`},
		{
			name:  "defaults",
			input: `graph { a; node [demand=2]; edge [distance=3]; { node [demand=4]; a -- b }; c -- b [distance="5"]; c [demand=6]; d }`,
			want:  "bandwidth-multi | a, b*4, c*6, d*2 | a/b=3, b/c=5",
		},
		{name: "edges within an end", input: "graph { a -- { b -- c } [distance=2] }", want: "bandwidth | a, b, c | a/b=2, a/c=2, b/c=1"},
		{name: "parts", input: "graph { node [part=x]; a [part=y]; b [part=z] }", want: "partition | a@0, b@1 |"},
		{name: "scope of names", input: "graph { subgraph p { subgraph s {x} } subgraph s {a} -- b -- c }", want: "color | x, a, b, c | a/b, b/c"},
		{name: "reopened", input: "graph { subgraph s {a} node [demand=3]; subgraph s {b} }", want: "multi | a, b*3 |"},
		{name: "empty values", input: `graph { node [demand=3]; edge [distance=2]; a -- b [distance=""]; b [demand=""]; b -- c }`, want: "bandwidth-multi | a*3, b, c*3 | a/b=1, b/c=2"},
		{name: "backslashes", input: `graph { "a\\b" -- "a\b" -- "a\\" }`, want: `color | a\\b, a\b, a\\ | a\\b/a\b, a\b/a\\`},
		{name: "a name of our own", input: `graph { x [cpcolor_name="a%5C"]; x -- b }`, want: `color | a\, b | a\/b`},
		{name: "unclosed", input: "graph {\n a -- b\n", err: "in:2: the file ends"},
		{name: "dangling", input: "graph {\n a --\n}", err: `in:3: expected a node`},
		{name: "hyphen", input: "graph {\n x-ray -- b }", err: "in:2: a name with a hyphen needs quotes"},
		{name: "open quote", input: "graph {\n \"a }\n\n", err: "in:2: a quote is never closed"},
		{name: "bad demand", input: "graph {\n a [demand=many]\n}", err: `in:2: the demand "many" is not a number`},
		{name: "two graphs", input: "graph {a}\ngraph {b}", err: "in:2: expected the end of the file"},
	})
}

func TestGraphML(t *testing.T) {
	wrap := func(keys, body string) string {
		return `<?xml version="1.0" encoding="UTF-8"?><graphml xmlns="http://graphml.graphdrawing.org/xmlns">` + keys + "<graph>\n" + body + "</graph></graphml>"
	}
	check(t, []reading{
		{
			name: "keys",
			input: wrap(`<key id="d0" for="node" attr.name="demand"><default>2</default></key><key id="d1" for="edge" attr.name="distance"/>`,
				`<node id="a&amp;"/><edge source="a&amp;" target="b"><data key="d1"> 4 </data></edge><node id="b"><data key="d0">3</data></node>`),
			want: "bandwidth-multi | a&*2, b*3 | a&/b=4",
		},
		{
			name:  "nested, with foreign elements",
			input: wrap(`<key id="y"/>`, `<node id="a"><data key="y"><graph><node id="z"/></graph></data><graph><node id="b"/></graph></node>`),
			want:  "color | a, b |",
		},
		{name: "Latin-1", input: "<?xml version='1.0' encoding='ISO-8859-1'?><graphml><graph><node id='\xe9'/></graph></graphml>", want: "color | é |"},
		{name: "another encoding", input: "<?xml version='1.0' encoding='Shift_JIS'?><graphml/>", err: "save the file as UTF-8"},
		{name: "undeclared", input: wrap("", `<node id="a"/><edge source="a" target="b"/>`), err: `in:2: the edge names node "b"`},
		{name: "twice", input: wrap("", `<node id="a"/><node id="a"/>`), err: "declared twice"},
		{name: "hyperedge", input: wrap("", `<hyperedge/>`), err: "hyperedges"},
		{name: "two graphs", input: wrap("<graph/>", ""), err: "more than one graph"},
		{name: "cut short", input: "<graphml>\n<graph>", err: "in:2: the XML is not well-formed"},
		{name: "other XML", input: "<?xml version='1.0'?><graph/>", err: "not GraphML"},
		{name: "entities", input: `<!DOCTYPE g [<!ENTITY x "y">]><graphml><graph><node id="&x;"/></graph></graphml>`, err: "not well-formed"},
	})
}
