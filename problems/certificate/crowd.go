package certificate

import (
	"fmt"
	"slices"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/certificate/internal/stable"
)

// crowd checks that the classes of a clique cannot all be filled. Each holds at
// most an independent set of the vertices that are not spare, and the spare ones
// go round only once. The numbers are the clique's size, the clique, and the spares.
func (q *question) crowd(numbers []int) (string, error) {
	switch {
	case q.Kind() != problems.KindEquitable:
		return "", wrongKind(Crowd, q.Problem)
	case q.k < 1:
		return "", fmt.Errorf("%q needs at least one color", Crowd)
	case len(numbers) == 0 || numbers[0] < 1 || numbers[0] >= len(numbers):
		return "", fmt.Errorf("%q needs the size of a clique, and then that many vertices", Crowd)
	}
	clique, spares := numbers[1:1+numbers[0]], numbers[1+numbers[0]:]
	if err := q.distinctUnits(numbers[1:]); err != nil {
		return "", err
	}
	if _, err := q.cliqueDemand(clique); err != nil {
		return "", err
	}
	isSpare := make([]bool, q.Order())
	for _, v := range spares {
		isSpare[v] = true
	}

	// With fewer colors, the smallest classes together are no smaller.
	small, large := q.Order()/q.k, q.Order()%q.k
	needed := len(clique)*small + max(0, min(len(clique), q.k)-(q.k-large))
	available := len(spares)
	for _, v := range clique {
		others := slices.DeleteFunc(slices.Clone(q.itself), func(u int) bool { return u == v || isSpare[u] || q.conflict(u, v) })
		size, err := q.largestClass(others, needed-available)
		if err != nil {
			return "", err
		}
		if available += 1 + size; available >= needed {
			return "", fmt.Errorf("the classes of the clique need only %d vertices, and can have that many", needed)
		}
	}
	return fmt.Sprintf("%s of a clique cannot get the %d vertices needed", plural(len(clique), "class", "classes"), needed), nil
}

// largestClass returns the size of a largest independent set among the vertices,
// or enough if that is less.
func (q *question) largestClass(vertices []int, enough int) (size int, err error) {
	conflicts, err := q.classGraph(vertices)
	for ones := slices.Repeat([]int{1}, len(vertices)); err == nil && size < min(enough, len(vertices)); size++ {
		var larger bool
		if larger, err = stable.Reaches(q.meter, conflicts, ones, size+1); !larger {
			break
		}
	}
	return size, err
}
