package local

// classes keeps the classes of a partial equitable coloring from outgrowing their
// sizes. If none does and every vertex is placed, the coloring is equitable.
type classes struct {
	small   int // the size of a small class; a large one has one more
	large   int // how many more classes may become large
	members [][]int32
	places  []int32 // by vertex: its index in its class
	cached  []int32 // by class: its lightest member, or -1 if that must be found again
}

func newClasses(n, k int) *classes {
	return &classes{small: n / k, large: n % k, members: make([][]int32, k), places: make([]int32, n), cached: make([]int32, k)}
}

func (cs *classes) full(c int) bool {
	size := len(cs.members[c])
	return size > cs.small || size == cs.small && cs.large == 0
}

func (cs *classes) add(v, c int) {
	cs.places[v], cs.cached[c] = int32(len(cs.members[c])), -1
	if cs.members[c] = append(cs.members[c], int32(v)); len(cs.members[c]) > cs.small {
		cs.large--
	}
}

func (cs *classes) remove(v, c int) {
	class := cs.members[c]
	if len(class) > cs.small {
		cs.large++
	}
	last := class[len(class)-1]
	class[cs.places[v]], cs.places[last] = last, cs.places[v]
	cs.members[c], cs.cached[c] = class[:len(class)-1], -1
}

// lightest returns the member that a full class gives up for a newcomer. Of a large
// class, only a random stretch is looked at.
func (e *eviction) lightest(c int) int {
	if e.classes.cached[c] < 0 {
		choice, class := lottery{random: e.random}, stretch(e.classes.members[c], e.tuning.Classmates, e.random)
		for _, v := range class {
			if choice.wins(int(e.held[c*e.n+int(v)])) {
				e.classes.cached[c] = v
			}
		}
		e.work += 4 * len(class)
	}
	return int(e.classes.cached[c])
}

func (e *eviction) lightestWeight(c int) int { return int(e.held[c*e.n+e.lightest(c)]) }
