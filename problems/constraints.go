package problems

import "slices"

// Each function here returns a copy of the problem in which one constraint is replaced.
// They may be called in any order.

// with returns a copy of p that edit has changed, unless p has an error.
func (p *Problem) with(edit func(q *Problem)) *Problem {
	if p.Err() != nil {
		return p
	}
	q := *p
	edit(&q)
	return &q
}

// WithLists returns p with each vertex v held to the colors in lists[v]. A nil
// list allows every color, an empty one none, and a list of one color precolors.
func (p *Problem) WithLists(lists [][]int) *Problem {
	return p.with(func(q *Problem) { q.lists = q.sortedLists(lists) })
}

// WithForbidden returns p with each vertex v kept from the colors in forbidden[v].
func (p *Problem) WithForbidden(forbidden [][]int) *Problem {
	return p.with(func(q *Problem) {
		if q.forbidden = q.sortedLists(forbidden); !slices.ContainsFunc(q.forbidden, func(colors []int) bool { return len(colors) > 0 }) {
			q.forbidden = nil
		}
	})
}

// sortedLists returns a copy without repeats, or nil if every list is.
func (p *Problem) sortedLists(lists [][]int) (sorted [][]int) {
	if lists != nil && len(lists) != p.Order() {
		p.fail("there are %d lists for %d vertices", len(lists), p.Order())
		return nil
	}
	for v, list := range lists {
		if list == nil {
			continue
		}
		if sorted == nil {
			sorted = make([][]int, len(lists))
		}
		list = append([]int{}, list...)
		slices.Sort(list)
		sorted[v] = slices.Compact(list)
		if len(list) > 0 && (list[0] < 1 || slices.Max(list) > MaxListColor) {
			p.fail("the list of vertex %d has a color outside 1..%d", v, MaxListColor)
		}
	}
	return sorted
}

// WithTogether returns p in which the vertices of each group have the same colors. Groups may
// overlap. It does not go with equitable and partition problems.
func (p *Problem) WithTogether(groups [][]int) *Problem {
	return p.with(func(q *Problem) {
		q.together = nil
		for i, group := range groups {
			group = slices.Compact(slices.Sorted(slices.Values(group)))
			if len(group) > 0 && (group[0] < 0 || group[len(group)-1] >= q.Order()) {
				q.fail("group %d names a vertex that is not in the graph", i)
			} else if len(group) > 1 {
				q.together = append(q.together, group)
			}
		}
		switch {
		case q.together == nil:
		case q.kind == KindEquitable:
			q.fail("an equitable problem cannot keep vertices together, as it balances single vertices; a capacity can")
		case q.kind == KindPartition:
			q.fail("a partition problem cannot keep vertices together, as one of them may go unselected")
		}
	})
}

// WithCapacity returns p in which the sizes of the vertices that have any one color add up to
// at most capacity. Nil sizes are 1 everywhere, and a capacity of 0 is none. It does not go
// with equitable problems.
func (p *Problem) WithCapacity(capacity int, sizes []int) *Problem {
	return p.with(func(q *Problem) {
		q.capacity, q.sizes = capacity, nil
		switch {
		case capacity == 0:
		case capacity < 0 || capacity > MaxCapacity:
			q.fail("the capacity is %d, outside 0..%d", capacity, MaxCapacity)
		case q.kind == KindEquitable:
			q.fail("an equitable problem cannot have a capacity, as the number of colors fixes its class sizes")
		default:
			q.sizes = q.checkedNumbers(sizes, "size", 0, MaxCapacity)
		}
	})
}

type leaveOut struct {
	colors int
	costs  []int // nil if all are 1
}

// WithLeaveOut returns the problem of coloring as much of p as k colors allow. A vertex gets
// its whole demand or nothing, and so does a group. The objective is then the cost of those
// that get nothing, and takes the place of the number of colors in every bound and decision.
//
// Nil costs are 1 everywhere. In a partition problem whole parts are left out, and each costs 1.
// A negative k returns the problem in which nothing is left out. It does not go with equitable problems.
func (p *Problem) WithLeaveOut(k int, costs []int) *Problem {
	return p.with(func(q *Problem) {
		if q.leaveOut = nil; k < 0 {
			return
		}
		q.leaveOut = &leaveOut{k, q.checkedNumbers(costs, "cost", 1, MaxTotalDemand)}
		switch {
		case q.err != nil:
		case q.kind == KindEquitable:
			q.fail("an equitable problem cannot leave vertices out, as that changes its class sizes")
		case q.kind == KindPartition && costs != nil:
			q.fail("a partition problem leaves out parts, which have no costs")
		case q.Horizon() > MaxTotalDemand:
			q.fail("the costs add up to %d, above the limit of %d", q.Horizon(), MaxTotalDemand)
		}
	})
}

// checkedNumbers returns a copy of a number for each vertex, or of nil.
func (p *Problem) checkedNumbers(numbers []int, name string, least, most int) []int {
	if numbers != nil && len(numbers) != p.Order() {
		p.fail("there are %d %ss for %d vertices", len(numbers), name, p.Order())
		return nil
	}
	for v, number := range numbers {
		if number < least || number > most {
			p.fail("the %s of vertex %d is %d, outside %d..%d", name, v, number, least, most)
		}
	}
	return slices.Clone(numbers)
}

// HasLists reports whether any vertex has a list.
func (p *Problem) HasLists() bool { return p.lists != nil }

// List returns the colors on the list of v in rising order, or nil if it has none.
// The caller must not change it.
func (p *Problem) List(v int) []int { return at(p.lists, v, nil) }

// HasForbidden reports whether any vertex has forbidden colors.
func (p *Problem) HasForbidden() bool { return p.forbidden != nil }

// Forbidden returns the colors that v may not take, in rising order. The caller must not change them.
func (p *Problem) Forbidden(v int) []int { return at(p.forbidden, v, nil) }

// Allows reports whether color c is not forbidden to v, and on its list if it has one.
func (p *Problem) Allows(v, c int) bool {
	_, listed := slices.BinarySearch(p.List(v), c)
	_, forbidden := slices.BinarySearch(p.Forbidden(v), c)
	return !forbidden && (listed || p.List(v) == nil)
}

// Together returns the groups of two or more vertices that have the same colors. The caller
// must not change them.
func (p *Problem) Together() [][]int { return p.together }

// Capacity returns that of each color, or 0 if there is none.
func (p *Problem) Capacity() int { return p.capacity }

// Size returns how much of a color's capacity v takes.
func (p *Problem) Size(v int) int { return at(p.sizes, v, 1) }

// LeaveOut reports whether vertices may be left out, and how many colors the others have.
func (p *Problem) LeaveOut() (k int, ok bool) {
	if p.leaveOut == nil {
		return 0, false
	}
	return p.leaveOut.colors, true
}

// Cost returns that of leaving v out.
func (p *Problem) Cost(v int) int {
	if p.leaveOut == nil {
		return 1
	}
	return at(p.leaveOut.costs, v, 1)
}

func at[T int | []int](values []T, v int, usual T) T {
	if values == nil {
		return usual
	}
	return values[v]
}
