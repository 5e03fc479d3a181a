// Package bitset holds the dense vertex sets that clique and independent set
// searches work on. It imports only the standard library.
//
// It is a building block, not an input interface: operands must have the same
// length and members must be in range.
package bitset

import (
	"iter"
	"math/bits"
)

// Set is a set of small non-negative integers, 64 a word.
type Set []uint64

// Words returns the length of a set that can hold 0..n-1.
func Words(n int) int { return (n + 63) / 64 }

// New returns an empty set that can hold 0..n-1.
func New(n int) Set { return make(Set, Words(n)) }

// Full returns the set of 0..n-1.
func Full(n int) Set {
	s := New(n)
	for i := range s {
		s[i] = ^uint64(0) >> max(0, 64*(i+1)-n)
	}
	return s
}

// Matrix returns that many empty sets for 0..n-1, side by side in memory.
func Matrix(rows, n int) []Set {
	words := Words(n)
	block := make(Set, rows*words)
	matrix := make([]Set, rows)
	for i := range matrix {
		matrix[i] = block[i*words : (i+1)*words : (i+1)*words]
	}
	return matrix
}

// Add puts v into s.
func (s Set) Add(v int) { s[v>>6] |= 1 << (v & 63) }

// Remove takes v out of s.
func (s Set) Remove(v int) { s[v>>6] &^= 1 << (v & 63) }

// Has reports whether v is in s.
func (s Set) Has(v int) bool { return s[v>>6]>>(v&63)&1 != 0 }

// First returns the lowest member, or -1 if s is empty.
func (s Set) First() int {
	for i, word := range s {
		if word != 0 {
			return i<<6 + bits.TrailingZeros64(word)
		}
	}
	return -1
}

// Next returns the lowest member that is at least from, or -1.
func (s Set) Next(from int) int {
	if word := s[from>>6] >> (from & 63); word != 0 {
		return from + bits.TrailingZeros64(word)
	}
	if v := s[from>>6+1:].First(); v >= 0 {
		return v + from&^63 + 64
	}
	return -1
}

// Count returns the number of members.
func (s Set) Count() int {
	count := 0
	for _, word := range s {
		count += bits.OnesCount64(word)
	}
	return count
}

// CountCommon returns the number of members that s and t share.
func (s Set) CountCommon(t Set) int {
	t = t[:len(s)]
	count := 0
	for i, word := range s {
		count += bits.OnesCount64(word & t[i])
	}
	return count
}

// And makes s the intersection of a and b, and reports whether it has a member.
func (s Set) And(a, b Set) bool {
	a, b = a[:len(s)], b[:len(s)]
	var some uint64
	for i := range s {
		s[i] = a[i] & b[i]
		some |= s[i]
	}
	return some != 0
}

// AndNot makes s the members of a that are not in b, and reports whether there is one.
func (s Set) AndNot(a, b Set) bool {
	a, b = a[:len(s)], b[:len(s)]
	var some uint64
	for i := range s {
		s[i] = a[i] &^ b[i]
		some |= s[i]
	}
	return some != 0
}

// Or makes s the union of a and b.
func (s Set) Or(a, b Set) {
	a, b = a[:len(s)], b[:len(s)]
	for i := range s {
		s[i] = a[i] | b[i]
	}
}

// All yields the members in rising order. The loop may remove the member that it is at.
func (s Set) All() iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(i<<6 + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}
