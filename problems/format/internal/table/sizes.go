package table

import (
	"slices"
	"strings"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/format/internal/draft"
)

// ReadSizes reads rows "vertex size", and returns the size of each vertex that has a row.
func ReadSizes(s *draft.Source, vertices Vertices) (map[int]int, error) {
	k, sizes := &keyed{Vertices: vertices, isValueColumn: isSizeColumn}, map[int]int{}
	if err := k.open(s); err != nil {
		return nil, err
	}
	if err := k.confirmHeader("the sizes", "size"); err != nil {
		return nil, err
	}
	return sizes, k.eachVertex("sizes", `only that called "size", "seats" or "students" holds sizes`, func(v int, name string, values []string) error {
		if values = slices.DeleteFunc(values, func(cell string) bool { return cell == "" }); len(values) != 1 {
			return s.Errorf(`vertex %s has %d cells, and takes one size; among several columns, call only one "size"`, draft.Quote(name), len(values))
		}
		size, err := draft.WholeNumber([]byte(values[0]), problems.MaxCapacity)
		if err != nil {
			return s.Errorf("the size %s %v", draft.Quote(values[0]), err)
		}
		if known, repeated := sizes[v]; repeated && known != size {
			return s.Errorf("vertex %s has two sizes, %d and %d", draft.Quote(name), known, size)
		}
		sizes[v] = size
		return nil
	})
}

func isSizeColumn(cell string) bool {
	return oneOf(strings.TrimPrefix(strings.TrimPrefix(draft.Fold(cell), "numberof"), "noof"), "size sizes seats students candidates participants enrolled enrolment enrolments enrollment enrollments count")
}

// sizeColumns finds the sizes in the table of the graph. They are no evidence for a layout, and
// are looked for only if there is a capacity.
func (r *reader) sizeColumns() (data []dataColumn) {
	for i, cell := range r.header.cells {
		end, rest, _ := cutEnd(draft.Fold(cell))
		for _, name := range []string{cell, rest} {
			if f, ok := r.draft.VertexField(name); ok && f == draft.SizeField && !slices.Contains(r.pair, i) {
				data = append(data, dataColumn{i, f, end})
			}
		}
	}
	return data
}
