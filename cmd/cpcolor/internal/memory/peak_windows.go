package memory

import (
	"unsafe"

	"golang.org/x/sys/windows"
)

// counters is PROCESS_MEMORY_COUNTERS.
type counters struct {
	size, pageFaults uint32
	peakWorkingSet   uintptr
	_                [7]uintptr
}

func peak() int64 {
	query := windows.NewLazySystemDLL("kernel32.dll").NewProc("K32GetProcessMemoryInfo")
	if query.Find() != nil {
		return 0
	}
	c := counters{size: uint32(unsafe.Sizeof(counters{}))}
	if ok, _, _ := query.Call(uintptr(windows.CurrentProcess()), uintptr(unsafe.Pointer(&c)), uintptr(c.size)); ok == 0 {
		return 0
	}
	return int64(c.peakWorkingSet)
}
