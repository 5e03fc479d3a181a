// Package propagate holds the propagators of the coloring models, one a file.
// Each explains its inferences by a rule of package certificate. It imports cp
// and the packages under problems.
//
// Vertices and colors are indices from 0 here; witnesses count colors from 1.
package propagate

import "github.com/cpcolor/cpcolor/cp"

// appendHeld appends the negations of up to limit literals that held when the
// inference was made; with negate, of the negations that held.
func appendHeld(s *cp.Solver, clause, lits []cp.Lit, negate bool, limit int) []cp.Lit {
	for _, lit := range lits {
		if limit == 0 {
			break
		}
		if negate {
			lit = lit.Not()
		}
		if s.Held(lit) {
			clause = append(clause, lit.Not())
			limit--
		}
	}
	return clause
}

// journal keeps the sets behind inferences for as long as those stand, so that a
// hint can name one.
type journal struct {
	entries []int
	length  uint64 // trailed
}

func (j *journal) record(s *cp.Solver, entry []int) (hint int32) {
	hint = int32(j.length)
	j.entries = append(append(j.entries[:j.length], len(entry)), entry...)
	s.Store(&j.length, uint64(len(j.entries)))
	return hint
}

func (j *journal) entry(hint int32) []int {
	return j.entries[hint+1:][:j.entries[hint]]
}

// insert adds v to a trailed bitset.
func insert(s *cp.Solver, set []uint64, v int) { s.Store(&set[v>>6], set[v>>6]|1<<(v&63)) }

// remove takes v out of a trailed bitset.
func remove(s *cp.Solver, set []uint64, v int) { s.Store(&set[v>>6], set[v>>6]&^(1<<(v&63))) }
