package greedy

// queue is a max-heap of units whose priorities only rise.
type queue struct {
	entries []entry
	places  []int32 // by unit; -1 once it has left
}

type entry struct {
	priority int64
	unit     int32
}

func newQueue(n int, priority func(u int) int64) *queue {
	q := &queue{entries: make([]entry, n), places: make([]int32, n)}
	for u := range n {
		q.rise(entry{priority(u), int32(u)}, u)
	}
	return q
}

func (q *queue) holds(u int) bool { return q.places[u] >= 0 }

func (q *queue) raise(u int, by int64) {
	e := q.entries[q.places[u]]
	e.priority += by
	q.rise(e, int(q.places[u]))
}

func (q *queue) pop() int {
	top, last := q.entries[0], q.entries[len(q.entries)-1]
	q.entries = q.entries[:len(q.entries)-1]
	if len(q.entries) > 0 {
		place := 0
		for child := 1; child < len(q.entries); child = 2*place + 1 {
			if child+1 < len(q.entries) && q.entries[child+1].priority > q.entries[child].priority {
				child++
			}
			q.put(q.entries[child], place)
			place = child
		}
		q.rise(last, place)
	}
	q.places[top.unit] = -1
	return int(top.unit)
}

func (q *queue) rise(e entry, place int) {
	for ; place > 0 && q.entries[(place-1)/2].priority < e.priority; place = (place - 1) / 2 {
		q.put(q.entries[(place-1)/2], place)
	}
	q.put(e, place)
}

func (q *queue) put(e entry, place int) { q.entries[place], q.places[e.unit] = e, int32(place) }
