package cp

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

func (l Lit) variable() int32 { return int32(l >> 1) }

// Status is the answer of Solve.
type Status int

// The three answers.
const (
	Unknown Status = iota
	Satisfiable
	Unsatisfiable
)
