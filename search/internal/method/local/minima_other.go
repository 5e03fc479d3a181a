//go:build !amd64 || purego

package local

func rowMinima(table []uint16, stride int, rows []int32, minima []uint16) {
	rowMinimaPortable(table, stride, rows, minima)
}
