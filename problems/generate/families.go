package generate

import (
	"fmt"
	"math"
	"slices"

	"github.com/cpcolor/cpcolor/problems/graph"
)

// Queen returns the graph of the squares of a chessboard, row by row, in which two
// are joined if a queen moves from one to the other.
func Queen(rows, columns int) (*graph.Graph, error) {
	if rows < 1 || columns < 1 {
		return nil, fmt.Errorf("a board has at least 1 row and 1 column, not %d and %d", rows, columns)
	}
	short, long := float64(min(rows, columns)), float64(max(rows, columns))
	straight := float64(rows)*pairs(columns) + float64(columns)*pairs(rows)
	diagonal := short * (short - 1) * (3*long - short - 1) / 3
	g, err := newGraph(short*long, straight+diagonal)
	if err != nil {
		return nil, err
	}
	for v := range g.Order() {
		for _, step := range [...][2]int{{0, 1}, {1, -1}, {1, 0}, {1, 1}} {
			r, c := v/columns+step[0], v%columns+step[1]
			for ; r < rows && 0 <= c && c < columns; r, c = r+step[0], c+step[1] {
				g.AddEdge(v, r*columns+c)
			}
		}
	}
	return g, nil
}

// Mycielski returns the triangle-free graph of Mycielski's construction with the
// given chromatic number: a vertex, an edge, the 5-cycle, the Grötzsch graph and so
// on. The DIMACS graph myciel5 is Mycielski(6).
func Mycielski(chromatic int) (*graph.Graph, error) {
	if chromatic < 1 {
		return nil, fmt.Errorf("the chromatic number is %d, and must be 1 or more", chromatic)
	}
	if chromatic == 1 {
		return graph.New(1), nil
	}
	order := 3*math.Pow(2, float64(chromatic-2)) - 1
	g, err := newGraph(order, (7*math.Pow(3, float64(chromatic-2))-1)/2-order)
	if err != nil {
		return nil, err
	}
	g.AddEdge(0, 1)
	for n := 2; n < g.Order(); n = 2*n + 1 {
		// Vertex n+v is the shadow of v, and 2n is joined to all shadows.
		for u, v := range g.Clone().Edges() {
			g.AddEdge(u, n+v)
			g.AddEdge(v, n+u)
		}
		for v := range n {
			g.AddEdge(n+v, 2*n)
		}
	}
	return g, nil
}

// Kneser returns the graph of the k-subsets of n things, in which disjoint subsets
// are joined. For n >= 2k its chromatic number is n-2k+2 (Lovász 1978).
// Kneser(5, 2) is the Petersen graph.
func Kneser(n, k int) (*graph.Graph, error) {
	if k < 1 || k > n {
		return nil, fmt.Errorf("a Kneser graph needs 1 <= k <= n, not n = %d and k = %d", n, k)
	}
	degree := binomial(n-k, k)
	g, err := newGraph(binomial(n, k), binomial(n, k)*degree/2)
	if err != nil || degree == 0 {
		return g, err
	}

	// A subset is numbered by its colexicographic rank, the sum of rank[i][its i-th member].
	rank := make([][]int, k)
	for i := range rank {
		rank[i] = make([]int, n)
		for member := range n {
			rank[i][member] = int(binomial(member, i+1))
		}
	}
	first := make([]int, k)
	for i := range first {
		first[i] = i
	}
	own, picks, others := slices.Clone(first), make([]int, k), make([]int, 0, n-k)
	for v := range g.Order() {
		others = others[:0]
		for member := range n {
			if !slices.Contains(own, member) {
				others = append(others, member)
			}
		}
		copy(picks, first)
		for range int(degree) {
			u := 0
			for i, pick := range picks {
				u += rank[i][others[pick]]
			}
			if u < v {
				g.AddEdge(u, v)
			}
			advance(picks)
		}
		advance(own)
	}
	return g, nil
}

// advance moves a rising list on to the next subset in colexicographic order.
func advance(subset []int) {
	i := 0
	for ; i+1 < len(subset) && subset[i]+1 == subset[i+1]; i++ {
		subset[i] = i
	}
	subset[i]++
}

// binomial is exact within the limits of a graph, and merely huge beyond them.
func binomial(n, k int) float64 {
	if k > n {
		return 0
	}
	result := 1.0
	for i := 0; i < min(k, n-k) && result < 1e30; i++ {
		result = result * float64(n-i) / float64(i+1)
	}
	return result
}
