package format

import "slices"

// dot reads Graphviz's language, by recursive descent. gonum has a parser for it, but
// its tree has no line numbers and no limit on nesting.
type dot struct {
	*draft
	document *document
	lexer    dotLexer
	token    dotToken

	subgraphs map[string]*dotScope // a name that comes again continues the subgraph
	copied    int64                // members that subgraphs have collected
}

// dotValues are the attributes that we know, by field; "" where none is set.
type dotValues [fieldCount]string

// A dotScope is the graph or a subgraph.
type dotScope struct {
	depth    int
	defaults dotValues
	members  []int // of a subgraph, which may be the end of an edge
}

func readDOT(s *source, d *draft) error {
	doc, err := readDocument(s)
	if err != nil {
		return err
	}
	r := dot{draft: d, document: doc, lexer: dotLexer{text: doc.text}, subgraphs: map[string]*dotScope{}}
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
	return nil
}

// advance leaves the line of messages at the token that it moves past.
func (r *dot) advance() {
	r.document.seek(r.token.offset)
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
		return r.source.errorf("the file ends where %s is expected", expected)
	}
	if r.document.seek(r.token.offset); r.token.kind == dotBroken {
		return r.source.errorf("%s", r.token.text)
	}
	return r.source.errorf("expected %s, found %s", expected, quote(r.token.text))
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
	if err := r.readAttributes(&values, vertexField); err != nil || isSubgraph {
		return err
	}
	for _, v := range tails {
		r.apply(&values, v, false)
	}
	return nil
}

func (r *dot) readDefaults(scope *dotScope) error {
	fieldOf := func(string) (field, bool) { return 0, false }
	if r.token.is("node") {
		fieldOf = vertexField
	} else if r.token.is("edge") {
		fieldOf = edgeField
	}
	if r.advance(); !r.token.is("[") {
		return r.unexpected("[ after a keyword (as a name it needs quotes)")
	}
	return r.readAttributes(&scope.defaults, fieldOf)
}

// readEdges reads the rest of a chain such as a -- {b c} -- d.
func (r *dot) readEdges(scope *dotScope, tails []int) error {
	var spans [][2]int // of the chain's own edges; a subgraph within it lists others
	for r.accept("--") || r.accept("->") {
		heads, err := r.readOperand(scope)
		if err != nil {
			return err
		}
		if err := r.expectEdges(int64(len(tails)) * int64(len(heads))); err != nil {
			return err
		}
		for _, u := range tails {
			for _, v := range heads {
				if err := r.addEdge(u, v); err != nil {
					return err
				}
			}
		}
		spans = append(spans, [2]int{r.listed - len(tails)*len(heads), r.listed})
		tails = heads
	}
	values := scope.defaults
	if err := r.readAttributes(&values, edgeField); err != nil {
		return err
	}
	for _, span := range spans {
		for place := span[0]; place < span[1]; place++ {
			r.apply(&values, place, true)
		}
	}
	return nil
}

// readOperand reads a subgraph, or nodes with commas between them.
func (r *dot) readOperand(scope *dotScope) ([]int, error) {
	read := r.readNodes
	if r.token.is("subgraph") || r.token.is("{") {
		read = r.readSubgraph
	}
	vertices, err := read(scope)
	if scope.depth > 0 {
		// Naming a subgraph again and again takes no text, but memory: it counts as edges do.
		if r.copied += int64(len(vertices)); err == nil {
			err = r.expectEdges(r.copied)
		}
		scope.members = append(scope.members, vertices...)
	}
	return vertices, err
}

func (r *dot) readNodes(scope *dotScope) ([]int, error) {
	var vertices []int
	for more := true; more; more = r.accept(",") {
		v, err := r.readNode(scope)
		if err != nil {
			return nil, err
		}
		vertices = append(vertices, v)
	}
	return vertices, nil
}

func (r *dot) readSubgraph(parent *dotScope) ([]int, error) {
	if parent.depth >= r.source.limits.nesting {
		return nil, r.source.tooDeep()
	}
	scope := &dotScope{depth: parent.depth + 1, defaults: parent.defaults}
	name := ""
	if r.accept("subgraph") && r.token.isID() {
		name = r.token.text
		r.advance()
	}
	earlier, known := r.subgraphs[name]
	if known {
		scope.defaults, scope.members = earlier.defaults, slices.Clip(earlier.members)
	}
	if !known || r.token.is("{") {
		if err := r.readBody(scope); err != nil {
			return nil, err
		}
	}
	if !known || len(scope.members) > len(earlier.members) {
		slices.Sort(scope.members)
		scope.members = slices.Compact(scope.members)
	}
	if name != "" {
		r.subgraphs[name] = scope
	}
	return scope.members, nil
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
	known := r.vertices.count
	v, err := r.namedVertex([]byte(name))
	if v == known {
		r.apply(&scope.defaults, v, false)
	}
	return v, err
}

// readAttributes reads any number of lists [name=value ...].
func (r *dot) readAttributes(values *dotValues, fieldOf func(string) (field, bool)) error {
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
				values[f] = value
			}
			_ = r.accept(",") || r.accept(";")
		}
	}
	return nil
}

func (r *dot) apply(values *dotValues, place int, toEdge bool) {
	for f, value := range values {
		if value != "" && field(f).onEdges() == toEdge {
			r.override(field(f), place, []byte(value))
		}
	}
}
