package notation

import (
	"bytes"
	"errors"
	"slices"

	"github.com/cpcolor/cpcolor/problems/format/internal/text"
)

// Arrows names the notation of lines such as "a -- b", "a -> b, c", "a -> b -> c" or "a -> b; c -> d".
const Arrows = "with arrows"

// arrowLength measures the arrow at offset i, or is 0. A dash is one only between spaces.
func arrowLength(s []byte, i int) (length int, isDash bool) {
	if b := s[i]; b != '-' && b != '<' && b < 0x80 {
		return 0, false
	}
	for _, arrow := range [...]string{"<-->", "<->", "-->", "---", "--", "->", "<-", "→", "←", "↔"} {
		if bytes.HasPrefix(s[i:], []byte(arrow)) {
			return len(arrow), false
		}
	}
	for _, dash := range [...]string{"- ", "– ", "— "} {
		if i > 0 && s[i-1] == ' ' && bytes.HasPrefix(s[i:], []byte(dash)) {
			return len(dash) - 1, true
		}
	}
	return 0, false
}

// arrows splits lines at arrows, and at dashes if there are no others.
type arrows struct {
	dashes bool
	chains bool
	spaced bool // a name may have spaces, so they cannot part a second name from a weight
}

// ends returns what is between the arrows of a statement.
func (a arrows) ends(statement []byte) (ends [][]byte) {
	start := 0
	for i := range outside(statement) {
		if length, isDash := arrowLength(statement, i); i >= start && length > 0 && isDash == a.dashes {
			ends, start = append(ends, text.Trim(statement[start:i])), i+length
		}
	}
	return append(ends, text.Trim(statement[start:]))
}

// statements splits a line at its commas and semicolons if each part has an arrow.
func (a arrows) statements(line []byte) (statements [][]byte) {
	for _, part := range parts(line, ",;") {
		if len(a.ends(part)) < 2 {
			return [][]byte{bytes.TrimRight(line, ",; ")}
		}
		statements = append(statements, part)
	}
	return statements
}

func recognizeArrows(head []byte) (Notation, bool) {
	for _, a := range []arrows{{}, {dashes: true}} {
		if a.fits(head) {
			return Notation{Name: Arrows, Headed: true, Chains: a.chains, Spaced: a.spaced, Rows: a.rows}, true
		}
	}
	return Notation{}, false
}

// fits also finds out what kind of lines there are. It leaves alone the tables whose
// names have arrows in them, such as "p->next q->next" and "Art - 1,Art - 2".
func (a *arrows) fits(head []byte) bool {
	withArrow, without, pairs := 0, 0, 0
	for _, line := range lines(head) {
		line = bytes.TrimRight(line, ",; ")
		ends, statements := a.ends(line), a.statements(line)
		delimited := index(line, ",;|\t") >= 0
		loose := len(a.ends(bytes.ReplaceAll(line, []byte(" "), nil))) > 1 && bytes.HasPrefix(line[len(ends[0]):], []byte(" "))
		switch {
		case len(ends) == 1 && delimited, a.dashes && (delimited || len(ends) > 2 || bytes.HasSuffix(line, []byte("-"))):
			return false
		case len(ends) == 1:
			without++
			continue
		case len(ends[0]) == 0, !loose && !a.dashes && len(statements) == 1 && index(line, " \t,;|") >= 0:
			return false
		case len(statements) == 2:
			pairs++
		}
		withArrow++
		for _, statement := range statements {
			ends := a.ends(statement)
			a.chains = a.chains || len(ends) > 2
			a.spaced = a.spaced || len(ends) > 2 || index(ends[0], " ") >= 0 && index(ends[0], ",") < 0
		}
	}
	mostly, spacedLine := withArrow > without, hasSpacedLine(*a, head)
	if a.dashes {
		return mostly && !spacedLine
	}
	return pairs < withArrow && (mostly || !spacedLine)
}

// hasSpacedLine looks for a line without an arrow that may be a pair between spaces.
func hasSpacedLine(a arrows, head []byte) bool {
	for _, line := range lines(head) {
		if len(a.ends(line)) == 1 && index(line, " ") >= 0 {
			return true
		}
	}
	return false
}

func (a arrows) rows(content []byte) text.Table {
	return func(yield func(*text.Row, error) bool) {
		for number, line := range lines(content) {
			for _, statement := range a.statements(line) {
				rows, err := a.cells(statement)
				if err != nil {
					yield(&text.Row{Line: number}, err)
					return
				}
				for _, cells := range rows {
					if !yield(&text.Row{Line: number, Cells: cells, Bare: len(cells) == 1 && statement[0] != '"'}, nil) {
						return
					}
				}
			}
		}
	}
}

// cells returns the rows of a statement: one for a chain, and one for each pair of a list.
func (a arrows) cells(statement []byte) (rows [][][]byte, err error) {
	ends := text.TrimEnd(a.ends(statement))
	hasList := func(end []byte) bool { return index(end, ",;") >= 0 }
	switch {
	case len(ends) == 0, slices.ContainsFunc(ends, func(end []byte) bool { return len(Value(end)) == 0 }):
		return nil, errors.New("an arrow has no name before it")
	case len(ends) > 2 && !a.chains:
		return nil, errors.New("the line has several arrows, and the first lines have one each: give each pair a line")
	case hasList(ends[0]), len(ends) > 2 && slices.ContainsFunc(ends, hasList):
		return nil, errors.New("a list may stand only after the one arrow of a line; a name with a comma needs quotes")
	case len(ends) != 2:
		for i, end := range ends {
			ends[i] = Value(end)
		}
		return [][][]byte{ends}, nil
	}
	head, tails := Value(ends[0]), ends[1]
	if list, isGroup := inside(tails); isGroup && tails[0] != '(' {
		if tails = list; len(text.Trim(list)) == 0 {
			return [][][]byte{{head}}, nil
		}
	}
	for _, tail := range parts(tails, ",;") {
		row := [][]byte{head}
		if a.spaced || hasList(tails) {
			row = append(row, Value(tail))
		} else {
			for _, word := range parts(tail, " \t") {
				if string(word) != ":" { // before a weight
					row = append(row, Value(word))
				}
			}
		}
		rows = append(rows, row)
	}
	return rows, nil
}
