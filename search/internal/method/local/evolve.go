package local

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/trait"
	"github.com/cpcolor/cpcolor/search/internal/unit"
)

// Tabu is the method for plain coloring without lists: the hybrid evolutionary
// algorithm in duet of Moalic and Gondran (2018). Two colorings are crossed and
// their children improved by tabu search. When the two have grown alike it starts
// afresh with longer tabu searches.
func Tabu() Method {
	return Method{name: "tabu search", search: evolve, suits: func(p *problems.Problem) bool { return trait.Only(p, trait.Plain) }}
}

func evolve(a attempt) problems.Solution {
	meter, p, k, start, random := a.meter, a.problem, a.k, a.start, a.random
	n := p.Order()
	for v := range n {
		if p.Graph().Degree(v) > maxTabuDegree || k > math.MaxInt16 {
			return evict(a)
		}
	}
	t := newTabu(a)
	blank := func() []int16 {
		colors := slices.Repeat([]int16{-1}, n)
		for range k {
			colors[random.IntN(n)] = int16(random.IntN(k))
		}
		return colors
	}
	first := blank()
	for v, colors := range squeeze(p, start, k) {
		if start != nil {
			first[v] = int16(append(colors, -1)[0])
		}
	}

	for moves := a.tuning.FirstMoves * n; ; moves *= 2 {
		parents := [2][]int16{first, blank()}
		var elder, elite []int16
		eliteConflicts := math.MaxInt
		for generation := 1; ; generation++ {
			for _, colors := range parents {
				conflicts := t.improve(meter, colors, moves)
				if conflicts == 0 {
					return unit.Singles(colors)
				}
				if meter.Stopped() {
					return nil
				}
				if conflicts < eliteConflicts {
					elite, eliteConflicts = colors, conflicts
				}
			}
			if generation%a.tuning.Generations == 0 {
				if elder != nil {
					parents[random.IntN(2)] = elder
				}
				elder, eliteConflicts = elite, math.MaxInt
			}
			if 100*agreement(parents, k) >= a.tuning.AlikePercent*n {
				break
			}
			parents = [2][]int16{cross(parents[0], parents[1], k, random), cross(parents[1], parents[0], k, random)}
		}
		first = blank()
	}
}

// cross is the greedy partition crossover of Galinier and Hao (1999): the parents
// take turns to pass on their largest class of the vertices left.
func cross(mother, father []int16, k int, random *rand.Rand) []int16 {
	parents := [2][]int16{mother, father}
	var classes [2][][]int
	var sizes [2][]int
	for i, parent := range parents {
		classes[i], sizes[i] = make([][]int, k), make([]int, k)
		for v, c := range parent {
			classes[i][c] = append(classes[i][c], v)
			sizes[i][c]++
		}
	}
	child := slices.Repeat([]int16{-1}, len(mother))
	for c := range k {
		choice, largest := lottery{random: random}, 0
		for class, size := range sizes[c%2] {
			if choice.wins(-size) {
				largest = class
			}
		}
		for _, v := range classes[c%2][largest] {
			if child[v] < 0 {
				child[v] = int16(c)
				sizes[0][mother[v]]--
				sizes[1][father[v]]--
			}
		}
	}
	for v, c := range child {
		if c < 0 {
			child[v] = int16(random.IntN(k))
		}
	}
	return child
}

// agreement returns about how many vertices two colorings put in the same classes.
func agreement(colorings [2][]int16, k int) int {
	overlaps, largest := map[[2]int16]int{}, make([]int, k)
	for v, c := range colorings[0] {
		pair := [2]int16{c, colorings[1][v]}
		overlaps[pair]++
		largest[c] = max(largest[c], overlaps[pair])
	}
	agreed := 0
	for _, overlap := range largest {
		agreed += overlap
	}
	return agreed
}
