package dsatur

import "math/bits"

// pair is a set of up to 128 vertices, held in registers.
type pair struct{ low, high uint64 }

func only(v int) pair             { return pair{1 << v, 1 << uint(v-64)} }
func (a pair) and(b pair) pair    { return pair{a.low & b.low, a.high & b.high} }
func (a pair) or(b pair) pair     { return pair{a.low | b.low, a.high | b.high} }
func (a pair) andNot(b pair) pair { return pair{a.low &^ b.low, a.high &^ b.high} }
func (a pair) count() int         { return bits.OnesCount64(a.low) + bits.OnesCount64(a.high) }
func (a pair) empty() bool        { return a.low|a.high == 0 }

// pop removes and returns the lowest member.
func (a *pair) pop() (v int) {
	if a.low != 0 {
		v, a.low = bits.TrailingZeros64(a.low), a.low&(a.low-1)
	} else {
		v, a.high = 64+bits.TrailingZeros64(a.high), a.high&(a.high-1)
	}
	return v & 127
}
