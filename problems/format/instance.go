package format

import (
	"time"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/format/internal/draft"
	"github.com/cpcolor/cpcolor/problems/graph"
)

// Instance is a problem together with the names that its file gave the vertices.
// The vertices are numbered in the order of the file.
type Instance struct {
	Problem *problems.Problem

	// K is nil unless a line of jsonl asks whether that many colors suffice or, with -1,
	// for the fewest. TimeLimit is 0 unless such a line sets one.
	K         *int
	TimeLimit time.Duration
	// Explain and LeaveOut say that such a line asks for a core, or for the most that K colors allow.
	Explain, LeaveOut bool
	// Distance2 says that Problem also joins the vertices with a common neighbor, and Drawn does not.
	Distance2 bool

	names  draft.Names
	drawn  *graph.Graph
	edges  *edgeNames    // nil unless the edges are colored
	source *draft.Source // for its limits, and where its messages go
}

// Name returns the name of vertex v of the problem as it was typed, or "" if there
// is no such vertex.
func (in *Instance) Name(v int) string {
	if v < 0 || v >= in.names.Count {
		return ""
	}
	return in.names.Name(v)
}

// AppendName appends Name(v) to b without allocating it.
func (in *Instance) AppendName(b []byte, v int) []byte {
	if v < 0 || v >= in.names.Count {
		return b
	}
	return in.names.Append(b, v)
}

// Vertex is the inverse of Name. With Options.Edges it takes the two ends in
// either order.
func (in *Instance) Vertex(name string) (int, bool) {
	if v, found := in.names.Find([]byte(name)); found {
		return v, true
	}
	if in.edges != nil {
		if v, found := in.edges.reversed[name]; found {
			return v, true
		}
	}
	return 0, false
}

// ColorName returns the name that Options.Colors gives a color, or else its number.
func (in *Instance) ColorName(c int) string { return in.palette().Name(c) }

// Colors reads colors as a list has them: by name or number, and in ranges such as 1-3.
func (in *Instance) Colors(text string) ([]int, error) { return in.palette().Parse(text) }

func (in *Instance) palette() *draft.Palette {
	if in.source == nil {
		return nil
	}
	return in.source.Options.Palette
}

// Drawn returns the graph as it was read, with the edges that constrain nothing.
// With Options.Edges it is the original graph, not the line graph.
func (in *Instance) Drawn() *graph.Graph { return in.drawn }

// DrawnName returns the name of vertex v of Drawn. Without Options.Edges it is Name.
func (in *Instance) DrawnName(v int) string {
	if in.edges == nil {
		return in.Name(v)
	}
	if v < 0 || v >= in.edges.vertices.Count {
		return ""
	}
	return in.edges.vertices.Name(v)
}

// Ends returns the vertices of Drawn that vertex v of the problem joins. It
// reports false unless the instance was read with Options.Edges.
func (in *Instance) Ends(v int) (a, b int, ok bool) {
	if in.edges == nil || v < 0 || v >= len(in.edges.ends) {
		return 0, 0, false
	}
	return int(in.edges.ends[v][0]), int(in.edges.ends[v][1]), true
}
