package clique

import "math/bits"

// packPortable takes, for each offset i, the bits of from[offsets[i]] that the mask
// selects. It sets them side by side in the row at to[4*i], from the given bit of its
// first word on. It has a twin that uses the PEXT instruction.
func packPortable(to, from []uint64, offsets []int32, mask uint64, shift int) {
	for i, offset := range offsets {
		var packed uint64
		for word := from[offset] & mask; word != 0; word &= word - 1 {
			packed |= 1 << bits.OnesCount64(mask&(word&-word-1))
		}
		to[4*i] |= packed << shift
		to[4*i+1] |= packed >> (64 - shift)
	}
}
