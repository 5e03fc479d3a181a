package format

import (
	"bytes"
	"cmp"
	"html"
	"maps"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/cpcolor/cpcolor/problems/format/internal/draft"
)

// gml reads the Graph Modeling Language (Himsolt 1997): keys with values, each a
// number, a string, or more keys in square brackets.
type gml struct {
	*draft.Draft
	document *draft.Document
	lexer    gmlLexer

	graphs  int
	labels  map[int]string
	pending map[int]int // the line of the first edge at each vertex that no node has declared yet
}

type gmlLexer struct {
	text []byte
	at   int
}

// next returns a bracket, a word, or a string with its quotes. It is empty at the end.
func (l *gmlLexer) next() []byte {
	for l.at < len(l.text) && (l.text[l.at] <= ' ' || l.text[l.at] == '#') {
		if l.text[l.at] == '#' {
			comment, _, _ := bytes.Cut(l.text[l.at:], []byte("\n"))
			l.at += len(comment) - 1
		}
		l.at++
	}
	rest, length := l.text[l.at:], 0
	switch {
	case len(rest) == 0:
	case rest[0] == '[' || rest[0] == ']':
		length = 1
	case rest[0] == '"':
		content, _, _ := bytes.Cut(rest[1:], []byte(`"`))
		length = min(len(content)+2, len(rest))
	default:
		for length < len(rest) && rest[length] > ' ' && strings.IndexByte(`[]"`, rest[length]) < 0 {
			length++
		}
	}
	l.at += length
	return rest[:length]
}

// isGML looks for "graph [", after pairs such as Creator "igraph".
func isGML(head []byte) bool {
	l := gmlLexer{text: head}
	for range firstLines {
		switch key, value := strings.ToLower(string(l.next())), l.next(); {
		case key == "graph":
			return string(value) == "["
		case !slices.Contains([]string{"creator", "version", "comment"}, key):
			return false
		}
	}
	return false
}

func readGML(s *draft.Source, d *draft.Draft) error {
	doc, err := draft.ReadDocument(s)
	if err != nil {
		return err
	}
	r := gml{Draft: d, document: doc, lexer: gmlLexer{text: doc.Text}, labels: map[int]string{}, pending: map[int]int{}}
	if err := r.readList(0, r.readTop); err != nil {
		return err
	}
	if r.graphs == 0 {
		return s.ErrorAt(0, "the file holds no graph [ ... ]")
	}
	if len(r.pending) > 0 {
		v := slices.Min(slices.Collect(maps.Keys(r.pending)))
		return s.ErrorAt(r.pending[v], "the edge names node %s, which is not declared", d.Vertices.Quoted(v))
	}
	useLabels(d, r.labels)
	return nil
}

// A gmlVisit takes a key with its value. For a list the value is nil, and it returns
// true if it has read the list itself.
type gmlVisit func(key string, value []byte) (read bool, err error)

// readList reads up to the closing bracket or, at depth 0, to the end of the file.
func (r *gml) readList(depth int, visit gmlVisit) error {
	s := r.Source
	if depth > s.Limits.Nesting {
		return s.TooDeep()
	}
	for {
		key := r.lexer.next()
		r.document.Seek(r.lexer.at)
		switch {
		case len(key) == 0 && depth == 0, string(key) == "]" && depth > 0:
			return nil
		case len(key) == 0:
			return s.Errorf("the file ends where ] is expected")
		case key[0] != '_' && (lowerASCII(key[0]) < 'a' || lowerASCII(key[0]) > 'z'):
			return s.Errorf("expected a key, found %s", draft.Quote(key))
		}
		value := r.lexer.next()
		isList := string(value) == "["
		switch {
		case len(value) == 0 || string(value) == "]":
			return s.Errorf("the key %s has no value", draft.Quote(key))
		case isList:
			value = nil
		case value[0] == '"' && (len(value) == 1 || value[len(value)-1] != '"'):
			return s.Errorf("a quote is never closed")
		case value[0] == '"':
			value = append([]byte{}, unescapeGML(string(value[1:len(value)-1]))...)
		}
		read, err := visit(strings.ToLower(string(key)), value)
		if err == nil && isList && !read {
			err = r.readList(depth+1, func(string, []byte) (bool, error) { return false, nil })
		}
		if err != nil {
			return err
		}
	}
}

// unescapeGML replaces the entities that end in a semicolon, and leaves "R&D" alone.
func unescapeGML(value string) string {
	if !strings.Contains(value, "&") {
		return value
	}
	return gmlEntity().ReplaceAllStringFunc(value, html.UnescapeString)
}

var gmlEntity = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`&#?\w+;`) })

func (r *gml) readTop(key string, value []byte) (bool, error) {
	if key != "graph" || value != nil {
		return false, nil
	}
	if r.graphs++; r.graphs > 1 {
		return false, r.Source.Errorf("the file holds more than one graph")
	}
	return true, r.readList(1, r.readGraph)
}

func (r *gml) readGraph(key string, value []byte) (bool, error) {
	if key == "multigraph" {
		r.Multigraph = string(value) == "1"
	}
	if value != nil || key != "node" && key != "edge" {
		return false, nil
	}
	attributes := map[string][]byte{}
	if err := r.readList(2, func(key string, value []byte) (bool, error) {
		if _, seen := attributes[key]; seen && (key == "id" || key == "source" || key == "target") {
			return false, r.Source.Errorf("there is a second %s", key)
		}
		attributes[key] = value
		return false, nil
	}); err != nil {
		return false, err
	}
	if key == "node" {
		return true, r.addNode(attributes)
	}
	return true, r.addEdge(attributes)
}

func (r *gml) addNode(attributes map[string][]byte) error {
	id, known := attributes["id"], r.Vertices.Count
	if len(id) == 0 {
		return r.Source.Errorf("the node has no id")
	}
	v, err := r.NamedVertex(id)
	if err != nil {
		return err
	}
	if _, awaited := r.pending[v]; v < known && !awaited {
		return r.Source.Errorf("node %s is declared twice", draft.Quote(id))
	}
	delete(r.pending, v)
	if label := cmp.Or(string(attributes["label"]), string(attributes["name"])); label != "" {
		r.labels[v] = label
	}
	r.setAttributes(attributes, v, r.VertexField)
	return nil
}

func (r *gml) addEdge(attributes map[string][]byte) (err error) {
	var ends [2]int
	for i, role := range [2]string{"source", "target"} {
		known := r.Vertices.Count
		if len(attributes[role]) == 0 {
			return r.Source.Errorf("the edge has no %s", role)
		}
		if ends[i], err = r.NamedVertex(attributes[role]); err != nil {
			return err
		}
		if ends[i] == known {
			r.pending[known] = r.Source.Line
		}
	}
	if err := r.AddEdge(ends[0], ends[1]); err != nil {
		return err
	}
	r.setAttributes(attributes, r.Listed-1, draft.EdgeField)
	return nil
}

func (r *gml) setAttributes(attributes map[string][]byte, place int, fieldOf func(string) (draft.Field, bool)) {
	for _, key := range slices.Sorted(maps.Keys(attributes)) {
		if f, ok := fieldOf(key); ok {
			r.Set(f, place, attributes[key])
		}
	}
}
