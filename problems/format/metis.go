package format

import (
	"bytes"
	"slices"

	"github.com/cpcolor/cpcolor/problems/format/internal/draft"
	"github.com/cpcolor/cpcolor/problems/format/internal/text"
)

// A METIS file (Karypis and Kumar 1998) has the numbers of vertices and edges, and then
// a line for each vertex with its neighbors, numbered from 1. An empty line is a vertex too.
type metis struct {
	*draft.Draft
	edgeCount int
	// A line may start with a size and with weights, and each neighbor may have a weight.
	sizes, weights int
	weighted       bool
}

func readMETIS(s *draft.Source, d *draft.Draft) error {
	if s.Options.Format == "" && s.Extension != "metis" {
		s.Notef("read as METIS, a line of neighbors for each vertex; for an edge list, say --format edges")
	}
	return readMETISStart(s, d, true)
}

// isMETIS asks that each edge is listed from both ends, and that the counts are right.
// For the usual extension it is enough that there is a line for each vertex.
func isMETIS(s *draft.Source) bool {
	first := firstWords(s.Lines.Head(), 1, draft.IsComment)
	if len(first) == 0 || len(first[0]) < 2 || len(first[0]) > 4 || !draft.IsNumeric(first[0][0]) {
		return false
	}
	n, _ := text.Natural(first[0][0])
	m, _ := text.Natural(first[0][1])
	if s.Extension == "graph" {
		lines := firstWords(s.Lines.Head(), n+2, draft.IsComment)
		isRagged := slices.ContainsFunc(lines[1:], func(words [][]byte) bool { return len(words) != len(lines[1]) })
		if n > 2 && m != n && len(lines) == n+1 && isRagged {
			return true
		}
	}
	return tryOnStart(s, readMETISStart)
}

func readMETISStart(s *draft.Source, d *draft.Draft, whole bool) error {
	r := metis{Draft: d}
	d.Mirrored = true
	if err := r.readHeader(s.NextWords()); err != nil {
		return err
	}
	header, v := s.Line, 0
	var words [][]byte
	for line, ok := s.Lines.Next(); ok; line, ok = s.Lines.Next() {
		s.Line = s.Lines.Number()
		switch words = text.Words(words[:0], line); {
		case len(words) > 0 && draft.IsComment(words[0]), len(words) == 0 && v == d.Vertices.Count:
		case v == d.Vertices.Count:
			return s.Errorf("the file goes on after the %d vertices that it announces", v)
		default:
			if err := r.readVertex(v, words); err != nil {
				return err
			}
			v++
		}
	}
	complete := d.Listed == 2*r.edgeCount // an editor may have dropped the empty lines at the end
	if whole && v < d.Vertices.Count && !complete {
		return s.EndsEarly("the file ends after %d of its %d vertices", v, d.Vertices.Count)
	}
	if whole {
		v = d.Vertices.Count
	}
	if !isMirrored(d, v) {
		s.WarnAt(0, "some edges are listed from only one end, and are edges all the same")
	} else if whole && !complete {
		s.WarnAt(header, "the header announces %d edges, and the file has %d", r.edgeCount, d.Listed/2)
	}
	return s.End()
}

// isMirrored reports whether each edge between the first n vertices is listed from both
// ends. In a part of a file, it also asks that there is one.
func isMirrored(d *draft.Draft, n int) bool {
	var balance uint64 // of hashes, which two different sets of edges leave at 0 once in 2^64 times
	seen := false
	for _, ends := range d.Edges() {
		low, high := min(ends[0], ends[1]), max(ends[0], ends[1])
		if int(high) >= n || low == high {
			continue
		}
		hash := (uint64(low)<<32 | uint64(high)) * 0x9e3779b97f4a7c15
		if hash, seen = (hash^hash>>32)*0xd6e8feb86659fd93, true; ends[0] == low {
			balance += hash ^ hash>>29
		} else {
			balance -= hash ^ hash>>29
		}
	}
	return balance == 0 && (seen || n >= d.Vertices.Count)
}

func (r *metis) readHeader(words [][]byte) (err error) {
	s := r.Source
	if words == nil {
		return s.EndsEarly("the line with the numbers of vertices and edges is missing")
	}
	if len(words) < 2 || len(words) > 4 {
		return s.Errorf("expected the numbers of vertices and edges, and at most a format and a number of weights")
	}
	if err := r.Announce(words[0], 1); err != nil {
		return err
	}
	if r.edgeCount, err = s.Count(words[1], "edges", s.Limits.Edges/2); err != nil || len(words) == 2 {
		return err
	}
	code, ok := text.Natural(words[2])
	if !ok || len(words[2]) > 3 || len(bytes.Trim(words[2], "01")) > 0 {
		return s.Errorf("the format %s is not up to three digits that are 0 or 1", draft.Quote(words[2]))
	}
	r.sizes, r.weights, r.weighted = code/100, code/10%10, code%10 == 1
	if len(words) == 4 && r.weights == 1 {
		r.weights, err = s.Count(words[3], "weights", s.Limits.Line)
	}
	if r.sizes > 0 || r.weights > 1 {
		s.Notef("the sizes of vertices are ignored, and so are their weights if each has several")
	}
	return err
}

func (r *metis) readVertex(u int, words [][]byte) error {
	s, step := r.Source, 1
	if r.weighted {
		step = 2
	}
	own := r.sizes + r.weights
	if len(words) < own || (len(words)-own)%step != 0 {
		return s.Errorf("the line of vertex %d lacks a weight that the header announces", u+1)
	}
	if r.weights == 1 {
		r.Set(draft.VertexWeightField, u, words[r.sizes])
	}
	for i := own; i < len(words); i += step {
		v, err := r.NumberedVertex(words[i])
		if err != nil {
			return err
		}
		if err := r.AddEdge(u, v); err != nil {
			return err
		}
		if r.weighted {
			r.Set(draft.EdgeWeightField, r.Listed-1, words[i+1])
		}
	}
	return nil
}
