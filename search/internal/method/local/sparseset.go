package local

// sparseSet is a set of small integers with constant-time changes and a list of its members.
type sparseSet struct {
	members []int32
	places  []int32 // one more than the index in members, or 0
}

func newSparseSet(n int) sparseSet { return sparseSet{places: make([]int32, n)} }

func (s *sparseSet) add(v int32) {
	if s.places[v] == 0 {
		s.members = append(s.members, v)
		s.places[v] = int32(len(s.members))
	}
}

func (s *sparseSet) remove(v int32) {
	if place := s.places[v]; place != 0 {
		last := s.members[len(s.members)-1]
		s.members[place-1], s.places[last] = last, place
		s.members, s.places[v] = s.members[:len(s.members)-1], 0
	}
}
