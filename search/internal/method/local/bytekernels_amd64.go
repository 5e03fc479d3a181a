//go:build !purego

package local

import "golang.org/x/sys/cpu"

func hasByteKernels() bool { return cpu.X86.HasAVX2 }

func shiftCounts(adjacent, from, to, colors []byte, a, b byte, touched []int32) int {
	if !cpu.X86.HasAVX2 {
		return shiftCountsPortable(adjacent, from, to, colors, a, b, touched)
	}
	n := len(adjacent)
	return shiftCountsAVX2(adjacent, &from[:n][0], &to[:n][0], &colors[:n][0], a, b, &touched[:n][0])
}

// scanRows needs vector bytes of scratch for each member, and at least one member.
func scanRows(rows, delta []byte, members []int32, adjacent, bias, scratch []byte, ties []int32) (best byte, n int) {
	if !cpu.X86.HasAVX2 {
		return scanRowsPortable(rows, delta, members, adjacent, bias, ties)
	}
	m := len(members)
	return scanRowsAVX2(&rows[:m*len(delta)][0], delta, members, &adjacent[0], &bias[0], &scratch[:m*vector][0], &ties[:m][0])
}

//go:noescape
func shiftCountsAVX2(adjacent []byte, from, to, colors *byte, a, b byte, touched *int32) (n int)

//go:noescape
func scanRowsAVX2(rows *byte, delta []byte, members []int32, adjacent, bias, scratch *byte, ties *int32) (best byte, n int)
