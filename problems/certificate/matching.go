package certificate

import (
	"errors"
	"fmt"
)

// matching checks that k classes cannot hold the units. Each lies in two cliques, and a
// class has at most one unit of a clique, so it has at most half as many as there are cliques.
func (q *question) matching(numbers []int) (string, error) {
	if len(numbers)%3 != 0 {
		return "", errors.New("expected two cliques after each " + q.unitNoun())
	}
	var units []int
	for i := 0; i < len(numbers); i += 3 {
		units = append(units, numbers[i])
	}
	if err := q.distinctUnits(units); err != nil {
		return "", err
	}
	var names []int // of the cliques, as they appear
	cliques, demand := map[int][]int{}, 0
	for i, u := range units {
		demand += q.Demand(u)
		for _, name := range numbers[3*i+1 : 3*i+3] {
			if cliques[name] == nil {
				names = append(names, name)
			}
			cliques[name] = append(cliques[name], u)
		}
	}
	for _, name := range names {
		if _, err := q.cliqueDemand(cliques[name]); err != nil {
			return "", fmt.Errorf("in clique %d: %w", name, err)
		}
	}
	if most := len(names) / 2; demand <= product(q.k, most) {
		return "", fmt.Errorf("classes of %d each can hold the demand of %d", most, demand)
	}
	return fmt.Sprintf("a demand of %d, of which no class holds more than %d", demand, len(names)/2), nil
}
