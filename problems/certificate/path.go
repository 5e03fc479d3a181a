package certificate

import (
	"errors"
	"fmt"

	"github.com/cpcolor/cpcolor/problems"
)

// path checks that the colors of some vertices, in whichever order they come,
// span more than 1..k. Each gap between two of them is at least the mean of
// their potentials, so only the two ends count for less than their potential.
func (q *question) path(pairs []int) (string, error) {
	if q.partition || q.Kind() == problems.KindRelaxed {
		return "", wrongKind(Path, q.Problem)
	}
	if len(pairs)%2 != 0 {
		return "", errors.New("the last vertex has no potential")
	}
	var vertices, potentials []int
	for i := 0; i < len(pairs); i += 2 {
		vertices, potentials = append(vertices, pairs[i]), append(potentials, pairs[i+1])
	}
	if err := q.checkPotentials(vertices, potentials); err != nil {
		return "", err
	}

	colors, sum, largest, second := 0, 0, -maxWeight, -maxWeight
	for i, v := range vertices {
		y := potentials[i]
		colors += q.Demand(v)
		sum += q.Demand(v) * y
		for range min(q.Demand(v), 2) {
			largest, second = max(largest, y), max(second, min(largest, y))
		}
	}
	if colors < 2 {
		return "", errors.New("a path needs at least two colors")
	}
	if twice := 2*sum - largest - second; twice <= 2*(q.k-1) {
		return "", fmt.Errorf("twice the length of the path is only %d, and there is room for %d", twice, 2*(q.k-1))
	}
	return fmt.Sprintf("the distances along any path through the %d colors of %s",
		colors, plural(len(vertices), "vertex", "vertices")), nil
}

func (q *question) checkPotentials(vertices, potentials []int) error {
	if err := q.distinctUnits(vertices); err != nil {
		return err
	}
	for i, v := range vertices {
		switch y := potentials[i]; {
		case y < -maxWeight || y > maxWeight:
			return beyond(maxWeight, "as the size of a potential")
		case q.Demand(v) == 0:
			return fmt.Errorf("vertex %d needs no color", v)
		case q.Demand(v) >= 2 && y > q.Distance(v, v):
			return fmt.Errorf("the potential of vertex %d exceeds the distance between its own colors", v)
		}
		for j, u := range vertices[:i] {
			if potentials[i]+potentials[j] > 2*q.Distance(u, v) {
				return fmt.Errorf("the mean potential of vertices %d and %d exceeds their distance", u, v)
			}
		}
		if err := q.meter.Spend(i); err != nil {
			return err
		}
	}
	return nil
}
