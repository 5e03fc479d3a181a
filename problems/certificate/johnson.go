package certificate

import (
	"errors"
	"slices"
)

// johnson checks that the vertices would have to share more colors than they may.
func (q *question) johnson(vertices []int) (string, error) {
	if q.partition {
		return "", wrongKind(Johnson, q.Problem)
	}
	if q.k < 1 || len(vertices) == 0 {
		return "", errors.New("counting needs at least one color and one vertex")
	}
	if err := q.distinctUnits(vertices); err != nil {
		return "", err
	}
	demand, shares, largestShare := 0, 0, 0
	for i, v := range vertices {
		demand += q.Demand(v)
		for _, u := range vertices[:i] {
			share := q.Share(u, v)
			shares, largestShare = shares+share, max(largestShare, share)
		}
		if err := q.meter.Spend(i); err != nil {
			return "", err
		}
	}
	among := plural(len(vertices), "vertex", "vertices")

	// A color held by r vertices is shared by r(r-1)/2 pairs, which adds up to the
	// least when the loads are even.
	load, fuller := demand/q.k, demand%q.k
	if load*(load-1)/2*q.k+fuller*load > shares {
		return "counting the colors shared among " + among, nil
	}
	d := q.Demand(vertices[0])
	uniform := !slices.ContainsFunc(vertices, func(v int) bool { return q.Demand(v) != d })
	if uniform && largestShare < d && exceedsJohnsonBound(len(vertices), q.k, d, largestShare) {
		return "Johnson's bound on " + among, nil
	}
	return "", errors.New("neither count shows that these vertices share too many colors")
}

// exceedsJohnsonBound reports whether count > J(k, d, s), a bound on the number
// of d-subsets of k colors that pairwise share at most s < d.
func exceedsJohnsonBound(count, k, d, s int) bool {
	if k < d {
		return true
	}
	// The bound never falls, so it is safe to stop before it could overflow. A
	// product that saturates is still above any count after the division.
	bound := 1
	for i := s; i >= 0 && bound < count; i-- {
		bound = product(k-i, bound) / (d - i)
	}
	return count > bound
}
