package pace

import (
	"fmt"
	"runtime/debug"
)

// Fault is a panic in a worker. The search panics wherever it finds one of its own
// invariants broken, so that the stack shows how it got there.
type Fault struct {
	Worker, Cause string
	Stack         []byte
}

func (f *Fault) Error() string { return f.Worker + ": " + f.Cause }

// Catch runs work, and returns its panic as a fault of the named worker, or nil.
func Catch(worker string, work func()) (fault *Fault) {
	defer func() {
		if cause := recover(); cause != nil {
			fault = &Fault{Worker: worker, Cause: fmt.Sprint(cause), Stack: debug.Stack()}
		}
	}()
	work()
	return nil
}
