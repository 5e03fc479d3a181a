package format

import (
	"errors"

	"github.com/cpcolor/cpcolor/problems/format/internal/text"
)

// pcp reads the two partition formats that have no tags, and number from 0. Frota,
// Maculan, Noronha and Ribeiro (2010) give N, M and Q on one line, each vertex's part,
// and the edges. Furini, Malaguti and Santini (2018) give N, M and Q on three lines,
// the edges, and each part's vertices.
type pcp struct {
	*draft
	edgeCount, partCount int
}

func readPCP(s *source, d *draft) error {
	if isDIMACS(s.lines.Head()) { // Palladino's
		return readDIMACS(s, d)
	}
	r := pcp{draft: d}
	err := r.read()
	if bad := (*Error)(nil); errors.As(err, &bad) && bad.err == nil && s.options.Format == "" && extension(s.file) != "pcp" {
		bad.Cause += " (read as a partition file; for an edge list use --format edges)"
	}
	return err
}

func (r *pcp) read() error {
	s := r.source
	var sizes [][]byte
	lines := 0
	for ; len(sizes) < 3; lines++ {
		words := s.nextWords()
		if words == nil {
			return s.endsEarly("the file ends before the numbers of vertices, edges and parts")
		}
		if len(words) != 1 && (len(words) != 3 || lines > 0) {
			return s.errorf("expected the numbers of vertices, edges and parts, on one line or on three")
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
	s := r.source
	if err := r.announce(sizes[0], 0); err != nil {
		return err
	}
	if r.edgeCount, err = s.count(sizes[1], "edges", s.limits.edges); err != nil {
		return err
	}
	if r.partCount, err = s.count(sizes[2], "parts", s.limits.vertices); err != nil {
		return err
	}
	if r.partCount > r.vertices.count {
		return s.errorf("%d vertices cannot fill %d parts, so a part is empty", r.vertices.count, r.partCount)
	}
	r.startGraph(r.edgeCount)
	r.column(partField).labels = numbered(0, r.partCount)
	return nil
}

func (r *pcp) readFrota() error {
	s := r.source
	for v := range r.vertices.count {
		words := s.nextWords()
		if words == nil {
			return s.endsEarly("the file ends before the part of vertex %d", v)
		}
		part, ok := text.Natural(words[0])
		if !ok || len(words) != 1 || part >= r.partCount {
			return s.errorf("expected the part of vertex %d: one number, from 0 and below %d", v, r.partCount)
		}
		r.setValue(partField, v, part)
	}
	for words := s.nextWords(); words != nil; words = s.nextWords() {
		if err := r.readEdge(words); err != nil {
			return err
		}
	}
	if err := s.end(); err != nil {
		return err
	}
	if r.listed != r.edgeCount {
		s.warnAt(0, "the header announces %d edges, and the file has %d", r.edgeCount, r.listed)
	}
	return nil
}

// readSantini has to trust the number of edges: a part of two vertices looks like an edge.
func (r *pcp) readSantini() error {
	s := r.source
	for i := range r.edgeCount + r.partCount {
		var err error
		switch words := s.nextWords(); {
		case words == nil:
			err = s.endsEarly("the file ends after %d of the %d lines for %d edges and %d parts", i, r.edgeCount+r.partCount, r.edgeCount, r.partCount)
		case i < r.edgeCount:
			err = r.readEdge(words)
		default:
			err = r.addPart(i-r.edgeCount, words)
		}
		if err != nil {
			return err
		}
	}
	if s.nextWords() != nil {
		return s.errorf("the file goes on after the %d edges and %d parts that it announces", r.edgeCount, r.partCount)
	}
	return s.end()
}

func (r *pcp) readEdge(words [][]byte) error {
	if len(words) != 2 {
		return r.source.errorf("an edge is two vertices: expected 2 numbers, found %d", len(words))
	}
	return r.addNumberedEdge(words[0], words[1])
}
