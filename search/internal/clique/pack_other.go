//go:build !amd64 || purego

package clique

func pack(to, from []uint64, offsets []int32, mask uint64, shift int) {
	packPortable(to, from, offsets, mask, shift)
}
