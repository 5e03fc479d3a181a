package result

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/workbook"
)

const sheetName = "coloring"

// WriteWorkbook writes the table of WriteCSV as a sheet. It fails if that does not fit.
func WriteWorkbook(w *bufio.Writer, r *Report) error {
	return workbook.Write(w, sheetName, func(yield func([]workbook.Cell) bool) {
		if !yield([]workbook.Cell{workbook.Text(csvFirstColumn), workbook.Text("color")}) {
			return
		}
		for v, colors := range r.Coloring {
			cell := workbook.Text(r.SpellColors(colors))
			if len(colors) == 1 && r.NamedColors == 0 {
				cell = workbook.Number(colors[0])
			}
			if !yield([]workbook.Cell{workbook.Text(r.Instance.Name(v)), cell}) {
				return
			}
		}
	})
}

func (s *Saved) readWorkbook(r io.Reader) error {
	rows, err := workbook.Read(r, sheetName)
	if err != nil {
		return err
	}
	if len(rows) == 0 || len(rows[0]) < 2 || !strings.EqualFold(rows[0][0], csvFirstColumn) {
		return errors.New(`not a result: the sheet does not start with the columns "vertex" and "color"`)
	}
	if s.instance.Problem.Order() == 0 {
		s.begin()
	}
	for i, row := range rows[1:] {
		if len(row) == 0 {
			continue
		}
		if err := s.assignCell(row[0], strings.Join(row[1:], "")); err != nil {
			return fmt.Errorf("row %d: %w", i+2, err)
		}
	}
	return nil
}
