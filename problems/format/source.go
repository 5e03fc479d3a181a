package format

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strconv"
	"strings"

	"github.com/cpcolor/cpcolor/problems/format/internal/text"
)

// A source is an open input, with the means to say something about a place in it.
type source struct {
	file    string
	options *Options
	limits  *limits

	lines  *text.Lines
	binary *bufio.Reader // the matrix of a binary DIMACS file; lines is then its preamble
	line   int           // the place that messages refer to
	words  [][]byte

	warned map[string]bool
}

func newSource(r io.Reader, file string, options Options) (*source, error) {
	s := &source{file: file, options: &options, limits: options.limits}
	if s.limits == nil {
		s.limits = defaultLimits()
	}
	if r == nil {
		return nil, s.errorAt(0, "the reader is nil")
	}
	content, err := text.Unpack(r, s.limits.content)
	if err != nil {
		return nil, readError(file, 0, err)
	}
	if preamble, isBinary := cutPreamble(content); isBinary {
		s.lines, s.binary = text.LinesOf(preamble), content
		return s, nil
	}
	s.lines = text.NewLines(text.Decode(content, func(note string) { s.notef("%s", note) }), s.limits.line)
	if len(s.lines.Arrived()) == 0 && s.lines.Err() != nil {
		return nil, readError(file, 0, s.lines.Err())
	}
	return s, nil
}

// nextLine moves to the next line that is not blank, and returns it trimmed.
func (s *source) nextLine() ([]byte, bool) {
	for {
		line, ok := s.lines.Next()
		s.line = s.lines.Number()
		if line = bytes.TrimSpace(line); len(line) > 0 || !ok {
			return line, ok
		}
	}
}

// nextWords moves to the next line that is neither blank nor a comment, and
// returns its words, or nil at the end.
func (s *source) nextWords() [][]byte {
	for {
		line, ok := s.lines.Next()
		s.line = s.lines.Number()
		if !ok {
			return nil
		}
		if s.words = text.Words(s.words[:0], line); len(s.words) > 0 && !isComment(s.words[0]) {
			return s.words
		}
	}
}

func isComment(line []byte) bool { return len(line) > 0 && (line[0] == '#' || line[0] == '%') }

// end tells, once the lines have run out, whether that was the end of the file.
func (s *source) end() error {
	if err := s.lines.Err(); err != nil {
		return readError(s.file, s.lines.Number()+1, err)
	}
	return nil
}

// endsEarly is the error for lines that have run out before the format is complete.
func (s *source) endsEarly(format string, args ...any) error {
	if err := s.end(); err != nil {
		return err
	}
	if s.lines.Number() == 0 {
		return s.errorAt(0, "the file is empty")
	}
	return s.errorf(format, args...)
}

// count reads how many of something a header announces.
func (s *source) count(word []byte, of string, limit int) (int, error) {
	n, ok := text.Natural(word)
	switch {
	case !ok:
		return 0, s.errorf("expected the number of %s, found %s", of, quote(word))
	case n > limit:
		return 0, s.errorf("%s %s are above the limit of %d", shorten(string(word)), of, limit)
	}
	return n, nil
}

func readError(file string, line int, err error) error {
	cause := err
	if onPath := (*fs.PathError)(nil); errors.As(err, &onPath) {
		cause = onPath.Err // the path is said already
	}
	return &Error{File: file, Line: line, Cause: cause.Error(), err: err}
}

func (s *source) errorf(format string, args ...any) error { return s.errorAt(s.line, format, args...) }

func (s *source) errorAt(line int, format string, args ...any) error {
	return &Error{File: s.file, Line: line, Cause: fmt.Sprintf(format, args...)}
}

func (s *source) notef(format string, args ...any) {
	if s.options.Note != nil {
		s.options.Note(s.errorAt(0, format, args...).Error())
	}
}

// warnAt gives each kind of warning once, however many rows or graphs deserve it.
func (s *source) warnAt(line int, format string, args ...any) {
	if s.options.Warn == nil || s.warned[format] {
		return
	}
	if s.warned == nil {
		s.warned = map[string]bool{}
	}
	s.warned[format] = true
	s.options.Warn(s.errorAt(line, format, args...).Error())
}

// quote makes the file's own text short and harmless enough for a message.
func quote[T string | []byte](word T) string { return strconv.Quote(shorten(string(word))) }

func shorten(word string) string {
	const longest = 60
	if len(word) <= longest {
		return word
	}
	return strings.ToValidUTF8(word[:longest], "") + "..."
}
