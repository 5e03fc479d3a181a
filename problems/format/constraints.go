package format

import (
	"fmt"
	"io"
	"slices"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/format/internal/draft"
	"github.com/cpcolor/cpcolor/problems/format/internal/table"
)

// ReadLists reads rows "vertex color color ..." and replaces in.Problem by the problem
// with these lists. A vertex without a row may take any color, and one whose row has
// no color may take none. After an error in.Problem is unchanged.
func (in *Instance) ReadLists(r io.Reader, file string) error {
	return in.constrain(r, file, func(s *draft.Source, vertices table.Vertices) (*problems.Problem, error) {
		lists, err := table.ReadLists(s, vertices)
		return in.Problem.WithLists(lists), err
	})
}

// ReadForbidden is ReadLists for the colors that a vertex may not take.
func (in *Instance) ReadForbidden(r io.Reader, file string) error {
	return in.constrain(r, file, func(s *draft.Source, vertices table.Vertices) (*problems.Problem, error) {
		forbidden, err := table.ReadForbidden(s, vertices)
		return in.Problem.WithForbidden(forbidden), err
	})
}

// ReadTogether is ReadLists for rows of vertices that must have the same color.
func (in *Instance) ReadTogether(r io.Reader, file string) error {
	return in.constrain(r, file, func(s *draft.Source, vertices table.Vertices) (*problems.Problem, error) {
		groups, err := table.ReadTogether(s, vertices)
		return in.Problem.WithTogether(groups), err
	})
}

// ReadSizes is ReadLists for rows "vertex size", in a problem with a capacity. A vertex without
// a row keeps its size.
func (in *Instance) ReadSizes(r io.Reader, file string) error {
	return in.constrain(r, file, func(s *draft.Source, vertices table.Vertices) (*problems.Problem, error) {
		if in.Problem.Capacity() == 0 {
			return nil, s.ErrorAt(0, "sizes count against a capacity: give --capacity too")
		}
		read, err := table.ReadSizes(s, vertices)
		if err != nil {
			return nil, err
		}
		return in.resized(s, read), nil
	})
}

// resized returns the problem with new sizes for some vertices.
func (in *Instance) resized(s *draft.Source, sizes map[int]int) *problems.Problem {
	p := in.Problem
	return p.WithCapacity(p.Capacity(), in.sizes(s, func(v int) (int, bool) {
		if size, given := sizes[v]; given {
			return size, true
		}
		return p.Size(v), p.Size(v) != 1
	}))
}

// sizes collects one for each vertex, and warns of those for which none was given.
func (in *Instance) sizes(s *draft.Source, of func(v int) (size int, given bool)) []int {
	sizes, missing := slices.Repeat([]int{1}, in.names.Count), []int(nil)
	for v := range sizes {
		if size, given := of(v); given {
			sizes[v] = size
		} else {
			missing = append(missing, v)
		}
	}
	if missing != nil {
		s.WarnAt(0, "vertices without a size count as 1: %d, the first is %s", len(missing), in.names.Quoted(missing[0]))
	}
	return sizes
}

// constrain replaces the problem by what read makes of a table beside the graph.
func (in *Instance) constrain(r io.Reader, file string, read func(*draft.Source, table.Vertices) (*problems.Problem, error)) error {
	var options Options
	if own := in.source; own != nil {
		options = Options{Note: own.Options.Note, Warn: own.Options.Warn, limits: own.Limits}
	}
	s, err := open(r, file, options)
	if err != nil {
		return exported(err)
	}
	s.Options.Palette = in.palette()
	p := in.Problem
	if p.Err() == nil {
		if p, err = read(s, table.Vertices{Count: p.Order(), Find: in.Vertex, Unknown: in.unknown}); err != nil {
			return exported(err)
		}
	}
	if err := p.Err(); err != nil {
		return &Error{File: file, Cause: err.Error()}
	}
	in.Problem = p
	return nil
}

func (in *Instance) unknown(name string) string {
	if in.edges != nil && in.Problem.Order() > 0 {
		return fmt.Sprintf("the graph has no edge %s; edges are named like %s", draft.Quote(name), draft.Quote(in.Name(0)))
	}
	return "the graph has no vertex " + draft.Quote(name)
}
