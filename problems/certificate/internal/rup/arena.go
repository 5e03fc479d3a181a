package rup

import "slices"

// A clause in the arena is a header followed by its literals, the two watched
// ones first.
const (
	hashLow = iota
	hashHigh
	copies   // how often it has been added and not deleted; 0 makes it garbage
	size     // of the literals
	searched // where the last search for a new watch ended
	header
)

func (c *Checker) store(open []Literal, key uint64) uint32 {
	at := uint32(len(c.arena))
	c.arena = append(c.arena, Literal(key), Literal(key>>32), 1, Literal(len(open)), 2)
	c.arena = append(c.arena, open...)
	c.watch(open[0], watch{at, open[1]})
	c.watch(open[1], watch{at, open[0]})
	return at
}

func (c *Checker) watch(l Literal, w watch) { c.watchers[l].long = append(c.watchers[l].long, w) }

func (c *Checker) literals(at uint32) []Literal {
	return c.arena[at+header:][:c.arena[at+size]]
}

// dropReasons is cheap because the reasons are the newest clauses, at the end of
// their watch lists and usually of the arena.
func (c *Checker) dropReasons() error {
	for _, at := range slices.Backward(c.reasons) {
		literals := c.literals(at)
		for _, l := range literals[:2] {
			long := c.watchers[l].long
			i := len(long) - 1
			for long[i].clause != at {
				i--
			}
			long[i] = long[len(long)-1]
			c.watchers[l].long = long[:len(long)-1]
			if err := c.meter.Spend(len(long) - i); err != nil {
				return err
			}
		}
		if words := header + len(literals); int(at)+words == len(c.arena) {
			c.arena = c.arena[:at]
		} else {
			c.arena[at+copies] = 0
			c.garbage += words
		}
	}
	c.reasons = c.reasons[:0]
	return nil
}

// sweeping reports whether a sweep is possible, and worth a visit to every watch list.
func (c *Checker) sweeping() bool {
	return !c.refuted && len(c.reasons) == 0 && c.garbage > len(c.arena)/4+len(c.watchers)
}

// sweep moves the clauses that still matter to the front of the arena.
func (c *Checker) sweep() {
	for l := range c.watchers {
		c.watchers[l].long = c.watchers[l].long[:0]
	}
	old := c.arena
	c.arena, c.garbage = c.arena[:0], 0
	for len(old) > 0 {
		key, count := uint64(old[hashLow])|uint64(old[hashHigh])<<32, old[copies]
		literals := old[header:][:old[size]]
		if old = old[header+len(literals):]; count == 0 {
			continue
		}
		// After full propagation, a clause that is not satisfied has two open literals.
		if open, satisfied := c.unassigned(literals); satisfied {
			delete(c.byHash, key)
		} else {
			at := c.store(open, key)
			c.byHash[key], c.arena[at+copies] = at, count
		}
	}
}
