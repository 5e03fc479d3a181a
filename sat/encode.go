package sat

// Between requires at least low and at most high of the literals to be true.
//
// It is the sequential counter of Sinz (2005) in both directions, cut down to the
// counts that can still matter.
func Between(f Formula, lits []Lit, low, high int) {
	n := len(lits)
	switch {
	case low > min(high, n):
		f.AddClause()
		return
	case low == 1:
		f.AddClause(lits...)
		low = 0
	}
	if low <= 0 && high >= n {
		return
	}
	top := low
	if high < n {
		top = high + 1
	}
	// reached[j] says that at least j of the literals so far are true.
	reached := make([]Lit, top+1)
	for j := 1; j <= top; j++ {
		reached[j] = False
	}
	for i, lit := range lits {
		for j := min(top, i+1); j >= 1; j-- {
			var next Lit
			switch {
			case j > high:
				next = False
			case j <= low-(n-1-i):
				next = True
			default:
				next = f.NewVar()
			}
			f.AddClause(reached[j].Not(), next)
			f.AddClause(reached[j-1].Not(), lit.Not(), next)
			if low > 0 {
				f.AddClause(next.Not(), reached[j], lit)
				f.AddClause(next.Not(), reached[j-1])
			}
			reached[j] = next
		}
	}
}

// Ladder is an integer in 1..len-1 in the order encoding: element c says that it
// is greater than c. The first element is True and the last is False.
type Ladder []Lit

// NewLadder returns an integer in 1..k, for k of at least 1.
func NewLadder(f Formula, k int) Ladder {
	ladder := make(Ladder, k+1)
	for c := 1; c < k; c++ {
		ladder[c] = f.NewVar()
		f.AddClause(ladder[c].Not(), ladder[c-1])
	}
	ladder[k] = False
	return ladder
}

// Above says that the integer is greater than c, for any c.
func (l Ladder) Above(c int) Lit { return l[max(0, min(c, len(l)-1))] }

// Precede requires low + gap <= high.
func Precede(f Formula, low, high Ladder, gap int) {
	for c := range len(low) - 1 {
		f.AddClause(low[c].Not(), high.Above(c+gap))
		if high.Above(c+gap) == False {
			return
		}
	}
}

// LexStep is one position of "column a is lexically at least column b", with true
// above false: if the columns are tied before it, a is at least b, and still says
// whether they remain tied. Start with tied True; exclusive promises that a and b
// are never both true.
func LexStep(f Formula, tied, a, b, still Lit, exclusive bool) {
	f.AddClause(tied.Not(), a, still)
	if exclusive {
		f.AddClause(tied.Not(), b.Not())
		return
	}
	f.AddClause(tied.Not(), a, b.Not())
	f.AddClause(tied.Not(), b.Not(), still)
}
