package edge

import "github.com/cpcolor/cpcolor/search/internal/pace"

// fullestOddSet grows a set of nodes from a waiting link, and returns the odd one on the
// way whose links need the most colors.
//
// It first follows the colors that some node of the set lacks (Tashkinov 2000). Where
// the search is stuck in a set with too many links, these do not lead out of it.
func (c *chains) fullestOddSet(meter *pace.Meter) (nodes []int, colors int) {
	var grown, open, others []int // the set, and its neighbors by a lacking color and by any
	inside, lacked, behind := make([]bool, len(c.links)), make([]bool, c.k), make([][]int, c.k)
	total, size := 0, 0
	open = append(open, c.ends[c.waiting[c.random.IntN(len(c.waiting))]][:]...)
	for len(open)+len(others) > 0 {
		if len(open) == 0 {
			open, others = append(open, others[0]), others[1:]
		}
		node := open[0]
		if open = open[1:]; inside[node] {
			continue
		}
		inside[node], grown = true, append(grown, node)
		for _, v := range c.links[node] {
			if inside[c.otherEnd(v, node)] {
				total += c.problem.Demand(v)
			}
		}
		if pairs := len(grown) / 2; len(grown)%2 == 1 && total > colors*pairs {
			size, colors = len(grown), (total+pairs-1)/pairs
		}
		for color, v := range c.holders[node] {
			if v == none {
				lacked[color] = true
			} else {
				next := c.otherEnd(int(v), node)
				behind[color], others = append(behind[color], next), append(others, next)
			}
			if lacked[color] {
				open, behind[color] = append(open, behind[color]...), behind[color][:0]
			}
		}
		meter.Spend(20 * c.k)
	}
	return grown[:size], colors
}
