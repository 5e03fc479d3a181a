// Package input turns the file and the problem flags of a command line into
// instances. It imports problems/format, which does the reading.
package input

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/cpcolor/cpcolor/problems/format"
)

// Stdin is the path that stands for standard input.
const Stdin = "-"

// maxSharedLists limits the lists that are held for the graphs of a stream.
const maxSharedLists = 512 << 20

// Source is where instances come from, and how they are to be read.
type Source struct {
	Path    string
	Lists   string // the path of the color lists, if any
	Options format.Options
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
	lists  *bytes.Buffer // the text of the lists, kept if further graphs may need it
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
	return &Stream{source: s, file: file, reader: reader}, nil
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
	if err == nil && s.source.Lists != "" {
		err = s.applyLists(instance)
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

func (s *Stream) applyLists(instance *format.Instance) error {
	if s.lists == nil {
		file, err := Open(s.source.Lists)
		if err != nil {
			return err
		}
		defer file.Close()
		if !s.Many() {
			return instance.ReadLists(file, Name(s.source.Lists))
		}
		s.lists = new(bytes.Buffer)
		if _, err := s.lists.ReadFrom(io.LimitReader(file, maxSharedLists+1)); err != nil || s.lists.Len() > maxSharedLists {
			return fmt.Errorf("%s: %w", Name(s.source.Lists), cmp.Or(err, errors.New("lists for many graphs may take 512 MiB")))
		}
	}
	err := instance.ReadLists(bytes.NewReader(s.lists.Bytes()), Name(s.source.Lists))
	if bad, ok := errors.AsType[*format.Error](err); ok {
		bad.Skipped = s.Asks() // they may suit the next graph
	}
	return err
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
