package certificate

import (
	"fmt"
	"math"
	"math/bits"
)

// The limits bound the memory that a certificate can ask for, and keep the
// arithmetic within an int. maxWeight does not compile where that has 32 bits.
const (
	maxLine      = 1 << 27 // bytes: room to name ten million vertices
	maxDigits    = 18      // so that the sum of any four numbers fits
	maxArguments = 1 << 20 // each leaves a line in the Claim

	// maxWeight bounds weights and potentials. The demands add up to less than
	// 2^27, so a weighted sum stays below 2^58.
	maxWeight int = 1 << 31

	maxMatrix      = 1 << 14 // vertices in a bit matrix, which then takes 32 MiB
	maxSets        = 1 << 24 // listed by a cover argument, or by a search over sets of colors
	maxSetWords    = 1 << 26 // of those sets together: 512 MiB
	maxDepth       = 1 << 20 // of a cover tree
	maxSplits      = 1 << 16 // that are open at once
	maxSplitBytes  = 1 << 30 // of their cases, by an estimate
	maxBlock       = 1 << 28 // bytes in one part, or one stretch of a strand
	maxExports     = 1 << 30 // bytes of exported clauses, by an estimate
	maxStrandBytes = 1 << 32 // of the variables of all open strands, by an estimate
	maxBinParts    = 1 << 10 // so that a rescaled size stays below 2^21
	maxVariables   = 1 << 24 // and colors, in a clausal argument
)

// beyond reports a limit. The argument may well be right, so it is no Rejection.
func beyond(limit int, what string) error {
	return fmt.Errorf("%w: more than %d %s, which is the verifier's limit", ErrUnreadable, limit, what)
}

// product returns a*b for a, b >= 0, or the largest int if that is less.
func product(a, b int) int {
	high, low := bits.Mul64(uint64(a), uint64(b))
	if high != 0 || low > math.MaxInt {
		return math.MaxInt
	}
	return int(low)
}
