package table

import (
	"slices"
	"strings"

	"github.com/cpcolor/cpcolor/problems/format/internal/draft"
	"github.com/cpcolor/cpcolor/problems/format/internal/notation"
	"github.com/cpcolor/cpcolor/problems/format/internal/text"
)

// knownHeader returns the first row whose names show it to be a header, or -1.
func (t sample) knownHeader() int {
	rows, weak := t.rows[:min(len(t.rows), titleRows)], -1
	for i := range rows {
		if _, known := t.edgeColumns(i); known || t.namesItems(i) {
			return i
		}
		if weak < 0 && (t.namesOwnerFirst(i) || t.namesNeighbors(i)) { // as a title may, too
			weak = i
		}
	}
	return weak
}

// comesAgain reports whether the name in a column of row i occurs in any spelling below it.
func (t sample) comesAgain(i, column int) bool {
	return t.occursBelow(i, func(cell string) bool { return strings.EqualFold(cell, t.rows[i].cells[column]) })
}

// namesItems is for "student, exam" and for "exam 1, exam 2, exam 3".
func (t sample) namesItems(i int) bool {
	cells := t.rows[i].cells
	owners, items := columnsWhere(cells, isOwnerWord), columnsWhere(cells, isItemWord)
	if len(items) == 0 {
		return false
	}
	if len(owners) > 0 && !t.comesAgain(i, items[0]) && !t.comesAgain(i, owners[0]) {
		return true
	}
	word, first, isOrdinal := cutOrdinal(draft.Fold(cells[items[0]]))
	_, second, _ := cutOrdinal(draft.Fold(cells[items[min(1, len(items)-1)]]))
	return isOrdinal && first == 0 && second == 1 && t.onlyHeads(i, word)
}

func (t sample) namesOwnerFirst(i int) bool {
	first := draft.Fold(t.rows[i].cells[0])
	return isSplit(t.rows[i]) && isOwnerWord(first) && withoutNumber(first) == first && !t.comesAgain(i, 0) && !t.comesAgain(i, 1) &&
		(i == t.firstSplit() || t.delimiter != text.Blanks)
}

func (t sample) namesNeighbors(i int) bool {
	neighbors := columnsWhere(t.rows[i].cells, isNeighborWord)
	return i == t.firstSplit() && len(neighbors) > 0 && neighbors[0] > 0 && !t.recurs(i)
}

func isOrdinalOf(word string) func(string) bool {
	return func(cell string) bool {
		if cell = strings.TrimLeft(cell, `'"[({`); len(cell) <= len(word) || cell[0]|0x20 != word[0] { // spares most cells the folding
			return false
		}
		own, _, ok := cutOrdinal(draft.Fold(cell))
		return ok && own == word
	}
}

// looksLikeHeader reports whether row i, whose names come nowhere else, differs from
// those below as a header would. It is sure if all its names are those of columns.
func (t sample) looksLikeHeader(i int) (looks, sure bool) {
	cells, body := t.rows[i].cells, t.rows[i+1:]
	if len(cells) > 2 && len(body) > 0 && cells[0] == "" && cells[1] == "0" && areSerial(cells[1:]) && body[0].cells[0] == "0" {
		return true, false // as pandas writes a table without names
	}
	if slices.ContainsFunc(cells, isNumber) && (len(cells) <= 2 || !t.wordsOverNumbers(i)) || t.recurs(i) {
		return false, false
	}
	known := len(columnsWhere(cells, isKnownWord))
	if len(cells) == 1 {
		name := draft.Fold(cells[0])
		return known == 1 && isPlural(name) && len(body) > 0, false
	}
	for column, cell := range cells {
		looks = looks || cell != "" && len(body) > 1 && every(body, func(r row) bool {
			own := at(r.cells, column)
			return isNumber(own) || isCode(own) && !slices.ContainsFunc(cells, isCode)
		})
	}
	if left := draft.Fold(cells[0]); len(left) > len("abc") && areAPair(left, draft.Fold(cells[1])) && len(body) > 0 {
		looks = looks || !t.occursBelow(i, func(cell string) bool { return strings.HasPrefix(draft.Fold(cell), left[:len(left)-1]) })
	}
	named := count(cells, func(cell string) bool { return cell != "" })
	sure = known == named && known > 1 && cells[0] != ""
	return looks || sure || len(body) > 0 && (3*known >= named || isKnownWord(draft.Fold(cells[0]))) || t.wordsOverNumbers(i) || listHeads(body), sure
}

// listHeads reports whether rows list several names each, and all of those start a row.
func listHeads(rows []row) bool {
	if !slices.ContainsFunc(rows, func(r row) bool { return len(r.cells) > 2 || strings.ContainsAny(at(r.cells, 1), ",;|") }) {
		return false
	}
	heads := tally{}
	for _, r := range rows {
		heads.add(r.cells[0])
	}
	return len(heads) == len(rows) && every(rows, func(r row) bool {
		return every(r.from(1), func(cell string) bool {
			return every(texts(notation.Split(nil, []byte(cell), ",;|")), func(name string) bool { return heads[name] > 0 })
		})
	})
}

// wordsOverNumbers reports whether row i names two columns that hold only numbers.
func (t sample) wordsOverNumbers(i int) bool {
	cells, body := t.rows[i].cells, t.rows[i+1:]
	return len(cells) > 1 && !isNumber(cells[0]) && !isNumber(cells[1]) && cells[0] != "" && len(body) > 1 &&
		every(body, func(r row) bool { return isNumbers(row{cells: r.cells[:min(2, len(r.cells))]}) })
}

// findHeader sets the header and the body of a view.
func (v *view) findHeader() error {
	forced := v.source.Options.Header
	v.body = v.rows
	if len(v.rows) == 0 || forced != nil && !*forced || v.Values && forced == nil {
		return nil
	}
	i := v.rowWithColumns()
	if i < 0 {
		i = v.knownHeader()
	}
	if _, isHeader := namedEnds(v.comment.cells); i < 0 && len(v.comment.cells) == len(v.rows[0].cells) && (isHeader || v.hasColumns(v.comment)) {
		v.header = v.comment // as in SNAP's "# FromNodeId ToNodeId"
		return nil
	}
	if i < 0 {
		if i = v.firstSplit(); forced == nil {
			if lone, _ := v.looksLikeHeader(0); lone && i > 0 && !v.looksLikeHeaderAt(i) {
				i = 0
			}
			looks, sure := v.looksLikeHeader(i)
			if v.guessed = looks && !sure; !looks {
				return nil
			}
		}
	}
	v.header, v.body = v.rows[i], v.rows[i+1:]
	if len(v.body) > 1 && isUniform(v.body) && v.width() == len(v.header.cells)+1 && v.width() > 2 && v.isCounter(0) && v.delimiter == text.Blanks {
		v.header.cells = slices.Concat([]string{""}, v.header.cells) // R numbers the rows, and has no name for that
	}
	for _, title := range v.rows[:i] {
		isData := len(title.cells) == len(v.header.cells) && v.occursBelow(i, func(cell string) bool { return cell != "" && cell == title.cells[0] })
		if isData && forced == nil {
			return v.source.ErrorAt(v.header.line, "this looks like a header, but line %d above it looks like data: say --header or --no-header", title.line)
		}
		if len(title.cells) >= max(2, len(v.header.cells)) && !slices.Contains(title.cells, "") {
			v.wideTitle = title.line
		}
	}
	return nil
}

func (t sample) looksLikeHeaderAt(i int) bool {
	looks, _ := t.looksLikeHeader(i)
	return looks
}

// IsHeader reports whether names are those of the ends of edges, or of owners and items.
func IsHeader(names []string) bool {
	_, hasEnds := namedEnds(names)
	return hasEnds || len(columnsWhere(names, func(name string) bool { return isOwnerWord(name) && withoutNumber(name) == name })) == 1 &&
		len(columnsWhere(names, isItemWord)) > 0
}
