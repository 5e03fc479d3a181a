package format

import (
	"strconv"
	"strings"

	"github.com/cpcolor/cpcolor/problems/format/internal/draft"
	"github.com/cpcolor/cpcolor/problems/graph"
)

// edgeNames is what an instance on the line graph remembers of the original.
type edgeNames struct {
	vertices draft.Names
	ends     [][2]int32
	reversed map[string]int // "v-u" for the edge named "u-v"
}

// lineGraph returns the line graph and names its vertices for in. They come in the
// order of the file, and an edge's ends in the order in which they were first listed.
func (d poser) lineGraph(in *Instance) (*graph.Graph, error) {
	s := d.Source
	if fields := d.described(); fields != "" {
		s.WarnAt(0, "--edges ignores the file's %s", fields)
		d.Columns = [draft.FieldCount]*draft.Column{}
	}
	in.edges = &edgeNames{vertices: d.Vertices, ends: d.edgesToColor()}
	line, err := d.meetings(in.edges.ends)
	if err != nil {
		return nil, err
	}

	// With vertices a, c, a-b and b-c, the name a-b-c could mean two edges.
	var distinct bool
	if in.names, distinct = in.edges.name(func(name string) string { return name }); !distinct {
		s.Notef("names with a hyphen are quoted, to tell the edges apart")
		hasRepeats := len(in.edges.ends) > d.Graph.Size()
		in.names, _ = in.edges.name(func(name string) string {
			if strings.ContainsAny(name, `-"`) || hasRepeats && strings.Contains(name, "#") {
				return strconv.Quote(name)
			}
			return name
		})
	}
	return line, nil
}

// edgesToColor returns each edge once or, in a multigraph, as often as it is listed.
func (d poser) edgesToColor() (kept [][2]int32) {
	s, index := d.Source, newEdgeIndex(d.Graph)
	listings := make([][2]int32, d.Graph.Size()) // by edge and direction
	repeats, first := 0, [2]int32{}
	for _, ends := range d.Edges() {
		if ends[0] == ends[1] {
			continue
		}
		counts, direction := &listings[index.of(int(ends[0]), int(ends[1]))], 0
		if ends[0] > ends[1] {
			direction = 1
		}
		switch counts[direction]++; {
		case d.Mirrored && counts[direction] <= counts[1-direction]: // the same edge, from its other end
		case counts[0]+counts[1] == 1, d.Multigraph, s.Options.Multigraph:
			kept = append(kept, ends)
		default:
			if repeats++; repeats == 1 {
				first = ends
			}
		}
	}
	if repeats > 0 {
		s.WarnAt(0, "repeats of an edge are dropped: %d, the first between %s and %s; --multigraph colors each",
			repeats, d.Vertices.Quoted(int(first[0])), d.Vertices.Quoted(int(first[1])))
	}
	return kept
}

// meetings joins the edges that have an end in common. A vertex of degree d brings
// d(d-1)/2 pairs, so a modest graph with a hub could exhaust memory.
func (d poser) meetings(edges [][2]int32) (*graph.Graph, error) {
	limits, pairs := d.Source.Limits, 0
	incident := make([][]int32, d.Vertices.Count)
	for i, ends := range edges {
		for _, v := range ends {
			pairs += len(incident[v])
			incident[v] = append(incident[v], int32(i))
		}
		if pairs > limits.Edges {
			return nil, d.Source.ErrorAt(0, "more than %d pairs of edges meet at a vertex, which is the limit for edge coloring", limits.Edges)
		}
	}
	line := graph.New(len(edges))
	line.Grow(pairs)
	for _, star := range incident {
		for i, edge := range star {
			for _, earlier := range star[:i] {
				line.AddEdge(int(earlier), int(edge))
			}
		}
	}
	return line, nil
}

// name calls each edge "u-v", and a repeat in the same direction "u-v#2". It reports
// whether no two can be confused in either direction.
func (e *edgeNames) name(spell func(string) string) (all draft.Names, distinct bool) {
	e.reversed = make(map[string]int, len(e.ends))
	listed, numbers := make(map[[2]int32]int, len(e.ends)), make([]int, len(e.ends))
	for i, ends := range e.ends {
		listed[ends]++
		numbers[i] = listed[ends]
	}
	for i, ends := range e.ends {
		u, v, repeat := spell(e.vertices.Name(int(ends[0]))), spell(e.vertices.Name(int(ends[1]))), ""
		if numbers[i] > 1 {
			repeat = "#" + strconv.Itoa(numbers[i])
		}
		names := []string{u + "-" + v + repeat}
		if listed[[2]int32{ends[1], ends[0]}] == 0 { // else that is the name of the return match
			names = append(names, v+"-"+u+repeat)
		}
		for _, name := range names {
			if _, taken := e.reversed[name]; taken || all.Has(name) {
				return draft.Names{}, false
			}
		}
		if all.Intern([]byte(names[0])); len(names) > 1 {
			e.reversed[names[1]] = i
		}
	}
	return all, true
}
