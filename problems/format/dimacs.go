package format

import (
	"bytes"
	"slices"
	"strconv"
)

// dimacs reads the lines of the second DIMACS challenge (Johnson and Trick 1996)
// and those that later collections added.
type dimacs struct {
	*draft
	header int   // the line of the p, or 0
	weight field // what a third number on an e line is

	edgeCount, partCount int // as the header claims; partCount is -1 if it does not
}

func readDIMACS(s *source, d *draft) error {
	r := dimacs{draft: d, weight: edgeWeightField, partCount: -1}
	for words := s.nextWords(); words != nil; words = s.nextWords() {
		if err := r.readLine(words); err != nil {
			return err
		}
		if err := r.readPlainEdges(); err != nil {
			return err
		}
	}
	if r.header == 0 {
		return s.endsEarly(`there is no header line "p edge VERTICES EDGES"`)
	}
	if err := s.end(); err != nil {
		return err
	}
	if s.binary != nil {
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
		return r.source.errorf(`there is no header line "p edge VERTICES EDGES" before this line`)
	case tag == 'e':
		return r.readEdge(words[1:])
	case tag == 'n':
		return r.readDemand(words[1:])
	case tag == 'q':
		return r.readPart(words[1:])
	case r.header > 0 && (tag == 'd' || tag == 'v' || tag == 'x'):
		return nil // how a generator made the graph
	case r.header > 0 && tag == 'f':
		return r.source.errorf("f lines are not read: put the allowed colors in a file of their own for --lists")
	}
	if r.header == 0 {
		return r.source.errorf(`expected the header line "p edge VERTICES EDGES", found %s; for a plain edge list use --format edges`, quote(words[0]))
	}
	return r.source.errorf("a DIMACS line starts with c, p, e, n or q, not %s", quote(words[0]))
}

func (r *dimacs) readHeader(words [][]byte) (err error) {
	s := r.source
	if r.header > 0 {
		return s.errorf("a second header line; the first is line %d", r.header)
	}
	r.header = s.line
	if len(words) != 3 && len(words) != 4 {
		return s.errorf(`the header must be "p edge VERTICES EDGES", or "p NAME VERTICES EDGES PARTS"`)
	}
	switch name := string(bytes.ToLower(words[0])); {
	case len(words) == 4:
		if r.partCount, err = s.count(words[3], "parts", s.limits.vertices); err != nil {
			return err
		}
		r.column(partField)
	case name == "band":
		r.weight = distanceField
		r.column(distanceField)
	case name == "relaxed":
		r.weight = shareField
		r.column(shareField)
	case name != "edge" && name != "edges" && name != "col":
		return s.errorf("the header's problem is %s, not edge, edges, col, band or relaxed", quote(words[0]))
	}
	if err := r.announce(words[1], 1); err != nil {
		return err
	}
	r.edgeCount, err = s.count(words[2], "edges", s.limits.edges)
	r.startGraph(r.edgeCount)
	return err
}

func (r *dimacs) readEdge(words [][]byte) error {
	if len(words) != 2 && len(words) != 3 {
		return r.source.errorf("an e line has two vertices and at most a weight: expected 2 or 3 numbers, found %d", len(words))
	}
	if err := r.addNumberedEdge(words[0], words[1]); err != nil || len(words) == 2 {
		return err
	}
	return r.setNumber(r.weight, r.listed-1, words[2])
}

// readPlainEdges is the fast way through a run of lines "e u v".
func (r *dimacs) readPlainEdges() error {
	s, n := r.source, r.vertices.count
	for r.header > 0 {
		u, v, ok := s.lines.NextPair([2]byte{'e', ' '})
		if !ok {
			break
		}
		s.line = s.lines.Number()
		if min(u, v) < 1 || max(u, v) > n {
			return r.addNumberedEdge([]byte(strconv.Itoa(u)), []byte(strconv.Itoa(v))) // for its error
		}
		if err := r.addEdge(u-1, v-1); err != nil {
			return err
		}
	}
	return nil
}

func (r *dimacs) readDemand(words [][]byte) error {
	if len(words) != 2 {
		return r.source.errorf("an n line has a vertex and its demand: expected 2 numbers, found %d", len(words))
	}
	v, err := r.numberedVertex(words[0])
	if err != nil {
		return err
	}
	return r.setNumber(demandField, v, words[1])
}

// setNumber refuses a word at once, whichever problem is asked: the file is damaged.
func (r *dimacs) setNumber(f field, place int, word []byte) error {
	if !isNumeric(word) {
		return r.source.errorf("the %s %s is not a number", f, quote(word))
	}
	r.set(f, place, word)
	return nil
}

func (r *dimacs) readPart(words [][]byte) error {
	c := r.column(partField)
	c.labels = numbered(1, c.labels.count+1)
	return r.addPart(c.labels.count-1, words)
}

// addPart puts the vertices that the words number into a part.
func (d *draft) addPart(part int, words [][]byte) error {
	if len(words) == 0 {
		d.spoil(partField, "part %s is empty", d.column(partField).labels.name(part))
	}
	for _, word := range words {
		v, err := d.numberedVertex(word)
		if err != nil {
			return err
		}
		d.setValue(partField, v, part)
	}
	return nil
}

// compareCounts is what notices a file that was cut short at a line end. Published
// files count lines, distinct edges, or both directions of each.
func (r *dimacs) compareCounts() {
	s := r.source
	s.line = r.header
	if c := r.columns[partField]; r.partCount >= 0 && c.labels.count != r.partCount {
		r.spoil(partField, "the header announces %d parts, and there are %d q lines", r.partCount, c.labels.count)
	}
	if r.edgeCount == r.listed {
		return
	}
	distinct := r.build().Size()
	if !slices.Contains([]int{distinct, distinct + r.loops, r.listed - r.loops, 2 * distinct, 2 * r.listed}, r.edgeCount) {
		s.warnAt(r.header, "the header announces %d edges, and the file has %d", r.edgeCount, r.listed)
	}
}
