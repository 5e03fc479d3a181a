package draft

import "github.com/cpcolor/cpcolor/problems/graph"

// Limits are set well above real use. A size that a header claims is compared with
// them at once, and no memory is taken on its word. Package problems limits
// demands, distances and listed colors.
type Limits struct {
	Vertices int
	Edges    int   // as listed, repeats included; 24 bytes each while the graph is built
	Line     int   // bytes; graph6 puts 28,000 vertices on such a line
	Document int   // bytes of a file that is held in memory, such as JSON, a workbook or a zip archive
	Content  int64 // bytes once unpacked; room for the most edges at 40 bytes each
	Nesting  int   // brackets, subgraphs or elements; real files stay below 20
}

// DefaultLimits returns the limits that hold outside of tests.
func DefaultLimits() *Limits {
	return &Limits{
		Vertices: graph.MaxOrder,
		Edges:    200_000_000,
		Line:     64 << 20,
		Document: 512 << 20,
		Content:  8 << 30,
		Nesting:  100,
	}
}
