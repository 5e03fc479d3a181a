package format

import (
	"bytes"
	"path/filepath"
	"slices"
	"strings"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/format/internal/text"
)

// detect names the format. A header that only one format has counts for more than
// the file's extension, and the extension for more than the shape of the first lines.
func detect(s *source) (string, error) {
	byName, hasName := findSyntax(extension(s.file))
	if s.binary != nil {
		return "dimacs", nil
	}
	// Graphs that come down a pipe one by one must not wait for a full head.
	if arrived := s.lines.Arrived(); isGraph6Stream(arrived) && (byName.name == "graph6" || !hasName || arrived[0] == '>') {
		return "graph6", nil
	}
	head := s.lines.Head()
	start := bytes.TrimSpace(head)
	switch {
	case len(start) == 0 && len(head) < text.BufferSize:
		if err := s.end(); err != nil {
			return "", err
		}
		return "", s.errorAt(0, "the file is empty")
	case isMatrixMarket(head):
		return "mtx", nil
	case isDIMACS(head) && byName.name != "groups":
		return "dimacs", nil
	case isJSON(start):
		return "json", nil
	case isXML(start):
		return "graphml", nil
	case isDOT(start):
		return "dot", nil
	case hasName && byName.name != "edges":
		return byName.name, nil
	case !hasName && isPCP(head, s.options.Problem):
		return "pcp", nil
	case !hasName && lacksDIMACSHeader(head):
		return "dimacs", nil
	case !s.headerDenied() && namesOwners(head):
		return "groups", nil
	}
	if name := foreignFormat(extension(s.file), start); name != "" {
		return "", s.errorAt(0, "the file looks like %s, which is not read: convert it to one of %s, or name one with --format", name, strings.Join(Formats(), ", "))
	}
	return "edges", nil
}

func extension(file string) string {
	return strings.TrimPrefix(filepath.Ext(strings.TrimSuffix(strings.ToLower(file), ".gz")), ".")
}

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

func isDIMACSComment(word []byte) bool { return isComment(word) || lowerASCII(word[0]) == 'c' }

func isTagged(words [][]byte, tag byte) bool {
	return len(words[0]) == 1 && lowerASCII(words[0][0]) == tag
}

// isDIMACSHeader also takes a damaged header, for the sake of the error message.
func isDIMACSHeader(words [][]byte) bool {
	if len(words) < 2 || !isTagged(words, 'p') {
		return false
	}
	return slices.Contains([]string{"edge", "edges", "col", "band", "relaxed"}, strings.ToLower(string(words[1]))) ||
		len(words) >= 4 && !isNumeric(words[1]) && isNumeric(words[2]) && isNumeric(words[3])
}

func isDIMACS(head []byte) bool {
	first := firstWords(head, 1, isDIMACSComment)
	return len(first) == 1 && isDIMACSHeader(first[0])
}

// lacksDIMACSHeader finds e lines without a header above them, or only comments
// that no edge list would have.
func lacksDIMACSHeader(head []byte) bool {
	lines := firstWords(head, titleRows, isDIMACSComment)
	if len(lines) == 0 {
		lines = firstWords(head, titleRows, isComment)
		return !slices.ContainsFunc(lines, func(words [][]byte) bool { return !isTagged(words, 'c') }) &&
			slices.ContainsFunc(lines, func(words [][]byte) bool { return len(words) > 2 && !isNumeric(words[2]) })
	}
	isEdge := func(words [][]byte) bool {
		return len(words) >= 3 && isTagged(words, 'e') && isNumeric(words[1]) && isNumeric(words[2])
	}
	return isEdge(lines[0]) || slices.ContainsFunc(lines, isDIMACSHeader) && slices.ContainsFunc(lines, isEdge)
}

// isPCP tells the partition formats from an edge list that starts with isolated
// vertices or a weighted edge, by whether the three sizes make sense.
func isPCP(head []byte, asked *problems.Kind) bool {
	lines := firstWords(head, 4, isComment)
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

// isJSON leaves alone an edge list whose first name is "{1,2}" or "[a]".
func isJSON(start []byte) bool {
	if len(start) == 0 || start[0] != '{' && start[0] != '[' {
		return false
	}
	rest := bytes.TrimSpace(start[1:])
	return len(rest) == 0 || strings.IndexByte(`"'{}[]`, rest[0]) >= 0
}

func isXML(start []byte) bool {
	return bytes.HasPrefix(start, []byte("<?xml")) || bytes.HasPrefix(start, []byte("<!")) || bytes.HasPrefix(start, []byte("<graphml"))
}

// namesOwners reports whether a table's header is like "student,exam", which as an
// edge list would join students to exams.
func namesOwners(head []byte) bool {
	t := chooseSample(head, func(t sample) bool { return findGroupHeader(t) >= 0 })
	i := findGroupHeader(t)
	if i < 0 {
		return false
	}
	cells := t.rows[i].cells
	if _, hasEnds := namedEnds(cells); hasEnds {
		return false
	}
	// "exam 1, exam 2, student" is an edge and its reason, and reads the same as a group.
	hasData := slices.ContainsFunc(dataColumns(cells), func(c dataColumn) bool { return c.field != clusterField })
	hasOwner := slices.ContainsFunc(cells, func(cell string) bool { return isOwnerWord(fold(cell)) })
	return !hasData && (hasOwner || countOf(groupColumns(t.rows[i]), itemColumn) > 2)
}

// foreignFormat names formats that would otherwise pass for an edge list.
func foreignFormat(extension string, start []byte) string {
	lower := bytes.ToLower(start[:min(len(start), 20)])
	switch {
	case extension == "gml" || bytes.HasPrefix(lower, []byte("graph [")) || bytes.HasPrefix(lower, []byte("graph\n[")):
		return "GML"
	case bytes.HasPrefix(lower, []byte("*vertices")) || bytes.HasPrefix(lower, []byte("*network")):
		return "Pajek"
	case extension == "adjlist":
		return "an adjacency list"
	case extension == "metis":
		return "METIS"
	}
	return ""
}
