// Package sat is the gini SAT solver behind a small, safe wrapper, and the
// building blocks of CNF encodings. It knows nothing of graphs, and is the only
// package that imports gini.
package sat

// Lit is a Boolean variable or its negation: twice the variable's number, plus
// one if negated. Variables are numbered from 1, as in DIMACS.
type Lit int32

// The constants may stand wherever a literal may.
const (
	True  Lit = 0
	False Lit = 1
)

// Not returns the negation of l.
func (l Lit) Not() Lit { return l ^ 1 }

// DIMACS returns the number of l's variable, negative if l is negated.
func (l Lit) DIMACS() int {
	if l&1 != 0 {
		return -int(l >> 1)
	}
	return int(l >> 1)
}

// Formula is anything that takes a CNF: a solver, a file or a counter.
type Formula interface {
	// NewVar returns the positive literal of a new variable.
	NewVar() Lit
	// AddClause requires one of the literals to be true. It does not keep the slice.
	AddClause(lits ...Lit)
}

// Simplify appends the clause to buffer without the constant False, and reports
// whether it is needed, which it is not if it holds the constant True.
func Simplify(buffer, clause []Lit) (_ []Lit, needed bool) {
	for _, lit := range clause {
		if lit == True {
			return buffer, false
		}
		if lit != False {
			buffer = append(buffer, lit)
		}
	}
	return buffer, true
}
