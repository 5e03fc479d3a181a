// Package brute draws small problems and solves them by brute force. It is for
// tests, and imports goal, method, pace, proof, question, tuning and the packages under problems.
package brute

import (
	"math/bits"

	"github.com/cpcolor/cpcolor/problems"
)

// oracle decides small problems by trying every set of colors for every vertex. It
// shares nothing with the solver but the problem's data.
type oracle struct {
	p      *problems.Problem
	k      int
	parts  [][]int
	colors []uint64
}

// Feasible reports whether k colors suffice.
func Feasible(p *problems.Problem, k int) bool {
	o := oracle{p: p, k: k, parts: p.Parts(), colors: make([]uint64, p.Order())}
	// Vertices with lists go first, so that a hopeless problem fails early.
	for _, listed := range []bool{true, false} {
		for v := 0; p.Kind() != problems.KindPartition && v < p.Order(); v++ {
			if (p.List(v) != nil) == listed {
				o.parts = append(o.parts, []int{v})
			}
		}
	}
	return o.place(0)
}

// Optimum returns the least feasible k, or -1 if there is none.
func Optimum(p *problems.Problem) int {
	const ample = 40
	if p.Kind() != problems.KindEquitable && p.HasLists() && !Feasible(listedPart(p), ample) {
		return -1
	}
	for k := 0; k <= 8+p.Order() || p.Kind() != problems.KindEquitable; k++ {
		if Feasible(p, k) {
			return k
		}
	}
	return -1
}

func listedPart(p *problems.Problem) *problems.Problem {
	free := map[int]bool{}
	for v := range p.Order() {
		free[p.Part(v)] = free[p.Part(v)] || p.List(v) == nil
	}
	var listed []int
	for v := range p.Order() {
		if !free[p.Part(v)] {
			listed = append(listed, v)
		}
	}
	return p.Restrict(listed)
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
	return false
}

// choose gives v its remaining colors, none below from.
func (o *oracle) choose(part, v, from int) bool {
	if bits.OnesCount64(o.colors[v]) == o.p.Demand(v) {
		return o.balanced(false) && o.place(part+1)
	}
	top := o.k
	if !o.p.HasLists() && !o.p.Kind().HasDistances() { // unused colors are all alike
		var used uint64
		for _, colors := range o.colors {
			used |= colors
		}
		top = min(top, max(bits.Len64(used), 1))
	}
	for c := from; c <= top; c++ {
		o.colors[v] |= 1 << c
		if o.p.Allows(v, c) && o.agrees(v, c) && o.choose(part, v, c+o.p.Distance(v, v)) {
			return true
		}
		o.colors[v] &^= 1 << c
	}
	return false
}

func (o *oracle) agrees(v, c int) bool {
	for _, u := range o.p.Graph().Neighbors(v) {
		if bits.OnesCount64(o.colors[u]&o.colors[v]) > o.p.Share(int(u), v) {
			return false
		}
		for gap := 1; gap < o.p.Distance(int(u), v); gap++ {
			if o.colors[u]&(1<<c<<gap|1<<c>>gap) != 0 {
				return false
			}
		}
	}
	return true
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
