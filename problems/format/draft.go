package format

import (
	"iter"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/format/internal/text"
	"github.com/cpcolor/cpcolor/problems/graph"
)

// A draft is what a file says, before it is known which problem is asked.
type draft struct {
	source   *source
	vertices names

	// The edges as listed, self-loops and repeats included, in blocks that never
	// move: one growing array would need twice the memory.
	blocks [][][2]int32
	listed int
	// graph is built from the blocks once the file is read or, where they are not
	// needed, takes the edges in their stead. It then has room for some of those expected.
	graph          *graph.Graph
	room, expected int

	loops, loopLine, loopVertex int // how many self-loops, and the first

	columns [fieldCount]*column // nil where the file says nothing
}

// announce takes the number of vertices from a header, for a format that numbers them.
func (d *draft) announce(word []byte, first int) error {
	n, err := d.source.count(word, "vertices", d.source.limits.vertices)
	d.vertices = numbered(first, n)
	return err
}

// startGraph is for a format that has announced its vertices and about how many
// edges follow. It saves the blocks, unless weights or names of edges will need them.
func (d *draft) startGraph(expected int) {
	options := d.source.options
	weighted := d.columns[distanceField] != nil || d.columns[shareField] != nil
	if options.Problem != nil {
		weighted = options.Problem.HasDistances() || *options.Problem == problems.KindRelaxed && options.Share == nil
	}
	if !weighted && !options.Edges {
		d.graph, d.expected = graph.New(d.vertices.count), expected
	}
}

// numberedVertex finds one of the vertices that were announced.
func (d *draft) numberedVertex(word []byte) (int, error) {
	number, isNumber := text.Natural(word)
	v := number - d.vertices.first
	switch {
	case isNumber && 0 <= v && v < d.vertices.count:
		return v, nil
	case !isNumber && !isNumeric(word):
		return 0, d.source.errorf("expected a vertex number, found %s", quote(word))
	case d.vertices.count == 0:
		return 0, d.source.errorf("vertex %s is out of range: the header announces no vertices", shorten(string(word)))
	}
	return 0, d.source.errorf("vertex %s is out of range: the vertices are %d..%d",
		shorten(string(word)), d.vertices.first, d.vertices.first+d.vertices.count-1)
}

// namedVertex finds a vertex, or adds it.
func (d *draft) namedVertex(name []byte) (int, error) {
	v := d.vertices.intern(name)
	if v >= d.source.limits.vertices {
		return 0, d.source.errorf("there are more vertices than the limit of %d", d.source.limits.vertices)
	}
	return v, nil
}

// addNumberedEdge is addEdge for two words that number announced vertices.
func (d *draft) addNumberedEdge(from, to []byte) error {
	u, err := d.numberedVertex(from)
	if err != nil {
		return err
	}
	v, err := d.numberedVertex(to)
	if err != nil {
		return err
	}
	return d.addEdge(u, v)
}

// addEdge lists an edge. Its place in the columns is then d.listed-1.
func (d *draft) addEdge(u, v int) error {
	if d.listed >= d.source.limits.edges {
		return d.expectEdges(1)
	}
	if u == v {
		if d.loops++; d.loops == 1 {
			d.loopLine, d.loopVertex = d.source.line, v
		}
	}
	if d.graph == nil {
		d.list(u, v)
	} else {
		if d.listed == d.room {
			d.makeRoom()
		}
		d.graph.AddEdge(u, v)
	}
	d.listed++
	return nil
}

// makeRoom believes the header only in proportion to the edges that have come.
func (d *draft) makeRoom() {
	more := min(d.expected-d.listed, 1<<13+63*min(d.listed, 1<<25))
	if more <= 0 {
		more = 16 + d.listed/2
	}
	d.graph.Grow(more)
	d.room += more
}

func (d *draft) list(u, v int) {
	last := len(d.blocks) - 1
	if last < 0 || len(d.blocks[last]) == cap(d.blocks[last]) {
		const smallest, largest = 32, 1 << 16
		d.blocks = append(d.blocks, make([][2]int32, 0, min(smallest+d.listed, largest)))
		last++
	}
	d.blocks[last] = append(d.blocks[last], [2]int32{int32(u), int32(v)})
}

// expectEdges refuses more edges than fit, before they are listed.
func (d *draft) expectEdges(more int64) error {
	if limit := d.source.limits.edges; more > int64(limit-d.listed) {
		return d.source.errorf("there are more edges than the limit of %d", limit)
	}
	return nil
}

// edges yields the edges as they were listed, each with its place.
func (d *draft) edges() iter.Seq2[int, [2]int32] {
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

// build returns the simple graph. No edge may be listed afterwards.
func (d *draft) build() *graph.Graph {
	if d.graph == nil {
		d.graph = graph.New(d.vertices.count)
		d.graph.Grow(d.listed)
		for _, ends := range d.edges() {
			d.graph.AddEdge(int(ends[0]), int(ends[1]))
		}
	}
	return d.graph
}
