package format

import (
	"cmp"

	"github.com/cpcolor/cpcolor/problems/format/internal/draft"
)

// dotName is the attribute in which cpcolor writes, escaped as in a URL, a name that
// DOT has no way to spell.
const dotName = "cpcolor_name"

// dotValues are the attributes that we know. An empty value takes a default back.
type dotValues struct {
	fields [draft.FieldCount]*string // nil where none is set
	name   string
}

// A dotScope is the graph or a subgraph. As in Graphviz, the name of a subgraph counts
// only within its parent, and it sees the parent's defaults as they are now, unless it
// has set its own.
type dotScope struct {
	parent    *dotScope
	depth     int
	own       dotValues
	members   []int // of a subgraph, which may be the end of an edge
	subgraphs map[string]*dotScope
}

func (s *dotScope) defaults() dotValues {
	var values dotValues
	for ; s != nil; s = s.parent {
		for f, value := range s.own.fields {
			values.fields[f] = cmp.Or(values.fields[f], value)
		}
	}
	return values
}
