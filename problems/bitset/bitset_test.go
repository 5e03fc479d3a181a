package bitset_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/problems/bitset"
)

func TestAgreesWithLists(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for n := 1; n < 200; n++ {
		sets := bitset.Matrix(3, n)
		a, b, result := sets[0], sets[1], sets[2]
		var inA, both, onlyA, either []int
		for v := range n {
			x, y := random.IntN(9) == 0, random.IntN(2) == 0
			if a.Add(v); x {
				inA = append(inA, v)
			} else {
				a.Remove(v)
			}
			if y {
				b.Add(v)
			}
			if x && y {
				both = append(both, v)
			} else if x {
				onlyA = append(onlyA, v)
			}
			if x || y {
				either = append(either, v)
			}
			require.Equal(t, x, a.Has(v))
		}
		require.Equal(t, n, bitset.Full(n).Count())
		require.Equal(t, len(both), a.CountCommon(b))
		require.Equal(t, both != nil, result.And(a, b))
		require.Equal(t, both, slices.Collect(result.All()))
		require.Equal(t, onlyA != nil, result.AndNot(a, b))
		require.Equal(t, onlyA, slices.Collect(result.All()))
		result.Or(a, b)
		require.Equal(t, either, slices.Collect(result.All()))

		ends := append(slices.Clone(inA), -1)
		require.Equal(t, ends[0], a.First())
		for from := range n {
			at, _ := slices.BinarySearch(inA, from)
			require.Equal(t, ends[at], a.Next(from))
		}
	}
}
