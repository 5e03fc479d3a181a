package certificate

import (
	"errors"
	"fmt"
	"slices"
)

var errNoCapacity = errors.New("the problem has no capacity")

// bins checks that the units do not fit into k colors, whatever their edges. The sizes are first
// rescaled in ways that keep every class within the capacity (Fekete and Schepers 2001).
func (q *question) bins(small, parts int) (string, error) {
	capacity := q.Capacity()
	switch {
	case capacity == 0:
		return "", errNoCapacity
	case small < 0 || 2*small > capacity || parts < 0 || parts > maxBinParts:
		return "", fmt.Errorf("expected a size from 0 to half the capacity, and from 0 to %d parts", maxBinParts)
	}
	total, room := 0, capacity
	if parts > 0 {
		room = parts * (parts + 1)
	}
	for u := range q.units {
		size := min(q.leastSize(u), capacity)
		switch {
		case size < small:
			size = 0
		case size > capacity-small:
			size = capacity
		}
		switch whole := size * (parts + 1) / capacity; {
		case parts == 0:
		case size*(parts+1)%capacity == 0:
			size = whole * parts
		default:
			size = whole * (parts + 1)
		}
		total += q.Demand(u) * size
	}
	if total <= product(q.k, room) {
		return "", fmt.Errorf("the sizes count as %d, and the colors hold %d each", total, room)
	}
	return fmt.Sprintf("the sizes count as %d, and a color holds %d", total, room), nil
}

// leastSize returns that of the smallest vertex of a unit.
func (q *question) leastSize(u int) int {
	return q.Size(slices.MinFunc(q.members(u), func(a, b int) int { return q.Size(a) - q.Size(b) }))
}

// load finds that a color holds too much or, without one, that all colors together do.
func (p *proof) load(colors []int) (bool, error) {
	if p.Capacity() == 0 {
		return false, errNoCapacity
	}
	total := 0
	for _, l := range p.clause {
		switch d, c, holds := p.fact(l); {
		case d.meaning == meansHas && holds && slices.Contains(colors, c):
			total += p.Size(int(d.a))
		case d.meaning == meansOut && !holds && len(colors) == 0:
			total += p.Demand(int(d.a)) * p.leastSize(int(d.a))
		}
	}
	if len(colors) == 0 {
		return total > product(p.k, p.Capacity()), nil
	}
	return total > p.Capacity(), nil
}
