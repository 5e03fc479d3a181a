package cp

// heap orders the variables by exponentially decaying activity (Eén and Sörensson 2003).
type heap struct {
	scores    []float64
	places    []int32 // by variable: its index in order, or absent
	order     []int32
	increment float64
}

const (
	absent        = -1
	activityDecay = 0.98
	maxScore      = 1e150 // rescaling here keeps scores finite
)

func (h *heap) grow(v int32, score float64) {
	h.scores = append(h.scores, score)
	h.places = append(h.places, absent)
	h.insert(v)
}

func (h *heap) insert(v int32) {
	if h.places[v] == absent {
		h.order = append(h.order, v)
		h.up(v, int32(len(h.order)-1))
	}
}

// best returns the most active unassigned variable, dropping the assigned ones above it.
func (h *heap) best(values []int8) int32 {
	for values[2*h.order[0]] != 0 {
		last := h.order[len(h.order)-1]
		h.places[h.order[0]] = absent
		h.order = h.order[:len(h.order)-1]
		h.down(last)
	}
	return h.order[0]
}

func (h *heap) bump(v int32) {
	h.scores[v] += h.increment
	if place := h.places[v]; place != absent {
		h.up(v, place)
	}
}

func (h *heap) decay() {
	if h.increment /= activityDecay; h.increment > maxScore {
		for v := range h.scores {
			h.scores[v] /= h.increment
		}
		h.increment = 1
	}
}

// up settles v at or above the given place.
func (h *heap) up(v, place int32) {
	score := h.scores[v]
	for place > 0 {
		parent := h.order[(place-1)/2]
		if h.scores[parent] >= score {
			break
		}
		h.order[place], h.places[parent] = parent, place
		place = (place - 1) / 2
	}
	h.order[place], h.places[v] = v, place
}

// down settles v at or below the top.
func (h *heap) down(v int32) {
	score, place := h.scores[v], 0
	for child := 1; child < len(h.order); child = 2*place + 1 {
		if child+1 < len(h.order) && h.scores[h.order[child+1]] > h.scores[h.order[child]] {
			child++
		}
		below := h.order[child]
		if h.scores[below] <= score {
			break
		}
		h.order[place], h.places[below] = below, int32(place)
		place = child
	}
	h.order[place], h.places[v] = v, int32(place)
}
