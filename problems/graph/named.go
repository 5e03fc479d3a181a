package graph

// Named builds a graph whose vertices have the caller's own names. It numbers them as they
// first appear. The zero value is an empty graph.
type Named[Name comparable] struct {
	names   []Name
	numbers map[Name]int
	edges   [][2]int
}

// NewNamed returns a graph without vertices.
func NewNamed[Name comparable]() *Named[Name] { return new(Named[Name]) }

// AddVertex adds a vertex unless it is there, and returns its number.
func (g *Named[Name]) AddVertex(name Name) int {
	v, known := g.numbers[name]
	if !known {
		if g.numbers == nil {
			g.numbers = map[Name]int{}
		}
		v, g.names = len(g.names), append(g.names, name)
		g.numbers[name] = v
	}
	return v
}

// AddEdge joins two vertices, and adds those that are new.
func (g *Named[Name]) AddEdge(a, b Name) {
	g.edges = append(g.edges, [2]int{g.AddVertex(a), g.AddVertex(b)})
}

// AddClique joins each two of the vertices, and adds those that are new.
func (g *Named[Name]) AddClique(names ...Name) {
	for i, name := range names {
		g.AddVertex(name)
		for _, earlier := range names[:i] {
			g.AddEdge(earlier, name)
		}
	}
}

// Graph returns the graph as it stands, with the vertices by number.
func (g *Named[Name]) Graph() *Graph {
	numbered := New(len(g.names))
	numbered.Grow(len(g.edges))
	for _, ends := range g.edges {
		numbered.AddEdge(ends[0], ends[1])
	}
	return numbered
}

// Names returns those of some vertices. It skips a number that is no vertex.
func (g *Named[Name]) Names(vertices []int) (names []Name) {
	for _, v := range vertices {
		if 0 <= v && v < len(g.names) {
			names = append(names, g.names[v])
		}
	}
	return names
}

// Classes returns, for each color that a coloring uses, the names of the vertices that have it.
func (g *Named[Name]) Classes(coloring [][]int) map[int][]Name {
	classes := map[int][]Name{}
	for v, colors := range coloring[:min(len(coloring), len(g.names))] {
		for _, c := range colors {
			classes[c] = append(classes[c], g.names[v])
		}
	}
	return classes
}
