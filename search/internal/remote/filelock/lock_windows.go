package filelock

import (
	"os"

	"golang.org/x/sys/windows"
)

// ErrLocked says that another process has the lock.
const ErrLocked = windows.ERROR_LOCK_VIOLATION

// Lock lasts until the file is closed or the process ends, however it does.
func Lock(file *os.File) error {
	return windows.LockFileEx(windows.Handle(file.Fd()), windows.LOCKFILE_EXCLUSIVE_LOCK|windows.LOCKFILE_FAIL_IMMEDIATELY, 0, 1, 0, new(windows.Overlapped))
}
