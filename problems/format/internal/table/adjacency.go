package table

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/cpcolor/cpcolor/problems/format/internal/draft"
	"github.com/cpcolor/cpcolor/problems/format/internal/notation"
)

// In an adjacency list a row has a vertex, its head, and then its neighbors. The evidence
// is a header that names neighbors, or heads that also occur as neighbors.

func proposeAdjacency(v *view) []proposal {
	if v.listsNeighbors() {
		return v.propose(Adjacency, certain, "a row lists the neighbors of a vertex")
	}
	if _, known := v.endColumns(); known || v.pair != nil && !v.Headed || v.namesOwners() || v.width() <= 2 || v.Name == notation.Arrows && v.whyNoEdges() == nil && !v.Chains {
		return nil
	}
	if _, found := v.firstPosition(); found {
		return v.propose(Adjacency, likely+strength(btoi(!isUniform(v.body) || v.whyNoEdges() != nil)), "each row lists the neighbors of the vertex with its number")
	}
	lists := v.neighborLists(v.adjacencySides())
	if lists == nil {
		return nil
	}
	neighbors, loops := tally{}, 0
	for head, list := range lists {
		if neighbors.add(list...); hasRepeats(list) {
			return nil
		} else if slices.Contains(list, head) {
			loops++
		}
	}
	heads := 0
	for name := range neighbors {
		if _, isHead := lists[name]; isHead {
			heads++
		}
	}
	const why = "the first name of a row also occurs in the other rows"
	closed, isEdgeList := heads == len(neighbors), v.whyNoEdges() == nil
	switch {
	case (closed || !v.whole && len(lists) > titleRows) && v.areSymmetric(lists) && (!isEdgeList || !v.source.Options.UsesWeights()):
		return v.propose(Adjacency, certain, "each name in a row has a row that names the first")
	case v.Chains:
		return nil
	case v.Headed && 2*heads >= len(neighbors):
		return v.propose(Adjacency, likely, why)
	case closed && isEdgeList && loops == 0 && !v.source.Options.UsesWeights():
		return v.propose(Adjacency, likely, why)
	case v.Headed, 2*heads >= len(neighbors) && loops == 0, !v.whole && heads > 0:
		return v.propose(Adjacency, possible, why)
	}
	return nil
}

// neighborLists returns the lists of the sample by their heads, or nil if a head has two.
func (v *view) neighborLists(head int, neighbors side) map[string][]string {
	lists := map[string][]string{}
	for _, r := range v.withoutSize() {
		name := at(r.cells, head)
		if _, known := lists[name]; known {
			return nil
		}
		lists[name] = slices.DeleteFunc(neighbors.in(r), isPlaceholder)
	}
	return lists
}

// areSymmetric reports whether lists have edges, and each from both of its ends.
func (v *view) areSymmetric(lists map[string][]string) bool {
	arcs := map[[2]string]bool{}
	for head, list := range lists {
		for _, name := range list {
			if _, isHead := lists[name]; name != head && (isHead || v.whole) {
				arcs[[2]string{head, name}] = true
			}
		}
	}
	for arc := range arcs {
		if !arcs[[2]string{arc[1], arc[0]}] {
			return false
		}
	}
	return len(arcs) > 0
}

// firstPosition finds out whether the rows have no heads, but are those of the vertices
// from 0 or from 1 on.
func (v *view) firstPosition() (first int, found bool) {
	rows := v.withoutSize()
	if v.hasHeader() || v.Headed || !v.whole || width(rows) <= 2 || !every(rows, isNumbers) || v.areSymmetric(v.neighborLists(v.adjacencySides())) {
		return 0, false
	}
	for first := range 2 {
		lists, clean := map[string][]string{}, true
		for i := 0; i < len(rows) && clean; i++ {
			head := strconv.Itoa(first + i)
			lists[head], clean = rows[i].cells, !slices.Contains(rows[i].cells, head) && !hasRepeats(rows[i].cells)
		}
		if clean && v.areSymmetric(lists) {
			return first, true
		}
	}
	return 0, false
}

// withoutSize returns the body without a first row that only counts the others.
func (v *view) withoutSize() []row {
	if len(v.body) > 2 && !v.hasHeader() && !isSplit(v.body[0]) && isCount(v.body[0].cells[0], len(v.body)-1) {
		return v.body[1:]
	}
	return v.body
}

// listsNeighbors reports whether a header names several neighbors, or a cell lists them.
func (v *view) listsNeighbors() bool {
	head, neighbors := v.adjacencySides()
	column := neighbors.columns[0]
	if isNeighborWord(v.word(column)) && !v.namesOwners() && (len(neighbors.columns) > 1 || neighbors.separators != "" || 0 < neighbors.rest && neighbors.rest < width(v.body)) {
		return true
	}
	return !v.namesOwners() && (v.hasHeader() || v.pair != nil || v.width() == 2) && v.holdsNeighbors(head, column)
}

// holdsNeighbors reports whether the cells of a column list the names in another.
func (v *view) holdsNeighbors(head, column int) bool { return v.neighborSeparators(head, column) != "" }

// neighborSeparators returns what splits the cells of a column into mostly heads, if they
// are no heads as they stand.
func (v *view) neighborSeparators(head, column int) string {
	if v.Values || column < 0 || !slices.ContainsFunc(v.body, func(r row) bool { return strings.ContainsAny(at(r.cells, column), otherDelimiters+"\n[") }) {
		return ""
	}
	heads := v.names(head)
	if heads.repeats() && !v.hasHeader() {
		return ""
	}
	separators, lists, whole, names := cmp.Or(v.separatorsIn(column), " "), 0, 0, tally{}
	for cell := range v.names(column) {
		if list := texts(notation.Split(nil, []byte(cell), separators)); len(list) > 1 || isBracketed(cell) {
			names.add(list...)
			lists, whole = lists+1, whole+min(heads[cell], 1)
		}
	}
	if shared := names.shared(heads); 2*whole < lists && (2*shared >= len(names) && shared > 0 || !v.whole && shared > titleRows) {
		return separators
	}
	return ""
}

// adjacencySides returns the column of the heads, and where their neighbors are.
func (v *view) adjacencySides() (head int, neighbors side) {
	c, known := v.endColumns()
	named := slices.DeleteFunc(columnsWhere(v.header.cells, isNeighborWord), func(column int) bool { return column == 0 })
	switch {
	case v.pair != nil, known && c.ends[1] > 0 && !slices.Contains(named, c.ends[1]):
		head, neighbors = c.ends[0], v.sideAt(c.ends[1])
	case len(named) > 0:
		neighbors = v.sideAt(named...)
		head = v.likeliestHead(named)
	default:
		neighbors = side{columns: []int{1}, rest: 2}
		if v.hasTerminators() {
			neighbors.closed = true
			return 0, neighbors
		}
		rows, hasDegree := v.withoutSize(), func(r row) bool { return isCount(at(r.cells, 1), len(r.cells)-2) }
		if len(rows) > 2 && width(rows) > 2 && every(rows, hasDegree) &&
			(slices.ContainsFunc(rows, func(r row) bool { return hasRepeats(r.cells) }) || !v.areSymmetric(v.neighborLists(0, neighbors))) {
			return 0, side{columns: []int{2}, rest: 3}
		}
	}
	if column := neighbors.columns[0]; len(neighbors.columns) == 1 {
		neighbors.separators = v.neighborSeparators(head, column)
		if neighbors.separators == "" && (isNeighborWord(v.word(column)) || v.layout == Adjacency) &&
			v.names(column).every(func(cell string) bool { return v.names(head)[cell] == 0 || len(splitName(cell)) == 1 }) {
			neighbors.separators = v.listIn(column, head)
		}
	}
	return head, neighbors
}

// hasTerminators reports whether each row ends in a 0 or a -1 that starts none.
func (v *view) hasTerminators() bool {
	rows := v.withoutSize()
	return len(rows) > 2 && !isUniform(rows) && slices.ContainsFunc([]string{"0", "-1"}, func(mark string) bool {
		return every(rows, func(r row) bool { return r.cells[len(r.cells)-1] == mark && r.cells[0] != mark })
	})
}

// likeliestHead chooses between columns such as "id" and "name" by what the neighbors are called.
func (v *view) likeliestHead(neighbors []int) (head int) {
	names, _ := v.pieces(neighbors[0], cmp.Or(v.separatorsIn(neighbors[0]), " "))
	maps.Copy(names, v.names(neighbors[0]))
	most := -1
	for column := range neighbors[0] {
		shared := 2 * v.names(column).shared(names)
		if v.word(column) != "" {
			shared++
		}
		if _, isData := draft.VertexField(v.word(column)); shared > most && !isData {
			head, most = column, shared
		}
	}
	return head
}
