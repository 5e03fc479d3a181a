package format

import (
	"cmp"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/cpcolor/cpcolor/problems/format/internal/draft"
	"github.com/cpcolor/cpcolor/problems/format/internal/text"
)

// open unpacks and decodes an input.
func open(r io.Reader, file string, o Options) (*draft.Source, error) {
	palette, _ := draft.NewPalette(o.Colors) // the options have been checked
	s := &draft.Source{File: file, Limits: o.limits, Options: &draft.Options{
		Format: o.Format, Problem: o.Problem, Demand: o.Demand, Share: o.Share, Header: o.Header, Sheet: o.Sheet,
		Edges: o.Edges, Multigraph: o.Multigraph, Note: o.Note, Warn: o.Warn,
		Distance2: o.Distance2, MatrixColumns: o.MatrixColumns, Capacity: o.Capacity, CountOwners: o.CountOwners, Palette: palette,
	}}
	if len(o.Columns) > 0 {
		s.Options.Columns = slices.Clone(o.Columns)
	}
	if s.Limits == nil {
		s.Limits = draft.DefaultLimits()
	}
	if r == nil {
		return nil, s.ErrorAt(0, "the reader is nil")
	}
	content, err := text.Unpack(r, file, s.Limits.Content, s.Limits.Document)
	if err != nil {
		return nil, draft.ReadError(file, 0, err)
	}
	if s.Extension = extension(content.Name); content.Member != "" {
		s.Notef("%s is read from the archive", draft.Quote(content.Member))
	}
	if content.Workbook != nil {
		s.Lines, s.Workbook = text.LinesOf(nil), content.Workbook
		return s, nil
	}
	named, _ := findSyntax(cmp.Or(o.Format, s.Extension))
	byLine := named.name == jsonLines // a bad line spoils only itself, and none is waited for
	if !byLine {
		if preamble, isBinary := cutPreamble(content.Reader); isBinary {
			s.Lines, s.Binary = text.LinesOf(preamble), content.Reader
			return s, nil
		}
	}
	s.Lines = text.NewLines(text.Decode(content.Reader, byLine, func(note string) { s.Notef("%s", note) }), s.Limits.Line)
	if len(s.Lines.Arrived()) == 0 && s.Lines.Err() != nil {
		return nil, draft.ReadError(file, 0, s.Lines.Err())
	}
	return s, nil
}

func extension(file string) string {
	return strings.TrimPrefix(filepath.Ext(strings.ToLower(text.Unpacked(file))), ".")
}
