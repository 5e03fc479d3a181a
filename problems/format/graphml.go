package format

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/cpcolor/cpcolor/problems/format/internal/draft"
)

// graphML reads GraphML (Brandes et al. 2002). Graphs nested in nodes count as part
// of the one graph.
type graphML struct {
	*draft.Draft
	keys   map[string][]draft.Field // by id; a key for all elements may hold a field of each
	values [draft.FieldCount][]byte // the keys' defaults
	open   []graphMLElement
	graphs int

	pending map[int]int // the line of the first edge at each vertex that no node has declared yet
	content []byte      // of the innermost element
}

type graphMLElement struct {
	name  string
	key   string // of a key or data
	place int    // of a node or an edge
}

func readGraphML(s *draft.Source, d *draft.Draft) error {
	doc, err := draft.ReadDocument(s)
	if err != nil {
		return err
	}
	r := graphML{Draft: d, keys: map[string][]draft.Field{}, pending: map[int]int{}}
	decoder := xml.NewDecoder(bytes.NewReader(doc.Text))
	decoder.CharsetReader = alreadyDecoded
	for {
		doc.Seek(int(decoder.InputOffset()))
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return r.finish()
		}
		if syntax := (*xml.SyntaxError)(nil); errors.As(err, &syntax) {
			return s.ErrorAt(syntax.Line, "the XML is not well-formed: %s", syntax.Msg)
		} else if err != nil {
			return s.Errorf("%s", strings.TrimPrefix(err.Error(), "xml: "))
		}
		switch t := token.(type) {
		case xml.StartElement:
			if err := r.start(t); err != nil {
				return err
			}
		case xml.CharData:
			r.content = append(r.content, t...)
		case xml.EndElement:
			r.finishElement()
		}
	}
}

// alreadyDecoded accepts the encodings that the text has been converted from by now.
func alreadyDecoded(charset string, r io.Reader) (io.Reader, error) {
	name := draft.Fold(charset)
	if !strings.HasPrefix(name, "utf") && !slices.Contains([]string{"usascii", "ascii", "iso88591", "latin1", "windows1252", "cp1252"}, name) {
		return nil, errors.New("this encoding is not read: save the file as UTF-8")
	}
	return r, nil
}

func attribute(t xml.StartElement, name string) string {
	for _, a := range t.Attr {
		if a.Name.Local == name && a.Name.Space == "" {
			return a.Value
		}
	}
	return ""
}

func (r *graphML) parent() graphMLElement {
	if len(r.open) == 0 {
		return graphMLElement{}
	}
	return r.open[len(r.open)-1]
}

func (r *graphML) start(t xml.StartElement) (err error) {
	s, parent := r.Source, r.parent().name
	if len(r.open) >= s.Limits.Nesting {
		return s.TooDeep()
	}
	element := graphMLElement{name: t.Name.Local}
	switch parent + "/" + element.name {
	case "/graphml", "node/graph", "edge/graph", "key/default":
	case "graphml/key":
		element.key = attribute(t, "id")
		r.declareKey(element.key, t)
	case "graphml/graph":
		if r.graphs++; r.graphs > 1 {
			err = s.Errorf("the file holds more than one graph")
		}
	case "graph/node":
		element.place, err = r.readNode(t)
	case "graph/edge":
		element.place, err = r.readEdge(t)
	case "node/data", "edge/data":
		element.key = attribute(t, "key")
		if _, declared := r.keys[element.key]; !declared {
			r.declareKey(element.key, xml.StartElement{})
		}
	case "graph/hyperedge":
		err = s.Errorf("hyperedges are not read; --format groups takes rows whose items all conflict")
	case "graphml/node", "graphml/edge", "node/node", "node/edge", "edge/node", "edge/edge":
		err = s.Errorf("a <%s> belongs directly in a <graph>", element.name)
	default:
		if parent == "" {
			err = s.Errorf("the XML is not GraphML: its root element is %s", draft.Quote(element.name))
		} else if name := strings.ToLower(element.name); parent == "graph" && (name == "node" || name == "edge") {
			err = s.Errorf("GraphML spells <%s> in lower case", element.name)
		}
		element.name = "?" // nothing within it means anything to us
	}
	r.open, r.content = append(r.open, element), r.content[:0]
	return err
}

func (r *graphML) declareKey(id string, t xml.StartElement) {
	name, domain := attribute(t, "attr.name"), attribute(t, "for")
	if name == "" {
		name = id
	}
	var fields []draft.Field
	if f, ok := r.VertexField(name); ok && slices.Contains([]string{"node", "all", ""}, domain) {
		fields = append(fields, f)
	}
	if f, ok := draft.EdgeField(name); ok && slices.Contains([]string{"edge", "all", ""}, domain) {
		fields = append(fields, f)
	}
	r.keys[id] = fields
}

func (r *graphML) readNode(t xml.StartElement) (int, error) {
	id, known := attribute(t, "id"), r.Vertices.Count
	if id == "" {
		return 0, r.Source.Errorf("the node has no id")
	}
	v, err := r.NamedVertex([]byte(id))
	if err != nil {
		return 0, err
	}
	if _, awaited := r.pending[v]; v < known && !awaited {
		return 0, r.Source.Errorf("node %s is declared twice", draft.Quote(id))
	}
	delete(r.pending, v)
	r.applyDefaults(v, false)
	return v, nil
}

func (r *graphML) readEdge(t xml.StartElement) (place int, err error) {
	var ends [2]int
	for i, role := range [2]string{"source", "target"} {
		id, known := attribute(t, role), r.Vertices.Count
		if id == "" {
			return 0, r.Source.Errorf("the edge has no %s", role)
		}
		if ends[i], err = r.NamedVertex([]byte(id)); err != nil {
			return 0, err
		}
		if ends[i] == known {
			r.pending[known] = r.Source.Line
		}
	}
	if err := r.AddEdge(ends[0], ends[1]); err != nil {
		return 0, err
	}
	r.applyDefaults(r.Listed-1, true)
	return r.Listed - 1, nil
}

func (r *graphML) applyDefaults(place int, toEdge bool) {
	for f, value := range r.values {
		if draft.Field(f).OnEdges() == toEdge {
			r.Override(draft.Field(f), place, value)
		}
	}
}

func (r *graphML) finishElement() {
	element := r.parent()
	r.open = r.open[:len(r.open)-1]
	switch owner := r.parent(); element.name {
	case "default":
		for _, f := range r.keys[owner.key] {
			r.values[f] = bytes.Clone(r.content)
		}
	case "data":
		for _, f := range r.keys[element.key] {
			if f.OnEdges() == (owner.name == "edge") {
				r.Override(f, owner.place, r.content)
			}
		}
	}
	r.content = r.content[:0]
}

func (r *graphML) finish() error {
	if r.graphs == 0 {
		return r.Source.ErrorAt(0, "the file holds no <graph> of GraphML")
	}
	for v := 0; len(r.pending) > 0; v++ {
		if line, awaited := r.pending[v]; awaited {
			return r.Source.ErrorAt(line, "the edge names node %s, which is not declared", r.Vertices.Quoted(v))
		}
	}
	return nil
}
