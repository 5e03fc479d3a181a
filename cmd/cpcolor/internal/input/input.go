// Package input turns the file and the problem flags of a command line into
// instances. It imports problems/format, which does the reading.
package input

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/cpcolor/cpcolor/problems/format"
)

// Stdin is the path that stands for standard input.
const Stdin = "-"

// Source is where instances come from, and how they are to be read.
type Source struct {
	Path string
	// The paths of the tables beside the graph, or "".
	Lists, Forbid, Together, Sizes string
	Options                        format.Options
}

// Name returns what messages call the file at path.
func Name(path string) string {
	if path == Stdin {
		return "standard input"
	}
	return path
}

// Open opens the file at path, or standard input.
func Open(path string) (io.ReadCloser, error) {
	if path == Stdin {
		return io.NopCloser(os.Stdin), nil
	}
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return nil, fmt.Errorf("%s: is a directory, not a file; `cpcolor bench` runs a whole folder", path)
	}
	file, err := os.Open(path)
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return nil, fmt.Errorf("%s: %w", path, failure.Err)
	}
	return file, err
}

// Read returns the source's one instance.
func (s Source) Read() (*format.Instance, error) {
	stream, err := s.Open(func() {})
	if err != nil {
		return nil, err
	}
	defer stream.Close()
	return stream.Only("this command")
}

// Stream yields the instances of a source in order.
type Stream struct {
	source Source
	file   io.Closer
	reader *format.Reader
	tables map[string][]byte // by path: those that further graphs may need
}

// Open starts to read the source. It calls mayBlock whenever it has used up
// what it holds and is about to wait for more.
func (s Source) Open(mayBlock func()) (*Stream, error) {
	file, err := Open(s.Path)
	if err != nil {
		return nil, err
	}
	reader, err := format.NewReader(announcing{file, mayBlock}, Name(s.Path), s.Options)
	if err != nil {
		file.Close()
		return nil, err
	}
	return &Stream{source: s, file: file, reader: reader, tables: map[string][]byte{}}, nil
}

// Close releases the file.
func (s *Stream) Close() { s.file.Close() }

// Many reports whether the format can hold more than one graph.
func (s *Stream) Many() bool { return s.reader.Format() == "graph6" || s.Asks() }

// Asks reports whether each line is a question that waits for a line of JSON.
func (s *Stream) Asks() bool { return s.reader.Format() == "jsonl" }

// Next returns the next instance, or io.EOF after the last.
func (s *Stream) Next() (*format.Instance, error) {
	instance, err := s.reader.Next()
	if err == nil {
		err = s.constrain(instance)
	}
	return instance, err
}

// Only returns the one instance, on behalf of something that cannot take more.
func (s *Stream) Only(taker string) (*format.Instance, error) {
	instance, err := s.Next()
	if errors.Is(err, io.EOF) {
		return nil, fmt.Errorf("%s: holds no graph", Name(s.source.Path))
	}
	if err != nil || !s.Many() {
		return instance, err
	}
	if _, err = s.reader.Next(); errors.Is(err, io.EOF) {
		return instance, nil
	} else if err != nil {
		return nil, err
	}
	return nil, fmt.Errorf("%s: holds many graphs, and %s takes only one", Name(s.source.Path), taker)
}

// announcing calls a function before each read.
type announcing struct {
	r      io.Reader
	before func()
}

func (a announcing) Read(p []byte) (int, error) {
	a.before()
	return a.r.Read(p)
}
