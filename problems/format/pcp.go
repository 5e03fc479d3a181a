package format

import (
	"errors"

	"github.com/cpcolor/cpcolor/problems/format/internal/draft"
	"github.com/cpcolor/cpcolor/problems/format/internal/text"
)

// pcp reads the two partition formats that have no tags, and number from 0. Frota,
// Maculan, Noronha and Ribeiro (2010) give N, M and Q on one line, each vertex's part,
// and the edges. Furini, Malaguti and Santini (2018) give N, M and Q on three lines,
// the edges, and each part's vertices.
type pcp struct {
	*draft.Draft
	edgeCount, partCount int
}

func readPCP(s *draft.Source, d *draft.Draft) error {
	if isDIMACS(s.Lines.Head()) { // Palladino's
		return readDIMACS(s, d)
	}
	r := pcp{Draft: d}
	err := r.read()
	if bad := (*draft.Error)(nil); errors.As(err, &bad) && bad.Err == nil && s.Options.Format == "" && s.Extension != "pcp" {
		bad.Cause += " (read as a partition file; for an edge list use --format edges)"
	}
	return err
}

func (r *pcp) read() error {
	s := r.Source
	var sizes [][]byte
	lines := 0
	for ; len(sizes) < 3; lines++ {
		words := s.NextWords()
		if words == nil {
			return s.EndsEarly("the file ends before the numbers of vertices, edges and parts")
		}
		if len(words) != 1 && (len(words) != 3 || lines > 0) {
			return s.Errorf("expected the numbers of vertices, edges and parts, on one line or on three")
		}
		for _, word := range words {
			sizes = append(sizes, append([]byte(nil), word...))
		}
	}
	if err := r.readSizes(sizes); err != nil {
		return err
	}
	if lines == 1 {
		return r.readFrota()
	}
	return r.readSantini()
}

func (r *pcp) readSizes(sizes [][]byte) (err error) {
	s := r.Source
	if err := r.Announce(sizes[0], 0); err != nil {
		return err
	}
	if r.edgeCount, err = s.Count(sizes[1], "edges", s.Limits.Edges); err != nil {
		return err
	}
	if r.partCount, err = s.Count(sizes[2], "parts", s.Limits.Vertices); err != nil {
		return err
	}
	if r.partCount > r.Vertices.Count {
		return s.Errorf("%d vertices cannot fill %d parts, so a part is empty", r.Vertices.Count, r.partCount)
	}
	r.StartGraph(r.edgeCount)
	r.Column(draft.PartField).Labels = draft.Numbered(0, r.partCount)
	return nil
}

func (r *pcp) readFrota() error {
	s := r.Source
	for v := range r.Vertices.Count {
		words := s.NextWords()
		if words == nil {
			return s.EndsEarly("the file ends before the part of vertex %d", v)
		}
		part, ok := text.Natural(words[0])
		if !ok || len(words) != 1 || part >= r.partCount {
			return s.Errorf("expected the part of vertex %d: one number, from 0 and below %d", v, r.partCount)
		}
		r.SetValue(draft.PartField, v, part)
	}
	for words := s.NextWords(); words != nil; words = s.NextWords() {
		if err := r.readEdge(words); err != nil {
			return err
		}
	}
	if err := s.End(); err != nil {
		return err
	}
	if r.Listed != r.edgeCount {
		s.WarnAt(0, "the header announces %d edges, and the file has %d", r.edgeCount, r.Listed)
	}
	return nil
}

// readSantini has to trust the number of edges: a part of two vertices looks like an edge.
func (r *pcp) readSantini() error {
	s := r.Source
	for i := range r.edgeCount + r.partCount {
		var err error
		switch words := s.NextWords(); {
		case words == nil:
			err = s.EndsEarly("the file ends after %d of the %d lines for %d edges and %d parts", i, r.edgeCount+r.partCount, r.edgeCount, r.partCount)
		case i < r.edgeCount:
			err = r.readEdge(words)
		default:
			err = addPart(r.Draft, i-r.edgeCount, words)
		}
		if err != nil {
			return err
		}
	}
	if s.NextWords() != nil {
		return s.Errorf("the file goes on after the %d edges and %d parts that it announces", r.edgeCount, r.partCount)
	}
	return s.End()
}

func (r *pcp) readEdge(words [][]byte) error {
	if len(words) != 2 {
		return r.Source.Errorf("an edge is two vertices: expected 2 numbers, found %d", len(words))
	}
	return r.AddNumberedEdge(words[0], words[1])
}
