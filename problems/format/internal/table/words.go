package table

import (
	"slices"
	"strings"
	"unicode"

	"github.com/cpcolor/cpcolor/problems/format/internal/draft"
	"github.com/cpcolor/cpcolor/problems/format/internal/text"
)

// What people call their columns. Each function takes a name that has been folded.

func oneOf(name, words string) bool {
	for word := range strings.FieldsSeq(words) {
		if word == name {
			return true
		}
	}
	return false
}

// mentions reports whether one of some parts occurs anywhere in a name.
func mentions(name, parts string) bool {
	for part := range strings.FieldsSeq(parts) {
		if strings.Contains(name, part) {
			return true
		}
	}
	return false
}

const (
	vertexWords = `node vertex id name label item edge job person user team cell station variable v n
		vertice region state country county area zone city site link`
	examWords     = "exam examination course class classe subject event task module paper lecture lesson talk workshop"
	ownerWords    = "student pupil candidate learner participant attendee roll matric matriculation matrikel"
	neighborWords = "neighbor neighbour nbr adjacent adjacentto adj adjacency border bordering " + //nolint:misspell // as users spell it
		"conflict conflictswith clashe clasheswith friend enemy enemie"
	identifiers = "id fid no nr num number nummer code"
)

// stem takes from a name what does not change the kind of thing: "examids" is "exam".
func stem(name string) string {
	name = strings.TrimSuffix(name, "s")
	for suffix := range strings.FieldsSeq(identifiers + " name title list") {
		if rest, ok := strings.CutSuffix(name, suffix); ok && rest != "" {
			return rest
		}
	}
	return name
}

func isWordOf(name, words string) bool { return oneOf(name, words) || oneOf(stem(name), words) }

func isPlural(name string) bool {
	return strings.HasSuffix(name, "s") && !strings.HasSuffix(name, "ss") || strings.HasSuffix(name, "list") || strings.HasSuffix(name, "with")
}

// isIdentifier is for the column that tells things apart where their names may not.
func isIdentifier(name string) bool { return oneOf(strings.TrimPrefix(name, stem(name)), identifiers) }

// isExamWord is for the things that are put into slots.
func isExamWord(name string) bool { return isWordOf(name, examWords) }

func isVertexWord(name string) bool { return isWordOf(name, vertexWords) || isExamWord(name) }

// isOwnerWord is for a column that can only say whose group a row is.
func isOwnerWord(name string) bool {
	return isStudentWord(name) || name == "group" || name == "groupid"
}

func isStudentWord(name string) bool { return isWordOf(withoutNumber(name), ownerWords) }

// isLabelWord is for a column that says whose a row is only in front of its items.
func isLabelWord(name string) bool {
	return name == "" || oneOf(name, "id name person teacher row firstname lastname forename surname fullname")
}

// isCounterWord is for a column that may just number the rows.
func isCounterWord(name string) bool { return oneOf(name, "index row i no nr num number") }

// isItemWord is for a name like "exam", "exams" or "exam2".
func isItemWord(name string) bool {
	_, _, isOrdinal := cutOrdinal(name)
	return !isLabelWord(name) && (isOrdinal || isVertexWord(name))
}

func isNeighborWord(name string) bool { return isWordOf(withoutNumber(name), neighborWords) }

// isCountWord is for a column that says how much, or whether, two things conflict.
func isCountWord(name string) bool {
	return mentions(name, "common shared overlap clash conflict students adjacent") || oneOf(name, "count n both")
}

func isTotalWord(name string) bool {
	return oneOf(name, "total totals sum all grandtotal summe gesamt")
}

// isKnownWord is for any name that is more likely that of a column than of a vertex.
func isKnownWord(name string) bool {
	_, _, isOrdinal := cutOrdinal(name)
	return (len(name) > 2 || name == "id") && !isOrdinal &&
		(isVertexWord(name) || isOwnerWord(name) || isLabelWord(name) || isNeighborWord(name))
}

func withoutNumber(name string) string { return strings.TrimRight(name, "0123456789") }

// cutOrdinal splits a name such as "node2" or "examb" into a vertex word and its place, from 0.
func cutOrdinal(name string) (word string, place int, ok bool) {
	if word = withoutNumber(name); word != name {
		number, _ := text.Natural([]byte(name[len(word):]))
		return word, number - 1, isVertexWord(word) || oneOf(word, "choice option elective")
	}
	if len(name) < 3 {
		return "", 0, false
	}
	word, place = name[:len(name)-1], int(name[len(name)-1])-'a'
	return word, place, 0 <= place && place <= 'k'-'a' && isVertexWord(word) && !isVertexWord(name)
}

// areAPair is for names such as "x1" and "x2", or "xa" and "xb".
func areAPair(left, right string) bool {
	last := len(left) - 1
	return last > 0 && len(right) == len(left) && left[:last] == right[:last] && oneOf(left[last:]+right[last:], "12 ab")
}

// cutEnd finds which end of an edge a name starts by naming.
func cutEnd(name string) (end int, rest string, ok bool) {
	for end, words := range [2]string{"source src from origin start", "target tgt destination dest dst to end nbr"} {
		for word := range strings.FieldsSeq(words) {
			if rest, ok := strings.CutPrefix(name, word); ok {
				return end, rest, true
			}
		}
	}
	return 0, "", false
}

// columnsWhere returns the columns whose folded names match.
func columnsWhere(header []string, matches func(name string) bool) (columns []int) {
	for i, cell := range header {
		if matches(draft.Fold(cell)) {
			columns = append(columns, i)
		}
	}
	return columns
}

// wordsIn returns the words of a name that has not been folded, in lower case. A capital after a small letter begins one.
func wordsIn(name string) []string {
	var spaced []rune
	last := ' '
	for _, r := range name {
		if unicode.IsUpper(r) && unicode.IsLower(last) {
			spaced = append(spaced, ' ')
		}
		spaced, last = append(spaced, unicode.ToLower(r)), r
	}
	return strings.FieldsFunc(string(spaced), func(r rune) bool { return !unicode.IsLetter(r) && r != '\'' })
}

// hasWord reports whether such a name has one of some words.
func hasWord(name, words string) bool {
	return slices.ContainsFunc(wordsIn(name), func(word string) bool { return oneOf(word, words) })
}
