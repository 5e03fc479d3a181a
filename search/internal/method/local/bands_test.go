package local

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func randomCells(random *rand.Rand, n int, values ...uint16) []uint16 {
	cells := make([]uint16, n)
	for i := range cells {
		cells[i] = values[random.IntN(len(values))]
	}
	return cells
}

func TestBandKernelsMatchTheirPortableTwins(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 31))
	for round := range 500 {
		width := lanes * (1 + random.IntN(9))
		row, closed := randomCells(random, width, 3, 4, 40_000, math.MaxUint16), randomCells(random, width, 0, math.MaxUint16, math.MaxUint16)
		row[random.IntN(width)] = 2
		require.Equal(t, leastCellPortable(row, closed), leastCell(row, closed))
		masks, twin := slices.Repeat([]uint32{7}, width/lanes+1), slices.Repeat([]uint32{7}, width/lanes+1)
		markCells(row, closed, row[0], masks)
		markCellsPortable(row, closed, row[0], twin)
		require.Equal(t, twin, masks)

		shapes, arcs := randomCells(random, 200, 1, 7, 300), make([]arc, random.IntN(6))
		for i := range arcs {
			arcs[i] = arc{cell: random.Int32N(100), shape: random.Int32N(100), length: bandCells * (1 + random.Int32N(3)), weight: random.Int32N(900) - 200}
		}
		got := randomCells(random, 200, 0, 9, 60_000)
		want := slices.Clone(got)
		addBands(got, shapes, arcs, 1-round%2*2)
		addBandsPortable(want, shapes, arcs, 1-round%2*2)
		require.Equal(t, want, got)
	}
}
