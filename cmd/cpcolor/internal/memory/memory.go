// Package memory asks the operating system how much memory this process has
// needed. It imports nothing else of cpcolor.
package memory

// Peak returns the largest resident size so far in bytes, or 0 if the system
// does not tell.
func Peak() int64 { return peak() }
