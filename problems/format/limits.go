package format

import "github.com/cpcolor/cpcolor/problems/graph"

// limits are set well above real use. A size that a header claims is compared with
// them at once, and no memory is taken on its word. Package problems limits
// demands, distances and listed colors.
type limits struct {
	vertices int
	edges    int   // as listed, repeats included; 24 bytes each while the graph is built
	line     int   // bytes; graph6 puts 28,000 vertices on such a line
	document int   // bytes of JSON, DOT or GraphML, which are held in memory
	content  int64 // bytes once unpacked; room for the most edges at 40 bytes each
	nesting  int   // brackets, subgraphs or elements; real files stay below 20
}

func defaultLimits() *limits {
	return &limits{
		vertices: graph.MaxOrder,
		edges:    200_000_000,
		line:     64 << 20,
		document: 512 << 20,
		content:  8 << 30,
		nesting:  100,
	}
}
