package format

import (
	"slices"
	"strings"

	"github.com/cpcolor/cpcolor/problems/format/internal/draft"
	"github.com/cpcolor/cpcolor/problems/format/internal/table"
	"github.com/cpcolor/cpcolor/problems/format/internal/text"
)

// nodeLink reads what networkx's node_link_data and D3 write: an object with the
// arrays "nodes" and "edges" or "links".
type nodeLink struct {
	*draft.Draft
	document *draft.Document
	declared bool // the nodes are listed, so an edge may name no others
	// Where nodes have a name and no id, an edge may also give a node's position.
	positional bool
}

// jsonRoot is the members of the outer object that we know.
type jsonRoot struct {
	nodes, edges, multigraph jsonValue
	k, problem, timeLimit    jsonValue
	twice                    string // a kind of member that has two names in the object
	unknown                  []jsonMember
}

type jsonMember struct {
	key   string
	value jsonValue
}

func readRoot(object jsonValue) (root jsonRoot) {
	for key, value := range object.members() {
		var member *jsonValue
		switch name := strings.ToLower(key); name {
		case "nodes", "vertices":
			member = &root.nodes
		case "edges", "links":
			member = &root.edges
		case "multigraph":
			member = &root.multigraph
		case "k":
			member = &root.k
		case "problem":
			member = &root.problem
		case "time_limit":
			member = &root.timeLimit
		case "directed", "graph":
			continue
		default:
			root.unknown = append(root.unknown, jsonMember{key, value})
			continue
		}
		switch {
		case member == &root.nodes && !value.is('[') && strings.EqualFold(key, "vertices"): // their number
			root.unknown = append(root.unknown, jsonMember{key, value})
		case member.raw != nil && (member != &root.nodes || strings.EqualFold(key, "nodes")):
			root.twice = key
		case member.raw == nil:
			*member = value
		}
	}
	return root
}

func readJSON(s *draft.Source, d *draft.Draft) error {
	doc, err := draft.ReadDocument(s)
	if err != nil {
		return err
	}
	if err := checkJSON(doc); err != nil {
		return err
	}
	whole := jsonValue{raw: doc.Text}.valueAt(0)
	if rows, form, isTable := jsonTable(doc, whole); isTable {
		return readJSONTable(d, rows, form)
	}
	if asked, _ := layoutWishes(s); asked != "" && asked != table.Edges && asked != table.Adjacency || s.Options.Columns != nil {
		return s.ErrorAt(0, "the JSON is no table: leave out --format and --columns")
	}
	r, root := nodeLink{Draft: d, document: doc}, readRoot(whole)
	switch {
	case whole.is('['):
		root.edges = whole
	case root.edges.raw == nil && isDictOfDicts(whole):
		return r.readDictOfDicts(whole)
	case slices.ContainsFunc(root.unknown, isConstraint):
		s.WarnAt(0, "the member %s is ignored; --format jsonl obeys it", draft.Quote(root.unknown[slices.IndexFunc(root.unknown, isConstraint)].key))
	case root.k.raw != nil || root.problem.raw != nil || root.timeLimit.raw != nil:
		s.WarnAt(0, `"k", "problem" and "time_limit" are ignored; --format jsonl obeys them`)
	}
	return r.read(root)
}

func (r *nodeLink) read(root jsonRoot) error {
	s := r.Source
	has := func(key string) bool {
		return slices.ContainsFunc(root.unknown, func(m jsonMember) bool { return m.key == key })
	}
	switch {
	case has("adjacency"):
		return s.ErrorAt(0, "the JSON is in the form of networkx's adjacency_data, which is not read: write it with node_link_data")
	case has("elements") && root.edges.raw == nil:
		return s.ErrorAt(0, "the file looks like Cytoscape's JSON, which is not read: save the graph as GraphML")
	case root.nodes.raw == nil && root.edges.raw == nil:
		return s.ErrorAt(0, `the JSON is neither in node-link form, an object with "nodes" and "edges" or "links", nor lists of neighbors; networkx writes the first with node_link_data`)
	case root.edges.raw == nil:
		return s.ErrorAt(0, `the JSON has "nodes", but neither "edges" nor "links"`)
	case root.twice != "":
		return s.ErrorAt(0, `the JSON has %s beside a member that means the same: keep one`, draft.Quote(root.twice))
	}
	r.Multigraph = root.multigraph.is('t')
	if err := r.readArray(root.nodes, "nodes", r.readNode); err != nil {
		return err
	}
	r.declared = r.Vertices.Count > 0
	if err := r.readArray(root.edges, "edges", r.readEdge); err != nil {
		return err
	}
	for _, m := range root.unknown {
		n, isNumber := text.Natural(m.value.raw)
		countsNodes := isNumber && slices.Contains([]string{"n", "order", "vertices", "numnodes", "numvertices"}, draft.Fold(m.key))
		if m.value.is('[') || countsNodes && n != r.Vertices.Count {
			s.WarnAt(0, `the member %s is ignored; the graph is in the arrays "nodes" and "edges"`, draft.Quote(m.key))
		}
	}
	return nil
}

func (r *nodeLink) readArray(array jsonValue, of string, read func(jsonValue) error) error {
	if array.raw == nil {
		return nil
	}
	if r.document.Seek(array.offset); !array.is('[') {
		return r.Source.Errorf("the %s are not an array", of)
	}
	for element := range array.children() {
		r.document.Seek(element.offset)
		if err := read(element); err != nil {
			return err
		}
	}
	return nil
}

func (r *nodeLink) readNode(node jsonValue) error {
	id := node
	if node.is('{') {
		if id = node.member("id"); id.raw == nil {
			id, r.positional = node.member("name"), true
		}
	}
	name := id.text()
	if len(name) == 0 {
		return r.Source.Errorf(`the node has no "id"`)
	}
	if r.Vertices.Has(string(name)) {
		return r.Source.Errorf("node %s is listed twice", draft.Quote(name))
	}
	v, err := r.NamedVertex(name)
	if err == nil {
		r.readAttributes(node, v, r.VertexField)
	}
	return err
}

func (r *nodeLink) readEdge(edge jsonValue) error {
	var ends []jsonValue
	attributes := edge
	if edge.is('[') { // [u, v] or [u, v, {attributes}]
		for element := range edge.children() {
			ends = append(ends, element)
		}
		if len(ends) == 3 && ends[2].is('{') {
			ends, attributes = ends[:2], ends[2]
		}
	} else {
		ends = []jsonValue{edge.member("source", "from"), edge.member("target", "to")}
	}
	if len(ends) != 2 {
		return r.Source.Errorf("an edge that is an array has two nodes, and then at most an object of attributes")
	}
	u, err := r.end(ends[0], "source")
	if err != nil {
		return err
	}
	v, err := r.end(ends[1], "target")
	if err != nil {
		return err
	}
	if err := r.AddEdge(u, v); err != nil {
		return err
	}
	r.readAttributes(attributes, r.Listed-1, draft.EdgeField)
	return nil
}

func (r *nodeLink) end(id jsonValue, role string) (int, error) {
	name := id.text()
	if len(name) == 0 {
		return 0, r.Source.Errorf("the edge has no %q", role)
	}
	if !r.declared {
		return r.NamedVertex(name)
	}
	v, found := r.Vertices.Find(name)
	if r.positional && !id.is('"') {
		positions := draft.Numbered(0, r.Vertices.Count)
		at, inRange := positions.Find(name)
		if found && inRange && at != v {
			return 0, r.Source.Errorf(`the %s %s may be a node's name or its position: give the nodes an "id"`, role, name)
		} else if inRange {
			return at, nil
		}
	}
	if !found {
		return 0, r.Source.Errorf("the %s %s is not among the nodes", role, draft.Quote(name))
	}
	return v, nil
}

func (r *nodeLink) readAttributes(object jsonValue, place int, fieldOf func(string) (draft.Field, bool)) {
	for key, value := range object.members() {
		if f, ok := fieldOf(key); ok {
			r.Set(f, place, value.text())
		}
	}
}
