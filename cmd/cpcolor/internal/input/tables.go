package input

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/format"
)

// maxSharedTable limits a table that is held for the graphs of a stream.
const maxSharedTable = 512 << 20

// Files returns the paths of all that the source reads, with "" for the tables that it lacks.
func (s Source) Files() []string { return []string{s.Path, s.Lists, s.Forbid, s.Together, s.Sizes} }

// constrain applies the tables beside the graph.
func (s *Stream) constrain(in *format.Instance) error {
	source := &s.source
	for _, table := range [...]struct {
		path    string
		read    func(*format.Instance, io.Reader, string) error
		replace func(*problems.Problem) bool // what a line of jsonl has said
	}{
		{source.Lists, (*format.Instance).ReadLists, (*problems.Problem).HasLists},
		{source.Forbid, (*format.Instance).ReadForbidden, (*problems.Problem).HasForbidden},
		{source.Together, (*format.Instance).ReadTogether, func(p *problems.Problem) bool { return p.Together() != nil }},
		{source.Sizes, (*format.Instance).ReadSizes, func(*problems.Problem) bool { return false }},
	} {
		if table.path == "" {
			continue
		}
		if table.replace(in.Problem) {
			return &format.Error{File: Name(table.path), Cause: "the line has its own member for the same", Skipped: true}
		}
		text, err := s.openTable(table.path)
		if err != nil {
			return err
		}
		err = table.read(in, text, Name(table.path))
		text.Close()
		if bad, ok := errors.AsType[*format.Error](err); ok {
			bad.Skipped = s.Asks() // the table may suit the next graph
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (s *Stream) openTable(path string) (io.ReadCloser, error) {
	if !s.Many() {
		return Open(path)
	}
	if _, held := s.tables[path]; !held {
		file, err := Open(path)
		if err != nil {
			return nil, err
		}
		defer file.Close()
		text, err := io.ReadAll(io.LimitReader(file, maxSharedTable+1))
		if err != nil || len(text) > maxSharedTable {
			return nil, fmt.Errorf("%s: %w", Name(path), cmp.Or(err, errors.New("a table for many graphs may take 512 MiB")))
		}
		s.tables[path] = text
	}
	return io.NopCloser(bytes.NewReader(s.tables[path])), nil
}
