package memory

import (
	"math"
	"syscall"
)

// room returns how much address space `ulimit -v` leaves, or 0 if there is no limit.
func room() int64 {
	var limit syscall.Rlimit
	if syscall.Getrlimit(syscall.RLIMIT_AS, &limit) != nil || limit.Cur >= math.MaxInt64 {
		return 0
	}
	return max(0, int64(limit.Cur)-processSize("VmSize"))
}
