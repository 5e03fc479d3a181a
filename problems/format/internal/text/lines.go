package text

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
)

// Lines reads decoded text a line at a time, and can look ahead.
type Lines struct {
	r       io.Reader
	longest int
	buffer  []byte
	next    int // buffer[next:] has not been handed out
	number  int
	tooLong bool // the next line is
	err     error
}

// NewLines reads from r, which Decode returned. A line of more than longest bytes
// is an error.
func NewLines(r io.Reader, longest int) *Lines { return &Lines{r: r, longest: longest} }

// LinesOf reads from text, which it leaves unchanged.
func LinesOf(text []byte) *Lines { return &Lines{buffer: text, longest: len(text), err: io.EOF} }

// Next returns the next line without its end, valid until the next call. It
// reports false at the end of the text and on an error.
func (l *Lines) Next() ([]byte, bool) {
	for searched := 0; ; l.fill() {
		rest := l.buffer[l.next:]
		length := bytes.IndexByte(rest[searched:], '\n')
		if length >= 0 && searched+length <= l.longest {
			l.next += searched + length + 1
			l.number++
			return rest[:searched+length], true
		}
		switch searched = len(rest); {
		case searched > l.longest:
			l.tooLong = true
			return nil, false
		case l.err == nil:
		case searched == 0 || l.Err() != nil:
			return nil, false
		default:
			l.next = len(l.buffer)
			l.number++
			return rest, true
		}
	}
}

// NextPair takes the next line only if it is the tag, a number, the delimiter and a
// number, without leading zeros, and has arrived. Large files consist of such lines,
// and this reads them several times faster than Next and Words do.
func (l *Lines) NextPair(tag string, delimiter byte) (a, b int, ok bool) {
	const longest = len("e 123456789 123456789\n")
	if len(l.buffer)-l.next < longest {
		return 0, 0, false
	}
	line := l.buffer[l.next:][:longest]
	for i := range len(tag) {
		if line[i] != tag[i] {
			return 0, 0, false
		}
	}
	a, i := number(line, len(tag))
	if i < 0 || line[i] != delimiter {
		return 0, 0, false
	}
	b, j := number(line, i+1)
	if j < 0 || line[j] != '\n' {
		return 0, 0, false
	}
	l.next += j + 1
	l.number++
	return a, b, true
}

// number reads up to nine digits from a start, and returns where they end, or -1.
func number(line []byte, start int) (n, end int) {
	for end = start; end < start+9 && line[end]-'0' <= 9; end++ {
		n = 10*n + int(line[end]-'0')
	}
	if end == start || line[start] == '0' && end > start+1 {
		return 0, -1
	}
	return n, end
}

// SkipLong moves past the line that Next has found too long, and reports whether
// that was the error.
func (l *Lines) SkipLong() bool {
	if !l.tooLong {
		return false
	}
	l.tooLong = false
	for l.number++; ; l.fill() {
		end := bytes.IndexByte(l.buffer[l.next:], '\n')
		if end >= 0 {
			l.next += end + 1
			return true
		}
		if l.next = len(l.buffer); l.err != nil {
			return true
		}
	}
}

// Buffered returns what has arrived and has not been handed out, valid until Next.
func (l *Lines) Buffered() []byte { return l.buffer[l.next:] }

// Number returns the number of the line that Next returned last, from 1.
func (l *Lines) Number() int { return l.number }

// Err returns why the text ends early, or nil.
func (l *Lines) Err() error {
	if l.tooLong {
		return fmt.Errorf("the line is longer than the limit of %s", Size(int64(l.longest)))
	}
	if errors.Is(l.err, io.EOF) {
		return nil
	}
	return l.err
}

// Arrived looks ahead at the lines that are there without waiting for more than
// one. Only a line longer than BufferSize is cut short.
func (l *Lines) Arrived() []byte {
	for l.err == nil && len(l.buffer)-l.next < BufferSize && bytes.IndexByte(l.buffer[l.next:], '\n') < 0 {
		l.fill()
	}
	lines, _ := l.buffered(BufferSize)
	return lines
}

// Head looks ahead at the lines within the next BufferSize bytes.
func (l *Lines) Head() []byte {
	lines, _ := l.Ahead(BufferSize)
	return lines
}

// Ahead looks ahead at the lines within the next n bytes, and reports whether they are
// all that is left. They are valid until Next, or a look further ahead.
func (l *Lines) Ahead(n int) (lines []byte, whole bool) {
	for l.err == nil && len(l.buffer)-l.next < n {
		l.fill()
	}
	return l.buffered(n)
}

func (l *Lines) buffered(n int) (lines []byte, whole bool) {
	rest := l.buffer[l.next:]
	if len(rest) < n && errors.Is(l.err, io.EOF) {
		return rest, true
	}
	rest = rest[:min(len(rest), n)]
	if end := bytes.LastIndexByte(rest, '\n'); end >= 0 {
		return rest[:end+1], false
	}
	if len(rest) < n {
		return nil, false // an error broke the line off
	}
	return rest, false
}

// Rest returns all the remaining text, which may be at most limit bytes.
func (l *Lines) Rest(limit int) ([]byte, error) {
	var pieces [][]byte // joined at the end, so that a refusal has copied nothing twice
	for total := 0; ; l.fill() {
		piece := l.buffer[l.next:]
		l.next = len(l.buffer)
		if total += len(piece); total > limit {
			return nil, fmt.Errorf("the document is longer than the limit of %s; an edge list or DIMACS may be longer", Size(int64(limit)))
		}
		pieces = append(pieces, bytes.Clone(piece))
		if l.err != nil {
			return slices.Concat(pieces...), l.Err()
		}
	}
}

// fill reads once more, after what has not been handed out.
func (l *Lines) fill() {
	if l.next > 0 {
		l.buffer, l.next = l.buffer[:copy(l.buffer, l.buffer[l.next:])], 0
	}
	if cap(l.buffer)-len(l.buffer) < BufferSize/2 {
		l.buffer = slices.Grow(l.buffer, max(BufferSize, len(l.buffer)))
	}
	var n int
	n, l.err = l.r.Read(l.buffer[len(l.buffer):cap(l.buffer)])
	l.buffer = l.buffer[:len(l.buffer)+n]
}

// Words appends the parts of line between spaces and tabs to words.
func Words(words [][]byte, line []byte) [][]byte {
	for i := 0; i < len(line); i++ {
		start := i
		for i < len(line) && line[i] > ' ' {
			i++
		}
		if i > start {
			words = append(words, line[start:i])
		}
	}
	return words
}

// Natural reads a word of digits. A value beyond 18 digits comes back as 10^18,
// which is above every limit.
func Natural(word []byte) (int, bool) {
	const huge = min(1e18, int64(^uint(0)>>1))
	var n uint64
	for _, b := range word {
		if b-'0' > 9 {
			return 0, false
		}
		n = min(10*n+uint64(b-'0'), uint64(huge))
	}
	return int(n), len(word) > 0
}
