// Package workbook writes and reads the .xlsx files that the command makes: one sheet
// with a header. It imports excelize, and nothing else of cpcolor.
package workbook

import (
	"bytes"
	"fmt"
	"io"
	"iter"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"
)

// A Cell is a number, or else text. Text is never taken for a number, a date or a formula.
type Cell struct {
	Text     string
	Number   int
	IsNumber bool
}

// Text returns a cell of text.
func Text(text string) Cell { return Cell{Text: text} }

// Number returns a cell with a number.
func Number(n int) Cell { return Cell{Number: n, IsNumber: true} }

// maxBytes limits a workbook that is read, both packed and unpacked.
const maxBytes = 512 << 20

// Write writes rows to a sheet.
func Write(w io.Writer, sheet string, rows iter.Seq[[]Cell]) error {
	file := excelize.NewFile()
	defer file.Close()
	if err := file.SetSheetName(file.GetSheetName(0), sheet); err != nil {
		return err
	}
	const textFormat = 49 // "@", so that a name stays text when someone edits it
	style, err := file.NewStyle(&excelize.Style{NumFmt: textFormat})
	if err != nil {
		return err
	}
	stream, err := file.NewStreamWriter(sheet)
	if err != nil {
		return err
	}
	line := 0
	for row := range rows {
		if line++; line > excelize.TotalRows {
			return fmt.Errorf("a sheet holds %d rows: use .csv", excelize.TotalRows)
		}
		values := make([]any, len(row)) // as excelize takes them
		for i, cell := range row {
			switch text := cell.Text; {
			case cell.IsNumber:
				values[i] = cell.Number
			case len(utf16.Encode([]rune(text))) > excelize.TotalCellChars: // excelize would cut it short
				return fmt.Errorf("a cell holds %d characters: use .csv", excelize.TotalCellChars)
			case strings.ContainsFunc(text, isNoXML): // excelize would replace it
				return fmt.Errorf("a cell cannot hold the control character in %q: use .csv", text)
			case text != "":
				values[i] = excelize.Cell{StyleID: style, Value: text}
			}
		}
		if err := stream.SetRow("A"+strconv.Itoa(line), values); err != nil {
			return err
		}
	}
	if err := stream.Flush(); err != nil {
		return err
	}
	return file.Write(w)
}

func isNoXML(r rune) bool {
	return r < ' ' && r != '\t' && r != '\n' && r != '\r' || r == 0xfffe || r == 0xffff
}

// Is reports whether a file that starts so may be a workbook.
func Is(start []byte) bool { return bytes.HasPrefix(start, []byte("PK\x03\x04")) }

// Read returns the first two columns of a sheet, or of the first if there is none with that name.
func Read(r io.Reader, sheet string) (rows [][]string, err error) {
	defer func() {
		if cause := recover(); cause != nil { // excelize trusts the indexes in a file
			err = fmt.Errorf("%v", cause)
		}
		if err != nil {
			err = fmt.Errorf("not a readable workbook: %w", err)
		}
	}()
	file, err := excelize.OpenReader(io.LimitReader(r, maxBytes), excelize.Options{UnzipSizeLimit: maxBytes, UnzipXMLSizeLimit: maxBytes})
	if err != nil {
		return nil, err
	}
	defer file.Close()
	if !slices.Contains(file.GetSheetList(), sheet) {
		sheet = file.GetSheetName(0)
	}
	stream, err := file.Rows(sheet)
	if err != nil {
		return nil, err
	}
	defer stream.Close()
	for stream.Next() && len(rows) < excelize.TotalRows {
		cells, err := stream.Columns(excelize.Options{RawCellValue: true})
		if err != nil {
			return nil, err
		}
		rows = append(rows, slices.Clone(cells[:min(len(cells), 2)]))
	}
	return rows, stream.Error()
}
