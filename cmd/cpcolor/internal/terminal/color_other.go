//go:build !windows

package terminal

import "os"

// enableColor has nothing to do where terminals obey escape sequences unasked.
func enableColor(*os.File) bool { return true }
