package table

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/cpcolor/cpcolor/problems/format/internal/draft"
	"github.com/cpcolor/cpcolor/problems/format/internal/notation"
	"github.com/cpcolor/cpcolor/problems/format/internal/text"
)

// Almost any text is a table of names, so a wrong reading raises no error by
// itself. It does leave traces among the names, and these checks look for them.

// typedNames is the most names that are checked. More come from a program, which is consistent.
const typedNames = 200_000

func (r *reader) checkNames() error {
	s, vertices := r.source, &r.draft.Vertices
	if !r.isAll {
		return nil
	}
	if err := r.checkBareRows(); err != nil {
		return err
	}
	r.checkSpellings(vertices, "vertices")
	for v := 0; v < vertices.Count && vertices.Count <= typedNames; v++ {
		name := vertices.Name(v)
		words := splitName(name)
		switch {
		case r.delimiter == text.Blanks && len(name) > 1 && strings.ContainsAny(name[len(name)-1:], ",;"):
			return s.ErrorAt(0, "the rows are separated by spaces, but the name %s ends in a delimiter: use one delimiter throughout", draft.Quote(name))
		case len(words) > 1 && every(words, vertices.Has), listsOthers(name, vertices):
			s.WarnAt(0, "%s is read as one vertex, though it lists others: give each a cell of its own", draft.Quote(name))
		case r.Spaced && len(words) > 1 && vertices.Has(strings.TrimSpace(strings.TrimSuffix(name, words[len(words)-1]))):
			s.WarnAt(0, "%s is read as one vertex, though it starts with another; a weight needs a table with columns", draft.Quote(name))
		case isUnbalanced(name):
			s.WarnAt(0, "%s is read as a vertex, though its brackets do not match", draft.Quote(name))
		}
	}
	return nil
}

// listsOthers finds "Art and Bio" or "Art/Bio" beside Art and Bio, and any "Art;Bio".
func listsOthers(name string, vertices *draft.Names) bool {
	if len(name) > 2 && strings.ContainsAny(name[1:len(name)-1], ";|") && vertices.Count > 2 && !strings.ContainsAny(name, "({[&") {
		return !slices.ContainsFunc([]int{0, vertices.Count - 1}, func(v int) bool { // unless the names are all like that
			other := vertices.Name(v)
			return other != name && strings.ContainsAny(other, ";|")
		}) || vertices.Has(splitName(name + " .")[0])
	}
	for _, joint := range []string{" and ", " & ", "/", "+"} {
		left, right, found := strings.Cut(name, joint)
		if left, right = strings.TrimSpace(left), strings.TrimSpace(right); found && (vertices.Has(left) && vertices.Has(right) ||
			joint == " and " && (vertices.Has(left) || vertices.Has(right) || isCode(left) && isCode(right))) {
			return true
		}
	}
	return false
}

func isUnbalanced(name string) bool {
	return len(name) > 1 && slices.ContainsFunc([]string{"()", "[]", "{}"}, func(pair string) bool {
		return strings.Count(name, pair[:1]) != strings.Count(name, pair[1:])
	})
}

// checkSpellings warns of two names that a person would take for one, and of a
// placeholder that has become a name.
func (r *reader) checkSpellings(names *draft.Names, kind string) {
	for _, word := range placeholders() {
		if names.Has(word) {
			r.source.WarnAt(0, "%s is read as one of the "+kind+"; if it stands for nothing, leave its cell empty", draft.Quote(word))
		}
	}
	if !r.isAll || names.Count > typedNames {
		return
	}
	spellings := make(map[string]int, names.Count)
	for i := range names.Count {
		name := names.Name(i)
		plain := plainSpelling(name)
		if j, seen := spellings[plain]; seen && len(name)+len(names.Name(j)) > 2 { // x and X may well be two
			r.source.WarnAt(0, "%s and %s are spelled differently, and are read as two "+kind, names.Quoted(j), draft.Quote(name))
		}
		spellings[plain] = i
	}
}

// plainSpelling is the same for names that a person would take for one.
func plainSpelling(name string) string {
	if _, isNumber := text.Natural([]byte(name)); isNumber && name[0] != '0' {
		return name
	}
	name = strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) && r < 0x370 { // an accent
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFKD.String(name))
	// Longer numbers would lose digits, and 1.1 and 1.10 may be two chapters.
	if x, ok := draft.Decimal([]byte(name)); ok && x == math.Trunc(x) && math.Abs(x) < 1e15 {
		return strconv.FormatInt(int64(x), 10)
	}
	words := strings.Fields(strings.TrimSuffix(name, "."))
	if len(words) == 2 && !isNumber(words[0]) && isNumber(words[1]) { // CS 101 and CS101
		return words[0] + words[1]
	}
	return strings.Join(words, " ")
}

// checkBareRows tells an isolated vertex from a title, and from a row with another delimiter.
func (r *reader) checkBareRows() error {
	s, vertices := r.source, &r.draft.Vertices
	for _, own := range r.bare {
		switch words := splitName(own.cells[0]); {
		case len(words) < 2:
		case isNumbers(row{cells: words}), vertices.Has(words[0]) && vertices.Has(words[1]):
			return s.ErrorAt(own.line, "the rows are %s, and %s is not; if it is one name, put it in quotes", r.written(), draft.Quote(own.cells[0]))
		case slices.ContainsFunc(words, vertices.Has), strings.ContainsAny(own.cells[0], "\t,;"):
			s.WarnAt(own.line, "%s is read as one vertex, as the rows are %s", draft.Quote(own.cells[0]), r.written())
		}
	}
	return nil
}

func (r *reader) written() string {
	if r.delimiter == 0 {
		return "written " + r.Name
	}
	return r.Name
}

func splitName(name string) []string {
	return strings.FieldsFunc(name, func(r rune) bool { return strings.ContainsRune(otherDelimiters+"\u00a0", r) })
}

// checkFirstRow warns of a title, and of a header with names that we do not know.
// Their mark is that none of their names comes again, while other names do.
func (r *reader) checkFirstRow() {
	if r.hasHeader() || r.source.Options.Header != nil || !r.isAll || r.recurs(0) {
		return
	}
	others := tally{}
	for _, own := range r.rows[1:min(len(r.rows), delimiterRows)] {
		for _, cell := range own.cells {
			others.add(texts(notation.Split(nil, []byte(cell), ",;|"))...)
		}
	}
	switch first := r.rows[0]; {
	case others[first.cells[0]] > 0, !others.repeats() && (isSplit(first) || len(splitName(first.cells[0])) == 1 || r.Values):
	case isSplit(first) && !r.Values && !slices.ContainsFunc(splitName(first.cells[1]), func(name string) bool { return others[name] > 0 }) && !slices.ContainsFunc(first.cells[:2], isNumber):
		r.source.WarnAt(first.line, "the first row is read as data, though its names occur nowhere else; if it is a header, say --header")
	case isSplit(first) || isNumber(first.cells[0]):
	case len(splitName(first.cells[0])) > 1, count(r.rows, isSplit) == len(r.rows)-1 && !r.Values:
		r.source.WarnAt(first.line, "%s is read as a vertex; if it is a title, put a # before it", draft.Quote(first.cells[0]))
	}
}
