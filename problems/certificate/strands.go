package certificate

import (
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
)

// braid is a clausal argument in strands. Each strand has clauses of its own, and all
// make the same declarations, so they speak of the same solution. A strand imports only
// what an earlier line has exported. So the first false clause in the file would have
// failed its own strand's check, whenever that is made.
type braid struct {
	*question
	strands     map[int]*strand
	declared    []string // the normal form and the declarations, as far as any strand has come
	exported    map[string]struct{}
	exportBytes int
	strandBytes int
	lemmas      int
}

type strand struct {
	*proof
	declared int             // of the braid's lines
	bytes    int             // for its variables
	checked  <-chan struct{} // closed once its last block is
}

// tie is what a block adds to the braid.
type tie struct {
	declared, exported []string
	exports            []byte // their lines
}

func newBraid(q *question) *braid {
	q.tabulate()
	return &braid{question: q, strands: map[int]*strand{}, exported: map[string]struct{}{}}
}

// strands checks an argument in strands up to its "end".
func (q *question) strands(s *scanner) (string, error) {
	b := newBraid(q)
	var side sideChecks
	if err := side.finish(s, b.read(s, &side)); err != nil {
		return "", err
	}
	return "a clausal proof in strands, with " + plural(b.lemmas, "lemma", "lemmas"), nil
}

func (b *braid) read(s *scanner, side *sideChecks) error {
	for {
		err := s.next()
		switch {
		case err != nil:
		case s.step == Strand:
			err = b.readStrand(s, side)
		case s.step == Retire:
			b.retire(s.numbers[0])
		case s.step == Resolve:
			err = b.resolve(s.numbers)
		case s.step != End:
			err = s.misplaced("a strand")
		case !b.has(nil):
			err = errors.New("the empty clause has not been exported")
		default:
			return nil
		}
		if err != nil {
			return err
		}
	}
}

func (b *braid) readStrand(s *scanner, side *sideChecks) error {
	st, text, ties, err := b.admit(s)
	if err != nil {
		return err
	}
	if err := b.commit(ties); err != nil {
		return err
	}
	st.checked, err = side.start(st.checked, func() (int, error) { return text.steps(st.question, st.step) })
	return err
}

// admit reads the block of a "strand" step, and checks all that ties it to the others.
func (b *braid) admit(s *scanner) (st *strand, text block, ties tie, err error) {
	if st = b.strands[s.numbers[0]]; st == nil {
		st = new(strand)
		if st.proof, err = newProof(b.fork()); err != nil {
			return nil, text, ties, err
		}
		b.strands[s.numbers[0]] = st
		b.reserve(st, b.Order())
	}
	if text, err = s.block(s.numbers[1]); err != nil {
		return nil, text, ties, err
	}
	err = text.lines(s, func(line []byte) error {
		switch step, _, err := parseWord(line); step {
		case Lemma:
			b.lemmas++
			return nil
		case Export, Import, Order, Mirror, Has, Uses, Tied, Same, Above, Before, Out, Line, Tally:
			if err := s.parse(line); err != nil {
				return err
			}
			return b.tie(st, s, &ties)
		default:
			return err
		}
	})
	if err == nil && b.strandBytes > maxStrandBytes {
		err = beyond(maxStrandBytes, "bytes for the variables of the open strands")
	}
	return st, text, ties, err
}

func (b *braid) tie(st *strand, s *scanner, ties *tie) error {
	switch s.step {
	case Export:
		ties.exported, ties.exports = append(ties.exported, clauseKey(s.numbers)), Export.Append(ties.exports, s.numbers...)
	case Import:
		if !b.has(s.numbers) {
			return errors.New("no earlier block has exported this clause")
		}
	default:
		line := string(s.step.Append(nil, s.numbers...))
		if st.declared >= len(b.declared) {
			ties.declared = append(ties.declared, line)
		} else if line != b.declared[st.declared] {
			return fmt.Errorf("another strand has %.60q in this place", b.declared[st.declared])
		}
		st.declared++
		b.reserve(st, variablesOf(s.step, s.numbers, b.k))
	}
	return nil
}

// variablesOf returns how many a declaration makes, if it is valid.
func variablesOf(step Step, numbers []int, k int) int {
	switch step {
	case Has, Uses, Above:
		return k
	case Tied, Tally:
		return min(max(numbers[2], 0), maxVariables)
	default:
		return 1
	}
}

func (b *braid) reserve(st *strand, variables int) {
	bytes := 1024 + 100*variables
	st.bytes, b.strandBytes = st.bytes+bytes, b.strandBytes+bytes
}

func (b *braid) retire(number int) {
	if st := b.strands[number]; st != nil {
		b.strandBytes -= st.bytes
		delete(b.strands, number)
	}
}

func (b *braid) commit(ties tie) error {
	b.declared = append(b.declared, ties.declared...)
	for _, key := range ties.exported {
		b.exported[key] = struct{}{}
		b.exportBytes += 40 + len(key)
	}
	if b.exportBytes > maxExports {
		return beyond(maxExports, "bytes of exported clauses")
	}
	return nil
}

// resolve exports a clause that has been exported both with a literal and with its negation.
func (b *braid) resolve(numbers []int) error {
	if len(numbers) == 0 || numbers[0] == 0 {
		return errors.New("expected a literal")
	}
	clause := numbers[1:]
	if !b.has(numbers) || !b.has(append([]int{-numbers[0]}, clause...)) {
		return errors.New("the clause has not been exported with both the literal and its negation")
	}
	return b.commit(tie{exported: []string{clauseKey(clause)}})
}

func (b *braid) has(clause []int) bool {
	_, exported := b.exported[clauseKey(clause)]
	return exported
}

// clauseKey is the same for two clauses only if they have the same literals.
func clauseKey(clause []int) string {
	var key []byte
	for _, literal := range slices.Compact(slices.Sorted(slices.Values(clause))) {
		key = binary.AppendVarint(key, int64(literal))
	}
	return string(key)
}

func (st *strand) step(s *scanner) error {
	if s.step != Export && s.step != Import {
		return explainFull(st.proof.step(s))
	}
	switch trivial, err := st.assume(s.numbers); {
	case err != nil || trivial:
		return err
	case s.step == Import:
		return explainFull(st.checker.Add(st.clause))
	}
	return st.checker.Implied(st.clause)
}
