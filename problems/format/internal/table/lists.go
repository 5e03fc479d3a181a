package table

import (
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/format/internal/draft"
	"github.com/cpcolor/cpcolor/problems/format/internal/text"
)

// ReadLists reads rows "vertex color color ...", and returns the list of each vertex, or
// nil where it has no row.
func ReadLists(s *draft.Source, vertices Vertices) ([][]int, error) {
	k := &keyed{Vertices: vertices, isValueColumn: isColorColumn, palette: s.Options.Palette}
	if err := k.open(s); err != nil {
		return nil, err
	}
	if err := k.checkListHeader(); err != nil {
		return nil, err
	}
	return k.readColors("lists", func(name string, known, list []int) ([]int, error) {
		if known != nil && !slices.Equal(known, list) {
			return nil, s.Errorf("vertex %s has a second list: give all its colors in one row", draft.Quote(name))
		}
		if len(list) == 0 {
			s.WarnAt(s.Line, "vertex %s has no color that it may take; leave its row out to allow all", draft.Quote(name))
		}
		return list, nil
	})
}

// ReadForbidden reads the same rows as the colors that a vertex may not take. It may have several.
func ReadForbidden(s *draft.Source, vertices Vertices) ([][]int, error) {
	k := &keyed{Vertices: vertices, isValueColumn: func(cell string) bool { return isColorColumn(cell) || isForbiddenColumn(cell) }, palette: s.Options.Palette}
	if err := k.open(s); err != nil {
		return nil, err
	}
	const forbidden = "--forbid takes the colors that a vertex may not take"
	for _, above := range k.rows[:len(k.rows)-len(k.body)] {
		if i := slices.IndexFunc(above.cells, func(cell string) bool { return permits(cell) && !forbids(cell) }); i >= 0 && !forbids(above.cells[0]) {
			return nil, s.ErrorAt(above.line, "%s seems to list colors that a vertex may take, and %s; use --lists", draft.Quote(above.cells[i]), forbidden)
		}
	}
	if limits := k.limits(); len(limits) > 0 {
		return nil, k.refuseLimit(limits[0], forbidden)
	}
	cells := k.header.cells
	if i := slices.IndexFunc(cells, func(cell string) bool { return isColorColumn(cell) && !forbids(cell) }); i >= 0 && slices.ContainsFunc(cells, isForbiddenColumn) {
		return nil, s.ErrorAt(k.header.line, "it is not clear whether column %s holds forbidden colors too: keep only the columns that do", k.title(i))
	}
	if k.isTicked() {
		return nil, s.ErrorAt(k.header.line, "the cells look like ticks, and %s as numbers or names", forbidden)
	}
	if err := k.confirmHeader("the colors that a vertex may not take", "forbidden"); err != nil {
		return nil, err
	}
	if name := filepath.Base(s.File); permits(name) && !forbids(name) {
		s.WarnAt(0, "the name of the file speaks of what is allowed, and %s", forbidden)
	}
	return k.readColors("forbidden colors", func(_ string, known, list []int) ([]int, error) { return append(known, list...), nil })
}

// readColors has combine say what a vertex has after a further row.
func (k *keyed) readColors(what string, combine func(name string, known, list []int) ([]int, error)) ([][]int, error) {
	s, lists, total := k.source, make([][]int, k.Count), 0
	// A name may have spaces, and so span cells that blanks have parted.
	joint := ","
	if k.delimiter == text.Blanks && s.Workbook == nil {
		joint = " "
	}
	err := k.eachVertex(what, `only those called "color", "slot" or "channel" hold colors`, func(v int, name string, values []string) error {
		list, err := k.palette.Parse(strings.Join(values, joint))
		if errors.Is(err, draft.ErrColorZero) {
			return s.Errorf("vertex %s has color 0, but %v", draft.Quote(name), err)
		} else if err != nil {
			return s.Errorf("%v", err)
		}
		if total += len(list); total > problems.MaxTotalDemand {
			return s.Errorf("the rows hold more colors than the limit of %d", problems.MaxTotalDemand)
		}
		slices.Sort(list)
		lists[v], err = combine(name, lists[v], append([]int{}, slices.Compact(list)...))
		return err
	})
	if err == nil && k.visited == 0 {
		s.WarnAt(0, "the file holds no list")
	}
	return lists, err
}

func isColorColumn(cell string) bool {
	name := withoutNumber(draft.Fold(cell))
	for word := range strings.FieldsSeq("allowed permitted available possible") {
		if name == word {
			return true
		}
		name = strings.TrimPrefix(name, word)
	}
	return oneOf(strings.TrimSuffix(name, "s"), "color colour slot timeslot period channel frequency frequencie list") //nolint:misspell // as users spell it
}

// forbids reports whether some text speaks of colors that must not be taken.
func forbids(text string) bool {
	const parts = `forbid unavail disallow exclu prohibit banned blocked blacklist blocklist denied
		cannot avoid except busy illegal impossible notallow notavail notposs notpermit restricted verboten`
	return mentions(draft.Fold(text), parts) || hasWord(text, "not never can't cant deny")
}

func isForbiddenColumn(cell string) bool {
	return forbids(cell) && !hasWord(cell, "note notes comment comments remark remarks reason reasons why")
}

// limits returns the columns that would be read as colors, and seem to hold one end of a range.
func (k *keyed) limits() (columns []int) {
	enumerates := hasWord(strings.Join(k.header.cells, " "), "second")
	for i, cell := range k.header.cells {
		isRead := i != k.vertex && !slices.Contains(k.ignored, i) && !isLabelWord(draft.Fold(cell))
		if isRead && (namesLimit(cell) || !enumerates && hasWord(cell, "first last")) {
			columns = append(columns, i)
		}
	}
	return columns
}

func namesLimit(cell string) bool {
	words := wordsIn(cell)
	to := slices.Index(words, "to")
	isInfinitive := to+1 < len(words) && (forbids(words[to+1]) || oneOf(words[to+1], "be skip block ban use"))
	return to >= 0 && !isInfinitive ||
		hasWord(cell, "from till until start begin end min max minimum maximum before after earlier later earliest latest notbefore notafter")
}

func (k *keyed) refuseLimit(column int, takes string) error {
	return k.source.ErrorAt(k.header.line, "%s seems to hold a limit, and %s; write a range such as 1-3", k.title(column), takes)
}

// permits reports whether some text speaks of colors that may be taken, unless it also forbids.
func permits(text string) bool {
	return mentions(draft.Fold(text), "allow permit avail possib prefer")
}

func (k *keyed) isTicked() bool {
	first := k.vertex + 1
	return len(k.header.cells) > first+1 && every(k.body, func(own row) bool { return every(own.from(first), isMark) }) &&
		slices.ContainsFunc(k.body, func(own row) bool { return slices.ContainsFunc(own.from(first+1), isTick) })
}

// checkListHeader looks for signs that the numbers are anything but allowed colors.
func (k *keyed) checkListHeader() error {
	s := k.source
	const allowed = "--lists takes the colors that a vertex may take"
	for _, above := range k.rows[:len(k.rows)-len(k.body)] {
		if i := slices.IndexFunc(above.cells, forbids); i >= 0 {
			return s.ErrorAt(above.line, "%s seems to list colors that a vertex must not take, and %s; use --forbid", draft.Quote(above.cells[i]), allowed)
		}
	}
	switch limits := k.limits(); {
	case len(limits) > 1: // one alone, such as "start", may well be the color
		return k.refuseLimit(limits[0], allowed)
	case k.isTicked():
		return s.ErrorAt(k.header.line, "the cells look like ticks, and %s as numbers", allowed)
	case forbids(strings.Join(k.comment.cells, " ")):
		s.WarnAt(k.comment.line, "the comment speaks of what is forbidden, and %s", allowed)
	case forbids(filepath.Base(s.File)):
		s.WarnAt(0, "the name of the file speaks of what is forbidden, and %s", allowed)
	case len(k.header.cells) > 1 && !slices.ContainsFunc(k.header.cells, isColorColumn):
		s.WarnAt(k.header.line, `column %s is read as the colors that a vertex may take; call it "colors" to confirm that`, k.title(1))
	}
	return nil
}
