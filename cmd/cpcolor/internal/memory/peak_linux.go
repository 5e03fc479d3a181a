package memory

import (
	"fmt"
	"os"
	"strings"
)

// peak does not use getrusage, whose figure starts from the size of the parent
// process and so would charge every instance of a benchmark for the largest.
func peak() int64 { return processSize("VmHWM") }

// processSize returns a size of this process in bytes, or 0 if it is not told.
func processSize(name string) int64 {
	status, err := os.ReadFile("/proc/self/status")
	if err != nil {
		return 0
	}
	_, rest, _ := strings.Cut(string(status), name+":")
	var kilobytes int64
	if _, err := fmt.Sscan(rest, &kilobytes); err != nil {
		return 0
	}
	return kilobytes << 10
}
