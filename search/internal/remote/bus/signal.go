package bus

import (
	"context"
	"time"
)

// Signal wakes a goroutine. Signals that come before it has woken count as one.
type Signal chan struct{}

// NewSignal returns one that has not been raised.
func NewSignal() Signal { return make(Signal, 1) }

// Raise never blocks.
func (s Signal) Raise() {
	select {
	case s <- struct{}{}:
	default:
	}
}

// Await waits for the signal, but at most for so long, and returns false if ctx ends first.
func (s Signal) Await(ctx context.Context, longest time.Duration) bool {
	select {
	case <-s:
	case <-time.After(longest):
	case <-ctx.Done():
	}
	return ctx.Err() == nil
}
