package cover

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/tuning"
)

// set is a possible color class, as far as the weights care.
type set struct {
	start, end int32 // its units in the family's members
	origin     int32 // its index in the pool
	dead       bool
	active     bool    // swept, because it has some usage or is too heavy
	weight     int     // as last measured
	usage      float64 // the weight that it has taken off each member, and may give back
}

// family is a list of sets with weights on the units that make it hard to cover
// the demands with few of them.
//
// The weights come from repeated projection (Hildreth 1957): push every weight up
// by its demand, then sweep the sets and take each one's excess over 1 off its
// members. The usages, divided by the push, tend to a fractional cover.
type family struct {
	meter   *pace.Meter
	tuning  *tuning.Cover
	sets    []set
	members []uint16
	demand  []int

	push        float64 // for each unit of demand
	raw, center []float64
	active      []int32
	violated    []int32
	order       rand.PCG

	// The last measure, in integers: no living set weighs more than heaviest.
	weights         []int
	total, heaviest int
}

// one is the integer weight of a set that is just not too heavy, and the most for a unit.
const one = 1 << 24

const (
	// nearlyOne is the weight from which a set without usage is still swept, since the
	// next few projections may make it too heavy.
	nearlyOne = one - one/64
	// leastPrice keeps an uncovered unit of weight 0 from looking free in the ceiling.
	leastPrice = 0.05
)

func newFamily(meter *pace.Meter, t *tuning.Cover, units int) *family {
	return &family{
		meter: meter, tuning: t,
		demand: make([]int, units), raw: make([]float64, units), center: make([]float64, units), weights: make([]int, units),
	}
}

func (f *family) units(s *set) []uint16 { return f.members[s.start:s.end] }

// restart prepares for sweeping after demands, sets or usages have changed.
func (f *family) restart() {
	total, needy := 0, 0
	for _, demand := range f.demand {
		total, needy = total+demand, needy+min(demand, 1)
	}
	old := f.push
	f.push = f.tuning.Push * float64(needy) / float64(max(total, 1))
	for u, demand := range f.demand {
		if demand == 0 {
			f.center[u] = 0
		}
		f.raw[u] = f.center[u] + f.push*float64(demand)
	}
	f.active = f.active[:0]
	for i := range f.sets {
		s := &f.sets[i]
		if s.active = s.usage > 0 && !s.dead; s.active {
			s.usage *= f.push / old
			f.active = append(f.active, int32(i))
			for _, u := range f.units(s) {
				f.raw[u] -= s.usage
			}
		}
	}
}

// sweep projects onto each active set in turn and then pushes, so many times.
func (f *family) sweep(times int) {
	raw, steps := f.raw, 0
	f.shuffle()
	for range times {
		for _, i := range f.active {
			s := &f.sets[i]
			units, weight := f.units(s), -1.0
			for _, u := range units {
				weight += positive(raw[u])
			}
			if weight > 0 || s.usage > 0 {
				change := weight / float64(len(units))
				if change < -s.usage {
					change = -s.usage
				}
				s.usage += change
				for _, u := range units {
					raw[u] -= change
				}
			}
			steps += 6 + 2*len(units)
		}
		for u, value := range raw {
			raw[u], f.center[u] = positive(value)+value-f.center[u], positive(value)
		}
	}
	f.meter.Spend(steps + 2*times*len(raw))
}

// shuffle reorders the active sets. In a fixed order the weights can circle for ever.
func (f *family) shuffle() {
	for i := range f.active {
		j := f.order.Uint64() >> 32 * uint64(i+1) >> 32
		f.active[i], f.active[j] = f.active[j], f.active[i]
	}
}

// measure rounds the weights, weighs all living sets, and makes the worst
// offenders active.
func (f *family) measure() {
	for u, weight := range f.center {
		f.weights[u] = int(min(weight, 1) * one)
	}
	f.weigh()
	if limit := len(f.demand); len(f.violated) > limit {
		f.keepHeaviest(limit)
	}
	f.active = slices.DeleteFunc(f.active, func(i int32) bool {
		s := &f.sets[i]
		s.active = !s.dead && (s.usage > 0 || s.weight > nearlyOne)
		return !s.active
	})
	for _, i := range f.violated {
		f.sets[i].active = true
	}
	f.active = append(f.active, f.violated...)
}

// weigh measures the demands and the sets with the integer weights as they stand.
func (f *family) weigh() {
	f.total, f.heaviest, f.violated = 0, 1, f.violated[:0]
	weights := f.weights
	for u, demand := range f.demand {
		if demand == 0 {
			weights[u] = 0
		}
		f.total += demand * weights[u]
	}
	for i := range f.sets {
		s := &f.sets[i]
		if s.dead {
			continue
		}
		weight := 0
		for _, u := range f.units(s) {
			weight += weights[u]
		}
		s.weight, f.heaviest = weight, max(f.heaviest, weight)
		if weight > one && !s.active {
			f.violated = append(f.violated, int32(i))
		}
	}
	f.meter.Spend(3*len(f.sets) + len(f.members))
}

// keepHeaviest cuts violated down to about the given length.
func (f *family) keepHeaviest(limit int) {
	const samples = 32
	var sample [samples]int
	for i := range sample {
		sample[i] = f.sets[f.violated[i*len(f.violated)/samples]].weight
	}
	slices.SortFunc(sample[:], func(a, b int) int { return cmp.Compare(b, a) })
	bar, before := sample[limit*samples/len(f.violated)], len(f.violated)
	f.violated = slices.DeleteFunc(f.violated, func(i int32) bool { return f.sets[i].weight < bar })
	switch {
	case len(f.violated) <= 2*limit:
	case len(f.violated) < before/2:
		f.keepHeaviest(limit)
	default: // mostly ties: take an even spread
		for i := range limit {
			f.violated[i] = f.violated[i*len(f.violated)/limit]
		}
		f.violated = f.violated[:limit]
	}
}

// kill takes a set out of the family and gives its usage back.
func (f *family) kill(s *set) {
	if s.usage > 0 {
		for _, u := range f.units(s) {
			f.raw[u] += s.usage
		}
	}
	s.dead, s.usage = true, 0
}

// dropDead stops sweeping the sets that have been killed.
func (f *family) dropDead() {
	f.active = slices.DeleteFunc(f.active, func(i int32) bool { return f.sets[i].dead })
}

// bound is the number of sets that the last measure proves necessary, unrounded.
func (f *family) bound() float64 { return float64(f.total) / float64(f.heaviest) }

// ceiling estimates the best bound that any weights give: the size of the
// fractional cover in the usages, with what it leaves uncovered priced by weight.
func (f *family) ceiling() float64 {
	size := 0.0
	for _, i := range f.active {
		size += f.sets[i].usage
	}
	for u, value := range f.raw {
		size += positive(value-f.center[u]) * min(1, 2*f.center[u]+leastPrice)
	}
	return size / f.push
}

func positive(x float64) float64 {
	if x > 0 {
		return x
	}
	return 0
}
