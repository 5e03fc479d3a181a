package certificate

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"

	"github.com/cpcolor/cpcolor/problems/certificate/internal/meter"
)

const bufferSize = 1 << 14

// vocabulary is every word that may open a line, the most frequent first.
var vocabulary = [...]Step{
	Reason, RuleEdge, Lemma, Delete, RuleGap, RuleMerged, RuleSize, RuleCount, RuleHall, RuleSelect, RuleLex,
	Take, Back, Try, Weigh, stepVertex, Same, Before, Has, Uses, Above, Tied,
	Refute, End, Restrict, Plain, Subsets, Clique, Tower, Path, Sequence, Johnson, Crowd, Cover, Clauses, Order, Mirror,
	Compress, Matching, Split, Export, Import, Strand, Resolve, Part, Retire, Strands,
	RuleLoad, RuleSum, RuleNear, Out, Tally, Line, Simplify, Whole, Bins, Excess,
	stepFingerprint, stepLeaving, stepColoring, stepDone,
}

// scanner reads a certificate one step at a time. It looks at the context for
// each, so a step needs the meter only for work beyond a pass over its data.
type scanner struct {
	in    *bufio.Reader
	meter *meter.Meter
	long  []byte // a line that did not fit the buffer

	// The current step. Its numbers last until the next one is read.
	line    int
	step    Step
	reason  bool // the word "reason" stood before it
	numbers []int
}

func unreadable(format string, args ...any) error {
	return fmt.Errorf("%w: %s", ErrUnreadable, fmt.Sprintf(format, args...))
}

// header reads the first line.
func (s *scanner) header() error {
	s.line = 1
	start, err := s.in.Peek(len(magic))
	if err != nil && !errors.Is(err, io.EOF) {
		return fmt.Errorf("%w: %w", ErrUnreadable, err)
	}
	if !Sniff(start) {
		return unreadable("it does not begin with %q", magic)
	}
	text, err := s.readLine()
	if err != nil {
		return err
	}
	if version := string(bytes.TrimSpace(text[len(magic):])); version != fmt.Sprint(Version) {
		return unreadable("it has version %.20q, and this verifier reads version %d", version, Version)
	}
	return nil
}

// next reads the next step. The input may not end here: only "done" ends it.
func (s *scanner) next() error {
	s.line++
	text, err := s.readLine()
	if err != nil {
		return err
	}
	return s.parse(text)
}

// parse makes a line the current step.
func (s *scanner) parse(text []byte) (err error) {
	if s.step, text, err = parseWord(text); err != nil {
		return err
	}
	if s.reason = s.step == Reason; s.reason {
		if s.step, text, err = parseWord(text); err != nil {
			return err
		}
		if !isRule(s.step) {
			return unreadable("%q stands before %q, which is no rule", Reason, s.step)
		}
	}
	if s.numbers, err = parseNumbers(s.numbers[:0], text); err != nil {
		return err
	}
	if want, fixed := arity(s.step); fixed && len(s.numbers) != want {
		return unreadable("%q takes %s, not %d", s.step, plural(want, "number", "numbers"), len(s.numbers))
	}
	return nil
}

// arity returns how many numbers follow the step, if that is always the same.
func arity(step Step) (count int, fixed bool) {
	switch step {
	case End, Plain, Simplify, Back, Clauses, Strands, stepDone:
		return 0, true
	case Refute, Subsets, Mirror, Has, Uses, Part, Retire, Whole, Out, Try, stepFingerprint, stepLeaving, stepColoring:
		return 1, true
	case Same, Above, Compress, Strand, Bins:
		return 2, true
	case Tied, Tally:
		return 3, true
	case Before:
		return 4, true
	default:
		return 0, false
	}
}

// expect reads the next step, which must be the given one.
func (s *scanner) expect(step Step) error {
	if err := s.next(); err != nil {
		return err
	}
	if s.step != step {
		return s.misplaced(fmt.Sprintf("%q", step))
	}
	return nil
}

func (s *scanner) misplaced(wanted string) error {
	return fmt.Errorf("expected %s, not %q", wanted, s.step)
}

// finish makes sure that nothing follows the closing line.
func (s *scanner) finish() error {
	switch _, err := s.in.ReadByte(); {
	case err == nil:
		return unreadable("text follows the closing line")
	case !errors.Is(err, io.EOF):
		return fmt.Errorf("%w: %w", ErrUnreadable, err)
	}
	return nil
}

// readLine returns a whole line without its ending, so that a step cut short is
// never judged.
func (s *scanner) readLine() ([]byte, error) {
	text, err := s.in.ReadSlice('\n')
	if err != nil {
		for s.long = append(s.long[:0], text...); errors.Is(err, bufio.ErrBufferFull); {
			if ended := s.meter.Err(); ended != nil {
				return nil, ended
			}
			if text, err = s.in.ReadSlice('\n'); len(s.long)+len(text) > maxLine {
				return nil, beyond(maxLine, "bytes in a line")
			}
			s.long = append(s.long, text...)
		}
		if errors.Is(err, io.EOF) {
			return nil, unreadable("it is truncated: the closing line is missing")
		} else if err != nil {
			return nil, fmt.Errorf("%w: %w", ErrUnreadable, err)
		}
		text = s.long
	}
	if text = text[:len(text)-1]; len(text) > 0 && text[len(text)-1] == '\r' {
		text = text[:len(text)-1]
	}
	return text, s.meter.Err()
}

func parseWord(text []byte) (step Step, rest []byte, err error) {
	word := text
	if i := bytes.IndexByte(text, ' '); i >= 0 {
		word, rest = text[:i], text[i+1:]
	}
	for _, known := range &vocabulary {
		if string(word) == string(known) {
			return known, rest, nil
		}
	}
	return "", nil, unreadable("%.20q is no step", word)
}

func parseNumbers(numbers []int, text []byte) ([]int, error) {
	for i := 0; i < len(text); i++ {
		if text[i] == ' ' {
			continue
		}
		start, sign := i, 1
		if text[i] == '-' {
			sign = -1
			i++
		}
		first, number := i, 0
		for ; i < len(text) && text[i]-'0' <= 9; i++ {
			number = number*10 + int(text[i]-'0')
		}
		if i == first || i-first > maxDigits || i < len(text) && text[i] != ' ' {
			word, _, _ := bytes.Cut(text[start:], []byte(" "))
			return nil, unreadable("%.30q is no integer of at most %d digits", word, maxDigits)
		}
		numbers = append(numbers, sign*number)
	}
	return numbers, nil
}

func isRule(step Step) bool {
	switch step {
	case RuleEdge, RuleCount, RuleHall, RuleSelect, RuleSize, RuleLex, RuleGap, RuleMerged, RuleNear, RuleLoad, RuleSum:
		return true
	default:
		return false
	}
}
