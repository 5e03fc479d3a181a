package format

import (
	"bytes"
	"io"
	"math/bits"
	"slices"

	"github.com/cpcolor/cpcolor/problems/format/internal/draft"
)

// graph6 and sparse6 are nauty's formats (McKay and Piperno 2014): a graph a line,
// six bits a character, and the number of vertices first.

const (
	sixBitZero = '?' // the character for six zero bits
	sixBitOnes = '~'
)

func readGraph6(s *draft.Source, d *draft.Draft) error {
	var line []byte
	for len(line) == 0 {
		var ok bool
		if line, ok = s.NextLine(); !ok {
			if err := s.End(); err != nil {
				return err
			}
			return io.EOF
		}
		line = cutGraph6Banner(line)
	}
	if line[0] == '&' || line[0] == ';' {
		return s.Errorf("digraph6 and incremental sparse6 are not read: convert them with nauty's underlyingg or copyg")
	}
	line, sparse := bytes.CutPrefix(line, []byte(":"))
	if i := slices.IndexFunc(line, notSixBit); i >= 0 {
		return s.Errorf("graph6 and sparse6 have no character %q", bytes.Runes(line[i:min(i+4, len(line))])[0])
	}
	n, body, ok := cutOrder(line)
	switch {
	case !ok:
		return s.Errorf("the line ends within the number of vertices")
	case n > int64(s.Limits.Vertices):
		return s.Errorf("%d vertices are above the limit of %d", n, s.Limits.Vertices)
	}
	d.Vertices = draft.Numbered(0, int(n))
	if sparse {
		d.StartGraph(6 * len(body) / (1 + bits.Len(uint(n))))
		return addSparse6(d, body)
	}
	if int64(len(body)) != triangleLength(n) {
		return s.Errorf("graph6 with %d vertices has %d characters of edges, not %d", n, triangleLength(n), len(body))
	}
	return addTriangle(d, body)
}

func cutGraph6Banner(line []byte) []byte {
	if len(line) == 0 || line[0] != '>' {
		return line
	}
	return bytes.TrimPrefix(bytes.TrimPrefix(line, []byte(">>graph6<<")), []byte(">>sparse6<<"))
}

func notSixBit(b byte) bool { return b < sixBitZero || b > sixBitOnes }

// cutOrder reads the number of vertices, which takes 1, 4 or 8 characters.
func cutOrder(line []byte) (n int64, rest []byte, ok bool) {
	marks, digits := 0, 1
	switch {
	case len(line) > 1 && line[0] == sixBitOnes && line[1] == sixBitOnes:
		marks, digits = 2, 6
	case len(line) > 0 && line[0] == sixBitOnes:
		marks, digits = 1, 3
	}
	if len(line) < marks+digits {
		return 0, nil, false
	}
	for _, b := range line[marks : marks+digits] {
		n = n<<6 | int64(b-sixBitZero)
	}
	return n, line[marks+digits:], true
}

func triangleLength(n int64) int64 { return (n*(n-1)/2 + 5) / 6 }

// addTriangle reads the upper triangle of the adjacency matrix, column by column.
func addTriangle(d *draft.Draft, body []byte) error {
	edges := 0
	for _, b := range body {
		edges += bits.OnesCount8(b - sixBitZero)
	}
	if err := d.ExpectEdges(int64(edges)); err != nil {
		return err
	}
	d.StartGraph(edges)
	v, above := 1, 0 // the column, and the place of its first bit
	for i, b := range body {
		for set := (b - sixBitZero) << 2; set != 0; {
			bit := bits.LeadingZeros8(set)
			set &^= 0x80 >> bit
			for 6*i+bit >= above+v {
				v, above = v+1, above+v
			}
			if v >= d.Vertices.Count {
				return d.Source.Errorf("the graph6 line is damaged: its padding is not zero")
			}
			if err := d.AddEdge(6*i+bit-above, v); err != nil {
				return err
			}
		}
	}
	return nil
}

// addSparse6 reads pairs of a bit, which steps v on, and a vertex, which either
// moves v up to it or is joined to v. What is left at the end is padding.
func addSparse6(d *draft.Draft, body []byte) error {
	n := d.Vertices.Count
	width := bits.Len(uint(max(n-1, 0)))
	var window uint64
	held, v := 0, 0
	for i, b := range body {
		window, held = window<<6|uint64(b-sixBitZero), held+6
		for held > width {
			held -= width + 1
			v += int(window >> (held + width) & 1)
			u := int(window >> held & (1<<width - 1))
			switch {
			case (u >= n || v >= n) && i < len(body)-1 && len(bytes.Trim(body[i+1:], "~")) > 0: // some programs pad with more ones
				return d.Source.Errorf("the sparse6 line is damaged: it names a vertex beyond its %d", n)
			case u >= n || v >= n:
				return nil
			case u > v:
				v = u
			default:
				if err := d.AddEdge(u, v); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

// isGraph6 reports whether a trimmed line is graph6 or sparse6. If it is cut short,
// its length cannot be checked.
func isGraph6(line []byte, cutShort bool) bool {
	line, sparse := bytes.CutPrefix(line, []byte(":"))
	if slices.ContainsFunc(line, notSixBit) {
		return false
	}
	n, body, ok := cutOrder(line)
	return ok && (sparse || cutShort || int64(len(body)) == triangleLength(n))
}
