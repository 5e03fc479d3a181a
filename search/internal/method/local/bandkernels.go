package local

import "math"

// The three loops of shift search. Each has a twin in AVX2, which does exactly the same.

// bandCells is how many cells of a band those add at once. All bands are padded to it.
const bandCells = 2 * lanes

// addBandsPortable adds the band of each arc to the costs, times its weight and the sign.
func addBandsPortable(costs, shapes []uint16, arcs []arc, sign int) {
	for i := range arcs {
		a := &arcs[i]
		shape, weight := shapes[a.shape:][:a.length], uint16(int(a.weight)*sign)
		for c, cells := 0, costs[a.cell:][:len(shape)]; c < len(shape) && shape[c] != 0; c++ { // zeros are padding
			cells[c] += weight * shape[c]
		}
	}
}

// leastCellPortable returns the least cell of a row, counting the closed ones as the highest.
func leastCellPortable(row, closed []uint16) uint16 {
	least := uint16(math.MaxUint16)
	for c, cell := range row {
		least = min(least, cell|closed[c])
	}
	return least
}

// markCellsPortable sets bit 2*(c%lanes) of masks[c/lanes] if cell c is open and has the
// given cost, and clears all other bits.
func markCellsPortable(row, closed []uint16, cost uint16, masks []uint32) {
	clear(masks[:len(row)/lanes])
	for c, cell := range row {
		if cell == cost && closed[c] == 0 {
			masks[c/lanes] |= 1 << (2 * (c % lanes))
		}
	}
}
