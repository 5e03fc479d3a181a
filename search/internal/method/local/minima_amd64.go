//go:build !purego

package local

import "golang.org/x/sys/cpu"

func rowMinima(table []uint16, stride int, rows []int32, minima []uint16) {
	if cpu.X86.HasAVX2 {
		rowMinimaAVX2(table, stride, rows, minima[:len(rows)])
	} else {
		rowMinimaPortable(table, stride, rows, minima)
	}
}

//go:noescape
func rowMinimaAVX2(table []uint16, stride int, rows []int32, minima []uint16)
