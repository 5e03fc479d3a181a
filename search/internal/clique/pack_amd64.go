//go:build !purego

package clique

import "golang.org/x/sys/cpu"

func pack(to, from []uint64, offsets []int32, mask uint64, shift int) {
	if cpu.X86.HasBMI2 {
		packBMI2(to, from, offsets, mask, shift)
	} else {
		packPortable(to, from, offsets, mask, shift)
	}
}

//go:noescape
func packBMI2(to, from []uint64, offsets []int32, mask uint64, shift int)
