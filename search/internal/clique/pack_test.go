package clique

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestPackMatchesItsPortableTwin(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 30))
	for shift := range 64 * 8 {
		from, offsets := make([]uint64, 20), make([]int32, random.IntN(10))
		for i := range from {
			from[i] = random.Uint64()
		}
		for i := range offsets {
			offsets[i] = random.Int32N(20)
		}
		mask := []uint64{random.Uint64(), ^uint64(0), 1 << 63}[shift%3]
		got := slices.Repeat([]uint64{1}, 4*len(offsets)+1)
		want := slices.Clone(got)
		pack(got, from, offsets, mask, shift%64)
		packPortable(want, from, offsets, mask, shift%64)
		require.Equal(t, want, got)
	}
}
