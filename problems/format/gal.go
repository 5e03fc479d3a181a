package format

import (
	"cmp"
	"slices"

	"github.com/cpcolor/cpcolor/problems/format/internal/draft"
)

// A GAL file, as GeoDa, PySAL and spdep write them, has the number of regions, and for
// each a line with its id and the number of its neighbors, and a line with those.

func readGAL(s *draft.Source, d *draft.Draft) error {
	if s.Options.Format == "" && s.Extension != "gal" {
		s.Notef("read as GAL, a region and its neighbors on two lines each")
	}
	return readGALStart(s, d, true)
}

func isGAL(s *draft.Source) bool {
	lines := firstWords(s.Lines.Head(), 2, draft.IsComment)
	return len(lines) == 2 && galOrder(lines[0]) != nil && len(lines[1]) == 2 && tryOnStart(s, readGALStart)
}

// galOrder returns the word of a header that counts the regions, or nil. A newer header
// is "0 REGIONS LAYER COLUMN".
func galOrder(words [][]byte) []byte {
	switch {
	case len(words) == 1 && draft.IsNumeric(words[0]):
		return words[0]
	case len(words) > 1 && string(words[0]) == "0":
		return words[1]
	}
	return nil
}

func readGALStart(s *draft.Source, d *draft.Draft, whole bool) error {
	d.Mirrored = true
	order := galOrder(s.NextWords())
	if order == nil {
		return s.EndsEarly(`expected the number of regions, or "0 REGIONS LAYER COLUMN"`)
	}
	n, err := s.Count(order, "regions", s.Limits.Vertices)
	if err != nil {
		return err
	}
	var described []bool
	for i := range n {
		words := s.NextWords()
		if words == nil && whole {
			return s.EndsEarly("the file ends after %d of its %d regions", i, n)
		} else if words == nil {
			return nil
		}
		u, err := readGALRegion(s, d, words, whole)
		if err != nil {
			return err
		}
		if described = append(described, make([]bool, d.Vertices.Count-len(described))...); described[u] {
			return s.Errorf("region %s is listed twice", d.Vertices.Quoted(u))
		}
		described[u] = true
	}
	if s.NextWords() != nil {
		return s.Errorf("the file goes on after the %d regions that it announces", n)
	}
	if v := slices.Index(described, false); v >= 0 {
		return s.ErrorAt(0, "%s is a neighbor, and no region of the file", d.Vertices.Quoted(v))
	}
	if !isMirrored(d, n) {
		s.WarnAt(0, "some neighbors are listed from only one side, and are neighbors all the same")
	}
	return s.End()
}

func readGALRegion(s *draft.Source, d *draft.Draft, words [][]byte, whole bool) (u int, err error) {
	if len(words) != 2 {
		return 0, s.Errorf("expected a region and the number of its neighbors")
	}
	degree, err := s.Count(words[1], "neighbors", s.Limits.Vertices)
	if err != nil {
		return 0, err
	}
	if u, err = d.NamedVertex(words[0]); err != nil || degree == 0 {
		return u, err
	}
	if words = s.NextWords(); words == nil && !whole {
		return u, nil
	} else if len(words) != degree {
		return 0, cmp.Or(s.End(), s.Errorf("region %s announces %d neighbors, and has %d", d.Vertices.Quoted(u), degree, len(words)))
	}
	for _, word := range words {
		v, err := d.NamedVertex(word)
		if err != nil {
			return 0, err
		}
		if err := d.AddEdge(u, v); err != nil {
			return 0, err
		}
	}
	return u, nil
}
