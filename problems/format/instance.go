package format

import (
	"strconv"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/graph"
)

// Instance is a problem together with the names that its file gave the vertices.
// The vertices are numbered in the order of the file.
type Instance struct {
	Problem *problems.Problem

	names   names
	drawn   *graph.Graph
	edges   *edgeNames // nil unless the edges are colored
	options *Options
}

// Name returns the name of vertex v of the problem as it was typed, or "" if there
// is no such vertex.
func (in *Instance) Name(v int) string {
	if v < 0 || v >= in.names.count {
		return ""
	}
	return in.names.name(v)
}

// AppendName appends Name(v) to b without allocating it.
func (in *Instance) AppendName(b []byte, v int) []byte {
	if in.names.table == nil && 0 <= v && v < in.names.count {
		return strconv.AppendInt(b, int64(in.names.first+v), 10)
	}
	return append(b, in.Name(v)...)
}

// Vertex is the inverse of Name. With Options.Edges it takes the two ends in
// either order.
func (in *Instance) Vertex(name string) (int, bool) {
	if v, found := in.names.find([]byte(name)); found {
		return v, true
	}
	if in.edges != nil {
		if v, found := in.edges.reversed[name]; found {
			return v, true
		}
	}
	return 0, false
}

// Drawn returns the graph as it was read, with the edges that constrain nothing.
// With Options.Edges it is the original graph, not the line graph.
func (in *Instance) Drawn() *graph.Graph { return in.drawn }

// DrawnName returns the name of vertex v of Drawn. Without Options.Edges it is Name.
func (in *Instance) DrawnName(v int) string {
	if in.edges == nil {
		return in.Name(v)
	}
	if v < 0 || v >= in.edges.vertices.count {
		return ""
	}
	return in.edges.vertices.name(v)
}

// Ends returns the vertices of Drawn that vertex v of the problem joins. It
// reports false unless the instance was read with Options.Edges.
func (in *Instance) Ends(v int) (a, b int, ok bool) {
	if in.edges == nil || v < 0 || v >= len(in.edges.ends) {
		return 0, 0, false
	}
	return int(in.edges.ends[v][0]), int(in.edges.ends[v][1]), true
}
