package sets

import (
	"math/bits"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/bitset"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/question"
)

// colorSet has bit c-1 for color c.
type colorSet uint64

const maxColors = 63

func (set colorSet) colors() (colors []int) {
	for ; set != 0; set &= set - 1 {
		colors = append(colors, 1+bits.TrailingZeros64(uint64(set)))
	}
	return colors
}

// table is a question in which the value of a vertex is the index of a set.
type table struct {
	question question.Question
	sets     [][]colorSet // by vertex: all that have the size of its demand
	allowed  []colorSet   // by vertex
	arcs     [][]arc      // by vertex
}

// arc is an edge as seen from one end.
type arc struct {
	to int
	// fits has, for each value of this end, those of the other that keep the share.
	fits []bitset.Set
}

// newTable returns nil if the meter stops, or if the table and a search on it would take more than so many bytes.
func newTable(meter *pace.Meter, q question.Question, bytes int) *table {
	p, k := q.Problem(), q.K()
	if k > maxColors {
		return nil
	}
	n := p.Order()
	t := &table{question: q, sets: make([][]colorSet, n), allowed: make([]colorSet, n), arcs: make([][]arc, n)}
	bySize := map[int][]colorSet{}
	for v := range n {
		demand := p.Demand(v)
		if _, known := bySize[demand]; !known {
			bySize[demand] = setsOfSize(k, demand, bytes/8)
		}
		t.sets[v] = bySize[demand]
		// A search keeps about one older domain of the vertex for each of its neighbors.
		if bytes -= (8 + len(t.sets[v])/8 + 64) * (1 + p.Graph().Degree(v)); bytes < 0 || t.sets[v] == nil || !meter.Spend(100+20*k) {
			return nil
		}
		for c := range k {
			if p.Allows(v, c+1) {
				t.allowed[v] |= 1 << c
			}
		}
	}
	type kind struct{ from, to, share int }
	matrices := map[kind][]bitset.Set{}
	for u, v := range p.Graph().Edges() {
		for _, ends := range [2][2]int{{u, v}, {v, u}} {
			from, to := ends[0], ends[1]
			own := kind{p.Demand(from), p.Demand(to), p.Share(u, v)}
			if _, known := matrices[own]; !known {
				if bytes -= len(t.sets[from]) * (32 + len(t.sets[to])/8); bytes < 0 {
					return nil
				}
				matrices[own] = fitting(meter, t.sets[from], t.sets[to], own.share)
			}
			t.arcs[from] = append(t.arcs[from], arc{to, matrices[own]})
		}
		if !meter.Spend(200) {
			return nil
		}
	}
	return t
}

// setsOfSize returns the sets within 1..k, or nil if they are more than the limit.
func setsOfSize(k, size, limit int) []colorSet {
	switch {
	case size > k:
		return []colorSet{}
	case size == 0:
		return []colorSet{0}
	}
	var sets []colorSet
	for set := colorSet(1)<<size - 1; set < 1<<k; {
		if sets = append(sets, set); len(sets) > limit {
			return nil
		}
		// The highest of the lowest run of colors moves up by one, and the others of it drop to the bottom.
		carried := set + set&-set
		set = carried | (set^carried)>>(2+bits.TrailingZeros64(uint64(set)))
	}
	return sets
}

func fitting(meter *pace.Meter, from, to []colorSet, share int) []bitset.Set {
	rows := bitset.Matrix(len(from), len(to))
	for i := 0; i < len(from) && meter.Spend(2*len(to)); i++ {
		for j, other := range to {
			if bits.OnesCount64(uint64(from[i]&other)) <= share {
				rows[i].Add(j)
			}
		}
	}
	return rows
}

// solution returns the colors for the first value in each domain.
func (t *table) solution(domains []bitset.Set) problems.Solution {
	solution := make(problems.Solution, len(t.sets))
	for v := range solution {
		solution[v] = t.sets[v][domains[v].First()].colors()
	}
	return solution
}
