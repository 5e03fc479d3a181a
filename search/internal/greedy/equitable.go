package greedy

import (
	"cmp"
	"slices"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/tuning"
	"github.com/cpcolor/cpcolor/search/internal/unit"
)

// Equitable deals the vertices to more and more classes, from low up to high, and
// returns the first success or nil. Without lists, n classes always succeed.
func Equitable(meter *pace.Meter, t *tuning.Opening, p *problems.Problem, low, high int) problems.Solution {
	order := make([]int, p.Order())
	for v := range order {
		order[v] = v
	}
	difficulty := func(v int) int {
		if list := p.List(v); list != nil {
			return p.Order() + problems.MaxListColor - len(list)
		}
		return p.Graph().Degree(v)
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(difficulty(b), difficulty(a)) })
	for k := max(low, 1); k <= high && !meter.Stopped(); k = max(k+1, min(k+k/t.ClassGrowth, high)) {
		if solution := deal(meter, p, order, k); solution != nil {
			return solution
		}
	}
	return nil
}

// deal hands the vertices to k classes like cards, each to the next class that
// has room and none of its neighbors.
func deal(meter *pace.Meter, p *problems.Problem, order []int, k int) problems.Solution {
	small, large := len(order)/k, len(order)%k
	colors := slices.Repeat([]int32{-1}, len(order))
	sizes, blockedFor := make([]int, k), slices.Repeat([]int{-1}, k)
	next := make([]int, k) // a ring of the classes that may have room
	for c := range next {
		next[c] = (c + 1) % k
	}
	before, open := k-1, k
	for _, v := range order {
		for _, u := range p.Graph().Neighbors(v) {
			if colors[u] >= 0 {
				blockedFor[colors[u]] = v
			}
		}
		for tried := 0; colors[v] < 0; {
			if tried >= open || !meter.Spend(4) {
				return nil
			}
			switch c := next[before]; {
			case sizes[c] > small || sizes[c] == small && large == 0:
				next[before] = next[c]
				open--
			case blockedFor[c] == v || !p.Allows(v, c+1):
				before = c
				tried++
			default:
				if sizes[c]++; sizes[c] > small {
					large--
				}
				colors[v], before = int32(c), c
			}
		}
		meter.Spend(2 * p.Graph().Degree(v))
	}
	return unit.Singles(colors)
}
