package format

import (
	"fmt"
	"io"

	"github.com/cpcolor/cpcolor/problems/format/internal/draft"
	"github.com/cpcolor/cpcolor/problems/format/internal/table"
)

// ReadLists reads rows "vertex color color ..." and replaces in.Problem by the problem
// with these lists. A vertex without a row may take any color, and one whose row has
// no color may take none. After an error in.Problem is unchanged.
func (in *Instance) ReadLists(r io.Reader, file string) error {
	var options Options
	if own := in.source; own != nil {
		options = Options{Note: own.Options.Note, Warn: own.Options.Warn, limits: own.Limits}
	}
	s, err := open(r, file, options)
	if err != nil {
		return exported(err)
	}
	if err := in.Problem.Err(); err != nil {
		return &Error{File: file, Cause: err.Error()}
	}
	lists, err := table.ReadLists(s, table.Vertices{Count: in.Problem.Order(), Find: in.Vertex, Unknown: in.unknown})
	if err != nil {
		return exported(err)
	}
	in.Problem = in.Problem.WithLists(lists)
	return nil
}

func (in *Instance) unknown(name string) string {
	if in.edges != nil && in.Problem.Order() > 0 {
		return fmt.Sprintf("the graph has no edge %s; edges are named like %s", draft.Quote(name), draft.Quote(in.Name(0)))
	}
	return "the graph has no vertex " + draft.Quote(name)
}
