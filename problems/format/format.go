// Package format reads coloring problems from the files that people have, and
// writes them as DIMACS. It imports problems, graph and golang.org/x/text.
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
	// Edges poses the problem on the line graph. An edge is named "u-v".
	Edges bool
	// Note is told the reading taken: encoding, delimiter, header and columns.
	Note func(string)
	// Warn is told of data that was dropped, and of a reading that may be wrong.
	Warn func(string)

	limits *limits // lowered by tests
}

// Error is what is wrong with an input. Every error of a reader but io.EOF is one.
type Error struct {
	File  string
	Line  int // from 1, or 0 if none applies
	Cause string

	err error
}

// Error returns "file:line: cause".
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

// Unwrap returns the error of the underlying reader, if that is the cause.
func (e *Error) Unwrap() error { return e.err }

// A syntax is one file format.
type syntax struct {
	name       string
	extensions []string // besides the name
	// read fills the draft. A syntax that holds many graphs reads the next one,
	// and returns io.EOF after the last.
	read func(*source, *draft) error
	many bool
}

func syntaxes() []syntax {
	return []syntax{
		{name: "dimacs", extensions: []string{"col", "b", "clq"}, read: readDIMACS},
		{name: "pcp", read: readPCP},
		{name: "edges", extensions: []string{"csv", "tsv", "edgelist", "el"}, read: readEdges},
		{name: "groups", extensions: []string{"stu"}, read: readGroups},
		{name: "mtx", extensions: []string{"mm"}, read: readMatrixMarket},
		{name: "graph6", extensions: []string{"g6", "s6", "sparse6"}, read: readGraph6, many: true},
		{name: "json", read: readJSON},
		{name: "dot", extensions: []string{"gv"}, read: readDOT},
		{name: "graphml", extensions: []string{"xml"}, read: readGraphML},
	}
}

// findSyntax takes a format's name or one of its extensions.
func findSyntax(name string) (syntax, bool) {
	name = strings.ToLower(name)
	for _, s := range syntaxes() {
		if s.name == name || slices.Contains(s.extensions, name) {
			return s, true
		}
	}
	return syntax{}, false
}

// Formats returns the names that Options.Format takes.
func Formats() []string {
	var names []string
	for _, s := range syntaxes() {
		names = append(names, s.name)
	}
	return names
}

// Reader reads the instances of one input. Only graph6 and sparse6 hold more than one.
type Reader struct {
	source *source
	syntax syntax
	draft  draft
	count  int
	err    error
}

// NewReader prepares to read r, which may be gzipped. The name of the file serves
// for messages and for its extension.
func NewReader(r io.Reader, file string, options Options) (*Reader, error) {
	if err := options.check(); err != nil {
		return nil, &Error{Cause: err.Error()}
	}
	s, err := newSource(r, file, options)
	if err != nil {
		return nil, err
	}
	name := options.Format
	if name == "" {
		if name, err = detect(s); err != nil {
			return nil, err
		}
	}
	syntax, _ := findSyntax(name)
	if s.binary != nil && syntax.name != "dimacs" {
		return nil, s.errorAt(0, "the file is binary DIMACS, not %s: leave out --format", name)
	}
	return &Reader{source: s, syntax: syntax}, nil
}

func (o Options) check() error {
	if _, known := findSyntax(o.Format); !known && o.Format != "" {
		return fmt.Errorf("unknown format %q: choose from %s", o.Format, strings.Join(Formats(), ", "))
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
	return nil
}

// Format returns the name of the format that is being read.
func (r *Reader) Format() string { return r.syntax.name }

// Next returns the next instance as soon as it has arrived, and io.EOF after the
// last. Once it has returned an error it returns no other.
func (r *Reader) Next() (*Instance, error) {
	if r.err != nil {
		return nil, r.err
	}
	var in *Instance
	in, r.err = r.read()
	if r.err != nil {
		return nil, r.err
	}
	if r.count++; !r.syntax.many {
		r.err = io.EOF
	}
	return in, nil
}

func (r *Reader) read() (*Instance, error) {
	r.draft = draft{source: r.source}
	err := r.syntax.read(r.source, &r.draft)
	if err == io.EOF && r.count == 0 { //nolint:errorlint // only the bare value is the end of the input
		err = r.source.errorAt(0, "the file holds no graph")
	}
	if err != nil {
		return nil, err
	}
	return r.draft.pose()
}

// Read reads an input that holds exactly one instance.
func Read(r io.Reader, file string, options Options) (*Instance, error) {
	reader, err := NewReader(r, file, options)
	if err != nil {
		return nil, err
	}
	in, err := reader.Next()
	if err != nil {
		return nil, err
	}
	var bad *Error
	if _, err = reader.Next(); err == nil {
		return nil, reader.source.errorf("the file holds more than one graph")
	} else if errors.As(err, &bad) {
		return nil, err
	}
	return in, nil
}

// ReadFile is Read for the file at path.
func ReadFile(path string, options Options) (*Instance, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, readError(path, 0, err)
	}
	defer func() { _ = f.Close() }() // nothing was written
	return Read(f, path, options)
}
