package certificate

import "fmt"

// clique checks that the units need more than k different colors.
func (q *question) clique(units []int) (string, error) {
	demand, err := q.cliqueDemand(units)
	if err != nil {
		return "", err
	}
	if demand <= q.k {
		return "", fmt.Errorf("the clique needs only %s, and there are %d", plural(demand, "color", "colors"), q.k)
	}
	switch {
	case q.partition:
		return "a clique of " + plural(len(units), "part", "fully joined parts"), nil
	case demand != len(units):
		return fmt.Sprintf("a clique of %s with a demand of %d", plural(len(units), "vertex", "vertices"), demand), nil
	}
	return "a clique of " + plural(len(units), "vertex", "vertices"), nil
}

// cliqueDemand checks that the units are distinct and conflict pairwise, and
// returns the sum of their demands.
func (q *question) cliqueDemand(units []int) (int, error) {
	if err := q.distinctUnits(units); err != nil {
		return 0, err
	}
	size, err := q.conflictingPrefix(units)
	if err != nil {
		return 0, err
	}
	if size < len(units) {
		return 0, fmt.Errorf("%s %d does not conflict with all that are named before it", q.unitNoun(), units[size])
	}
	demand := 0
	for _, u := range units {
		demand += q.Demand(u)
	}
	return demand, nil
}
