package local

import (
	"math"
	"slices"
)

// The two loops of byteTabu. Each has a twin in AVX2, which does exactly the same.

// vector is how many bytes those read at once. All rows are padded to it.
const vector = 32

// shiftCountsPortable moves a vertex, given by its row of the adjacency matrix, from
// the counts of color a to those of b. It lists its neighbors that have either color
// in touched, and returns their number.
func shiftCountsPortable(adjacent, from, to, colors []byte, a, b byte, touched []int32) (n int) {
	for u, joined := range adjacent {
		from[u] += joined
		to[u] -= joined
		if joined != 0 && (colors[u] == a || colors[u] == b) {
			touched[n] = int32(u)
			n++
		}
	}
	return n
}

// scanRowsPortable adds delta to the rows of the members that are adjacent. A member's
// cost is then its least cell plus its bias, up to 255. It lists the positions of the
// members with the lowest cost in ties, and returns that cost and their number.
func scanRowsPortable(rows, delta []byte, members []int32, adjacent, bias []byte, ties []int32) (best byte, n int) {
	best = math.MaxUint8
	for i, u := range members {
		row := rows[i*len(delta):][:len(delta)]
		for c := range row {
			row[c] += delta[c] & adjacent[u]
		}
		cost := byte(min(int(slices.Min(row))+int(bias[u]), math.MaxUint8))
		if cost < best {
			best, n = cost, 0
		}
		if cost == best {
			ties[n] = int32(i)
			n++
		}
	}
	return best, n
}
