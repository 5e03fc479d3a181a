package format

import (
	"strconv"
	"strings"

	"github.com/cpcolor/cpcolor/problems/graph"
)

// edgeNames is what an instance on the line graph remembers of the original.
type edgeNames struct {
	vertices names
	ends     [][2]int32
	reversed map[string]int // "v-u" for the edge named "u-v"
}

// lineGraph returns the line graph and names its vertices for in. They come in the
// order of the file, and an edge's ends in the order in which they were first listed.
func (d *draft) lineGraph(in *Instance) (*graph.Graph, error) {
	if fields := d.described(); fields != "" {
		d.source.warnAt(0, "--edges ignores the file's %s", fields)
		d.columns = [fieldCount]*column{}
	}
	line, err := d.graph.Line()
	if err != nil {
		return nil, d.source.errorAt(0, "%v", err)
	}
	in.edges = &edgeNames{vertices: d.vertices}
	index := newEdgeIndex(d.graph)
	seen := make([]bool, d.graph.Size())
	order := make([]int, 0, len(seen))
	for _, ends := range d.edges() {
		if i := index.of(int(ends[0]), int(ends[1])); i < len(seen) && !seen[i] {
			seen[i] = true
			order = append(order, i)
			in.edges.ends = append(in.edges.ends, ends)
		}
	}

	// With vertices a, c, a-b and b-c, the name a-b-c could mean two edges.
	var distinct bool
	if in.names, distinct = in.edges.name(func(name string) string { return name }); !distinct {
		d.source.notef("names with a hyphen are quoted, to tell the edges apart")
		in.names, _ = in.edges.name(func(name string) string {
			if strings.ContainsAny(name, `-"`) {
				return strconv.Quote(name)
			}
			return name
		})
	}
	return line.Induced(order), nil
}

// name calls each edge "u-v", and reports whether no two can be confused in either direction.
func (e *edgeNames) name(spell func(string) string) (names, bool) {
	var all names
	e.reversed = make(map[string]int, len(e.ends))
	for i, ends := range e.ends {
		u, v := spell(e.vertices.name(int(ends[0]))), spell(e.vertices.name(int(ends[1])))
		forward, backward := u+"-"+v, v+"-"+u
		for _, name := range [2]string{forward, backward} {
			if _, taken := e.reversed[name]; taken || all.has(name) {
				return names{}, false
			}
		}
		all.intern([]byte(forward))
		e.reversed[backward] = i
	}
	return all, true
}
