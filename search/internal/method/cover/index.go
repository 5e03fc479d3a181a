package cover

import "slices"

// index finds the sets of a family by their units. It is a hash table with open
// addressing that holds one more than each set's number.
type index struct{ slots []int32 }

// reset empties the index.
func (x *index) reset() { x.slots = x.slots[:0] }

// find returns the set whose units are the family's members from start on. If
// there is none it returns -1, and expects that set to be appended next.
func (x *index) find(f *family, start int) int {
	if 2*len(f.sets) >= len(x.slots) {
		size := max(64, 4*len(x.slots))
		x.slots = slices.Grow(x.slots[:0], size)[:size]
		clear(x.slots)
		for i := range f.sets {
			*x.slot(f, f.units(&f.sets[i])) = int32(i + 1)
		}
	}
	slot := x.slot(f, f.members[start:])
	if *slot == 0 {
		*slot = int32(len(f.sets) + 1)
		return -1
	}
	return int(*slot - 1)
}

func (x *index) slot(f *family, units []uint16) *int32 {
	hash := uint64(0)
	for _, u := range units {
		hash = (hash + uint64(u) + 1) * 0x9E3779B97F4A7C15
	}
	for i := int(hash >> 33); ; i++ {
		if slot := &x.slots[i&(len(x.slots)-1)]; *slot == 0 || slices.Equal(f.units(&f.sets[*slot-1]), units) {
			return slot
		}
	}
}
