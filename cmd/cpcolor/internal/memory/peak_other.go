//go:build !unix && !windows

package memory

func peak() int64 { return 0 }
