package main

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"syscall"
	"time"
)

// stoppable returns a context that ends at Ctrl-C, at SIGTERM, or when the limit
// has passed since began. A limit of zero is none.
func stoppable(parent context.Context, began time.Time, limit time.Duration) (context.Context, context.CancelFunc) {
	ctx, release := signal.NotifyContext(parent, os.Interrupt, syscall.SIGTERM)
	// A later signal kills the process, but not at once: timeout(1) and others
	// send theirs twice, to the process and to its group.
	context.AfterFunc(ctx, func() { time.AfterFunc(time.Second, release) })
	if limit == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithDeadlineCause(ctx, began.Add(limit), errors.New("the time limit was reached"))
}
