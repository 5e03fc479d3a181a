package result

import (
	"bufio"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"strings"
)

const csvFirstColumn = "vertex"

// WriteCSV writes a row for each vertex: its name, and its colors.
func WriteCSV(w *bufio.Writer, r *Report) {
	rows := csv.NewWriter(w)
	defer rows.Flush()
	if rows.Write([]string{csvFirstColumn, "color"}) != nil {
		return
	}
	for v, colors := range r.Coloring {
		if rows.Write([]string{AsText(r.Instance.Name(v)), AsText(r.SpellColors(colors))}) != nil {
			return
		}
	}
}

// AsText returns a name as a cell of CSV that no spreadsheet evaluates.
func AsText(name string) string {
	if looksLikeFormula(name) {
		return "'" + name
	}
	return name
}

// looksLikeFormula reports whether a spreadsheet might evaluate the name, which
// a leading apostrophe prevents. Apostrophes that are there already are looked
// past, so that adding one can always be undone.
func looksLikeFormula(name string) bool {
	name = strings.TrimLeft(name, "' ")
	return name != "" && strings.IndexByte("=+-@\t\r\n", name[0]) >= 0
}

// readCSV takes the delimiter because a spreadsheet may have saved the file
// again with its own.
func (s *Saved) readCSV(r io.Reader, delimiter rune) error {
	rows := csv.NewReader(r)
	rows.Comma, rows.FieldsPerRecord, rows.ReuseRecord = delimiter, 2, true
	if _, err := rows.Read(); err != nil {
		return err
	}
	if s.instance.Problem.Order() == 0 {
		s.begin()
	}
	for {
		row, err := rows.Read()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		if err := s.assignCell(s.csvName(row[0]), unescaped(row[1])); err != nil {
			line, _ := rows.FieldPos(0)
			return fmt.Errorf("line %d: %w", line, err)
		}
	}
}

// unescaped is the inverse of AsText.
func unescaped(cell string) string {
	if looksLikeFormula(cell) {
		return strings.TrimPrefix(cell, "'")
	}
	return cell
}

func (s *Saved) csvName(cell string) string {
	cell = unescaped(cell)
	// Package csv reads CR LF inside a cell as LF.
	if strings.Contains(cell, "\n") {
		if _, known := s.instance.Vertex(cell); !known {
			return strings.ReplaceAll(cell, "\n", "\r\n")
		}
	}
	return cell
}
