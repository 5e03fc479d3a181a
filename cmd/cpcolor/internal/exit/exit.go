// Package exit holds the command's exit codes and ties errors to them. It
// imports release, and search for its errors.
package exit

import (
	"errors"
	"fmt"
	"runtime"
	"runtime/debug"

	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/release"
	"github.com/cpcolor/cpcolor/search"
)

// Code is an exit code. Of several, the highest counts. As an error it ends the
// command without a message, for outcomes that have been reported already.
type Code int

// The exit codes.
const (
	Yes      Code = iota // a coloring was found; the evidence holds
	No                   // there is no coloring; the evidence does not hold
	BadInput             // bad usage, or a file that cannot be read or written
	Stopped              // stopped before an answer
	Internal             // a fault of our own
)

func (c Code) Error() string { return fmt.Sprintf("exit code %d", int(c)) }

// ForStatus returns the code of a solve that ended with the status.
func ForStatus(status search.Status) Code {
	switch status {
	case search.Optimal, search.Feasible:
		return Yes
	case search.Infeasible:
		return No
	default:
		return Stopped
	}
}

// ForError returns the code of a command that ended with err.
func ForError(err error) Code {
	var code Code
	switch {
	case err == nil:
		return Yes
	case errors.As(err, &code):
		return code
	case errors.Is(err, search.ErrInternal):
		return Internal
	}
	return BadInput
}

// Guard calls f and turns a panic into an internal error, which like the library's
// has what a bug report needs.
func Guard(f func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%w: %v\nversion: cpcolor %s, %s, %s/%s\nmethod: the command\n%s",
				search.ErrInternal, cause, release.Version(), runtime.Version(), runtime.GOOS, runtime.GOARCH, debug.Stack())
		}
	}()
	return f()
}
