package question

import (
	"fmt"
	"slices"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/graph"
	"github.com/cpcolor/cpcolor/search/internal/trait"
)

// Extendable reports whether Extend takes p.
func Extendable(p *problems.Problem) bool {
	return trait.Only(p, trait.Demands|trait.Distances) && !trait.Only(p, trait.Plain)
}

// Extend splits p by how many colors the non-adjacent vertices v and w have in common,
// from the most to none (Gualandi and Malucelli). It has answer work on each case, whose
// solutions lift turns into those of p. A k is refuted for p only if it is for every
// case, and then without evidence.
func Extend(p *problems.Problem, v, w int, method string, answer func(child *problems.Problem, lift Lift) Answer) Answer {
	if !Extendable(p) || v == w || p.Graph().HasEdge(v, w) {
		panic(fmt.Sprintf("%s cannot extend this problem on %d and %d", method, v, w))
	}
	var weakest Answer
	for common := min(p.Demand(v), p.Demand(w)); common >= 0; common-- {
		child, lift := extend(p, v, w, common)
		own := answer(child, lift)
		if own.reach < UpToK {
			return Answer{}
		}
		if own.About(child); !weakest.Refutes() || own.question.k < weakest.question.k {
			weakest = Answer{question: New(p, own.question.k), method: method, reach: UpToK}
		}
	}
	return weakest
}

// Lift turns a solution of one problem into a solution of another.
type Lift func(problems.Solution) problems.Solution

// extend returns the case in which v and w have exactly t colors in common.
//
// A new vertex takes those colors, and v and w keep the rest. Beyond the
// paper, which has no distance within a vertex, it keeps v's spacing from the rest
// of v, w's from the rest of w, and the larger one from itself.
func extend(p *problems.Problem, v, w, t int) (child *problems.Problem, lift Lift) {
	var origins [][]int // by vertex of the child: the vertices of p that it gives colors to
	var demands []int
	add := func(demand int, vertices ...int) {
		if demand > 0 {
			origins, demands = append(origins, vertices), append(demands, demand)
		}
	}
	for u := range p.Order() {
		if u == v || u == w {
			add(p.Demand(u)-t, u)
		} else {
			add(p.Demand(u), u)
		}
	}
	add(t, v, w)

	distance := func(a, b int) int {
		widest := 0
		for _, x := range origins[a] {
			for _, y := range origins[b] {
				widest = max(widest, p.Distance(x, y))
				if x == v && y == w || x == w && y == v {
					widest = max(widest, 1)
				}
			}
		}
		return widest
	}
	g := graph.New(len(origins))
	for a := range origins {
		for b := range a {
			if distance(a, b) > 0 {
				g.AddEdge(a, b)
			}
		}
	}
	switch {
	case trait.Has(p, trait.Distances|trait.Demands):
		child = problems.BandwidthMulti(g, demands, distance)
	case trait.Has(p, trait.Distances):
		child = problems.Bandwidth(g, distance)
	default:
		child = problems.Multi(g, demands)
	}

	return child, func(solution problems.Solution) problems.Solution {
		lifted := make(problems.Solution, p.Order())
		for a, colors := range solution {
			for _, x := range origins[a] {
				lifted[x] = append(lifted[x], colors...)
			}
		}
		slices.Sort(lifted[v])
		slices.Sort(lifted[w])
		return lifted
	}
}
