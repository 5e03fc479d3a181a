// Package brute draws small problems and solves them by brute force. It is for
// tests, and imports goal, method, pace, proof, question, tuning and the packages under problems.
package brute

import (
	"math/bits"
	"slices"

	"github.com/cpcolor/cpcolor/problems"
)

// oracle decides small problems by trying every set of colors for every vertex. It
// shares nothing with the solver but the problem's data.
type oracle struct {
	p      *problems.Problem
	k      int
	parts  [][]int  // in the order in which they are colored
	edges  [][]edge // by vertex
	colors []uint64

	mates  [][]int // by vertex: those that are together with it
	placed []bool
	budget int // what may still be left out; negative if nothing ever may
}

type edge struct{ end, distance, share int }

func newOracle(p *problems.Problem) *oracle {
	o := &oracle{p: p, parts: slices.Clone(p.Parts()), edges: make([][]edge, p.Order())}
	for v := range p.Order() {
		if p.Kind() != problems.KindPartition {
			o.parts = append(o.parts, []int{v})
		}
		for _, u := range p.Graph().Neighbors(v) {
			o.edges[v] = append(o.edges[v], edge{int(u), p.Distance(int(u), v), p.Share(int(u), v)})
		}
	}
	o.mates = make([][]int, p.Order())
	for v := 0; p.Together() != nil && v < p.Order(); v++ {
		o.mates[v] = withMates(p, []int{v})
	}
	// Vertices with lists go first and then those with many edges, so that failure comes early.
	difficulty := func(v int) int {
		if p.List(v) != nil {
			return p.Order() + len(o.edges[v])
		}
		return len(o.edges[v])
	}
	slices.SortStableFunc(o.parts, func(a, b []int) int { return difficulty(b[0]) - difficulty(a[0]) })
	return o
}

func (o *oracle) feasible(k int) bool {
	o.k, o.budget, o.colors, o.placed = k, -1, make([]uint64, o.p.Order()), make([]bool, o.p.Order())
	if colors, leaves := o.p.LeaveOut(); leaves {
		o.k, o.budget = colors, k
	}
	return o.place(0)
}

// Feasible reports whether k colors suffice.
func Feasible(p *problems.Problem, k int) bool { return newOracle(p).feasible(k) }

// Optimum returns the least feasible k, or -1 if there is none.
func Optimum(p *problems.Problem) int {
	if Hopeless(p) {
		return -1
	}
	o := newOracle(p)
	for k := 0; k <= 8+p.Order() || p.Kind() != problems.KindEquitable; k++ {
		if o.feasible(k) {
			return k
		}
	}
	return -1
}

// Hopeless reports whether no number of colors suffices for a problem that is not equitable. That
// can be due only to one part with its groups, or to the parts with lists and theirs.
func Hopeless(p *problems.Problem) bool {
	const ample = 40
	if _, leaves := p.LeaveOut(); leaves || p.Kind() == problems.KindEquitable {
		return false
	}
	free := map[int]bool{}
	for v := range p.Order() {
		free[p.Part(v)] = free[p.Part(v)] || p.List(v) == nil && (p.Capacity() == 0 || p.Size(v) <= p.Capacity())
		if !Feasible(withGroups(p, func(u int) bool { return p.Part(u) == p.Part(v) }), ample) {
			return true
		}
	}
	return !Feasible(withGroups(p, func(v int) bool { return !free[p.Part(v)] }), ample)
}

// withGroups restricts p to some vertices and all that are together with them.
func withGroups(p *problems.Problem, chosen func(v int) bool) *problems.Problem {
	var vertices []int
	for v := range p.Order() {
		if chosen(v) {
			vertices = append(vertices, v)
		}
	}
	return p.Restrict(withMates(p, vertices))
}

func withMates(p *problems.Problem, vertices []int) []int {
	for i := 0; i < len(vertices); i++ {
		for _, group := range p.Together() {
			for _, v := range group {
				if slices.Contains(group, vertices[i]) && !slices.Contains(vertices, v) {
					vertices = append(vertices, v)
				}
			}
		}
	}
	return vertices
}

func (o *oracle) place(part int) bool {
	if part == len(o.parts) {
		return o.balanced(true)
	}
	for _, v := range o.parts[part] {
		if o.choose(part, v, 1) {
			return true
		}
	}
	v := o.parts[part][0]
	if cost := o.p.Cost(v); o.p.Demand(v) > 0 && cost <= o.budget {
		o.budget -= cost
		defer func() { o.budget += cost }()
		return o.goOn(part, v)
	}
	return false
}

// goOn takes the colors of v as final.
func (o *oracle) goOn(part, v int) bool {
	if slices.ContainsFunc(o.mates[v], func(u int) bool { return o.placed[u] && o.colors[u] != o.colors[v] }) {
		return false
	}
	o.placed[v] = true
	defer func() { o.placed[v] = false }()
	return o.balanced(false) && o.place(part+1)
}

// choose gives v its remaining colors, none below from.
func (o *oracle) choose(part, v, from int) bool {
	if bits.OnesCount64(o.colors[v]) == o.p.Demand(v) {
		return o.goOn(part, v)
	}
	top := o.k
	if !o.p.HasLists() && !o.p.HasForbidden() && !o.p.Kind().HasDistances() { // unused colors are all alike
		var used uint64
		for _, colors := range o.colors {
			used |= colors
		}
		top = min(top, max(bits.Len64(used), 1))
	}
	for c := from; c <= top; c++ {
		o.colors[v] |= 1 << c
		if o.p.Allows(v, c) && o.agrees(v, c) && o.holds(c) && o.choose(part, v, c+o.p.Distance(v, v)) {
			return true
		}
		o.colors[v] &^= 1 << c
	}
	return false
}

func (o *oracle) agrees(v, c int) bool {
	if slices.ContainsFunc(o.mates[v], func(u int) bool { return o.placed[u] && o.colors[u]>>c&1 == 0 }) {
		return false
	}
	for _, e := range o.edges[v] {
		if bits.OnesCount64(o.colors[e.end]&o.colors[v]) > e.share {
			return false
		}
		for gap := 1; gap < e.distance; gap++ {
			if o.colors[e.end]&(1<<c<<gap|1<<c>>gap) != 0 {
				return false
			}
		}
	}
	return true
}

func (o *oracle) holds(c int) bool {
	load := 0
	for v := 0; o.p.Capacity() > 0 && v < len(o.colors); v++ {
		load += o.p.Size(v) * int(o.colors[v]>>c&1)
	}
	return load <= o.p.Capacity()
}

func (o *oracle) balanced(complete bool) bool {
	n := o.p.Order()
	for c := 1; o.p.Kind() == problems.KindEquitable && c <= o.k; c++ {
		size := 0
		for _, colors := range o.colors {
			size += int(colors >> c & 1)
		}
		if size > (n+o.k-1)/o.k || complete && size < n/o.k {
			return false
		}
	}
	return true
}
