package format

import (
	"bytes"
	"slices"
	"strings"

	"github.com/cpcolor/cpcolor/problems/format/internal/draft"
	"github.com/cpcolor/cpcolor/problems/format/internal/text"
)

// A Matrix Market file (Boisvert, Pozo and Remington 1996) is read as an adjacency
// matrix: an entry that is not zero is an edge, and its value the edge's weight. With
// MatrixColumns it may have any shape, and is read as a pattern.
type matrixMarket struct {
	*draft.Draft
	dense    bool // every entry is listed, column by column, without its place
	symmetry string
	values   int // numbers in an entry; -1 if there is no banner to say
	rows     draft.Names
	pattern  *draft.Pattern // nil unless the columns are the vertices
}

func readMatrixMarket(s *draft.Source, d *draft.Draft) error {
	r := matrixMarket{Draft: d, values: -1, symmetry: "general"}
	if isMatrixMarket(s.Lines.Head()) {
		banner, _ := s.NextLine()
		if err := r.readBanner(strings.Fields(strings.ToLower(string(bytes.TrimLeft(banner, "% "))))); err != nil {
			return err
		}
	}
	d.Mirrored = r.symmetry == "general"
	sizes := s.NextWords()
	switch {
	case sizes == nil:
		return s.EndsEarly("the line with the size of the matrix is missing")
	case r.dense && len(sizes) != 2, !r.dense && len(sizes) != 3:
		return s.Errorf("expected the numbers of rows, columns and, unless the matrix is an array, entries")
	}
	if err := r.readShape(sizes[0], sizes[1]); err != nil {
		return err
	}
	if err := r.readEntries(sizes); err != nil || r.pattern == nil {
		return err
	}
	return d.JoinColumns(r.pattern)
}

func (r *matrixMarket) readShape(rows, columns []byte) error {
	s := r.Source
	if err := r.Announce(rows, 1); err != nil {
		return err
	}
	r.rows = r.Vertices
	if s.Options.MatrixColumns {
		r.pattern = new(draft.Pattern)
		if r.symmetry == "general" {
			return r.Announce(columns, 1)
		}
	}
	switch count, _ := text.Natural(columns); {
	case count == r.rows.Count:
		return nil
	case r.pattern != nil:
		return s.Errorf("the matrix has %d rows and %s columns, and a %s one is square", r.rows.Count, draft.Quote(columns), r.symmetry)
	}
	return s.Errorf("the matrix has %d rows and %s columns, and that of a graph is square; --matrix-columns colors the columns of any", r.rows.Count, draft.Quote(columns))
}

func (r *matrixMarket) readEntries(sizes [][]byte) error {
	if r.dense {
		return r.readArray()
	}
	entries, err := r.Source.Count(sizes[2], "entries", r.Source.Limits.Edges)
	if err != nil {
		return err
	}
	r.StartGraph(entries)
	return r.readCoordinates(entries)
}

func (r *matrixMarket) row(word []byte) (int, error) {
	if r.pattern == nil {
		return r.NumberedVertex(word)
	}
	if number, ok := text.Natural(word); ok && 1 <= number && number <= r.rows.Count {
		return number - 1, nil
	}
	return 0, r.Source.Errorf("expected a row from 1 to %d, found %s", r.rows.Count, draft.Quote(word))
}

// isMatrixMarket also takes the banner with a single %, as the Network Repository writes it.
func isMatrixMarket(head []byte) bool {
	const name = "MatrixMarket"
	head = bytes.TrimSpace(head)
	banner := bytes.TrimLeft(head, "% ")
	return len(banner) < len(head) && len(banner) >= len(name) && bytes.EqualFold(banner[:len(name)], []byte(name))
}

func (r *matrixMarket) readBanner(words []string) error {
	if len(words) != 5 || words[1] != "matrix" || words[2] != "coordinate" && words[2] != "array" {
		return r.Source.Errorf(`the banner must be "%%%%MatrixMarket matrix coordinate|array FIELD SYMMETRY"`)
	}
	r.dense, r.symmetry = words[2] == "array", words[4]
	switch field := words[3]; {
	case field == "pattern" && !r.dense:
		r.values = 0
	case field == "complex":
		r.values = 2
	case slices.Contains([]string{"real", "double", "integer", "unsigned-integer"}, field):
		r.values = 1
	default:
		return r.Source.Errorf("the field %s is not real, integer, complex or, for coordinates, pattern", draft.Quote(field))
	}
	if !slices.Contains([]string{"general", "symmetric", "skew-symmetric", "hermitian"}, r.symmetry) {
		return r.Source.Errorf("the symmetry %s is not general, symmetric, skew-symmetric or hermitian", draft.Quote(r.symmetry))
	}
	return nil
}

func (r *matrixMarket) readCoordinates(announced int) error {
	s := r.Source
	header, entries := s.Line, 0
	for words := s.NextWords(); words != nil; words = s.NextWords() {
		if len(words) < 2 || len(words) > 4 || r.values > 0 && len(words) != 2+r.values {
			return s.Errorf("expected an entry of %d numbers, found %d", 2+max(r.values, 0), len(words))
		}
		u, err := r.row(words[0])
		if err != nil {
			return err
		}
		v, err := r.NumberedVertex(words[1])
		if err != nil {
			return err
		}
		if err := r.addEntry(u, v, words[2:]); err != nil {
			return err
		}
		entries++
	}
	if err := s.End(); err != nil {
		return err
	}
	if entries != announced {
		s.WarnAt(header, "the header announces %d entries, and the file has %d", announced, entries)
	}
	return nil
}

func (r *matrixMarket) readArray() error {
	s, n := r.Source, r.Vertices.Count
	for column := range n {
		first := column
		switch r.symmetry {
		case "general":
			first = 0
		case "skew-symmetric":
			first++
		}
		for row := first; row < r.rows.Count; row++ {
			words := s.NextWords()
			if words == nil {
				return s.EndsEarly("the matrix ends before row %d of column %d", row+1, column+1)
			}
			if len(words) != r.values {
				return s.Errorf("expected an entry of %d numbers, found %d", r.values, len(words))
			}
			if err := r.addEntry(row, column, words); err != nil {
				return err
			}
		}
	}
	if s.NextWords() != nil {
		return s.Errorf("the file goes on after the matrix")
	}
	return s.End()
}

func (r *matrixMarket) addEntry(u, v int, values [][]byte) error {
	isEdge := len(values) == 0 || r.values == 0
	for _, word := range values {
		x, ok := draft.Decimal(word)
		if !ok {
			return r.Source.Errorf("the value %s is not a number", draft.Quote(word))
		}
		isEdge = isEdge || x != 0
	}
	if r.pattern != nil {
		return r.addToPattern(u, v, isEdge)
	}
	if !isEdge {
		if !r.dense {
			r.Source.WarnAt(r.Source.Line, "an entry that is zero is no edge")
		}
		return nil
	}
	if err := r.AddEdge(u, v); err != nil || len(values) == 0 {
		return err
	}
	if len(values) > 1 {
		r.Spoil(draft.EdgeWeightField, "the weights are complex numbers")
	}
	r.Set(draft.EdgeWeightField, r.Listed-1, values[0])
	return nil
}

// addToPattern keeps a zero that is stored: the entry of a Jacobian may vanish at one point only.
func (r *matrixMarket) addToPattern(row, column int, nonzero bool) error {
	if !nonzero && r.dense {
		return nil
	} else if !nonzero {
		r.Source.WarnAt(r.Source.Line, "an entry that is listed with the value zero counts as one")
	}
	if err := r.AddEntry(r.pattern, row, column); err != nil || r.symmetry == "general" || row == column {
		return err
	}
	return r.AddEntry(r.pattern, column, row)
}
