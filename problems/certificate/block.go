package certificate

import (
	"bytes"
	"errors"
	"runtime"
	"sync"
)

// block is some whole lines that can be checked beside the rest.
type block struct {
	text  []byte
	after int // the line before its first
}

// block reads so many lines without looking at them.
func (s *scanner) block(lines int) (block, error) {
	b := block{after: s.line}
	if lines < 0 {
		return b, errors.New("the number of lines is negative")
	}
	for range lines {
		s.line++
		text, err := s.readLine()
		if err != nil {
			return b, err
		}
		if len(b.text)+len(text) > maxBlock {
			return b, beyond(maxBlock, "bytes in a part")
		}
		b.text = append(append(b.text, text...), '\n')
	}
	return b, nil
}

// lines calls visit for each line, without its ending, and leaves s at the first that fails.
func (b block) lines(s *scanner, visit func(text []byte) error) error {
	s.line = b.after
	for text := range bytes.Lines(b.text) {
		s.line++
		if err := visit(bytes.TrimSuffix(text, []byte("\n"))); err != nil {
			return err
		}
	}
	return nil
}

// steps is lines for a check that reads each from the scanner. If one fails, it also returns its line.
func (b block) steps(q *question, check func(*scanner) error) (line int, err error) {
	s := new(scanner)
	err = b.lines(s, func(text []byte) error {
		if err := s.parse(text); err != nil {
			return err
		}
		if err := q.meter.Err(); err != nil {
			return err
		}
		return check(s)
	})
	return s.line, err
}

// sideChecks runs the checks of blocks on other cores, while the reader goes on as if
// they had passed. The argument holds only once finish says so. The zero value is ready.
type sideChecks struct {
	running sync.WaitGroup
	slots   chan struct{} // one for each block in memory

	mutex sync.Mutex
	line  int // of the earliest failure
	err   error
}

// start has check run once the channel before, unless it is nil, is closed. It returns
// the channel that is closed after this check, and the error of any that has failed.
func (c *sideChecks) start(before <-chan struct{}, check func() (line int, err error)) (<-chan struct{}, error) {
	if c.slots == nil {
		c.slots = make(chan struct{}, 4*runtime.GOMAXPROCS(0))
	}
	c.slots <- struct{}{}
	done := make(chan struct{})
	c.running.Go(func() {
		if before != nil {
			<-before
		}
		if c.failure() == nil {
			c.note(check())
		}
		close(done)
		<-c.slots
	})
	return done, c.failure()
}

func (c *sideChecks) failure() error {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	return c.err
}

func (c *sideChecks) note(line int, err error) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if err != nil && (c.err == nil || line < c.line) {
		c.line, c.err = line, err
	}
}

// finish waits for all checks. It returns the first error of theirs and the reader's,
// and leaves the scanner at its line.
func (c *sideChecks) finish(s *scanner, reading error) error {
	c.running.Wait()
	if c.note(s.line, reading); c.err != nil {
		s.line = c.line
	}
	return c.err
}
