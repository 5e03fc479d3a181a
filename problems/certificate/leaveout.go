package certificate

import (
	"errors"
	"fmt"
	"slices"
)

// excess checks that disjoint sets of units must leave out more than the budget between them.
// Each set is its length, followed by its units.
func (q *question) excess(numbers []int) (string, error) {
	if !q.leaves {
		return "", fmt.Errorf("%q applies only where vertices may be left out", Excess)
	}
	var sets [][]int
	for len(numbers) > 0 {
		length := numbers[0]
		if length < 1 || length >= len(numbers) {
			return "", errors.New("expected the length of a set, and as many units")
		}
		sets, numbers = append(sets, numbers[1:1+length]), numbers[1+length:]
	}
	if err := q.distinctUnits(slices.Concat(sets...)); err != nil {
		return "", err
	}
	total := 0
	for _, set := range sets {
		cost, err := q.leastCost(set)
		if err != nil {
			return "", err
		}
		total += cost
	}
	if total <= q.budget {
		return "", fmt.Errorf("the sets must leave out only %d", total)
	}
	return plural(len(sets), "set", "disjoint sets") + " that the colors cannot hold", nil
}

// leastCost returns what some distinct units must leave out. Those that stay need different
// colors if all conflict, and must fit the capacity.
func (q *question) leastCost(units []int) (int, error) {
	size, err := q.conflictingPrefix(units)
	if err != nil {
		return 0, err
	}
	// tooMany counts those that do not fit, if the smallest go first.
	tooMany := func(room int, need func(u int) int) int {
		needs := sortedBy(units, need)
		for ; len(needs) > 0 && needs[0] <= room; needs = needs[1:] {
			room -= needs[0]
		}
		return len(needs)
	}
	count, cost := 0, 0
	if size == len(units) {
		count = tooMany(q.k, q.Demand)
	}
	if q.Capacity() > 0 {
		count = max(count, tooMany(product(q.k, q.Capacity()), func(u int) int { return q.Demand(u) * q.leastSize(u) }))
	}
	for _, own := range sortedBy(units, q.Cost)[:count] {
		cost += own
	}
	return cost, q.meter.Spend(len(units))
}

func sortedBy(units []int, value func(u int) int) []int {
	values := make([]int, len(units))
	for i, u := range units {
		values[i] = value(u)
	}
	slices.Sort(values)
	return values
}

// outFact returns 1 if a fact leaves unit u out, -1 if the unit is sure to get its demand, and otherwise 0.
func (p *proof) outFact(u int) int8 {
	if !p.leaves {
		return -1
	}
	return p.colorFact(p.out[u], 1)
}

// lineUp fixes the order of the units that tallies count.
func (p *proof) lineUp(units []int) error {
	if !p.leaves || p.line != nil {
		return errors.New("there is at most one line, and only where vertices may be left out")
	}
	p.line = append([]int{}, units...)
	return p.distinctUnits(units)
}

// checkStretch checks that the places from one up to another, without that, are on the line.
func (p *proof) checkStretch(from, to int) error {
	if from < 0 || from >= to || to > len(p.line) {
		return fmt.Errorf("the line has no stretch from %d to %d", from, to)
	}
	return nil
}

// leftOut returns the least and the most cost that the facts allow a stretch to leave out.
func (p *proof) leftOut(from, to int) (least, most int) {
	most = p.budget
	for _, l := range p.clause {
		switch d, cost, holds := p.fact(l); {
		case d.subject != subject{meaning: meansTally, a: int32(from), b: int32(to)}:
		case holds:
			least = max(least, cost)
		default:
			most = min(most, cost-1)
		}
	}
	if u := p.line[from]; to == from+1 && p.outFact(u) > 0 {
		least = max(least, p.Cost(u))
	} else if to == from+1 && p.outFact(u) < 0 {
		most = 0
	}
	return least, most
}

// sum finds that a stretch leaves out less than it must: by its own units, or by its two halves
// if a place between its ends is named.
func (p *proof) sum(places []int) (bool, error) {
	from, to := places[0], places[len(places)-1]
	for i := range places[1:] {
		if err := p.checkStretch(places[i], places[i+1]); err != nil {
			return false, err
		}
	}
	known, most := p.leftOut(from, to)
	if len(places) == 2 {
		least, err := p.leastCost(p.line[from:to])
		return max(known, least) > most, err
	}
	first, _ := p.leftOut(from, places[1])
	second, _ := p.leftOut(places[1], to)
	return first+second > most, nil
}
