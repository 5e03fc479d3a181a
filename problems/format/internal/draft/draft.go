// Package draft holds what every reader of a format works with: the open Source, which
// makes the messages, and the Draft that it fills. It imports text, problems and graph.
package draft

import (
	"iter"
	"strconv"

	"github.com/cpcolor/cpcolor/problems/format/internal/text"
	"github.com/cpcolor/cpcolor/problems/graph"
)

// A Draft is what a file says, before it is known which problem is asked.
type Draft struct {
	Source   *Source
	Vertices Names

	// The edges as listed, self-loops and repeats included, in blocks that never
	// move: one growing array would need twice the memory.
	blocks [][][2]int32
	Listed int
	// Graph is built from the blocks once the file is read or, where they are not
	// needed, takes the edges in their stead. It then has room for some of those expected.
	Graph          *graph.Graph
	room, expected int

	Loops, LoopLine, LoopVertex int // how many self-loops, and the first

	Columns [FieldCount]*Column // nil where the file says nothing

	// Multigraph is set if the file declares that a repeated edge is another edge.
	Multigraph bool
	// Mirrored is set by formats that may list one edge from both of its ends.
	Mirrored bool

	// OfColumns is set by a reader whose vertices are the columns of a matrix.
	OfColumns bool
	// Owners counts those of each vertex, if that was asked for and the file has owners.
	Owners map[int]int

	digits [20]byte // scratch
}

// Announce takes the number of vertices from a header, for a format that numbers them.
func (d *Draft) Announce(word []byte, first int) error {
	n, err := d.Source.Count(word, "vertices", d.Source.Limits.Vertices)
	d.Vertices = Numbered(first, n)
	return err
}

// StartGraph is for a format that has announced its vertices and about how many
// edges follow. It saves the blocks, unless weights or names of edges will need them.
func (d *Draft) StartGraph(expected int) {
	options := d.Source.Options
	weighted := d.Columns[DistanceField] != nil || d.Columns[ShareField] != nil
	if options.Problem != nil {
		weighted = options.UsesWeights()
	}
	if !weighted && !options.Edges {
		d.Graph, d.expected = graph.New(d.Vertices.Count), expected
	}
}

// NumberedVertex finds one of the vertices that were announced.
func (d *Draft) NumberedVertex(word []byte) (int, error) {
	number, isNumber := text.Natural(word)
	v := number - d.Vertices.First
	switch {
	case isNumber && 0 <= v && v < d.Vertices.Count:
		return v, nil
	case !isNumber && !IsNumeric(word):
		return 0, d.Source.Errorf("expected a vertex number, found %s", Quote(word))
	case d.Vertices.Count == 0:
		return 0, d.Source.Errorf("vertex %s is out of range: the header announces no vertices", shorten(string(word)))
	}
	return 0, d.Source.Errorf("vertex %s is out of range: the vertices are %d..%d",
		shorten(string(word)), d.Vertices.First, d.Vertices.First+d.Vertices.Count-1)
}

// NamedVertex finds a vertex, or adds it.
func (d *Draft) NamedVertex(name []byte) (int, error) {
	v := d.Vertices.Intern(name)
	if v >= d.Source.Limits.Vertices {
		return 0, d.Source.Errorf("there are more vertices than the limit of %d", d.Source.Limits.Vertices)
	}
	return v, nil
}

// NumberVertex is NamedVertex for the name that is a number without leading zeros.
func (d *Draft) NumberVertex(number int) (int, error) {
	if v, found := d.Vertices.findNumber(number); found {
		return v, nil
	}
	return d.NamedVertex(strconv.AppendInt(d.digits[:0], int64(number), 10))
}

// AddNumberedEdge is AddEdge for two words that number announced vertices.
func (d *Draft) AddNumberedEdge(from, to []byte) error {
	u, err := d.NumberedVertex(from)
	if err != nil {
		return err
	}
	v, err := d.NumberedVertex(to)
	if err != nil {
		return err
	}
	return d.AddEdge(u, v)
}

// AddEdge lists an edge. Its place in the columns is then d.Listed-1.
func (d *Draft) AddEdge(u, v int) error {
	if d.Listed >= d.Source.Limits.Edges {
		return d.ExpectEdges(1)
	}
	if u == v {
		if d.Loops++; d.Loops == 1 {
			d.LoopLine, d.LoopVertex = d.Source.Line, v
		}
	}
	if d.Graph == nil {
		d.list(u, v)
	} else {
		if d.Listed == d.room {
			d.makeRoom()
		}
		d.Graph.AddEdge(u, v)
	}
	d.Listed++
	return nil
}

// makeRoom believes the header only in proportion to the edges that have come.
func (d *Draft) makeRoom() {
	more := min(d.expected-d.Listed, 1<<13+63*min(d.Listed, 1<<25))
	if more <= 0 {
		more = 16 + d.Listed/2
	}
	d.Graph.Grow(more)
	d.room += more
}

func (d *Draft) list(u, v int) {
	last := len(d.blocks) - 1
	if last < 0 || len(d.blocks[last]) == cap(d.blocks[last]) {
		const smallest, largest = 32, 1 << 16
		d.blocks = append(d.blocks, make([][2]int32, 0, min(smallest+d.Listed, largest)))
		last++
	}
	d.blocks[last] = append(d.blocks[last], [2]int32{int32(u), int32(v)})
}

// ExpectEdges refuses more edges than fit, before they are listed.
func (d *Draft) ExpectEdges(more int64) error {
	if limit := d.Source.Limits.Edges; more > int64(limit-d.Listed) {
		return d.Source.Errorf("there are more edges than the limit of %d", limit)
	}
	return nil
}

// Edges yields the edges as they were listed, each with its place.
func (d *Draft) Edges() iter.Seq2[int, [2]int32] {
	return func(yield func(int, [2]int32) bool) {
		place := 0
		for _, block := range d.blocks {
			for _, ends := range block {
				if !yield(place, ends) {
					return
				}
				place++
			}
		}
	}
}

// Build returns the simple graph. No edge may be listed afterwards.
func (d *Draft) Build() *graph.Graph {
	if d.Graph == nil {
		d.Graph = graph.New(d.Vertices.Count)
		d.Graph.Grow(d.Listed)
		for _, ends := range d.Edges() {
			d.Graph.AddEdge(int(ends[0]), int(ends[1]))
		}
	}
	return d.Graph
}
