package format

import (
	"bytes"
	"slices"
	"strconv"

	"github.com/cpcolor/cpcolor/problems/format/internal/draft"
)

// dimacs reads the lines of the second DIMACS challenge (Johnson and Trick 1996)
// and those that later collections added.
type dimacs struct {
	*draft.Draft
	header int         // the line of the p, or 0
	weight draft.Field // what a third number on an e line is

	edgeCount, partCount int // as the header claims; partCount is -1 if it does not
}

func readDIMACS(s *draft.Source, d *draft.Draft) error {
	r := dimacs{Draft: d, weight: draft.EdgeWeightField, partCount: -1}
	for words := s.NextWords(); words != nil; words = s.NextWords() {
		if err := r.readLine(words); err != nil {
			return err
		}
		if err := r.readPlainEdges(); err != nil {
			return err
		}
	}
	if r.header == 0 {
		return s.EndsEarly(`there is no header line "p edge VERTICES EDGES"`)
	}
	if err := s.End(); err != nil {
		return err
	}
	if s.Binary != nil {
		if err := readMatrix(s, d); err != nil {
			return err
		}
	}
	r.compareCounts()
	return nil
}

func lowerASCII(b byte) byte { return b | 0x20 }

func (r *dimacs) readLine(words [][]byte) error {
	tag := lowerASCII(words[0][0])
	switch {
	case tag == 'c':
		return nil
	case len(words[0]) > 1:
	case tag == 'p':
		return r.readHeader(words[1:])
	case r.header == 0 && (tag == 'e' || tag == 'n' || tag == 'q'):
		return r.Source.Errorf(`there is no header line "p edge VERTICES EDGES" before this line`)
	case tag == 'e':
		return r.readEdge(words[1:])
	case tag == 'n':
		return r.readDemand(words[1:])
	case tag == 'q':
		return r.readPart(words[1:])
	case r.header > 0 && (tag == 'd' || tag == 'v' || tag == 'x'):
		return nil // how a generator made the graph
	case r.header > 0 && tag == 'f':
		return r.Source.Errorf("f lines are not read: put the allowed colors in a file of their own for --lists")
	}
	if r.header == 0 {
		return r.Source.Errorf(`expected the header line "p edge VERTICES EDGES", found %s; for a plain edge list use --format edges`, draft.Quote(words[0]))
	}
	return r.Source.Errorf("a DIMACS line starts with c, p, e, n or q, not %s", draft.Quote(words[0]))
}

func (r *dimacs) readHeader(words [][]byte) (err error) {
	s := r.Source
	if r.header > 0 {
		return s.Errorf("a second header line; the first is line %d", r.header)
	}
	r.header = s.Line
	if len(words) != 3 && len(words) != 4 {
		return s.Errorf(`the header must be "p edge VERTICES EDGES", or "p NAME VERTICES EDGES PARTS"`)
	}
	switch name := string(bytes.ToLower(words[0])); {
	case len(words) == 4:
		if r.partCount, err = s.Count(words[3], "parts", s.Limits.Vertices); err != nil {
			return err
		}
		r.Column(draft.PartField)
	case name == "band":
		r.weight = draft.DistanceField
		r.Column(draft.DistanceField)
	case name == "relaxed":
		r.weight = draft.ShareField
		r.Column(draft.ShareField)
	case name != "edge" && name != "edges" && name != "col":
		return s.Errorf("the header's problem is %s, not edge, edges, col, band or relaxed", draft.Quote(words[0]))
	}
	if err := r.Announce(words[1], 1); err != nil {
		return err
	}
	r.edgeCount, err = s.Count(words[2], "edges", s.Limits.Edges)
	r.StartGraph(r.edgeCount)
	return err
}

func (r *dimacs) readEdge(words [][]byte) error {
	if len(words) != 2 && len(words) != 3 {
		return r.Source.Errorf("an e line has two vertices and at most a weight: expected 2 or 3 numbers, found %d", len(words))
	}
	if err := r.AddNumberedEdge(words[0], words[1]); err != nil || len(words) == 2 {
		return err
	}
	return r.setNumber(r.weight, r.Listed-1, words[2])
}

// readPlainEdges is the fast way through a run of lines "e u v".
func (r *dimacs) readPlainEdges() error {
	s, n := r.Source, r.Vertices.Count
	for r.header > 0 {
		u, v, ok := s.Lines.NextPair("e ", ' ')
		if !ok {
			break
		}
		s.Line = s.Lines.Number()
		if min(u, v) < 1 || max(u, v) > n {
			return r.AddNumberedEdge([]byte(strconv.Itoa(u)), []byte(strconv.Itoa(v))) // for its error
		}
		if err := r.AddEdge(u-1, v-1); err != nil {
			return err
		}
	}
	return nil
}

func (r *dimacs) readDemand(words [][]byte) error {
	if len(words) != 2 {
		return r.Source.Errorf("an n line has a vertex and its demand: expected 2 numbers, found %d", len(words))
	}
	v, err := r.NumberedVertex(words[0])
	if err != nil {
		return err
	}
	return r.setNumber(draft.DemandField, v, words[1])
}

// setNumber refuses a word at once, whichever problem is asked: the file is damaged.
func (r *dimacs) setNumber(f draft.Field, place int, word []byte) error {
	if !draft.IsNumeric(word) {
		return r.Source.Errorf("the %s %s is not a number", f, draft.Quote(word))
	}
	r.Set(f, place, word)
	return nil
}

func (r *dimacs) readPart(words [][]byte) error {
	c := r.Column(draft.PartField)
	c.Labels = draft.Numbered(1, c.Labels.Count+1)
	return addPart(r.Draft, c.Labels.Count-1, words)
}

// addPart puts the vertices that the words number into a part.
func addPart(d *draft.Draft, part int, words [][]byte) error {
	if len(words) == 0 {
		d.Spoil(draft.PartField, "part %s is empty", d.Column(draft.PartField).Labels.Name(part))
	}
	for _, word := range words {
		v, err := d.NumberedVertex(word)
		if err != nil {
			return err
		}
		d.SetValue(draft.PartField, v, part)
	}
	return nil
}

// compareCounts is what notices a file that was cut short at a line end. Published
// files count lines, distinct edges, or both directions of each.
func (r *dimacs) compareCounts() {
	s := r.Source
	s.Line = r.header
	if c := r.Columns[draft.PartField]; r.partCount >= 0 && c.Labels.Count != r.partCount {
		r.Spoil(draft.PartField, "the header announces %d parts, and there are %d q lines", r.partCount, c.Labels.Count)
	}
	if r.edgeCount == r.Listed {
		return
	}
	distinct := r.Build().Size()
	if !slices.Contains([]int{distinct, distinct + r.Loops, r.Listed - r.Loops, 2 * distinct, 2 * r.Listed}, r.edgeCount) {
		s.WarnAt(r.header, "the header announces %d edges, and the file has %d", r.edgeCount, r.Listed)
	}
}
