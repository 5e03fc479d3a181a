//go:build unix

package filelock

import (
	"os"

	"golang.org/x/sys/unix"
)

// ErrLocked says that another process has the lock.
const ErrLocked = unix.EWOULDBLOCK

// Lock lasts until the file is closed or the process ends, however it does.
func Lock(file *os.File) error { return unix.Flock(int(file.Fd()), unix.LOCK_EX|unix.LOCK_NB) }
