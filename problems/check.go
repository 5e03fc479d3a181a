package problems

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
)

// Solution gives each vertex its colors in rising order. An unselected vertex of
// a partition has none, and neither has one that is left out.
type Solution [][]int

// Highest returns the highest color used, or 0.
func (s Solution) Highest() int {
	highest := 0
	for _, colors := range s {
		for _, c := range colors {
			highest = max(highest, c)
		}
	}
	return highest
}

// Objective returns what a solve minimizes: the highest color of a solution or, where vertices
// may be left out, the cost of those that are.
func (p *Problem) Objective(s Solution) int {
	if p.leaveOut == nil {
		return s.Highest()
	}
	cost := 0
	for _, v := range p.LeftOut(s) {
		cost += p.Cost(v)
	}
	return cost
}

// LeftOut returns the vertices that need colors and have none. A part without a color is
// represented by its first vertex.
func (p *Problem) LeftOut(s Solution) (vertices []int) {
	colored := func(v int) bool { return len(s[v]) > 0 }
	for v := range min(len(s), p.Order()) {
		if p.kind != KindPartition && p.Demand(v) > 0 && !colored(v) {
			vertices = append(vertices, v)
		}
	}
	for _, members := range p.parts {
		if len(s) == p.Order() && !slices.ContainsFunc(members, colored) {
			vertices = append(vertices, members[0])
		}
	}
	return vertices
}

// Violation is the reason why a coloring is no solution.
type Violation struct {
	// Vertices are the one or two vertices at fault; none if it is the coloring as a whole.
	Vertices []int
	cause    string
}

// Error describes the violation with the vertices' numbers.
func (e *Violation) Error() string { return e.Describe(strconv.Itoa) }

// Describe describes the violation with the names that the user knows the vertices by.
func (e *Violation) Describe(name func(v int) string) string {
	switch len(e.Vertices) {
	case 1:
		return fmt.Sprintf("vertex %s %s", name(e.Vertices[0]), e.cause)
	case 2:
		return fmt.Sprintf("vertices %s and %s %s", name(e.Vertices[0]), name(e.Vertices[1]), e.cause)
	}
	return e.cause
}

func violation(cause string, vertices ...int) error {
	return &Violation{Vertices: vertices, cause: cause}
}

// Check returns nil if s solves p, a *Violation if it does not, and Err if p has
// one. The classes of an equitable coloring are 1..s.Highest().
func (p *Problem) Check(s Solution) error {
	if err := p.Err(); err != nil {
		return err
	}
	if len(s) != p.Order() {
		return violation(fmt.Sprintf("the coloring has %d vertices and the graph %d", len(s), p.Order()))
	}
	for v, colors := range s {
		if err := p.checkVertex(v, colors); err != nil {
			return err
		}
	}
	if err := p.checkEdges(s); err != nil {
		return err
	}
	for _, members := range p.parts {
		selected := 0
		for _, v := range members {
			selected += len(s[v])
		}
		if selected > 1 || selected == 0 && p.leaveOut == nil {
			return violation(fmt.Sprintf("is in a part with %d colored vertices, not one", selected), members[0])
		}
	}
	if p.kind == KindEquitable {
		return checkBalance(s)
	}
	return cmp.Or(p.checkGroups(s), p.checkCapacity(s))
}

// Fits reports whether the solution s answers "do k colors suffice?" with yes. An
// equitable solution must have exactly k classes, empty ones only if k exceeds
// the number of vertices. Where vertices may be left out, k bounds their cost.
func (p *Problem) Fits(s Solution, k int) bool {
	highest := p.Objective(s)
	return highest == k || highest < k && (p.kind != KindEquitable || highest >= p.Order())
}

func (p *Problem) checkVertex(v int, colors []int) error {
	if len(colors) != p.Demand(v) && (p.kind != KindPartition && p.leaveOut == nil || len(colors) != 0) {
		return violation(fmt.Sprintf("has a demand of %d and gets %d", p.Demand(v), len(colors)), v)
	}
	for i, c := range colors {
		switch {
		case c < 1:
			return violation(fmt.Sprintf("has color %d, but colors start at 1", c), v)
		case p.leaveOut != nil && c > p.leaveOut.colors:
			return violation(fmt.Sprintf("has color %d, and there are only %d", c, p.leaveOut.colors), v)
		case p.forbidden != nil && slices.Contains(p.forbidden[v], c):
			return violation(fmt.Sprintf("has color %d, which is forbidden to it", c), v)
		case p.lists != nil && !p.Allows(v, c):
			return violation(fmt.Sprintf("has color %d, which is not on its list", c), v)
		case i > 0 && c-colors[i-1] < p.Distance(v, v):
			return violation(fmt.Sprintf("has colors %d and %d, which must rise by at least %d", colors[i-1], c, p.Distance(v, v)), v)
		}
	}
	return nil
}

func (p *Problem) checkEdges(s Solution) error {
	// A compact digest of each vertex's colors clears most edges without a look at
	// the colors themselves, which in a large graph would miss the cache twice.
	digests := make([]uint32, len(s))
	for u, own := range s {
		if p.graph.Degree(u) == 0 {
			continue // memory that is never written costs nothing
		}
		for _, c := range own {
			digests[u] |= 1 << (c % 32)
		}
		for i, v := range p.graph.Neighbors(u) {
			if int(v) > u {
				break
			}
			if digests[u]&digests[v] == 0 && !p.kind.HasDistances() {
				continue
			}
			distance, share := 1, 0
			if p.kind == KindRelaxed {
				share = int(p.weights[u][i])
			} else if p.weights != nil {
				distance = int(p.weights[u][i])
			}
			clashes, a, b := countClashes(s[v], own, distance)
			switch {
			case clashes <= share:
			case share > 0:
				return violation(fmt.Sprintf("share %d colors, more than %d", clashes, share), int(v), u)
			case distance > 1:
				return violation(fmt.Sprintf("have colors %d and %d, less than %d apart", a, b, distance), int(v), u)
			default:
				return violation(fmt.Sprintf("are adjacent and both have color %d", a), int(v), u)
			}
		}
	}
	return nil
}

// countClashes merges two rising lists and counts the pairs that it meets less
// than distance apart, which is exact for distance 1 and otherwise positive if
// there is any. It also returns the last such pair.
func countClashes(left, right []int, distance int) (clashes, a, b int) {
	for len(left) > 0 && len(right) > 0 {
		gap := left[0] - right[0]
		if -distance < gap && gap < distance {
			clashes, a, b = clashes+1, left[0], right[0]
		}
		if gap < 0 {
			left = left[1:]
		} else {
			right = right[1:]
		}
	}
	return clashes, a, b
}

func checkBalance(s Solution) error {
	used := make([]int, len(s))
	for v, colors := range s {
		used[v] = colors[0]
	}
	slices.Sort(used)
	smallest, largest, classes := len(s), 0, 0
	for ; len(used) > 0; classes++ {
		size := 1
		for size < len(used) && used[size] == used[0] {
			size++
		}
		smallest, largest, used = min(smallest, size), max(largest, size), used[size:]
	}
	if classes < s.Highest() {
		smallest = 0
	}
	if largest-smallest > 1 {
		return violation(fmt.Sprintf("the class sizes run from %d to %d", smallest, largest))
	}
	return nil
}

func (p *Problem) checkGroups(s Solution) error {
	for _, group := range p.together {
		for _, v := range group[1:] {
			if !slices.Equal(s[v], s[group[0]]) {
				return violation("must be together, and have different colors", group[0], v)
			}
		}
	}
	return nil
}

func (p *Problem) checkCapacity(s Solution) error {
	if p.capacity == 0 {
		return nil
	}
	loads, overfull := map[int]int{}, 0
	for v, colors := range s {
		for _, c := range colors {
			if loads[c] += p.Size(v); loads[c] > p.capacity && overfull == 0 {
				overfull = c
			}
		}
	}
	if overfull > 0 {
		return violation(fmt.Sprintf("color %d holds %d, above the capacity of %d", overfull, loads[overfull], p.capacity))
	}
	return nil
}
