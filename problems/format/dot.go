package format

import (
	"cmp"
	"net/url"
	"slices"
	"unicode/utf8"

	"github.com/cpcolor/cpcolor/problems/format/internal/draft"
)

// dot reads Graphviz's language, by recursive descent. gonum has a parser for it, but
// its tree has no line numbers and no limit on nesting.
type dot struct {
	*draft.Draft
	document *draft.Document
	lexer    dotLexer
	token    dotToken

	copied int64          // members that subgraphs have collected
	names  map[int]string // of the vertices whose ids only stand for them
}

func readDOT(s *draft.Source, d *draft.Draft) error {
	doc, err := draft.ReadDocument(s)
	if err != nil {
		return err
	}
	r := dot{Draft: d, document: doc, lexer: dotLexer{text: doc.Text}, names: map[int]string{}}
	r.advance()
	r.accept("strict")
	if !r.accept("graph") && !r.accept("digraph") {
		return r.unexpected("graph or digraph")
	}
	if r.token.isID() {
		r.advance()
	}
	if err := r.readBody(&dotScope{}); err != nil {
		return err
	}
	if r.accept(";"); r.token.kind != dotEnd {
		return r.unexpected("the end of the file after one graph")
	}
	return r.rename()
}

func (r *dot) rename() error {
	if len(r.names) == 0 {
		return nil
	}
	var named draft.Names
	for v := range r.Vertices.Count {
		name := r.Vertices.Name(v)
		if written, ok := r.names[v]; ok {
			if name, _ = url.PathUnescape(written); !utf8.ValidString(name) || name == "" {
				return r.Source.ErrorAt(0, "the %s of node %s is damaged", dotName, r.Vertices.Quoted(v))
			}
		}
		if named.Intern([]byte(name)) != v {
			return r.Source.ErrorAt(0, "two nodes have the name %s", draft.Quote(name))
		}
	}
	r.Vertices = named
	return nil
}

// advance leaves the line of messages at the token that it moves past.
func (r *dot) advance() {
	r.document.Seek(r.token.offset)
	r.token = r.lexer.next()
}

func (r *dot) accept(text string) bool {
	found := r.token.is(text)
	if found {
		r.advance()
	}
	return found
}

func (r *dot) unexpected(expected string) error {
	if r.token.kind == dotEnd {
		return r.Source.Errorf("the file ends where %s is expected", expected)
	}
	if r.document.Seek(r.token.offset); r.token.kind == dotBroken {
		return r.Source.Errorf("%s", r.token.text)
	}
	return r.Source.Errorf("expected %s, found %s", expected, draft.Quote(r.token.text))
}

func (r *dot) readID(expected string) (string, error) {
	if !r.token.isID() {
		return "", r.unexpected(expected)
	}
	id := r.token.text
	r.advance()
	return id, nil
}

func (r *dot) readBody(scope *dotScope) error {
	if !r.accept("{") {
		return r.unexpected("{")
	}
	for !r.accept("}") {
		if r.accept(";") {
			continue
		}
		if err := r.readStatement(scope); err != nil {
			return err
		}
	}
	return nil
}

func (r *dot) readStatement(scope *dotScope) error {
	switch ahead := r.lexer; {
	case r.token.is("node"), r.token.is("edge"), r.token.is("graph"):
		return r.readDefaults(scope)
	case r.token.isID() && ahead.next().is("="):
		r.advance()
		r.advance()
		_, err := r.readID("a value")
		return err
	}
	isSubgraph := !r.token.isID()
	tails, err := r.readOperand(scope)
	if err != nil {
		return err
	}
	if r.token.is("--") || r.token.is("->") {
		return r.readEdges(scope, tails)
	}
	var values dotValues
	if err := r.readAttributes(&values, r.VertexField); err != nil || isSubgraph {
		return err
	}
	for _, v := range tails.members {
		if r.apply(&values, v, false); values.name != "" {
			r.names[v] = values.name
		}
	}
	return nil
}

func (r *dot) readDefaults(scope *dotScope) error {
	fieldOf := func(string) (draft.Field, bool) { return 0, false }
	if r.token.is("node") {
		fieldOf = r.VertexField
	} else if r.token.is("edge") {
		fieldOf = draft.EdgeField
	}
	if r.advance(); !r.token.is("[") {
		return r.unexpected("[ after a keyword (as a name it needs quotes)")
	}
	return r.readAttributes(&scope.own, fieldOf)
}

// readEdges reads the rest of a chain such as a -- {b c} -- d. A subgraph counts with
// the members that it has at the end of the chain.
func (r *dot) readEdges(scope, first *dotScope) error {
	ends := []*dotScope{first}
	for r.accept("--") || r.accept("->") {
		end, err := r.readOperand(scope)
		if err != nil {
			return err
		}
		ends = append(ends, end)
	}
	start := r.Listed
	for i, heads := range ends[1:] {
		tails := ends[i].members
		if err := r.ExpectEdges(int64(len(tails)) * int64(len(heads.members))); err != nil {
			return err
		}
		for _, u := range tails {
			for _, v := range heads.members {
				if err := r.AddEdge(u, v); err != nil {
					return err
				}
			}
		}
	}
	values := scope.defaults()
	if err := r.readAttributes(&values, draft.EdgeField); err != nil {
		return err
	}
	for place := start; place < r.Listed; place++ {
		r.apply(&values, place, true)
	}
	return nil
}

// readOperand reads a subgraph, or nodes with commas between them as if they were one.
func (r *dot) readOperand(scope *dotScope) (*dotScope, error) {
	read := r.readNodes
	if r.token.is("subgraph") || r.token.is("{") {
		read = r.readSubgraph
	}
	operand, err := read(scope)
	if err != nil || scope.depth == 0 {
		return operand, err
	}
	// Naming a subgraph again and again takes no text, but memory: it counts as edges do.
	r.copied += int64(len(operand.members))
	scope.members = append(scope.members, operand.members...)
	return operand, r.ExpectEdges(r.copied)
}

func (r *dot) readNodes(scope *dotScope) (*dotScope, error) {
	nodes := new(dotScope)
	for more := true; more; more = r.accept(",") {
		v, err := r.readNode(scope)
		if err != nil {
			return nil, err
		}
		nodes.members = append(nodes.members, v)
	}
	return nodes, nil
}

func (r *dot) readSubgraph(parent *dotScope) (*dotScope, error) {
	if parent.depth >= r.Source.Limits.Nesting {
		return nil, r.Source.TooDeep()
	}
	scope, known := &dotScope{parent: parent, depth: parent.depth + 1}, false
	if r.accept("subgraph") && r.token.isID() {
		if parent.subgraphs == nil {
			parent.subgraphs = map[string]*dotScope{}
		}
		_, known = parent.subgraphs[r.token.text]
		scope = cmp.Or(parent.subgraphs[r.token.text], scope)
		parent.subgraphs[r.token.text] = scope
		r.advance()
	}
	earlier := len(scope.members)
	if !known || r.token.is("{") {
		if err := r.readBody(scope); err != nil {
			return nil, err
		}
	}
	if len(scope.members) > earlier {
		slices.Sort(scope.members)
		scope.members = slices.Compact(scope.members)
	}
	return scope, nil
}

func (r *dot) readNode(scope *dotScope) (int, error) {
	name, err := r.readID("a node, a subgraph or }")
	if err != nil {
		return 0, err
	}
	for r.accept(":") {
		if _, err := r.readID("a port"); err != nil {
			return 0, err
		}
	}
	known := r.Vertices.Count
	v, err := r.NamedVertex([]byte(name))
	if v == known {
		r.apply(new(scope.defaults()), v, false)
	}
	return v, err
}

// readAttributes reads any number of lists [name=value ...].
func (r *dot) readAttributes(values *dotValues, fieldOf func(string) (draft.Field, bool)) error {
	for r.accept("[") {
		for !r.accept("]") {
			name, err := r.readID("an attribute or ]")
			if err != nil {
				return err
			}
			value := "true"
			if r.accept("=") {
				if value, err = r.readID("a value"); err != nil {
					return err
				}
			}
			if f, ok := fieldOf(name); ok {
				values.fields[f] = &value
			} else if name == dotName {
				values.name = value
			}
			_ = r.accept(",") || r.accept(";")
		}
	}
	return nil
}

func (r *dot) apply(values *dotValues, place int, toEdge bool) {
	for i, value := range values.fields {
		switch f := draft.Field(i); {
		case value == nil || f.OnEdges() != toEdge:
		case *value == "":
			r.Unset(f, place)
		default:
			r.Override(f, place, []byte(*value))
		}
	}
}
