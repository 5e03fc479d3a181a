// Package sheet turns a sheet of an .xlsx workbook into rows of cells. It imports
// excelize and package text.
package sheet

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/cpcolor/cpcolor/problems/format/internal/text"
)

// Sheet is the content of one sheet. A row's line is its number there.
type Sheet struct {
	Name string
	// Uncomputed is set if the workbook has a formula that was saved without its value.
	Uncomputed bool

	rows []text.Row
}

// Read reads the sheet with a name or a number from 1, or for "" the only one that is
// visible and not empty. Neither the workbook once unpacked, nor its cells once their
// shared strings are filled in, may take more than limit bytes.
func Read(workbook []byte, name string, limit int) (s *Sheet, err error) {
	defer func() {
		if cause := recover(); cause != nil { // excelize trusts the indexes in a file
			s, err = nil, fmt.Errorf("the workbook is damaged: %v", cause)
		}
	}()
	uncomputed, err := inspect(workbook, int64(limit))
	if err != nil {
		return nil, err
	}
	// With both limits the same, excelize makes no temporary file.
	file, err := excelize.OpenReader(bytes.NewReader(workbook), excelize.Options{UnzipSizeLimit: int64(limit), UnzipXMLSizeLimit: int64(limit)})
	if err != nil {
		return nil, damaged(err)
	}
	defer file.Close()
	r := reader{file: file, limit: limit, room: limit}
	if name == "" {
		s, err = r.readOnly()
	} else {
		s, err = r.readNamed(name)
	}
	if err == nil {
		s.Uncomputed = uncomputed
	}
	return s, err
}

func damaged(err error) error { return fmt.Errorf("the workbook is damaged: %w", err) }

// inspect checks the size and the checksum of each part, and that each sheet is whole:
// excelize takes the first flaw in one for its end.
func inspect(workbook []byte, limit int64) (uncomputed bool, err error) {
	archive, err := zip.NewReader(bytes.NewReader(workbook), int64(len(workbook)))
	if err != nil {
		return false, damaged(err)
	}
	noValue := regexp.MustCompile(`</f>(<v ?/>|<v></v>)?</c>`)
	room := uint64(limit)
	for _, part := range archive.File {
		if part.UncompressedSize64 > room {
			return false, fmt.Errorf("the workbook is longer than the limit of %s once unpacked; a CSV file may be longer", text.Size(limit))
		}
		room -= part.UncompressedSize64
		r, err := part.Open()
		if err != nil {
			return false, damaged(err)
		}
		content, err := io.ReadAll(r) // package zip stops at the size that was declared
		if err != nil {
			return false, damaged(err)
		}
		if !strings.HasPrefix(part.Name, "xl/worksheets/") || !strings.HasSuffix(part.Name, ".xml") {
			continue
		}
		if err := wellFormed(content); err != nil {
			return false, damaged(err)
		}
		uncomputed = uncomputed || noValue.Match(content)
	}
	return uncomputed, nil
}

func wellFormed(content []byte) error {
	for decoder := xml.NewDecoder(bytes.NewReader(content)); ; {
		if _, err := decoder.Token(); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
	}
}

type reader struct {
	file        *excelize.File
	limit, room int
}

func (r *reader) readNamed(name string) (*Sheet, error) {
	names := r.file.GetSheetList()
	i := slices.IndexFunc(names, func(own string) bool { return strings.EqualFold(own, name) })
	if number, err := strconv.Atoi(name); i < 0 && err == nil && number <= len(names) {
		i = number - 1
	}
	if i < 0 {
		return nil, fmt.Errorf("the workbook has no sheet %q: --sheet takes one of %q", name, names)
	}
	s, err := r.read(names[i])
	if err == nil && len(s.rows) == 0 {
		err = fmt.Errorf("sheet %q is empty", s.Name)
	}
	return s, err
}

func (r *reader) readOnly() (*Sheet, error) {
	var filled []*Sheet
	var choices []string
	for _, name := range r.file.GetSheetList() {
		if visible, _ := r.file.GetSheetVisible(name); !visible {
			continue
		}
		s, err := r.read(name)
		if err != nil {
			return nil, err
		}
		if len(s.rows) > 0 {
			filled, choices = append(filled, s), append(choices, fmt.Sprintf("%q (%d rows)", name, len(s.rows)))
		}
	}
	switch len(filled) {
	case 0:
		return nil, errors.New("the workbook has no visible sheet with a cell")
	case 1:
		return filled[0], nil
	}
	return nil, fmt.Errorf("the workbook has the sheets %s: choose one with --sheet", strings.Join(choices, ", "))
}

// read takes the values as they are stored. As they are shown, 1.4 may be 1, and two
// long student numbers may both be 1.2E+11.
func (r *reader) read(name string) (*Sheet, error) {
	s := &Sheet{Name: name}
	rows, err := r.file.Rows(name)
	if err != nil {
		return nil, damaged(err)
	}
	defer rows.Close()
	for line := 1; rows.Next(); line++ {
		values, err := rows.Columns(excelize.Options{RawCellValue: true})
		if err != nil {
			return nil, damaged(err)
		}
		const cellSize = 24 // of a slice
		r.room -= 1 + cellSize*len(values)
		cells := make([][]byte, len(values))
		for i := 0; i < len(values) && r.room >= 0; i++ {
			cells[i] = text.Trim([]byte(shortest(values[i])))
			r.room -= len(values[i])
		}
		if r.room < 0 {
			return nil, fmt.Errorf("the cells of the workbook take more than the limit of %s; a CSV file may be longer", text.Size(int64(r.limit)))
		}
		if cells = text.TrimEnd(cells); len(cells) > 0 {
			s.rows = append(s.rows, text.Row{Line: line, Cells: cells})
		}
	}
	if err := rows.Error(); err != nil {
		return nil, damaged(err)
	}
	return s, nil
}

// shortest undoes the 17 digits with which Excel stores 1.1 as 1.1000000000000001.
func shortest(value string) string {
	if len(value) > 17 && strings.Contains(value, ".") {
		if x, err := strconv.ParseFloat(value, 64); err == nil && strconv.FormatFloat(x, 'g', 17, 64) == strings.ToLower(value) {
			return strconv.FormatFloat(x, 'f', -1, 64)
		}
	}
	return value
}

// DropMargin drops the empty columns at the left.
func (s *Sheet) DropMargin() {
	margin := math.MaxInt
	for _, row := range s.rows {
		margin = min(margin, slices.IndexFunc(row.Cells, func(cell []byte) bool { return len(cell) > 0 }))
	}
	for i := range s.rows {
		s.rows[i].Cells = s.rows[i].Cells[margin:]
	}
}

// Rows yields the rows that are not empty.
func (s *Sheet) Rows(yield func(*text.Row, error) bool) {
	for i := range s.rows {
		if !yield(&s.rows[i], nil) {
			return
		}
	}
}
