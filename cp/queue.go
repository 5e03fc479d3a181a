package cp

import "math"

// queue orders the variables by when they were last bumped (Biere and Fröhlich
// 2015). Variable 0, the constant, stands for the ends of the list.
type queue struct {
	links       []link
	front, back int32
	search      int32 // every variable ahead of it is assigned
}

type link struct {
	ahead, behind int32
	stamp         int32 // falls from front to back
}

// grow puts a new variable at the back.
func (q *queue) grow(v int32) {
	q.links = append(q.links, link{ahead: q.back, stamp: -v})
	if q.front == 0 {
		q.front = v
	} else {
		q.links[q.back].behind = v
	}
	q.back, q.search = v, q.front
}

func (q *queue) best(values []int8) int32 {
	for values[2*q.search] != 0 {
		q.search = q.links[q.search].behind
	}
	return q.search
}

// offer notes that v is unassigned.
func (q *queue) offer(v int32) {
	if q.links[v].stamp > q.links[q.search].stamp {
		q.search = v
	}
}

// moveToFront bumps an assigned variable.
func (q *queue) moveToFront(v int32) {
	if v == q.front {
		return
	}
	if q.links[q.front].stamp == math.MaxInt32 {
		q.restamp()
	}
	old := q.links[v]
	q.links[old.ahead].behind = old.behind
	if v == q.back {
		q.back = old.ahead
	} else {
		q.links[old.behind].ahead = old.ahead
	}
	q.links[v] = link{behind: q.front, stamp: max(0, q.links[q.front].stamp) + 1}
	q.links[q.front].ahead = v
	q.front = v
}

func (q *queue) restamp() {
	stamp := int32(0)
	for v := q.back; v != 0; v = q.links[v].ahead {
		stamp++
		q.links[v].stamp = stamp
	}
}
