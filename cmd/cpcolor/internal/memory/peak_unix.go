//go:build unix && !linux

package memory

import (
	"runtime"
	"syscall"
)

func peak() int64 {
	var usage syscall.Rusage
	if syscall.Getrusage(syscall.RUSAGE_SELF, &usage) != nil {
		return 0
	}
	if runtime.GOOS == "darwin" { // counts bytes, where the others count kilobytes
		return int64(usage.Maxrss)
	}
	return int64(usage.Maxrss) << 10
}
