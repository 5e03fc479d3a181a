package local

import "slices"

// lanes is how many cells the vector kernel reads at once. Rows are padded to it.
const lanes = 16

// rowMinimaPortable sets minima[i] to the least cell in row rows[i] of the table.
func rowMinimaPortable(table []uint16, stride int, rows []int32, minima []uint16) {
	for i, row := range rows {
		minima[i] = slices.Min(table[int(row)*stride:][:stride])
	}
}
