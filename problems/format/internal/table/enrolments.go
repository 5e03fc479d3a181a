package table

import (
	"slices"

	"github.com/cpcolor/cpcolor/problems/format/internal/draft"
	"github.com/cpcolor/cpcolor/problems/format/internal/text"
)

// In enrolments a row has an owner and an item, and the items of one owner conflict. The
// evidence is a header such as "student, exam", or two columns that share no name.

func proposeEnrolments(v *view) []proposal {
	const named = "the header names owners and items"
	r := v.roles
	switch {
	case v.pair != nil && v.namesOwners() && isStudentWord(v.word(v.pair[1])):
		return []proposal{{request{Enrolments, v.flagFor(v.pair[1], v.pair[0])}, certain, named}}
	case v.pair != nil && v.namesOwners():
		return v.propose(Enrolments, certain, named)
	case v.pair != nil:
		return v.proposeOwners(v.pair[0], v.pair[1])
	case len(r.owners) == 0 || len(r.items) != 1:
	case v.namesOwners(), isExamWord(v.word(r.items[0])) && v.disjoint(r.owners[0], r.items[0]):
		return v.propose(Enrolments, certain, named)
	case r.named && !isNeighborWord(v.word(r.items[0])):
		return v.propose(Enrolments, likely, named)
	}
	if c, _ := v.endColumns(); c.ends[1] >= 0 && !v.namesOwners() && !v.listsNeighbors() && !v.Chains {
		return v.proposeOwners(c.ends[0], c.ends[1])
	}
	return nil
}

// proposeOwners looks at two columns whose names say nothing of owners.
func (v *view) proposeOwners(a, b int) (proposals []proposal) {
	items := v.sideAt(b)
	isList := items.rest > 0 && width(v.body) > items.rest
	if !isList && !v.disjoint(a, b) && !v.numbersTwoKinds(a, b) {
		return nil
	}
	items.separators = v.listIn(b, a)
	isList = isList || items.separators != ""
	owners, names := v.names(a), tally{}
	for _, r := range v.body {
		names.add(items.in(r)...)
	}
	why, strength := "the two columns share no name", likely
	_, known := v.endColumns()
	switch {
	case owners.shared(names) > 0 && isList && (!v.Headed || !names.every(isNumber) || v.areSymmetric(v.neighborLists(v.adjacencySides()))):
		return nil
	case owners.shared(names) > 0:
		why = "the two columns seem to number two kinds of things"
	case known && v.pair == nil && (!owners.repeats() && !isList || !names.repeats()): // a star is no doubt against a header
		return nil
	case isList && !v.Headed && !names.repeats() && isUniform(v.body) && len(v.body) > 1: // records, with nothing in common
		return nil
	case isList && (v.Headed || items.separators == "" && v.whyNoEdges() != nil):
		why, strength = "the first name of a row occurs in no list", possible
	case v.whyNoEdges() != nil:
		return nil // see pairings
	}
	forward := request{Enrolments, v.columns}
	if v.pair == nil && (v.hasHeader() && v.width() > 2 || a != 0 || b != 1) {
		forward.columns = v.flagFor(a, b)
	}
	proposals = []proposal{{forward, strength, why}}
	if isList && names.repeats() || len(names) > len(owners) && names.repeats() || !owners.repeats() && !isList {
		proposals = append(proposals, proposal{request{Enrolments, v.flagFor(b, a)}, strength, why})
	}
	if v.hasHeader() && v.width() > 2 && !known {
		for _, p := range v.pairings() {
			proposals = append(proposals, proposal{p.request, strength, why})
		}
	}
	return proposals
}

// numbersTwoKinds reports whether two columns may be students and far fewer exams, both
// numbered from 1. In an edge list the ends have the same range, or one is always the lower.
func (v *view) numbersTwoKinds(a, b int) bool {
	highest, rises, falls := [2]int{}, false, false
	for _, r := range v.body {
		x, ok := text.Natural([]byte(at(r.cells, a)))
		y, okToo := text.Natural([]byte(at(r.cells, b)))
		if !ok || !okToo {
			return false
		}
		highest, rises, falls = [2]int{max(highest[0], x), max(highest[1], y)}, rises || x <= y, falls || x >= y
	}
	return rises && falls && 2*highest[1] <= highest[0] && v.names(a).repeats() && 2*len(v.names(b)) <= len(v.names(a))
}

// enrolmentSides returns where the owners and the items are.
func (v *view) enrolmentSides() (owners, items side, err error) {
	r := v.roles
	switch {
	case v.pair != nil:
		r = roles{owners: v.pair[:1], items: v.pair[1:]}
	case len(r.owners) > 0 && len(r.items) > 0 && !r.unsure:
	case len(v.header.cells) <= 2:
		r = roles{owners: []int{0}, items: []int{1}}
	default:
		return side{}, side{}, v.source.ErrorAt(v.header.line, "it is not clear which columns hold the owner and the item: name them with --columns OWNER,ITEM")
	}
	owners, items = v.sideAt(r.owners...), v.sideAt(r.items...)
	if len(r.owners) > 1 && withoutNumber(v.word(r.owners[1])) == v.word(r.owners[1]) {
		owners.joined, owners.rest = true, 0
	}
	if len(r.items) == 1 {
		items.separators = v.listIn(r.items[0], r.owners[0])
	}
	if len(r.owners) == 1 && items.separators == "" {
		owners.separators = v.listIn(r.owners[0], r.items[0])
	}
	return owners, items, nil
}

type enrolments struct {
	*reader
	ownerSide, itemSide side
	manyOwners          bool // in a row, and so perhaps none
	carry               carry
	sizes               []dataColumn

	owners   draft.Names
	enrolled [][]int // by owner

	cells   [][]byte
	members []int
}

func readEnrolments(base *reader) (err error) {
	r := enrolments{reader: base, sizes: base.sizeColumns()}
	if r.ownerSide, r.itemSide, err = r.enrolmentSides(); err != nil {
		return err
	}
	owner, item := r.ownerSide.columns[0], r.itemSide.columns[0]
	r.manyOwners = r.ownerSide.separators != "" || len(r.ownerSide.used(r.width())) > 1 && !r.ownerSide.joined ||
		isPlural(r.word(owner)) && r.isKey(item)
	r.findGaps(func(word string) bool {
		return r.itemSide.separators != "" || r.standsAlone(word, owner, item) || r.width() > 2 && r.pads(word)
	})
	if err := r.each(r.readRow); err != nil {
		return err
	}
	r.report(owner, item)
	r.checkFirstRow()
	r.checkSpellings(&r.owners, "owners")
	return r.checkNames()
}

func (r *enrolments) readRow(cells [][]byte) (err error) {
	s := r.source
	if r.hasHeader() && len(cells) > len(r.header.cells) && r.ownerSide.rest+r.itemSide.rest == 0 && len(r.header.cells) > 1 {
		return s.Errorf("the row has %d cells and the header %d; a name with a delimiter in it needs quotes", len(cells), len(r.header.cells))
	}
	if last := len(r.header.cells) - 1; last > 0 && len(cells) > last+1 && !isPlural(r.word(last)) && withoutNumber(r.word(last)) == r.word(last) {
		s.WarnAt(s.Line, "the row has more cells than the header, and they are read as more of column %s; a name with a delimiter in it needs quotes", r.title(last))
	}
	r.cells = r.itemSide.of(r.cells[:0], cells)
	if r.members, err = r.vertices(r.members[:0], r.cells); err != nil {
		return err
	}
	for _, c := range r.sizes {
		for _, v := range r.members {
			r.draft.Set(c.field, v, at(cells, c.index))
		}
	}
	r.cells = r.ownerSide.of(r.cells[:0], cells)
	if !r.manyOwners && len(r.members) > 0 {
		if r.cells = r.carry.over(r.reader, r.cells, r.ownerSide.columns[0]); len(r.cells) == 0 {
			return s.Errorf("the row does not say whose it is: fill in column %s", r.title(r.ownerSide.columns[0]))
		}
	}
	for _, name := range r.cells {
		if r.manyOwners && r.isGap(name) {
			continue
		}
		owner := r.owners.Intern(name)
		if owner == len(r.enrolled) {
			if owner >= s.Limits.Vertices {
				return s.Errorf("there are more owners than the limit of %d", s.Limits.Vertices)
			}
			r.enrolled = append(r.enrolled, nil)
		}
		if r.enrolled[owner], err = r.join(r.enrolled[owner], r.members); err != nil {
			return err
		}
	}
	return nil
}

func (r *enrolments) report(owner, item int) {
	s := r.source
	s.Notef("read as enrolments, %s; the items in %s conflict if they share an owner in %s", r.describe(), r.titles(r.itemSide.columns), r.titles(r.ownerSide.columns))
	advice := r.confirm(Enrolments, owner, item)
	if len(r.ownerSide.columns) > 1 || len(r.itemSide.columns) > 1 {
		advice = "--columns OWNER,ITEM chooses others"
	}
	used := slices.Concat(r.ownerSide.used(r.width()), r.itemSide.used(r.width()))
	for _, c := range r.sizes {
		used = append(used, c.index)
	}
	r.ignore(used, advice)
	r.reportList(r.itemSide, owner)
	if r.ownerSide.separators != "" || r.isKey(item) {
		r.reportList(r.ownerSide, item)
	}
	switch {
	case r.draft.Listed == 0 && r.visited > 1:
		s.WarnAt(0, "no owner in column %s has two items, so nothing conflicts", r.title(owner))
	case isStudentWord(r.word(item)) && !isStudentWord(r.word(owner)):
		s.WarnAt(r.header.line, "the things to color are in column %s, as --columns takes the owner first", r.title(item))
	case r.word(owner) == "students" && r.pair == nil && r.isKey(item) && r.names(owner).every(isNumber):
		s.WarnAt(r.header.line, "each number in column %s is read as a student, though it may be a count", r.title(owner))
	}
}
