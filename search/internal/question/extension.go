package question

import (
	"fmt"
	"slices"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/graph"
	"github.com/cpcolor/cpcolor/search/internal/trait"
	"github.com/cpcolor/cpcolor/search/internal/unit"
)

// Extendable reports whether Extend takes p.
func Extendable(p *problems.Problem) bool { return trait.Only(p, trait.Demands|trait.Distances) }

// Case is a problem whose solutions make some of those of another.
type Case struct {
	Problem *problems.Problem
	// Origins has, for each vertex, those of the other problem that it gives colors to.
	Origins [][]int
	order   int // of the other problem
}

// Whole returns p as a case of itself.
func Whole(p *problems.Problem) Case { return Case{p, unit.Members(p), p.Order()} }

// Lift turns a solution of the case into one of the other problem.
func (c Case) Lift(solution problems.Solution) problems.Solution {
	lifted := make(problems.Solution, c.order)
	for a, colors := range solution {
		for _, x := range c.Origins[a] {
			lifted[x] = append(lifted[x], colors...)
			slices.Sort(lifted[x])
		}
	}
	return lifted
}

// Cases returns the numbers of colors that v and w can have in common, the most first.
func Cases(p *problems.Problem, v, w int) (cases []int) {
	for common := min(p.Demand(v), p.Demand(w)); common >= 0; common-- {
		cases = append(cases, common)
	}
	return cases
}

// Extend splits p by how many colors the non-adjacent vertices v and w have in common
// (Gualandi and Malucelli 2012), and has answer work on all Cases in the given order. A k
// is refuted for p only if it is for every case, and then without evidence.
func Extend(p *problems.Problem, v, w int, cases []int, method string, answer func(Case) Answer) Answer {
	missing := func(common int) bool { return !slices.Contains(cases, common) }
	if !Extendable(p) || v == w || p.Graph().HasEdge(v, w) || slices.ContainsFunc(Cases(p, v, w), missing) {
		panic(fmt.Sprintf("%s cannot extend this problem on %d and %d", method, v, w))
	}
	var weakest Answer
	for _, common := range cases {
		child := extend(p, v, w, common)
		own := answer(child)
		if own.reach < UpToK {
			return Answer{}
		}
		if own.About(child.Problem); !weakest.Refutes() || own.question.k < weakest.question.k {
			weakest = Answer{question: New(p, own.question.k), method: method, reach: UpToK}
		}
	}
	return weakest
}

// CaseOf returns the case of p that the subject of a Common decision names.
func CaseOf(p *problems.Problem, subject []int) (Case, error) {
	if len(subject) == 3 && Extendable(p) {
		v, w, common := subject[0], subject[1], subject[2]
		if min(v, w, common) >= 0 && max(v, w) < p.Order() && v != w && !p.Graph().HasEdge(v, w) && common <= min(p.Demand(v), p.Demand(w)) {
			return extend(p, v, w, common), nil
		}
	}
	return Case{}, fmt.Errorf("%v is no case of the problem", subject)
}

// extend returns the case in which v and w have exactly t colors in common.
//
// A new vertex takes those colors, and v and w keep the rest. Beyond the
// paper, which has no distance within a vertex, it keeps v's spacing from the rest
// of v, w's from the rest of w, and the larger one from itself.
func extend(p *problems.Problem, v, w, t int) Case {
	var origins [][]int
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
	var child *problems.Problem
	switch {
	case trait.Has(p, trait.Distances|trait.Demands):
		child = problems.BandwidthMulti(g, demands, distance)
	case trait.Has(p, trait.Distances):
		child = problems.Bandwidth(g, distance)
	default:
		child = problems.Multi(g, demands)
	}
	return Case{child, origins, p.Order()}
}
