package graph

// AddClique joins each two of the vertices. With the columns of a matrix as vertices and a
// clique for each row, the columns of one color can be evaluated together.
func (g *Graph) AddClique(vertices ...int) {
	for i, v := range vertices {
		g.AddEdge(v, v) // it reports a vertex that does not exist
		for _, earlier := range vertices[:i] {
			g.AddEdge(earlier, v)
		}
	}
}

// Square returns the graph in which vertices with a common neighbor are joined too. A
// coloring of it is a distance-2 coloring of g.
func (g *Graph) Square() *Graph {
	square := New(g.order)
	square.err = g.err
	edges := 0
	g.eachPairWithinTwo(func(int, int) { edges++ })
	square.Grow(edges)
	g.eachPairWithinTwo(square.AddEdge)
	return square
}

func (g *Graph) eachPairWithinTwo(visit func(u, v int)) {
	joined := make([]int, g.order) // one more than the last vertex that each was joined to
	for v := range g.order {
		join := func(u int32) {
			if int(u) > v && joined[u] <= v {
				joined[u] = v + 1
				visit(v, int(u))
			}
		}
		for _, u := range g.Neighbors(v) {
			join(u)
			for _, w := range g.Neighbors(int(u)) {
				join(w)
			}
		}
	}
}
