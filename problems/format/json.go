package format

import (
	"bytes"
	"encoding/json"
	"errors"
)

// nodeLink reads what networkx's node_link_data and D3 write: an object with the
// arrays "nodes" and "edges" or "links".
type nodeLink struct {
	*draft
	document *document
	declared bool // the nodes are listed, so an edge may name no others
	// Where nodes have a name and no id, an edge may also give a node's position.
	positional bool
}

func readJSON(s *source, d *draft) error {
	doc, err := readDocument(s)
	if err != nil {
		return err
	}
	if err := checkJSON(doc); err != nil {
		return err
	}
	root := jsonValue{raw: doc.text}.valueAt(0)
	nodes, edges := root.member("nodes"), root.member("edges", "links")
	switch {
	case root.is('['):
		edges = root
	case root.member("adjacency").raw != nil, nodes.raw == nil && edges.raw == nil:
		return s.errorAt(0, `the JSON is not in node-link form, an object with "nodes" and "edges" or "links"; networkx writes that with node_link_data`)
	case edges.raw == nil:
		return s.errorAt(0, `the JSON has "nodes", but neither "edges" nor "links"`)
	case root.member("edges").raw != nil && root.member("links").raw != nil:
		return s.errorAt(0, `the JSON has both "edges" and "links": keep one`)
	}
	r := nodeLink{draft: d, document: doc}
	if err := r.readArray(nodes, "nodes", r.readNode); err != nil {
		return err
	}
	r.declared = d.vertices.count > 0
	return r.readArray(edges, "edges", r.readEdge)
}

func checkJSON(doc *document) error {
	if _, deep := skipJSON(bytes.TrimSpace(doc.text), doc.source.limits.nesting); deep {
		return doc.source.tooDeep()
	}
	// Python writes a missing value as NaN, which is not JSON. It is blanked in place.
	for i := 0; i < len(doc.text); i++ {
		if doc.text[i] == '"' {
			i += stringLength(doc.text[i:]) - 1
		} else if bytes.HasPrefix(doc.text[i:], []byte("NaN")) {
			i += copy(doc.text[i:], `"" `) - 1
		}
	}
	if json.Valid(doc.text) {
		return nil
	}
	err := json.Unmarshal(doc.text, &struct{}{})
	if syntax := (*json.SyntaxError)(nil); errors.As(err, &syntax) {
		doc.seek(int(syntax.Offset) - 1)
	}
	return doc.source.errorf("the JSON is not valid: %v", err)
}

func (r *nodeLink) readArray(array jsonValue, of string, read func(jsonValue) error) error {
	if array.raw == nil {
		return nil
	}
	if r.document.seek(array.offset); !array.is('[') {
		return r.source.errorf("the %s are not an array", of)
	}
	for element := range array.children() {
		r.document.seek(element.offset)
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
		return r.source.errorf(`the node has no "id"`)
	}
	if r.vertices.has(string(name)) {
		return r.source.errorf("node %s is listed twice", quote(name))
	}
	v, err := r.namedVertex(name)
	if err == nil {
		r.readAttributes(node, v, vertexField)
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
		return r.source.errorf("an edge that is an array has two nodes, and then at most an object of attributes")
	}
	u, err := r.end(ends[0], "source")
	if err != nil {
		return err
	}
	v, err := r.end(ends[1], "target")
	if err != nil {
		return err
	}
	if err := r.addEdge(u, v); err != nil {
		return err
	}
	r.readAttributes(attributes, r.listed-1, edgeField)
	return nil
}

func (r *nodeLink) end(id jsonValue, role string) (int, error) {
	name := id.text()
	if len(name) == 0 {
		return 0, r.source.errorf("the edge has no %q", role)
	}
	if !r.declared {
		return r.namedVertex(name)
	}
	v, found := r.vertices.find(name)
	if r.positional && !id.is('"') {
		positions := numbered(0, r.vertices.count)
		at, inRange := positions.find(name)
		if found && inRange && at != v {
			return 0, r.source.errorf(`the %s %s may be a node's name or its position: give the nodes an "id"`, role, name)
		} else if inRange {
			return at, nil
		}
	}
	if !found {
		return 0, r.source.errorf("the %s %s is not among the nodes", role, quote(name))
	}
	return v, nil
}

func (r *nodeLink) readAttributes(object jsonValue, place int, fieldOf func(string) (field, bool)) {
	for key, value := range object.members() {
		if f, ok := fieldOf(key); ok {
			r.set(f, place, value.text())
		}
	}
}
