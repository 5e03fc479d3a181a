package bound

import "slices"

// transport keeps out[a] + in[b] <= cost[a][b], with equality where there is flow.
type transport struct {
	cost, flow   [][]int
	supply, need []int
	out, in      []int
}

// augment is one phase of the Hungarian method, with amounts.
func (t *transport) augment(source int) {
	n := len(t.cost)
	slack, sender := slices.Repeat([]int{1 << 60}, n), make([]int, n)
	via := slices.Repeat([]int{-1}, n) // by sender: the receiver that it was reached through
	sending, receiving := make([]bool, n), make([]bool, n)
	reach := func(a, through int) {
		sending[a], via[a] = true, through
		for b := range n {
			if s := t.cost[a][b] - t.out[a] - t.in[b]; !receiving[b] && s < slack[b] {
				slack[b], sender[b] = s, a
			}
		}
	}
	reach(source, -1)
	end := -1
	for end < 0 || t.need[end] == 0 {
		end = -1
		for b := range n {
			if !receiving[b] && (end < 0 || slack[b] < slack[end]) {
				end = b
			}
		}
		step := slack[end]
		for i := range n {
			if sending[i] {
				t.out[i] += step
			}
			if receiving[i] {
				t.in[i] -= step
			} else {
				slack[i] -= step
			}
		}
		receiving[end] = true
		for a := range n {
			if !sending[a] && t.flow[a][end] > 0 {
				reach(a, end)
			}
		}
	}

	amount := min(t.supply[source], t.need[end])
	for a := sender[end]; a != source; a = sender[via[a]] {
		amount = min(amount, t.flow[a][via[a]])
	}
	t.supply[source] -= amount
	t.need[end] -= amount
	for b := end; b >= 0; b = via[sender[b]] {
		a := sender[b]
		if t.flow[a][b] += amount; a != source {
			t.flow[a][via[a]] -= amount
		}
	}
}
