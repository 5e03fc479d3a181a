package notation

import (
	"bytes"
	"errors"
	"strings"

	"github.com/cpcolor/cpcolor/problems/format/internal/text"
)

// Brackets are rows as a programming language prints them: (0, 1) on each line, a list
// [(0, 1), (1, 2)], or a dictionary {0: [1, 2], 1: [0]}.

const betweenGroups = ",; \t\n"

// opening skips comments and an assignment such as "edges =", up to the first bracket.
func opening(content []byte) (offset int, ok bool) {
	for line := range bytes.Lines(content) {
		if trimmed := text.Trim(line); len(trimmed) == 0 || isComment(trimmed) {
			offset += len(line)
			continue
		}
		i := bytes.IndexAny(line, openers)
		before := text.Trim(line[:max(i, 0)])
		name, isAssignment := bytes.CutSuffix(before, []byte("="))
		return offset + i, i >= 0 && (len(before) == 0 || isAssignment && !bytes.ContainsAny(text.Trim(name), betweenGroups))
	}
	return 0, false
}

func recognizeBrackets(head []byte, whole bool) (Notation, bool) {
	start, ok := opening(head)
	if !ok {
		return Notation{}, false
	}
	head = bytes.TrimRight(head[start:], betweenGroups)
	n := Notation{Name: "in brackets", Rows: func(content []byte) text.Table { return bracketRows(content, false, false) }}
	length := unitLength(head, true)
	if length == len(head) && whole || length == 0 && !whole {
		content := text.Trim(head[1:])
		end := index(content, ",:")
		n.Headed = head[0] == '{' && end >= 0 && content[end] == ':'
		if n.Headed || len(content) > 0 && strings.IndexByte(openers, content[0]) >= 0 {
			n.Rows = func(content []byte) text.Table { return bracketRows(content, true, n.Headed) }
			return n, true
		}
	}
	return n, areRowsOfGroups(head)
}

// areRowsOfGroups tells groups that are rows from those that are names, as in the edge
// list "(0, 0) (0, 1)" that networkx writes for a grid.
func areRowsOfGroups(head []byte) bool {
	count, most, commas := 0, 0, false
	for _, line := range lines(head) {
		groups := 0
		for _, group := range parts(line, betweenGroups) {
			if _, isGroup := inside(group); !isGroup || groups == 2 && text.IsDictionary(group) {
				return false
			}
			groups++
		}
		count, most, commas = count+1, max(most, groups), commas || index(line, ",;") >= 0
	}
	return most == 1 || most > 2 && (commas || count == 1)
}

// bracketRows yields a row for each group. If they are wrapped in one more, that may be
// a dictionary.
func bracketRows(content []byte, wrapped, keyed bool) text.Table {
	return func(yield func(*text.Row, error) bool) {
		row, counted := text.Row{Line: 1}, 0
		emit := func(offset int, group []byte) bool {
			row.Line += bytes.Count(content[counted:offset], []byte("\n"))
			counted = offset
			err := readGroup(&row, group, keyed)
			return err == nil && len(row.Cells) == 0 || yield(&row, err) && err == nil
		}
		start, _ := opening(content)
		if !wrapped {
			for line := range bytes.Lines(content[start:]) {
				for offset, group := range parts(line, betweenGroups) {
					if isComment(group) {
						break
					} else if !emit(start+offset, group) {
						return
					}
				}
				start += len(line)
			}
			return
		}
		groups, closed := inside(bytes.TrimRight(content[start:], betweenGroups))
		if !closed {
			yield(&text.Row{}, errors.New("the outer bracket does not close at the end of the file"))
			return
		}
		separators := betweenGroups
		if keyed {
			separators = ","
		}
		for offset, group := range parts(groups, separators) {
			if !emit(start+1+offset, group) {
				return
			}
		}
	}
}

func readGroup(row *text.Row, group []byte, keyed bool) error {
	row.Cells = row.Cells[:0]
	if colon := index(group, ":"); keyed && colon > 0 {
		row.Cells, group = append(row.Cells, Value(text.Trim(group[:colon]))), text.Trim(group[colon+1:])
		if string(group) == "set()" {
			return nil
		}
	} else if keyed {
		return errors.New("expected a key, a colon and a list in brackets")
	}
	values, isGroup := inside(group)
	switch {
	case !isGroup:
		return errors.New("expected values in brackets, as in the rest of the file")
	case index(values, ":") >= 0 && group[0] == '{':
		return errors.New("a dictionary is read only with lists as its values: save it as JSON")
	case index(values, ",;") >= 0:
		row.Cells = Split(row.Cells, group, ",;")
	default:
		row.Cells = Split(row.Cells, group, betweenGroups)
	}
	return nil
}
