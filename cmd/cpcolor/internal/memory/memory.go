// Package memory asks the operating system how much memory this process has
// needed, and how much it may have. It imports nothing else of cpcolor.
package memory

import (
	"os"
	"runtime/debug"
)

// Peak returns the largest resident size so far in bytes, or 0 if the system
// does not tell.
func Peak() int64 { return peak() }

// HeedLimit has garbage collected before it fills the address space that the process is
// allowed. Go would otherwise let the heap grow to twice its live size, and crash.
// A third is left over because a large array needs its addresses in one piece.
func HeedLimit() {
	if room := room(); room > 0 && os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(room / 3 * 2)
	}
}
