package bound

import (
	"maps"
	"slices"

	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/search/internal/goal"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/question"
	"github.com/cpcolor/cpcolor/search/internal/trait"
	"github.com/cpcolor/cpcolor/search/internal/unit"
)

const binsName = "capacity"

// maxParts is the verifier's limit.
const maxParts = 1 << 10

// Bins bounds a problem with a capacity as bin packing: by the total size, and by the same after
// the rescalings of Fekete and Schepers (2001), which round sizes up where they waste room.
func Bins(meter *pace.Meter, g *goal.Goal) {
	p, capacity := g.Problem, g.Problem.Capacity()
	if capacity == 0 || !trait.Holds(p, trait.Proper) {
		return
	}
	counts := map[int]int{}
	for u, members := range unit.Members(p) {
		counts[min(unit.Size(p, members), capacity)] += p.Demand(u)
	}
	sizes, best := slices.Sorted(maps.Keys(counts)), 0
	try := func(small, parts int) {
		total, room := 0, rescale(capacity, capacity, small, parts)
		for _, size := range sizes {
			total += counts[size] * rescale(size, capacity, small, parts)
		}
		if needed := (total + room - 1) / room; needed > best {
			best = needed
			g.Accept(question.Bound(p, needed-1, binsName, certificate.Bins, small, parts))
		}
	}
	try(0, 0)
	for _, size := range slices.Backward(sizes) {
		if size == 0 || !meter.Spend(100*len(sizes)) {
			return
		}
		// So many of this size fit into a color.
		parts := min(capacity/size, maxParts)
		if try(0, parts); 2*size <= capacity {
			try(size, 0)
			try(size, parts)
		}
	}
}

// rescale gives the room of whatever is below small to those that leave less than that. With
// parts, it then rounds down to whole multiples of capacity/(parts+1), of which a color has only so many.
func rescale(size, capacity, small, parts int) int {
	if size < small {
		return 0
	} else if size > capacity-small {
		size = capacity
	}
	if parts == 0 {
		return size
	}
	if scaled := size * (parts + 1); scaled%capacity == 0 {
		return scaled / capacity * parts
	}
	return size * (parts + 1) / capacity * (parts + 1)
}
