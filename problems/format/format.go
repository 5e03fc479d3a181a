// Package format reads coloring problems from the files that people have, and
// writes them as DIMACS. It imports problems, graph, golang.org/x/text, excelize and
// two decompressors.
//
// Every format fills a draft with what the file says; the draft then decides which
// problem that is. Where a file can be read in two ways, the reading taken is
// reported or the file is refused: nothing is guessed silently.
package format

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/format/internal/draft"
)

// Options say how to read a file. The zero value leaves everything to the file.
type Options struct {
	// Format is one of Formats, or "" to tell it from the content and the name.
	Format string
	// Problem is the problem to pose; data that it does not use is ignored. If it
	// is nil, the problem is the most specific one that the file describes.
	Problem *problems.Kind
	// Demand and Share replace the file's demands and shares by one value.
	Demand, Share *int
	// Header says whether a table has a header row; nil detects it.
	Header *bool
	// Columns, if not empty, are two columns of a table, by name or by number from 1:
	// the ends of an edge, or the owner and the item.
	Columns []string
	// Sheet is the sheet of a workbook, by name or by number from 1. It may be "" if
	// only one has cells.
	Sheet string
	// Edges poses the problem on the line graph. An edge is named "u-v".
	Edges bool
	// Multigraph makes a repeated edge another thing to color, with Edges. A file that
	// declares a multigraph needs no such option.
	Multigraph bool
	// Distance2 joins the vertices that have a common neighbor too, with the distance 1 or the share 0.
	Distance2 bool
	// MatrixColumns poses the problem on the columns of a matrix of any shape, in Matrix Market or
	// a table. Two of them are joined if some row has an entry in both.
	MatrixColumns bool
	// Capacity, if not 0, is that of each color. The sizes are those in a column or attribute "size" or,
	// with CountOwners, how many owners an item has. Otherwise they are 1.
	Capacity    int
	CountOwners bool
	// Colors are names for the colors 1, 2, ..., which lists may use.
	Colors []string
	// Note is told the reading taken: encoding, delimiter, header and columns.
	Note func(string)
	// Warn is told of data that was dropped, and of a reading that may be wrong.
	Warn func(string)

	limits *draft.Limits // lowered by tests
}

// Error is what is wrong with an input. Every error of a reader but io.EOF is one.
type Error struct {
	File  string
	Line  int // from 1, or 0 if none applies
	Cause string
	// Skipped says that the error is about one line of jsonl, and that the reader goes on.
	Skipped bool

	err error
}

// Error returns "file:line: cause".
func (e *Error) Error() string {
	return (&draft.Error{File: e.File, Line: e.Line, Cause: e.Cause}).Error()
}

// Unwrap returns the error of the underlying reader, if that is the cause.
func (e *Error) Unwrap() error { return e.err }

// exported turns the errors of the internal packages into ours.
func exported(err error) error {
	if bad, ok := errors.AsType[*draft.Error](err); ok {
		return &Error{File: bad.File, Line: bad.Line, Cause: bad.Cause, err: bad.Err}
	}
	return err
}

// Reader reads the instances of one input. Only graph6, sparse6 and jsonl hold more than one.
type Reader struct {
	source *draft.Source
	syntax syntax
	draft  draft.Draft
	count  int
	err    error
}

// NewReader prepares to read r, which may be compressed. The name of the file serves
// for messages and for its extension.
func NewReader(r io.Reader, file string, options Options) (*Reader, error) {
	if err := options.check(); err != nil {
		return nil, &Error{Cause: err.Error()}
	}
	s, err := open(r, file, options)
	if err != nil {
		return nil, exported(err)
	}
	syntax, err := chooseSyntax(s)
	if err != nil {
		return nil, exported(err)
	}
	return &Reader{source: s, syntax: syntax}, nil
}

func (o Options) check() error {
	if _, known := findSyntax(o.Format); !known && o.Format != "" {
		return fmt.Errorf("unknown format %q: choose from %s", o.Format, strings.Join(Formats(), ", "))
	}
	if len(o.Columns) != 0 && (len(o.Columns) != 2 || slices.Contains(o.Columns, "")) {
		return fmt.Errorf("--columns takes two columns, as in student,exam or 1,3, not %q", strings.Join(o.Columns, ","))
	}
	if o.Problem != nil {
		if _, err := problems.ParseKind(o.Problem.String()); err != nil {
			return err
		}
	}
	if o.Demand != nil && (*o.Demand < 0 || *o.Demand > problems.MaxDemand) {
		return fmt.Errorf("--demand is %d, outside 0..%d", *o.Demand, problems.MaxDemand)
	}
	if o.Share != nil && (*o.Share < 0 || *o.Share > problems.MaxDemand) {
		return fmt.Errorf("--share is %d, outside 0..%d", *o.Share, problems.MaxDemand)
	}
	switch {
	case o.Capacity < 0 || o.Capacity > problems.MaxCapacity:
		return fmt.Errorf("--capacity is %d, outside 1..%d", o.Capacity, problems.MaxCapacity)
	case o.CountOwners && o.Capacity == 0:
		return errors.New("--count-owners gives the sizes for --capacity, which is missing")
	case o.Edges && (o.MatrixColumns || o.CountOwners):
		return errors.New("--edges does not go with --matrix-columns or --count-owners, which are about vertices")
	}
	_, err := draft.NewPalette(o.Colors)
	return err
}

// Format returns the name of the format that is being read.
func (r *Reader) Format() string { return r.syntax.name }

// Next returns the next instance as soon as it has arrived, and io.EOF after the
// last. Once it has returned an error it returns no other, unless that was Skipped.
func (r *Reader) Next() (*Instance, error) {
	if r.err != nil {
		return nil, r.err
	}
	if r.syntax.name == jsonLines {
		return r.nextLine()
	}
	in, err := r.read()
	if err != nil {
		r.err = exported(err)
		return nil, r.err
	}
	if r.count++; !r.syntax.many {
		r.err = io.EOF
	}
	return in, nil
}

func (r *Reader) read() (*Instance, error) {
	r.draft = draft.Draft{Source: r.source}
	err := r.syntax.read(r.source, &r.draft)
	if err == io.EOF && r.count == 0 { //nolint:errorlint // only the bare value is the end of the input
		err = r.source.ErrorAt(0, "the file holds no graph")
	}
	if err != nil {
		return nil, err
	}
	return poser{&r.draft}.pose()
}

// Read reads an input that holds exactly one instance.
func Read(r io.Reader, file string, options Options) (*Instance, error) {
	reader, err := NewReader(r, file, options)
	if err != nil {
		return nil, err
	}
	in, err := reader.Next()
	if errors.Is(err, io.EOF) && !errors.As(err, new(*Error)) {
		return nil, &Error{File: file, Cause: "the file holds no graph"}
	} else if err != nil {
		return nil, err
	}
	var bad *Error
	if _, err = reader.Next(); err == nil {
		return nil, exported(reader.source.Errorf("the file holds more than one graph"))
	} else if errors.As(err, &bad) {
		return nil, err
	}
	return in, nil
}

// ReadFile is Read for the file at path.
func ReadFile(path string, options Options) (*Instance, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, exported(draft.ReadError(path, 0, err))
	}
	defer func() { _ = f.Close() }() // nothing was written
	return Read(f, path, options)
}
