package certificate

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"sync"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/certificate/internal/meter"
)

// Parts checks the parts of one argument while the others are still being found, so that
// a solver need not trust those who send them. Only Verify establishes anything.
type Parts struct {
	meter *meter.Meter
	tree  *tree // nil for strands

	mutex sync.Mutex
	braid *braid
}

// NewParts returns a checker for an argument against k colors that opens with the given
// line: "strands", or a "cover" that needs a tree. It works until ctx ends.
func NewParts(ctx context.Context, p *problems.Problem, k int, opening []byte) (*Parts, error) {
	if err := p.Err(); err != nil {
		return nil, err
	}
	ps := &Parts{meter: meter.New(ctx)}
	q, s := newQuestion(p, k, ps.meter), ps.scan(opening)
	err := s.next()
	switch {
	case err != nil:
	case k < 0:
		err = errors.New("the number of colors is negative")
	case q.admits(s.step) != nil:
		err = q.admits(s.step)
	case s.step == Strands:
		ps.braid = newBraid(q)
	case s.step != Cover:
		err = s.misplaced("an argument that has parts")
	default:
		if ps.tree, _, err = q.openCover(s.numbers); ps.tree == nil && err == nil {
			err = errors.New("the weights need no tree")
		}
	}
	if err != nil {
		return nil, err
	}
	return ps, nil
}

// Check takes the steps in given on trust, checks a part, and returns what that shows.
//
// In a cover search the part is one "part" step with its lines, and both given and shown are
// outlines: "take" and "back" steps from the root to the part, and from there on.
//
// With strands the part is one "strand" step with its lines, or empty. Shown has its "export" steps. Given
// has "export" and "retire" steps, and holds for all later calls too. A strand that has failed
// must be retired.
//
// Check is safe for concurrent use, but not for the same strand.
func (ps *Parts) Check(given, part []byte) (shown []byte, err error) {
	s := ps.scan(part)
	if ps.tree != nil {
		shown, err = ps.checkTree(given, s)
	} else {
		shown, err = ps.checkStrand(given, s, len(part) == 0)
	}
	if err == nil {
		err = s.finish()
	}
	if err != nil {
		return nil, fmt.Errorf("line %d: %w", s.line, err)
	}
	return shown, nil
}

func (ps *Parts) scan(text []byte) *scanner {
	return &scanner{in: bufio.NewReaderSize(bytes.NewReader(text), bufferSize), meter: ps.meter.Fork()}
}

func (ps *Parts) checkTree(given []byte, s *scanner) ([]byte, error) {
	t := ps.tree.fork()
	if err := t.follow(given); err != nil {
		return nil, err
	}
	if err := s.expect(Part); err != nil {
		return nil, err
	}
	b, err := s.block(s.numbers[0])
	if err != nil {
		return nil, err
	}
	t.parents = nil
	if s.line, err = b.steps(t.question, t.step); err != nil {
		return nil, err
	}
	outline, _, err := outlineOf(b, s)
	return outline, err
}

func (ps *Parts) checkStrand(given []byte, s *scanner, empty bool) ([]byte, error) {
	ps.mutex.Lock()
	defer ps.mutex.Unlock()
	b := ps.braid
	if _, err := (block{text: given}).steps(b.question, b.trust); err != nil || empty {
		return nil, err
	}
	if err := s.expect(Strand); err != nil {
		return nil, err
	}
	before := len(b.declared)
	st, text, ties, err := b.admit(s)
	if err != nil {
		return nil, err
	}
	ps.mutex.Unlock()
	s.line, err = text.steps(st.question, st.step)
	ps.mutex.Lock()
	if err != nil {
		return nil, err
	}
	if len(ties.declared) > 0 && len(b.declared) != before {
		return nil, errors.New("another strand has declared variables at the same time")
	}
	return ties.exports, b.commit(tie{declared: ties.declared})
}

func (b *braid) trust(s *scanner) error {
	switch s.step {
	case Export:
		return b.commit(tie{exported: []string{clauseKey(s.numbers)}})
	case Retire:
		b.retire(s.numbers[0])
		return nil
	default:
		return s.misplaced("an export")
	}
}
