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
			l.err = fmt.Errorf("the line is longer than the limit of %s", size(int64(l.longest)))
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

// NextPair takes the next line only if it is the two bytes of tag, a number, a space
// and a number, and has arrived. Large files consist of such lines, and this reads
// them several times faster than Next and Words do.
func (l *Lines) NextPair(tag [2]byte) (a, b int, ok bool) {
	const longest = len("e 123456789 123456789\n")
	if len(l.buffer)-l.next < longest {
		return 0, 0, false
	}
	line := (*[longest]byte)(l.buffer[l.next:])
	if [2]byte(line[:]) != tag {
		return 0, 0, false
	}
	i := len(tag)
	for ; i < len("e 123456789") && line[i]-'0' <= 9; i++ {
		a = 10*a + int(line[i]-'0')
	}
	if i == len(tag) || line[i] != ' ' {
		return 0, 0, false
	}
	j := i + 1
	for ; j < i+len(" 123456789") && line[j]-'0' <= 9; j++ {
		b = 10*b + int(line[j]-'0')
	}
	if j == i+1 || line[j] != '\n' {
		return 0, 0, false
	}
	l.next += j + 1
	l.number++
	return a, b, true
}

// Number returns the number of the line that Next returned last, from 1.
func (l *Lines) Number() int { return l.number }

// Err returns why the text ends early, or nil.
func (l *Lines) Err() error {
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
	rest := l.buffer[l.next:]
	if len(rest) < BufferSize && errors.Is(l.err, io.EOF) {
		return rest
	}
	rest = rest[:min(len(rest), BufferSize)]
	if end := bytes.LastIndexByte(rest, '\n'); end >= 0 {
		return rest[:end+1]
	}
	if len(rest) < BufferSize {
		return nil // an error broke the line off
	}
	return rest
}

// Head looks ahead at the lines within the next BufferSize bytes.
func (l *Lines) Head() []byte {
	for l.err == nil && len(l.buffer)-l.next < BufferSize {
		l.fill()
	}
	return l.Arrived()
}

// Rest returns all the remaining text, which may be at most limit bytes.
func (l *Lines) Rest(limit int) ([]byte, error) {
	var pieces [][]byte // joined at the end, so that a refusal has copied nothing twice
	for total := 0; ; l.fill() {
		piece := l.buffer[l.next:]
		l.next = len(l.buffer)
		if total += len(piece); total > limit {
			return nil, fmt.Errorf("the document is longer than the limit of %s; an edge list or DIMACS may be longer", size(int64(limit)))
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
