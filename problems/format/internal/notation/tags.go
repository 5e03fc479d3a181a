package notation

import (
	"bytes"
	"errors"
	"slices"
	"strings"

	"github.com/cpcolor/cpcolor/problems/format/internal/text"
)

// tags are lines such as "a: b c", "a: b, c" or "a: [b, c]".
type tags struct {
	separators string
	prefix     string          // of every head, as in "Vertex 0: 1 2"
	heads      map[string]bool // of the first lines; as a whole list, one of them is one name
}

// cutTag splits a line at its colon. One that is followed by a space counts first.
func cutTag(line []byte) (head, rest []byte, spaced, ok bool) {
	for i := range outside(line) {
		if line[i] == ':' && (i+1 == len(line) || line[i+1] <= ' ' || line[i+1] == ',' || line[i+1] == ';') {
			return Value(text.Trim(line[:i])), text.Trim(line[i+1:]), true, true
		}
	}
	if i := index(line, ":"); i >= 0 {
		return Value(text.Trim(line[:i])), text.Trim(line[i+1:]), false, true
	}
	return Value(line), nil, false, false
}

// recognizeTags leaves alone the tables whose names have colons in them, such as
// "GO:1 GO:2" and "Math: Algebra,Math: Logic".
func recognizeTags(content []byte, whole bool) (Notation, bool) {
	t := tags{separators: " \t", heads: map[string]bool{}}
	tagged, untagged, tight, repeats, allPairs := 0, 0, false, false, true
	for _, line := range lines(content) {
		head, rest, spaced, ok := cutTag(line)
		_, _, again, _ := cutTag(rest)
		switch first := index(line, ":,;|\t"); {
		case first >= 0 && line[first] != ':', again, len(head) == 0, !ok && tagged > 0 && index(line, " ") >= 0:
			return Notation{}, false
		case !ok:
			untagged++
		default:
			if word, _, found := bytes.Cut(head, []byte(" ")); tagged == 0 && found && slices.Contains([]string{"vertex", "node"}, strings.ToLower(string(word))) {
				t.prefix = string(word) + " "
			}
			tagged++
			allPairs = allPairs && len(Split(nil, rest, ",;|\t")) == 2
			tight, repeats = tight || !spaced, repeats || t.heads[string(head)]
		}
		t.heads[string(head)] = true
		if list, _ := inside(rest); index(list, ",;|") >= 0 {
			t.separators = ",;|"
		} else if index(list, "\t") >= 0 && t.separators == " \t" {
			t.separators = "\t"
		}
	}
	if t.prefix != "" && bytes.Count(content, []byte(t.prefix)) != tagged { // the lists have it too
		t.prefix = ""
	}
	fits := tagged > 0 && (tagged >= untagged || !tight) && (!repeats || !tight && !allPairs)
	return Notation{Name: "with colons", Headed: true, Rows: t.rows}, fits && (!tight || t.namesHeads(content, whole))
}

// namesHeads reports whether the lists hold only heads or, in a part of a file, numbers.
func (t tags) namesHeads(content []byte, whole bool) bool {
	for row, err := range t.rows(content) {
		if err != nil {
			return false
		}
		for _, cell := range row.Cells {
			if _, isNumber := text.Natural(cell); !t.heads[string(cell)] && (whole || !isNumber) {
				return false
			}
		}
	}
	return true
}

func (t tags) rows(content []byte) text.Table {
	return func(yield func(*text.Row, error) bool) {
		var row text.Row
		for number, line := range lines(content) {
			head, rest, _, ok := cutTag(line)
			head = bytes.TrimPrefix(head, []byte(t.prefix))
			row = text.Row{Line: number, Cells: append(row.Cells[:0], head), Bare: !ok}
			switch {
			case len(head) == 0:
				yield(&row, errors.New("there is no name before the colon"))
				return
			case t.heads[string(rest)]:
				row.Cells = append(row.Cells, rest)
			default:
				row.Cells = Split(row.Cells, rest, t.separators)
			}
			if !yield(&row, nil) {
				return
			}
		}
	}
}
