package clique

import (
	"math/rand/v2"
	"slices"

	"github.com/cpcolor/cpcolor/problems/bitset"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/tuning"
)

// Walker is a tabu search over cliques that adds, swaps and drops vertices (Wu,
// Hao and Glover 2012).
type Walker struct {
	tuning *tuning.Clique
	rows   []bitset.Set
	random *rand.Rand

	clique         []int
	members        bitset.Set
	all, allButOne bitset.Set // the vertices adjacent to all of the clique, and to all but one
	scratch        bitset.Set
	tabuUntil      []int
	move           int
}

// NewWalker returns a walker on the graph with the given adjacency rows.
func NewWalker(t *tuning.Clique, rows []bitset.Set, random *rand.Rand) *Walker {
	sets := bitset.Matrix(4, len(rows))
	return &Walker{tuning: t, rows: rows, random: random, members: sets[0], all: sets[1], allButOne: sets[2], scratch: sets[3], tabuUntil: make([]int, len(rows))}
}

// Walk makes so many moves among the vertices of a set, from a clique of them,
// and returns the heaviest clique that it met.
func (w *Walker) Walk(meter *pace.Meter, within bitset.Set, weights, start []int, moves int) (best []int, heaviest int) {
	w.clique = w.clique[:0]
	clear(w.members)
	w.move += w.tuning.Tenure + w.tuning.TenureSpread // ends all tabus
	for _, v := range start {
		w.add(v)
	}
	weight := Weight(start, weights)
	best, heaviest = slices.Clone(start), weight
	for ; moves > 0 && meter.Spend((len(w.clique)+8)*(2+len(w.all))); moves-- {
		w.move++
		w.survey(within)
		in, out := w.bestMove(weights)
		if out >= 0 {
			w.members.Remove(out)
			w.clique = slices.DeleteFunc(w.clique, func(v int) bool { return v == out })
			w.tabuUntil[out] = w.move + w.tuning.Tenure + w.random.IntN(w.tuning.TenureSpread)
			weight -= weights[out]
		}
		if in >= 0 {
			w.add(in)
			weight += weights[in]
		}
		if weight > heaviest {
			best, heaviest = append(best[:0], w.clique...), weight
		}
	}
	return best, heaviest
}

func (w *Walker) add(v int) {
	w.clique = append(w.clique, v)
	w.members.Add(v)
}

func (w *Walker) survey(within bitset.Set) {
	all, allButOne := w.all, w.allButOne[:len(w.all)]
	all.AndNot(within, w.members)
	clear(allButOne)
	for _, v := range w.clique {
		for i, adjacent := range w.rows[v][:len(all)] {
			allButOne[i] = allButOne[i]&adjacent | all[i]&^adjacent
			all[i] &= adjacent
		}
	}
}

// bestMove returns the vertices to enter and to leave, -1 for none.
func (w *Walker) bestMove(weights []int) (in, out int) {
	in, out = -1, -1
	best, ties := 0, 0
	consider := func(enters, leaves, gain int) {
		if ties == 0 || gain > best {
			best, ties = gain, 0
		}
		if gain == best {
			if ties++; ties == 1 || w.random.IntN(ties) == 0 {
				in, out = enters, leaves
			}
		}
	}
	for v := range w.all.All() {
		if w.tabuUntil[v] <= w.move {
			consider(v, -1, weights[v])
		}
	}
	for v := range w.allButOne.All() {
		if w.tabuUntil[v] <= w.move && (ties == 0 || weights[v] > best) {
			w.scratch.AndNot(w.members, w.rows[v])
			u := w.scratch.First()
			consider(v, u, weights[v]-weights[u])
		}
	}
	if ties == 0 || best < 0 {
		for _, u := range w.clique {
			consider(-1, u, -weights[u])
		}
	}
	return in, out
}
