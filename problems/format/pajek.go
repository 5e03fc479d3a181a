package format

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"github.com/cpcolor/cpcolor/problems/format/internal/draft"
	"github.com/cpcolor/cpcolor/problems/format/internal/text"
)

// pajek reads the network files of Pajek (Batagelj and Mrvar 1998): sections that start
// with a star, on vertices that are numbered from 1.
type pajek struct {
	*draft.Draft
	labels    map[int]string
	announced bool
	firstMode int // of a two-mode network, so many vertices are the rows of its matrix

	section func(words [][]byte) error // reads a line of the current one
	entries int                        // of a matrix, so far
}

func isPajek(head []byte) bool {
	lines := firstWords(head, 1, draft.IsComment)
	return len(lines) == 1 && (bytes.EqualFold(lines[0][0], []byte("*vertices")) || bytes.EqualFold(lines[0][0], []byte("*network")))
}

func readPajek(s *draft.Source, d *draft.Draft) error {
	r := pajek{Draft: d, labels: map[int]string{}}
	var words [][]byte
	for line, ok := s.NextLine(); ok; line, ok = s.NextLine() {
		var err error
		switch words = text.Words(words[:0], line); {
		case len(words) == 0 || draft.IsComment(line):
		case line[0] == '*':
			err = cmp.Or(r.endSection(), r.startSection(words))
		case r.section == nil:
			err = s.Errorf("expected a line *Vertices N, found %s", draft.Quote(words[0]))
		default:
			err = r.section(withLabel(words, line))
		}
		if err != nil {
			return err
		}
	}
	if !r.announced {
		return s.EndsEarly("there is no line *Vertices N")
	}
	useLabels(d, r.labels)
	return cmp.Or(s.End(), r.endSection())
}

// withLabel makes one word of a second one that is in quotes.
func withLabel(words [][]byte, line []byte) [][]byte {
	if len(words) < 2 || words[1][0] != '"' {
		return words
	}
	_, rest, _ := bytes.Cut(line, []byte(`"`))
	label, _, _ := bytes.Cut(rest, []byte(`"`))
	return append(words[:1], label)
}

func (r *pajek) startSection(words [][]byte) (err error) {
	s, name := r.Source, strings.ToLower(string(words[0]))
	switch {
	case name == "*network" && r.announced:
		return s.Errorf("the file holds more than one network")
	case name == "*network":
	case name == "*vertices" && !r.announced:
		if len(words) < 2 {
			return s.Errorf("expected the number of vertices")
		}
		r.announced, r.section = true, r.readVertex
		if err = r.Announce(words[1], 1); err == nil && len(words) > 2 {
			r.firstMode, err = s.Count(words[2], "vertices of the first mode", r.Vertices.Count)
			s.WarnAt(s.Line, "the network has two modes, and the vertices of both are colored")
		}
	case !r.announced:
		return s.Errorf("expected a line *Vertices N, found %s", draft.Quote(words[0]))
	case name == "*edges", name == "*arcs":
		r.section = r.readEdge
	case name == "*edgeslist", name == "*arcslist":
		r.section, r.Mirrored = r.readList, true
	case name == "*matrix":
		r.section, r.Mirrored, r.entries = r.readEntries, true, 0
	case slices.Contains([]string{"*partition", "*vector", "*cluster", "*permutation", "*hierarchy", "*vertices"}, name):
		s.WarnAt(s.Line, "section %s and any others like it are ignored", draft.Quote(words[0]))
		r.section = func([][]byte) error { return nil }
	default:
		return s.Errorf("section %s is not read", draft.Quote(words[0]))
	}
	return err
}

func (r *pajek) endSection() error {
	rows, columns := r.matrixSize()
	if entries := r.entries; entries != 0 && entries != rows*columns {
		return r.Source.Errorf("the matrix has %d entries, not %d", entries, rows*columns)
	}
	r.entries = 0
	return nil
}

func (r *pajek) matrixSize() (rows, columns int) {
	return cmp.Or(r.firstMode, r.Vertices.Count), r.Vertices.Count - r.firstMode
}

func (r *pajek) readVertex(words [][]byte) error {
	v, err := r.NumberedVertex(words[0])
	if _, seen := r.labels[v]; err == nil && seen {
		return r.Source.Errorf("vertex %d is listed twice; edges need a line *Edges above them", v+1)
	}
	if err == nil && len(words) > 1 {
		r.labels[v] = string(words[1])
	}
	return err
}

func (r *pajek) readEdge(words [][]byte) error {
	if len(words) < 2 {
		return r.Source.Errorf("an edge needs two vertices")
	}
	err := r.AddNumberedEdge(words[0], words[1])
	if err == nil && len(words) > 2 && draft.IsNumeric(words[2]) {
		r.setWeight(words[2])
	}
	return err
}

// setWeight passes over the 1 that programs write for every edge, unless it is asked for.
func (r *pajek) setWeight(word []byte) {
	if weight, _ := draft.Decimal(word); weight != 1 || r.Source.Options.UsesWeights() {
		r.Set(draft.EdgeWeightField, r.Listed-1, word)
	}
}

func (r *pajek) readList(words [][]byte) error {
	_, err := r.NumberedVertex(words[0])
	for i := 1; i < len(words) && err == nil; i++ {
		err = r.AddNumberedEdge(words[0], words[i])
	}
	return err
}

func (r *pajek) readEntries(words [][]byte) error {
	rows, columns := r.matrixSize()
	for _, word := range words {
		value, ok := draft.Decimal(word)
		switch {
		case !ok:
			return r.Source.Errorf("the entry %s is not a number", draft.Quote(word))
		case r.entries == rows*columns:
			return r.Source.Errorf("the matrix has more than %d entries", r.entries)
		case value != 0:
			if err := r.AddEdge(r.entries/columns, r.firstMode+r.entries%columns); err != nil {
				return err
			}
			r.setWeight(word)
		}
		r.entries++
	}
	return nil
}
