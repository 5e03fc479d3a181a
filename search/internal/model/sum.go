package model

import (
	"math/bits"
	"slices"

	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/propagate"
	"github.com/cpcolor/cpcolor/sat"
)

// maxCounted is the highest sum that a CNF counts in unary. That propagates far better than
// binary numbers do, and takes two clauses for each literal and each value.
const maxCounted = 100

// atMost keeps the weights of the true literals within a limit. The rule is that of cp's proof.
func (m *Encoding) atMost(lits []sat.Lit, weights []int, limit int, rule certificate.Step, witness ...int) {
	total := 0
	for _, weight := range weights {
		total += weight
	}
	switch {
	case total <= limit:
	case m.solver != nil:
		propagate.Load(m.solver, forCP(lits), weights, limit, rule, witness...)
	case limit <= maxCounted:
		countUpTo(m.formula, lits, weights, limit)
	default:
		addUpTo(m.formula, lits, weights, limit)
	}
}

// countUpTo is the sequential weight counter of Hölldobler, Manthey and Steinke (2012).
func countUpTo(f sat.Formula, lits []sat.Lit, weights []int, limit int) {
	// reached[s] follows from the literals so far weighing exactly s, or some of them.
	reached := slices.Repeat([]sat.Lit{sat.False}, limit+1)
	reached[0] = sat.True
	for i, lit := range lits {
		for sum := limit; sum >= 0 && weights[i] > 0; sum-- {
			switch more := sum + weights[i]; {
			case reached[sum] == sat.False:
			case more > limit:
				f.AddClause(reached[sum].Not(), lit.Not())
			default:
				next := f.NewVar()
				f.AddClause(reached[more].Not(), next)
				f.AddClause(reached[sum].Not(), lit.Not(), next)
				reached[more] = next
			}
		}
	}
}

// adderClauses is the size of one full adder.
const adderClauses = 14

// addUpTo adds the weights in binary, a column of bits at a time (Eén and Sörensson 2006).
func addUpTo(f sat.Formula, lits []sat.Lit, weights []int, limit int) {
	columns := make([][]sat.Lit, bits.Len(uint(limit))+1) // the last holds the carries that must not happen
	for i, lit := range lits {
		if weights[i] > limit {
			f.AddClause(lit.Not())
			continue
		}
		for rest := uint(weights[i]); rest != 0; rest &= rest - 1 {
			place := bits.TrailingZeros(rest)
			columns[place] = append(columns[place], lit)
		}
	}
	digits := make([]sat.Lit, len(columns)-1)
	for place := range digits {
		column := columns[place]
		for len(column) > 1 {
			inputs := [3]sat.Lit{sat.False, sat.False, sat.False}
			taken := copy(inputs[:], column)
			sum, carry := fullAdder(f, inputs)
			column, columns[place+1] = append(column[taken:], sum), append(columns[place+1], carry)
		}
		digits[place] = append(column, sat.False)[0]
	}
	for _, carry := range columns[len(digits)] {
		f.AddClause(carry.Not())
	}
	// No digit may be 1 where the limit has a 0, if all the limit's higher ones are matched.
	var matched []sat.Lit
	for place, digit := range slices.Backward(digits) {
		if limit>>place&1 == 1 {
			matched = append(matched, digit.Not())
		} else {
			f.AddClause(append(matched, digit.Not())...)
		}
	}
}

func fullAdder(f sat.Formula, inputs [3]sat.Lit) (sum, carry sat.Lit) {
	sum, carry = f.NewVar(), f.NewVar()
	for values := range uint(8) {
		clause := []sat.Lit{sum ^ sat.Lit(1-bits.OnesCount(values)%2)}
		for i, input := range inputs {
			clause = append(clause, input^sat.Lit(values>>i&1))
		}
		f.AddClause(clause...)
	}
	for i, input := range inputs {
		other := inputs[(i+1)%3]
		f.AddClause(input.Not(), other.Not(), carry)
		f.AddClause(input, other, carry.Not())
	}
	return sum, carry
}
