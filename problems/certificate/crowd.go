package certificate

import (
	"fmt"
	"slices"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/certificate/internal/stable"
)

// crowd checks that v fits in no class of an equitable coloring. With k colors
// or fewer, each class has at least n/k vertices.
func (q *question) crowd(v int) (string, error) {
	if q.Kind() != problems.KindEquitable {
		return "", wrongKind(Crowd, q.Problem)
	}
	if err := q.vertex(v); err != nil {
		return "", err
	}
	if q.k < 1 {
		return "", fmt.Errorf("%q needs at least one color", Crowd)
	}
	size := q.Order() / q.k
	others := slices.DeleteFunc(slices.Clone(q.itself), func(u int) bool { return u == v || q.conflict(u, v) })
	if 1+len(others) >= size {
		conflicts, err := q.classGraph(others)
		if err != nil {
			return "", err
		}
		fits, err := stable.Reaches(q.meter, conflicts, slices.Repeat([]int{1}, len(others)), size-1)
		if err != nil {
			return "", err
		}
		if fits {
			return "", fmt.Errorf("vertex %d is in an independent set of %d or more vertices", v, size)
		}
	}
	return fmt.Sprintf("each class needs %d vertices, and one vertex is in no independent set that large", size), nil
}
