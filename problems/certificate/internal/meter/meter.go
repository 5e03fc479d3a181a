// Package meter lets long loops notice that their context has ended without
// asking it at every turn. It imports only the standard library.
package meter

import "context"

// interval is the work between two looks at the context: at a few nanoseconds
// a unit, well under a millisecond.
const interval = 1 << 16

// Meter counts work on behalf of one context.
type Meter struct {
	ended func() error
	left  int
}

// New returns a meter whose first Spend looks at ctx.
func New(ctx context.Context) *Meter { return &Meter{ended: ctx.Err} }

// Fork returns a meter for another goroutine.
func (m *Meter) Fork() *Meter { return &Meter{ended: m.ended} }

// Err returns the context's error.
func (m *Meter) Err() error { return m.ended() }

// Spend records about that many elementary operations, and now and then returns
// the context's error.
func (m *Meter) Spend(work int) error {
	if m.left -= work; m.left > 0 {
		return nil
	}
	m.left = interval
	return m.ended()
}
