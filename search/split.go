package search

import (
	"container/heap"
	"math"
	"sync"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/search/internal/goal"
	"github.com/cpcolor/cpcolor/search/internal/presolve"
	"github.com/cpcolor/cpcolor/search/internal/proof"
)

// split is a goal taken apart into the components of its kernel. A refutation of
// one holds for the whole, and solutions of all lift to one of the whole. One
// component is worked on at a time.
type split struct {
	whole      *goal.Goal
	kernel     *presolve.Kernel
	components []*component
	queue      byUpper // all but the current one
	current    *component
	mutex      sync.Mutex
}

type component struct {
	vertices []int
	solution problems.Solution // the whole's, cut down; then the goal has it
	highest  int
	goal     *goal.Goal // nil until it is worked on
	around   []int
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

func newSplit(whole *goal.Goal, kernel *presolve.Kernel) *split {
	s := &split{whole: whole, kernel: kernel}
	best := whole.Best()
	for _, vertices := range kernel.Components {
		c := &component{vertices: vertices, highest: math.MaxInt}
		if best != nil {
			for _, v := range vertices {
				c.solution = append(c.solution, best[v])
			}
			c.highest = c.solution.Highest()
		}
		s.components = append(s.components, c)
		heap.Push(&s.queue, c)
	}
	return s
}

// worst makes the component with the highest upper bound the current one, and
// returns it with the next highest bound.
func (s *split) worst() (_ *component, rival int) {
	if s.current != nil {
		heap.Push(&s.queue, s.current)
	}
	s.current = s.queue[0]
	heap.Pop(&s.queue)
	return s.current, s.queue.top()
}

// start gives the current component its goal.
func (s *split) start(c *component) {
	g := goal.New(s.whole.Problem.Restrict(c.vertices), s.whole.Proofs, goal.Owner{
		Window: s.whole.Window,
		Offer:  func(_ problems.Solution, finder string) { s.assemble(finder) },
		Refute: func(argument proof.Argument) { s.whole.Refute(argument.After(certificate.Restrict, c.vertices...)) },
	})
	g.Offer(c.solution, "presolve")
	c.goal = g
}

// assemble offers the components' solutions as one, if that is an improvement.
func (s *split) assemble(finder string) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	highest := s.queue.top()
	if s.current != nil {
		highest = max(highest, s.current.upper())
	}
	if highest >= s.whole.Upper() {
		return
	}
	solution := make(problems.Solution, s.whole.Problem.Order())
	for _, c := range s.components {
		for i, colors := range c.best() {
			solution[c.vertices[i]] = colors
		}
	}
	s.kernel.Lift(solution)
	s.whole.Offer(solution, finder)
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
