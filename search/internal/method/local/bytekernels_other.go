//go:build !amd64 || purego

package local

func hasByteKernels() bool { return false }

func shiftCounts(adjacent, from, to, colors []byte, a, b byte, touched []int32) int {
	return shiftCountsPortable(adjacent, from, to, colors, a, b, touched)
}

func scanRows(rows, delta []byte, members []int32, adjacent, bias, _ []byte, ties []int32) (best byte, n int) {
	return scanRowsPortable(rows, delta, members, adjacent, bias, ties)
}
