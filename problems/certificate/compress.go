package certificate

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/cpcolor/cpcolor/problems"
)

// compress renumbers the colors. It keeps those on the lists and every step-th one from 1
// to top, and closes the stretches between them as far as the distances allow.
func (r *reduction) compress(step, top int) error {
	p := r.problem
	if !isMonotone(p) {
		return wrongKind(Compress, p)
	}
	if p.Capacity() > 0 {
		return fmt.Errorf("%q does not apply with a capacity", Compress)
	}
	if step < 1 || top < 0 {
		return errors.New("the step must be positive, and the top may not be negative")
	}
	widest, numbers := 1, map[int]int{}
	if top > 0 {
		numbers[1], numbers[top] = 0, 0
	}
	for v := range p.Order() {
		for _, distance := range distancesAt(p, v) {
			if widest = max(widest, distance); top > 0 && distance%step != 0 {
				return fmt.Errorf("vertex %d keeps a distance of %d, which is no multiple of the step", v, distance)
			}
		}
		if p.List(v) == nil && roomNeeded(p, v) > top {
			return fmt.Errorf("vertex %d may need the colors up to %d", v, roomNeeded(p, v))
		}
		for _, c := range p.List(v) {
			numbers[c] = 0
		}
	}

	far, last, k := (widest+step-1)/step, 0, 0
	for _, c := range slices.Sorted(maps.Keys(numbers)) {
		switch {
		case last == 0:
			numbers[c] = 1
		case c > top && c-last >= widest:
			numbers[c] = numbers[last] + far
		case (c-last)%step == 0:
			numbers[c] = numbers[last] + (c-last)/step
		default:
			return fmt.Errorf("the colors %d and %d are not a whole number of steps apart", last, c)
		}
		if last != 0 && last <= r.k {
			k = min(k, numbers[c]-1)
		}
		if last = c; c <= r.k {
			k = numbers[c] + (r.k-c)/step
		}
	}
	r.problem, r.k, r.compressed = renumbered(p, step, numbers), k, true
	return nil
}

// distancesAt returns how far the colors of v must be from those of each neighbor and, if
// it has several, from each other.
func distancesAt(p *problems.Problem, v int) (distances []int) {
	for _, u := range p.Graph().Neighbors(v) {
		distances = append(distances, max(1, p.Distance(v, int(u))))
	}
	if p.Demand(v) > 1 {
		distances = append(distances, p.Distance(v, v))
	}
	return distances
}

// roomNeeded returns a color up to which v finds its own, whatever its neighbors have.
func roomNeeded(p *problems.Problem, v int) int {
	room := 1 + max(0, p.Demand(v)-1)*p.Distance(v, v)
	for _, u := range p.Graph().Neighbors(v) {
		if p.Kind().HasDistances() {
			room += 2 * p.Distance(v, int(u)) * p.Demand(int(u))
		} else {
			room += p.Demand(int(u))
		}
	}
	return room
}

// renumbered returns p with its distances in whole steps, and new numbers on its lists.
func renumbered(p *problems.Problem, step int, numbers map[int]int) *problems.Problem {
	demands, lists := make([]int, p.Order()), make([][]int, p.Order())
	for v := range lists {
		demands[v], lists[v] = p.Demand(v), slices.Clone(p.List(v))
		for i, c := range lists[v] {
			lists[v][i] = numbers[c]
		}
	}
	inSteps := func(u, v int) int { return (p.Distance(u, v) + step - 1) / step }
	switch p.Kind() {
	case problems.KindBandwidth:
		return problems.Bandwidth(p.Graph(), inSteps).WithLists(lists)
	case problems.KindBandwidthMulti:
		return problems.BandwidthMulti(p.Graph(), demands, inSteps).WithLists(lists)
	default:
		return p.WithLists(lists)
	}
}
