package draft

// A Pattern is the entries of a matrix whose columns are the vertices. The zero value has none.
type Pattern struct {
	rows map[int]int // by the file's number
	// The columns of each row, and the rows of each column.
	columnsOf, rowsOf [][]int32
	entries           int
}

// AddEntry notes an entry in a row, by any number, and the column of a vertex.
func (d *Draft) AddEntry(p *Pattern, row, v int) error {
	if p.entries++; p.entries > d.Source.Limits.Edges {
		return d.Source.Errorf("there are more entries than the limit of %d", d.Source.Limits.Edges)
	}
	i, known := p.rows[row]
	if !known {
		if p.rows == nil {
			p.rows = map[int]int{}
		}
		i, p.columnsOf = len(p.columnsOf), append(p.columnsOf, nil)
		p.rows[row] = i
	}
	if missing := v + 1 - len(p.rowsOf); missing > 0 {
		p.rowsOf = append(p.rowsOf, make([][]int32, missing)...)
	}
	p.columnsOf[i], p.rowsOf[v] = append(p.columnsOf[i], int32(v)), append(p.rowsOf[v], int32(i))
	return nil
}

// JoinColumns lists an edge between each two columns that have a row in common.
func (d *Draft) JoinColumns(p *Pattern) error {
	d.OfColumns = true
	for _, columns := range p.columnsOf {
		if err := d.ExpectEdges(int64(len(columns)) * int64(len(columns)-1) / 2); err != nil {
			return err
		}
	}
	joined := make([]int, len(p.rowsOf)) // one more than the last column that each was joined to
	for v, rows := range p.rowsOf {
		for _, row := range rows {
			for _, u := range p.columnsOf[row] {
				if int(u) <= v || joined[u] > v {
					continue
				}
				joined[u] = v + 1
				if err := d.AddEdge(v, int(u)); err != nil {
					return err
				}
			}
		}
	}
	return nil
}
