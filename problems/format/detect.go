package format

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"slices"
	"strings"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/format/internal/draft"
	"github.com/cpcolor/cpcolor/problems/format/internal/notation"
	"github.com/cpcolor/cpcolor/problems/format/internal/table"
	"github.com/cpcolor/cpcolor/problems/format/internal/text"
)

// detect names the format. A header that only one format has counts for more than
// the file's extension, and the extension for more than the shape of the first lines.
func detect(s *draft.Source) (string, error) {
	byName, hasName := findSyntax(s.Extension)
	switch {
	case s.Binary != nil:
		return "dimacs", nil
	case s.Workbook != nil:
		return workbook, nil
	case byName.name == jsonLines:
		return jsonLines, nil
	}
	// Graphs that come down a pipe one by one must not wait for a full head.
	if arrived := s.Lines.Arrived(); isGraph6Stream(arrived) && (byName.name == "graph6" || !hasName || arrived[0] == '>') {
		return "graph6", nil
	}
	head := s.Lines.Head()
	if len(bytes.TrimSpace(head)) == 0 && len(head) < text.BufferSize {
		return "", cmp.Or(s.End(), s.ErrorAt(0, "the file is empty"))
	}
	name, foreign := formatByStart(head), ""
	if name == "dimacs" && byName.name == table.Groups {
		name = ""
	}
	switch name {
	case "":
		foreign = foreignFormat(s.Extension, head)
	case "dimacs":
		foreign = foreignDIMACS(head)
	case "graphml":
		foreign = foreignXML(head)
	}
	if foreign != "" {
		return "", s.ErrorAt(0, "the file looks like %s, which is not read: save the graph as an edge list, GraphML or GML", foreign)
	}
	if name != "" {
		return name, nil
	}
	switch {
	case hasName && !byName.isTable():
		return byName.name, nil
	case s.Options.Columns != nil:
	case !hasName && isPCP(head, s.Options.Problem):
		return "pcp", nil
	case !hasName && lacksDIMACSHeader(head) && !isNotation(head):
		return "dimacs", nil
	case !hasName && s.Options.Header == nil && isMETIS(s):
		return "metis", nil
	case !hasName && s.Options.Header == nil && isGAL(s):
		return "gal", nil
	}
	return table.Edges, nil // any table; its layout is chosen next
}

// formatByStart knows the formats that start as no other does.
func formatByStart(head []byte) string {
	switch {
	case isMatrixMarket(head):
		return "mtx"
	case isDIMACS(head):
		return "dimacs"
	case isJSONLines(head):
		return jsonLines
	case isJSON(head):
		return "json"
	case isXML(bytes.TrimSpace(head)):
		return "graphml"
	case isDOT(head):
		return "dot"
	case isGML(head):
		return "gml"
	case isPajek(head):
		return "pajek"
	}
	return ""
}

// tryOnStart reads the start of the source with a format that has nothing but numbers to
// be known by, and reports whether that gives an edge and no cause for a message.
func tryOnStart(s *draft.Source, read func(s *draft.Source, d *draft.Draft, whole bool) error) bool {
	const ahead = 1 << 20
	start, whole := s.Lines.Ahead(ahead)
	trial, warned := s.Trial(start), false
	trial.Options.Warn = func(string) { warned = true }
	d := &draft.Draft{Source: trial}
	return read(trial, d, whole) == nil && !warned && d.Listed > 0 && d.Loops == 0
}

// firstLines is how many lines a format's shape is judged by.
const firstLines = 20

// firstWords returns the words of the first lines that are neither blank nor skipped.
func firstWords(head []byte, lines int, skip func(word []byte) bool) [][][]byte {
	var all [][][]byte
	for line := range bytes.Lines(head) {
		if words := text.Words(nil, line); len(words) > 0 && !skip(words[0]) {
			if all = append(all, words); len(all) == lines {
				break
			}
		}
	}
	return all
}

func isDIMACSComment(word []byte) bool { return draft.IsComment(word) || lowerASCII(word[0]) == 'c' }

func isTagged(words [][]byte, tag byte) bool {
	return len(words[0]) == 1 && lowerASCII(words[0][0]) == tag
}

// isDIMACSHeader also takes a damaged header, for the sake of the error message.
func isDIMACSHeader(words [][]byte) bool {
	if len(words) < 2 || !isTagged(words, 'p') {
		return false
	}
	return slices.Contains([]string{"edge", "edges", "col", "band", "relaxed"}, strings.ToLower(string(words[1]))) ||
		len(words) >= 4 && !draft.IsNumeric(words[1]) && draft.IsNumeric(words[2]) && draft.IsNumeric(words[3])
}

func isDIMACS(head []byte) bool {
	first := firstWords(head, 1, isDIMACSComment)
	return len(first) == 1 && isDIMACSHeader(first[0])
}

// lacksDIMACSHeader finds e lines without a header above them, or only comments
// that no edge list would have.
func lacksDIMACSHeader(head []byte) bool {
	lines := firstWords(head, firstLines, isDIMACSComment)
	if len(lines) == 0 {
		lines = firstWords(head, firstLines, draft.IsComment)
		return !slices.ContainsFunc(lines, func(words [][]byte) bool { return !isTagged(words, 'c') }) &&
			slices.ContainsFunc(lines, func(words [][]byte) bool { return len(words) > 2 && !draft.IsNumeric(words[2]) })
	}
	isEdge := func(words [][]byte) bool {
		return len(words) >= 3 && isTagged(words, 'e') && draft.IsNumeric(words[1]) && draft.IsNumeric(words[2])
	}
	return isEdge(lines[0]) || slices.ContainsFunc(lines, isDIMACSHeader) && slices.ContainsFunc(lines, isEdge)
}

// isPCP tells the partition formats from an edge list that starts with isolated
// vertices or a weighted edge, by whether the three sizes make sense.
func isPCP(head []byte, asked *problems.Kind) bool {
	lines := firstWords(head, 4, draft.IsComment)
	var sizes, widths []int
	for _, words := range lines {
		widths = append(widths, len(words))
		for _, word := range words {
			n, ok := text.Natural(word)
			if !ok {
				return false
			}
			sizes = append(sizes, n)
		}
	}
	frota := len(widths) >= 2 && widths[0] == 3 && widths[1] == 1
	santini := len(widths) == 4 && slices.Equal(widths[:3], []int{1, 1, 1})
	if asked != nil && *asked == problems.KindPartition {
		return frota || len(widths) > 0 && (widths[0] == 1 || len(sizes) == 3) // numbers alone give parts in no other way
	}
	return (frota || santini && (widths[3] == 2 || sizes[1] == 0)) && 1 <= sizes[2] && sizes[2] <= sizes[0] && sizes[3] < sizes[0]
}

func isGraph6Stream(arrived []byte) bool {
	if len(cutGraph6Banner(arrived)) < len(arrived) {
		return true
	}
	graphs := 0
	for line := range bytes.Lines(arrived) {
		if trimmed := bytes.TrimSpace(line); len(trimmed) > 0 {
			if graphs++; !isGraph6(trimmed, len(line) == text.BufferSize) {
				return false
			}
		}
	}
	return graphs > 0
}

// isJSON leaves to the tables an edge list whose first name is "{1,2}" or "[a]", and
// the lists and dictionaries that Python prints.
func isJSON(head []byte) bool {
	start := bytes.TrimSpace(head)
	if len(start) == 0 || start[0] != '{' && start[0] != '[' {
		return false
	}
	rest := bytes.TrimSpace(start[1:])
	switch {
	case len(rest) == 0:
		return true
	case strings.IndexByte(`"'{}[]`, rest[0]) < 0:
		return false
	case start[0] == '{' && rest[0] == '"', isObjectStart(rest), startsLikeJSON(start), bytes.Contains(start, []byte("'nodes':")):
		return true
	}
	return !isNotation(head)
}

func isNotation(head []byte) bool {
	_, ok := notation.Recognize(head, len(head) < text.BufferSize/2)
	return ok
}

func isObjectStart(text []byte) bool {
	return text[0] == '{' && bytes.HasPrefix(bytes.TrimSpace(text[1:]), []byte(`"`))
}

// startsLikeJSON reports whether head has no flaw as JSON but that it may end early.
func startsLikeJSON(head []byte) bool {
	head = bytes.Clone(head)
	blankNonNumbers(head)
	flaw, hasFlaw := errors.AsType[*json.SyntaxError](json.Unmarshal(head, &struct{}{}))
	return !hasFlaw || strings.HasPrefix(flaw.Error(), "unexpected end")
}

func isXML(start []byte) bool {
	return bytes.HasPrefix(start, []byte("<?xml")) || bytes.HasPrefix(start, []byte("<!")) || bytes.HasPrefix(start, []byte("<graphml"))
}
