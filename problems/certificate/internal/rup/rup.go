// Package rup keeps a set of clauses and checks lemmas against it by reverse unit
// propagation. It knows nothing of coloring, and imports only meter.
//
// Its one promise is that whatever it accepts follows from the clauses that it
// was given. Forgetting a clause, or keeping one for too long, cannot break that.
package rup

import (
	"errors"

	"github.com/cpcolor/cpcolor/problems/certificate/internal/meter"
)

// MaxWords bounds the 32-bit words that the clauses take, to 2 GiB.
const MaxWords = 1 << 29

// The errors of a Checker, beside that of its context, after which it is of
// no further use.
var (
	ErrNotImplied = errors.New("the lemma does not follow by unit propagation")
	ErrFull       = errors.New("too many clauses")
)

// Literal is twice a variable, plus one if it is negated. No clause may hold a
// variable twice.
type Literal uint32

type watch struct {
	clause  uint32
	blocker Literal // if it is true, the clause need not be looked at
}

// watchers are the clauses to visit when a literal becomes false.
type watchers struct {
	implied []Literal // by the binary clauses, which are never deleted
	long    []watch
}

// Checker is a set of clauses. Between calls, the assignment holds exactly what
// unit propagation has derived from them.
type Checker struct {
	meter   *meter.Meter
	refuted bool

	value []int8 // of each literal: 1, -1, or 0 if unassigned
	trail []Literal

	watchers []watchers
	arena    []Literal
	byHash   map[uint64]uint32
	reasons  []uint32 // the clauses to drop after the next lemma
	binaries int
	garbage  int // words of the arena
	open     []Literal
}

// New returns a checker without clauses.
func New(m *meter.Meter) *Checker { return &Checker{meter: m, byHash: map[uint64]uint32{}} }

// Refuted reports whether the empty clause follows.
func (c *Checker) Refuted() bool { return c.refuted }

// Add adds a clause without checking it.
func (c *Checker) Add(clause []Literal) error {
	open, err := c.simplify(clause)
	switch len(open) {
	case 0:
	case 2:
		c.binaries++
		c.watchers[open[0]].implied = append(c.watchers[open[0]].implied, open[1])
		c.watchers[open[1]].implied = append(c.watchers[open[1]].implied, open[0])
	default:
		key := hash(clause)
		if at, known := c.byHash[key]; known {
			c.arena[at+copies] = min(c.arena[at+copies]+1, MaxWords)
		} else {
			c.byHash[key] = c.store(open, key)
		}
	}
	return err
}

// AddReason adds a clause without checking it, until after the next lemma.
func (c *Checker) AddReason(clause []Literal) error {
	open, err := c.simplify(clause)
	if len(open) > 0 {
		c.reasons = append(c.reasons, c.store(open, 0))
	}
	return err
}

// Implied returns nil if denying the clause's literals leads to a conflict.
func (c *Checker) Implied(clause []Literal) error {
	c.makeRoom(clause)
	root, conflict := len(c.trail), c.refuted
	for _, l := range clause {
		if c.value[l] == 0 {
			c.assign(l ^ 1)
		} else if c.value[l] > 0 {
			conflict = true
		}
	}
	conflict = conflict || c.propagate(root)
	for _, l := range c.trail[root:] {
		c.value[l], c.value[l^1] = 0, 0
	}
	if c.trail = c.trail[:root]; !conflict {
		return ErrNotImplied
	}
	return nil
}

// Lemma adds a clause if it is implied.
func (c *Checker) Lemma(clause []Literal) error {
	if err := c.Implied(clause); err != nil {
		return err
	}
	if err := c.dropReasons(); err != nil {
		return err
	}
	if c.sweeping() {
		c.sweep()
	}
	return c.Add(clause)
}

// Delete drops a clause that was added with these literals in any order, if
// there is one. It goes by their hash: a collision can only lose a clause.
func (c *Checker) Delete(clause []Literal) {
	key := hash(clause)
	at, known := c.byHash[key]
	if !known {
		return
	}
	if c.arena[at+copies]--; c.arena[at+copies] == 0 {
		delete(c.byHash, key)
		c.garbage += header + int(c.arena[at+size])
	}
	if c.sweeping() {
		c.sweep()
	}
}

func hash(clause []Literal) (sum uint64) {
	for _, l := range clause {
		x := (uint64(l) + 1) * 0x9e3779b97f4a7c15
		x = (x ^ x>>32) * 0xd6e8feb86659fd93
		sum += x ^ x>>32
	}
	return sum
}

func (c *Checker) makeRoom(clause []Literal) {
	for _, l := range clause {
		if missing := int(l|1) + 1 - len(c.value); missing > 0 {
			c.value = append(c.value, make([]int8, missing)...)
			c.watchers = append(c.watchers, make([]watchers, missing)...)
		}
	}
}

// simplify returns the unassigned literals of a new clause, two or more, if it
// has to be stored. Otherwise it draws the consequences and returns none.
func (c *Checker) simplify(clause []Literal) ([]Literal, error) {
	if len(c.arena)+2*c.binaries+header+len(clause) > MaxWords {
		return nil, ErrFull
	}
	c.makeRoom(clause)
	open, satisfied := c.unassigned(clause)
	switch {
	case satisfied || c.refuted:
	case len(open) == 0:
		c.refuted = true
	case len(open) == 1:
		c.assign(open[0])
		c.refuted = c.propagate(len(c.trail) - 1)
	default:
		return open, nil
	}
	return nil, nil
}

func (c *Checker) unassigned(clause []Literal) (open []Literal, satisfied bool) {
	c.open = c.open[:0]
	for _, l := range clause {
		if c.value[l] > 0 {
			return nil, true
		} else if c.value[l] == 0 {
			c.open = append(c.open, l)
		}
	}
	return c.open, false
}
