package draft

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"strconv"
	"strings"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/format/internal/text"
)

// Options are those of package format, which explains them.
type Options struct {
	Format                   string
	Problem                  *problems.Kind
	Demand, Share            *int
	Header                   *bool
	Columns                  []string
	Sheet                    string
	Edges, Multigraph        bool
	Distance2, MatrixColumns bool
	Capacity                 int
	CountOwners              bool
	Palette                  *Palette
	Note, Warn               func(string)
}

// UsesWeights reports whether the problem that was named takes a number from each edge.
func (o *Options) UsesWeights() bool {
	return o.Problem != nil && (o.Problem.HasDistances() || *o.Problem == problems.KindRelaxed && o.Share == nil)
}

// A Source is an open input, with the means to say something about a place in it.
type Source struct {
	File string
	// Extension is that of the file once unpacked, in lower case and without the dot.
	Extension string
	Options   *Options
	Limits    *Limits

	Lines    *text.Lines
	Binary   *bufio.Reader // the matrix of a binary DIMACS file; Lines is then its preamble
	Workbook []byte        // an .xlsx file; Lines is then empty
	Line     int           // the place that messages refer to

	words [][]byte
	said  map[string]bool
}

// Trial returns a silent source for trying a reading on some text.
func (s *Source) Trial(content []byte) *Source {
	options, limits := *s.Options, *s.Limits
	options.Note, options.Warn = nil, nil
	return &Source{File: s.File, Extension: s.Extension, Options: &options, Limits: &limits, Lines: text.LinesOf(content)}
}

// Error is what is wrong with an input. Package format turns it into its own.
type Error struct {
	File  string
	Line  int // from 1, or 0 if none applies
	Cause string
	Err   error // of the underlying reader, if that is the cause
}

func (e *Error) Error() string {
	switch {
	case e.File == "" && e.Line == 0:
		return e.Cause
	case e.File == "":
		return fmt.Sprintf("line %d: %s", e.Line, e.Cause)
	case e.Line == 0:
		return e.File + ": " + e.Cause
	}
	return fmt.Sprintf("%s:%d: %s", e.File, e.Line, e.Cause)
}

// NextLine moves to the next line that is not blank, and returns it trimmed.
func (s *Source) NextLine() ([]byte, bool) {
	for {
		line, ok := s.Lines.Next()
		s.Line = s.Lines.Number()
		if line = bytes.TrimSpace(line); len(line) > 0 || !ok {
			return line, ok
		}
	}
}

// NextWords moves to the next line that is neither blank nor a comment, and
// returns its words, or nil at the end.
func (s *Source) NextWords() [][]byte {
	for {
		line, ok := s.Lines.Next()
		s.Line = s.Lines.Number()
		if !ok {
			return nil
		}
		if s.words = text.Words(s.words[:0], line); len(s.words) > 0 && !IsComment(s.words[0]) {
			return s.words
		}
	}
}

// IsComment reports whether a trimmed line is a comment.
func IsComment(line []byte) bool { return len(line) > 0 && (line[0] == '#' || line[0] == '%') }

// End tells, once the lines have run out, whether that was the end of the file.
func (s *Source) End() error {
	if err := s.Lines.Err(); err != nil {
		return ReadError(s.File, s.Lines.Number()+1, err)
	}
	return nil
}

// EndsEarly is the error for lines that have run out before the format is complete.
func (s *Source) EndsEarly(format string, args ...any) error {
	if err := s.End(); err != nil {
		return err
	}
	if s.Lines.Number() == 0 {
		return s.ErrorAt(0, "the file is empty")
	}
	return s.Errorf(format, args...)
}

// Count reads how many of something a header announces.
func (s *Source) Count(word []byte, of string, limit int) (int, error) {
	n, ok := text.Natural(word)
	switch {
	case !ok:
		return 0, s.Errorf("expected the number of %s, found %s", of, Quote(word))
	case n > limit:
		return 0, s.Errorf("%s %s are above the limit of %d", shorten(string(word)), of, limit)
	}
	return n, nil
}

// ReadError is the Error for a failure of the underlying reader.
func ReadError(file string, line int, err error) error {
	cause := err
	if onPath := (*fs.PathError)(nil); errors.As(err, &onPath) {
		cause = onPath.Err // the path is said already
	}
	return &Error{File: file, Line: line, Cause: cause.Error(), Err: err}
}

// Errorf is ErrorAt for the current line.
func (s *Source) Errorf(format string, args ...any) error { return s.ErrorAt(s.Line, format, args...) }

// ErrorAt returns an Error about a line, or with 0 about the whole file.
func (s *Source) ErrorAt(line int, format string, args ...any) error {
	return &Error{File: s.File, Line: line, Cause: fmt.Sprintf(format, args...)}
}

// Notef reports the reading taken. Like a warning, each kind of note is given once.
func (s *Source) Notef(format string, args ...any) { s.say(s.Options.Note, 0, format, args...) }

// WarnAt gives each kind of warning once, however many rows or graphs deserve it.
func (s *Source) WarnAt(line int, format string, args ...any) {
	s.say(s.Options.Warn, line, format, args...)
}

// Warned reports whether a warning has been given, so that looking for its cause can stop.
func (s *Source) Warned(format string) bool { return s.said[format] }

func (s *Source) say(to func(string), line int, format string, args ...any) {
	if s.said[format] {
		return
	}
	if s.said == nil {
		s.said = map[string]bool{}
	}
	if s.said[format] = true; to != nil {
		to(s.ErrorAt(line, format, args...).Error())
	}
}

// Quote makes the file's own text short and harmless enough for a message.
func Quote[T string | []byte](word T) string { return strconv.Quote(shorten(string(word))) }

func shorten(word string) string {
	const longest = 60
	if len(word) <= longest {
		return word
	}
	return strings.ToValidUTF8(word[:longest], "") + "..."
}
