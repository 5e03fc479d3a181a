package table

import (
	"slices"
	"strconv"
)

func readAdjacency(r *reader) error {
	s, d := r.source, r.draft
	head, neighbors := r.adjacencySides()
	d.Mirrored = true
	data := slices.DeleteFunc(append(dataColumns(r.header.cells), r.sizeColumns()...), func(c dataColumn) bool { return c.field.OnEdges() || c.end == 1 || c.index == head })
	r.findGaps(func(word string) bool {
		return !slices.ContainsFunc(r.body, func(own row) bool { return at(own.cells, head) == word })
	})
	sizeRows := len(r.body) - len(r.withoutSize())

	first, byPosition := r.firstPosition()

	var names [][]byte
	var list []int
	var above carry
	if err := r.each(func(cells [][]byte) error {
		if r.visited <= sizeRows {
			return nil
		}
		if byPosition {
			cells = slices.Insert(slices.Clip(cells), 0, strconv.AppendInt(nil, int64(first+r.visited-sizeRows-1), 10))
		}
		if names = above.over(r, side{columns: []int{head}}.of(names[:0], cells), head); len(names) == 0 {
			return s.Errorf("the row has no first vertex")
		}
		u, err := d.NamedVertex(names[0])
		if err != nil {
			return err
		}
		for _, c := range data {
			d.Set(c.field, u, at(cells, c.index))
		}
		names = neighbors.of(names[:0], cells)
		list, err = r.vertices(list[:0], names)
		for i := 0; i < len(list) && err == nil; i++ {
			err = d.AddEdge(u, list[i])
		}
		return err
	}); err != nil {
		return err
	}

	if byPosition {
		s.Notef("read as an adjacency list, %s; the rows are those of the vertices %d, %d and so on", r.describe(), first, first+1)
	} else {
		s.Notef("read as an adjacency list, %s", r.describe())
	}
	if r.hasHeader() {
		used := append(neighbors.used(r.width()), head)
		for _, c := range data {
			used = append(used, c.index)
		}
		advice := "--columns VERTEX,NEIGHBORS chooses others"
		if len(neighbors.columns) == 1 && neighbors.rest != 2 {
			advice = r.confirm(Adjacency, head, neighbors.columns[0])
		}
		r.ignore(used, advice)
	}
	if neighbors.separators != "" {
		r.reportList(neighbors, head)
	}
	r.checkFirstRow()
	return r.checkNames()
}
