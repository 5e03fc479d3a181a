package format

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"math/bits"
	"slices"

	"github.com/cpcolor/cpcolor/problems/format/internal/draft"
	"github.com/cpcolor/cpcolor/problems/format/internal/text"
)

// A binary DIMACS file is a line with the length of the preamble, that many bytes
// of c and p lines, and the lower triangle of the adjacency matrix: row v takes
// v/8+1 bytes, highest bit first.

// cutPreamble takes the text off the front of a binary DIMACS file, with a blank
// line for the length so that lines keep their numbers. It leaves any other file alone.
func cutPreamble(r *bufio.Reader) ([]byte, bool) {
	first, _, complete := bytes.Cut(text.Start(r), []byte("\n"))
	length, isNumber := text.Natural(bytes.TrimSpace(first))
	if !complete || !isNumber || length > text.BufferSize-len(first)-1 {
		return nil, false
	}
	start, _ := r.Peek(len(first) + 1 + length) // a short file is reported by readMatrix
	preamble, hasHeader := start[len(first):], false
	for line := range bytes.Lines(preamble) {
		words := text.Words(nil, line)
		if isDIMACSHeader(words) {
			hasHeader = true
		} else if len(words) > 0 && lowerASCII(words[0][0]) != 'c' {
			return nil, false
		}
	}
	if !hasHeader {
		return nil, false
	}
	preamble = slices.Clone(preamble)
	_, _ = r.Discard(len(start)) // cannot fail: it was peeked
	return preamble, true
}

func readMatrix(s *draft.Source, d *draft.Draft) error {
	s.Line = 0
	var row []byte
	for v := range d.Vertices.Count {
		if v%8 == 0 {
			row = append(row, 0)
		}
		if _, err := io.ReadFull(s.Binary, row); errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
			return s.Errorf("the binary matrix is truncated at vertex %d of %d", v+1, d.Vertices.Count)
		} else if err != nil {
			return draft.ReadError(s.File, 0, err)
		}
		if err := addMatrixRow(d, v, row); err != nil {
			return err
		}
	}
	if _, err := s.Binary.ReadByte(); err == nil {
		return s.Errorf("the binary matrix is longer than %d vertices need; was the file copied as text?", d.Vertices.Count)
	} else if !errors.Is(err, io.EOF) {
		return draft.ReadError(s.File, 0, err)
	}
	return nil
}

func addMatrixRow(d *draft.Draft, v int, row []byte) error {
	for i, b := range row {
		for b != 0 {
			bit := bits.LeadingZeros8(b)
			b &^= 0x80 >> bit
			if 8*i+bit > v {
				return d.Source.Errorf("the binary matrix is damaged: the row of vertex %d has a bit beyond the diagonal", v+1)
			}
			if err := d.AddEdge(v, 8*i+bit); err != nil {
				return err
			}
		}
	}
	return nil
}
