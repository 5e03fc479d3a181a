package text

import (
	"bytes"
	"errors"
	"fmt"
	"iter"
	"slices"
	"unicode"
	"unicode/utf8"
)

// Blanks is the delimiter of cells that any run of spaces and tabs separates.
const Blanks = ' '

// Row is a row of a table, valid until the next.
type Row struct {
	// Cells has no empty cells at its end.
	Cells [][]byte
	// Line is where the row starts.
	Line int
	// Comment is the whole line if it starts with # or %, or is the fence of a block
	// pasted from Markdown. Cells is then empty.
	Comment []byte
	// Bare is set for a row with neither a delimiter nor quotes.
	Bare bool
}

// Table yields rows. After an error, which is about the line of its row, it yields no more.
type Table = iter.Seq2[*Row, error]

// Rows splits lines into cells, as CSV does but with any delimiter. It differs from
// encoding/csv in trimming cells, in taking runs of blanks, and in keeping a Python
// tuple or dictionary together, as networkx writes them.
type Rows struct {
	Row
	// Err is why Next failed within a row.
	Err error

	lines     *Lines
	delimiter byte
	unquoted  []byte // the cells of a row that has quotes, one after the other
	ends      []int
}

// maxCells keeps the cells of one row within some tens of megabytes.
const maxCells = 1 << 20

// NewRows splits the rest of lines.
func NewRows(lines *Lines, delimiter byte) *Rows { return &Rows{lines: lines, delimiter: delimiter} }

// All yields the remaining rows.
func (r *Rows) All(yield func(*Row, error) bool) {
	for r.Next() {
		if !yield(&r.Row, nil) {
			return
		}
	}
	if r.Err != nil {
		yield(&r.Row, r.Err)
	}
}

// Next moves to the next row that has a cell or is a comment.
func (r *Rows) Next() bool {
	for r.Err == nil {
		line, ok := r.lines.Next()
		if !ok {
			return false
		}
		r.Line, r.Cells, r.Comment, r.Bare = r.lines.Number(), r.Cells[:0], nil, false
		if start := Trim(line); len(start) > 0 && (start[0] == '#' || start[0] == '%' || bytes.HasPrefix(start, []byte("```"))) {
			r.Comment = start
			return true
		}
		if !r.splitPlain(line) {
			r.splitQuoted(line)
		}
		if len(r.Cells) > maxCells {
			r.Err = fmt.Errorf("the row has more cells than the limit of %d", maxCells)
		}
		if r.Cells = TrimEnd(r.Cells); len(r.Cells) > 0 {
			return r.Err == nil
		}
	}
	return false
}

// TrimEnd drops the empty cells at the end of a row.
func TrimEnd(cells [][]byte) [][]byte {
	for len(cells) > 0 && len(cells[len(cells)-1]) == 0 {
		cells = cells[:len(cells)-1]
	}
	return cells
}

func (r *Rows) separates(b byte) bool { return b == r.delimiter || b == '\t' && r.delimiter == Blanks }

// splitPlain splits a line in which nothing is quoted or bracketed, or reports false.
func (r *Rows) splitPlain(line []byte) bool {
	start := 0
	for i, b := range line {
		if b == '"' || b == '(' || b == '{' || b == '#' {
			return false
		}
		if r.separates(b) && len(r.Cells) <= maxCells {
			r.add(line[start:i])
			start = i + 1
		}
	}
	r.add(line[start:])
	r.Bare = len(r.Cells) == 1
	return true
}

func (r *Rows) add(cell []byte) {
	if cell = Trim(cell); len(cell) > 0 || r.delimiter != Blanks {
		r.Cells = append(r.Cells, cell)
	}
}

// splitQuoted copies the cells, since a quoted one may go on in the next line.
func (r *Rows) splitQuoted(line []byte) {
	r.Cells, r.unquoted, r.ends = r.Cells[:0], r.unquoted[:0], r.ends[:0]
	for more := true; more && r.Err == nil && len(r.ends) <= maxCells; {
		line = r.skipPadding(line, r.delimiter == Blanks)
		switch {
		case r.delimiter == Blanks && (len(line) == 0 || line[0] == '#' && (len(line) == 1 || line[1] == ' ')):
			more = false // a comment may end the row
			continue
		case len(line) > 0 && line[0] == '"':
			line = r.skipPadding(r.copyQuoted(line[1:]), false)
			if len(line) > 0 && !r.separates(line[0]) && r.Err == nil {
				r.Err = errors.New(`there is text after a closing quote; write a quote within quotes as ""`)
			}
		default:
			length := r.cellLength(line)
			r.unquoted, line = append(r.unquoted, line[:length]...), line[length:]
		}
		r.ends = append(r.ends, len(r.unquoted))
		if more = len(line) > 0; more {
			line = line[1:]
		}
	}
	start := 0
	for _, end := range r.ends {
		r.Cells, start = append(r.Cells, Trim(r.unquoted[start:end])), end
	}
}

func (r *Rows) skipPadding(line []byte, delimitersToo bool) []byte {
	return bytes.TrimLeftFunc(line, func(c rune) bool {
		return isPadding(c) && (delimitersToo || c >= utf8.RuneSelf || !r.separates(byte(c)))
	})
}

// copyQuoted returns what follows the closing quote.
func (r *Rows) copyQuoted(line []byte) []byte {
	for {
		inside, after, closed := bytes.Cut(line, []byte(`"`))
		r.unquoted = append(r.unquoted, inside...)
		switch {
		case !closed:
			var ok bool
			if line, ok = r.lines.Next(); !ok || len(r.unquoted) > r.lines.longest {
				r.Err = errors.New("a quote is never closed")
				return nil
			}
			r.unquoted = append(r.unquoted, '\n')
		case len(after) > 0 && after[0] == '"':
			r.unquoted, line = append(r.unquoted, '"'), after[1:]
		default:
			return after
		}
	}
}

// cellLength measures the unquoted cell that starts line.
func (r *Rows) cellLength(line []byte) int {
	if len(r.ends) == 2 && IsDictionary(Trim(line)) {
		return len(line)
	}
	bracketed := tupleLength(line)
	if i := slices.IndexFunc(line[bracketed:], r.separates); i >= 0 {
		return bracketed + i
	}
	return len(line)
}

// tupleLength measures a tuple such as "(0, (1, 2))" at the start of line, or is 0.
func tupleLength(line []byte) int {
	const longest = 200
	depth := 0
	for i, b := range line[:min(len(line), longest)] {
		switch b {
		case '(':
			depth++
		case ')':
			if depth--; depth == 0 {
				return i + 1
			}
		}
		if depth <= 0 {
			break
		}
	}
	return 0
}

// IsDictionary reports whether a cell is a Python dictionary with names as keys.
func IsDictionary(cell []byte) bool {
	return string(cell) == "{}" || bytes.HasPrefix(cell, []byte("{'")) && cell[len(cell)-1] == '}'
}

// Trim takes the spaces off both ends, also those that cannot be seen.
func Trim(cell []byte) []byte {
	isInk := func(b byte) bool { return ' ' < b && b < utf8.RuneSelf }
	if len(cell) == 0 || isInk(cell[0]) && isInk(cell[len(cell)-1]) {
		return cell
	}
	return bytes.TrimFunc(cell, isPadding)
}

func isPadding(r rune) bool {
	const zeroWidthSpace = '\u200b'
	return unicode.IsSpace(r) || r == zeroWidthSpace
}
