package certificate

import (
	"fmt"
	"iter"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/bitset"
	"github.com/cpcolor/cpcolor/problems/certificate/internal/meter"
)

// question is "has this problem a solution within k colors?", in the terms that
// the arguments share. A unit is a part of a partition problem and otherwise a
// vertex, so Part(v) is the unit of v. Demand(u) is right for units too, as it
// is 1 throughout a partition problem.
type question struct {
	*problems.Problem
	k     int
	meter *meter.Meter

	// Where vertices may be left out, k is the problem's own, and the question is whether
	// the budget covers their cost.
	leaves bool
	budget int

	partition bool
	units     int
	itself    []int        // itself[v] is v
	seen      bitset.Set   // empty between calls of distinct
	matrix    []bitset.Set // of conflicts; nil unless tabulate has made it
}

func newQuestion(p *problems.Problem, k int, m *meter.Meter) *question {
	q := &question{Problem: p, k: k, meter: m, units: p.Order(), itself: make([]int, p.Order())}
	for v := range q.itself {
		q.itself[v] = v
	}
	if colors, leaves := p.LeaveOut(); leaves {
		q.k, q.leaves, q.budget = colors, true, k
	}
	if q.partition = p.Kind() == problems.KindPartition; q.partition {
		q.units = len(p.Parts())
	}
	return q
}

// fork returns the same question for another goroutine.
func (q *question) fork() *question {
	fork := *q
	fork.meter, fork.seen = q.meter.Fork(), nil
	return &fork
}

// members returns the vertices of unit u.
func (q *question) members(u int) []int {
	if q.partition {
		return q.Parts()[u]
	}
	return q.itself[u : u+1]
}

// conflict reports whether u and v are two vertices that never have a color in common.
func (q *question) conflict(u, v int) bool {
	if q.matrix != nil {
		return q.matrix[u].Has(v)
	}
	return u != v && q.Distance(u, v) >= 1
}

// conflicts yields the vertices that conflict with v.
func (q *question) conflicts(v int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, u := range q.Graph().Neighbors(v) {
			if (q.Kind() != problems.KindRelaxed || q.Weights(v)[i] == 0) && !yield(int(u)) {
				return
			}
		}
	}
}

// tabulate makes conflict faster, if the problem is small enough.
func (q *question) tabulate() {
	if q.Order() > maxMatrix || q.matrix != nil {
		return
	}
	q.matrix = bitset.Matrix(q.Order(), q.Order())
	for v, row := range q.matrix {
		for u := range q.conflicts(v) {
			row.Add(u)
		}
	}
}

// conflictingPrefix returns how many of the units, from the first, conflict pairwise.
func (q *question) conflictingPrefix(units []int) (int, error) {
	for i, u := range units {
		for _, a := range q.members(u) {
			work := 0
			for _, earlier := range units[:i] {
				for _, b := range q.members(earlier) {
					if work++; !q.conflict(a, b) {
						return i, nil
					}
				}
			}
			if err := q.meter.Spend(work); err != nil {
				return 0, err
			}
		}
	}
	return len(units), nil
}

// within checks that a number names one of the things first..last.
func within(number, first, last int, noun string) error {
	if number < first || number > last {
		return fmt.Errorf("there is no %s %d", noun, number)
	}
	return nil
}

func (q *question) vertex(v int) error { return within(v, 0, q.Order()-1, "vertex") }

func (q *question) unit(u int) error { return within(u, 0, q.units-1, q.unitNoun()) }

func (q *question) unitNoun() string {
	if q.partition {
		return "part"
	}
	return "vertex"
}

// distinct checks that the numbers name different things among first..last.
func (q *question) distinct(numbers []int, first, last int, noun string) (err error) {
	if words := bitset.Words(last + 1); len(q.seen) < words {
		q.seen = make(bitset.Set, words)
	}
	marked := 0
	for _, number := range numbers {
		if err = within(number, first, last, noun); err != nil {
			break
		}
		if q.seen.Has(number) {
			err = fmt.Errorf("%s %d is named twice", noun, number)
			break
		}
		q.seen.Add(number)
		marked++
	}
	for _, number := range numbers[:marked] {
		q.seen.Remove(number)
	}
	return err
}

// distinctUnits also serves for vertices, in the steps that refuse partitions.
func (q *question) distinctUnits(units []int) error {
	return q.distinct(units, 0, q.units-1, q.unitNoun())
}
