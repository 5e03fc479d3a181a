package descent

import (
	"container/heap"
	"math"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/goal"
	"github.com/cpcolor/cpcolor/search/internal/presolve"
	"github.com/cpcolor/cpcolor/search/internal/question"
)

// components is a goal taken apart into the components of its kernel. A refutation of
// one holds for the whole, and solutions of all lift to one of the whole. One
// component is worked on at a time.
type components struct {
	whole   *goal.Goal
	kernel  *presolve.Kernel
	all     []*component
	waiting byUpper // all but the current one
	current *component
}

type component struct {
	vertices []int
	// The best coloring, restricted to this component, and its highest color. Both are
	// unused once goal is set.
	solution problems.Solution
	highest  int

	goal   *goal.Goal // nil until the component is first worked on
	clique []int
}

func (c *component) upper() int {
	if c.goal != nil {
		return c.goal.Upper()
	}
	return c.highest
}

func (c *component) best() problems.Solution {
	if c.goal != nil {
		return c.goal.Best()
	}
	return c.solution
}

func newComponents(whole *goal.Goal, kernel *presolve.Kernel) *components {
	cs := &components{whole: whole, kernel: kernel}
	best := whole.Best()
	for _, vertices := range kernel.Components {
		c := &component{vertices: vertices, solution: restrict(best, vertices), highest: math.MaxInt}
		if best != nil {
			c.highest = c.solution.Highest()
		}
		cs.all = append(cs.all, c)
		heap.Push(&cs.waiting, c)
	}
	return cs
}

// worst makes the component with the highest upper bound the current one, and
// returns it with the next highest bound.
func (cs *components) worst() (_ *component, runnerUp int) {
	if cs.current != nil {
		heap.Push(&cs.waiting, cs.current)
	}
	cs.current = cs.waiting[0]
	heap.Pop(&cs.waiting)
	return cs.current, cs.waiting.top()
}

// start gives a component its goal.
func (cs *components) start(c *component) {
	g := cs.whole.Reduce(question.Restriction(cs.whole.Problem, c.vertices), func(_ problems.Solution, finder string) { cs.assemble(finder) })
	g.Offer(c.solution, "presolve")
	c.goal = g
}

// assemble offers the components' solutions as one, if that is an improvement. The
// workers on the current component may call it at the same time, since it only reads.
func (cs *components) assemble(finder string) {
	highest := cs.waiting.top()
	if cs.current != nil {
		highest = max(highest, cs.current.upper())
	}
	if highest >= cs.whole.Upper() {
		return
	}
	solution := make(problems.Solution, cs.whole.Problem.Order())
	for _, c := range cs.all {
		for i, colors := range c.best() {
			solution[c.vertices[i]] = colors
		}
	}
	cs.kernel.Lift(solution)
	cs.whole.Offer(solution, finder)
}

// byUpper is a heap of components, the highest upper bound first and then the largest.
type byUpper []*component

func (q byUpper) top() int {
	if len(q) == 0 {
		return 0
	}
	return q[0].upper()
}

func (q byUpper) Len() int      { return len(q) }
func (q byUpper) Swap(i, j int) { q[i], q[j] = q[j], q[i] }

func (q byUpper) Less(i, j int) bool {
	a, b := q[i], q[j]
	return a.upper() > b.upper() || a.upper() == b.upper() && len(a.vertices) > len(b.vertices)
}

func (q *byUpper) Push(c any) { *q = append(*q, c.(*component)) }

func (q *byUpper) Pop() any {
	*q = (*q)[:len(*q)-1]
	return nil
}
