package table

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/cpcolor/cpcolor/problems/format/internal/draft"
)

// No flag is named to the user before its reading has been tried on the sample.

const (
	// trialEdges keeps a senseless reading, in which thousands of items all conflict, short.
	trialEdges = 2_000_000
	// suggestions is the most readings that a message lists.
	suggestions = 4
)

// A trial is the graph that a request makes of the sample.
type trial struct {
	request
	draft *draft.Draft
	// overflowed says that the trial ended at its limit of edges.
	overflowed bool
}

// try returns nil if the reading fails.
func (t *Table) try(r request) *trial {
	v, err := t.view(r)
	if err != nil {
		return nil
	}
	s := t.source.Trial(nil)
	s.Limits.Edges = min(s.Limits.Edges, trialEdges)
	s.Options.Edges = false
	d := &draft.Draft{Source: s}
	err = layoutNamed(r.layout).read(&reader{view: v, draft: d, source: s, stream: t.replay, asked: true})
	overflowed := d.Listed == trialEdges
	if err != nil && !overflowed {
		return nil
	}
	return &trial{r, d, overflowed}
}

func (r request) String() string {
	if r.columns == nil {
		return "--format " + r.layout
	}
	columns := strings.Join(r.columns, ",")
	if strings.ContainsAny(columns, " \t") {
		columns = `"` + columns + `"`
	}
	return "--format " + r.layout + " --columns " + columns
}

func (t *trial) String() string {
	g, more := t.draft.Build(), ""
	if t.overflowed {
		more = "over "
	}
	return fmt.Sprintf("%s (%s: %s%s, %s%s)", t.request, layoutNamed(t.layout).gloss,
		more, counted(g.Order(), "vertex", "vertices"), more, counted(g.Size(), "edge", "edges"))
}

func counted(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return strconv.Itoa(n) + " " + many
}

// same reports whether two trials give the same graph, with the same names.
func (t *trial) same(other *trial) bool {
	g, h := t.draft.Build(), other.draft.Build()
	if g.Order() != h.Order() || g.Size() != h.Size() {
		return false
	}
	image := make([]int, g.Order())
	for v := range image {
		var found bool
		if image[v], found = other.draft.Vertices.Find(t.draft.Vertices.Append(nil, v)); !found {
			return false
		}
	}
	for u, v := range g.Edges() {
		if !h.HasEdge(image[u], image[v]) {
			return false
		}
	}
	return true
}

// tryAll returns the trials that give a graph with edges, unlike the known ones and each
// other, and the reason for the first.
func (t *Table) tryAll(proposals []proposal, known ...*trial) (listed []string, why string) {
	for _, p := range proposals {
		if len(listed) == suggestions {
			break
		}
		if own := t.try(p.request); own != nil && own.draft.Build().Size() > 0 && !slices.ContainsFunc(known, own.same) {
			known, listed, why = append(known, own), append(listed, own.String()), cmp.Or(why, p.why)
		}
	}
	return listed, why
}

// scope says what the counts are of, if not of the whole file.
func (t *Table) scope() string {
	if t.whole {
		return ""
	}
	return fmt.Sprintf("; the counts are of the first %d lines", t.rows[len(t.rows)-1].line)
}

func (v *view) warnOfRivals(rivals []proposal) {
	if len(rivals) == 0 {
		return
	}
	own := v.try(v.request)
	if own == nil {
		return
	}
	if listed, why := v.tryAll(rivals, own); listed != nil {
		v.source.WarnAt(0, "read with %s; but %s, and it also fits %s%s", own, why, strings.Join(listed, " and "), v.scope())
	}
}

// advise adds to the error of one reading the others that the table fits.
func (v *view) advise(err error, proposals []proposal) error {
	bad, ok := errors.AsType[*draft.Error](err)
	if !ok || bad.Err != nil || bad.Line > v.rows[len(v.rows)-1].line || strings.Contains(bad.Cause, "the limit of") {
		return err // the sample does not show what is wrong
	}
	if !slices.ContainsFunc(proposals, func(p proposal) bool { return p.strength == certain }) && v.layout != Matrix && v.layout != Incidence {
		proposals = slices.Concat(proposals, v.pairings())
	}
	if listed, _ := v.tryAll(proposals); listed != nil {
		bad.Cause += "; the file fits " + strings.Join(listed, " and ") + v.scope()
	} else if v.layout == "" {
		bad.Cause += "; no other layout fits either"
	}
	if v.layout == "" && v.width() > 2 && (v.hasHeader() || isUniform(v.body)) && !strings.Contains(bad.Cause, "--columns") {
		bad.Cause += "; if two columns hold the graph, name them with --columns"
	}
	return err
}

// pairings proposes each two columns that may be the ends of edges, or owners and items.
func (v *view) pairings() (proposals []proposal) {
	const leading = 12
	if v.pair != nil || !v.hasHeader() && !isUniform(v.body) {
		return nil
	}
	var columns []int
	for column := range min(v.width(), leading) {
		names := v.names(column)
		isMeasure := !names.every(func(name string) bool { return !isNumber(name) || !strings.ContainsAny(name, ".,") })
		if len(names) > 1 && !isMeasure && !names.every(isMark) && !v.isCounter(column) {
			columns = append(columns, column)
		}
	}
	partners := func(a int) int {
		return count(columns, func(b int) bool { return a != b && v.names(a).overlaps(v.names(b)) })
	}
	// Students and exams have more names than terms and grades do, so they come first.
	slices.SortStableFunc(columns, func(a, b int) int { return len(v.names(b)) - len(v.names(a)) })
	var owned []proposal
	for i, a := range columns {
		for _, b := range columns[i+1:] {
			owner, item := a, b
			if isOwnerWord(v.word(b)) || isExamWord(v.word(a)) {
				owner, item = b, a
			}
			switch {
			case v.spansTime(min(a, b), max(a, b)):
			case v.names(a).overlaps(v.names(b)) && (partners(a) == 1 || v.hasHeader() && v.names(a).every(isNumber)):
				proposals = append(proposals, proposal{request: request{Edges, v.flagFor(min(a, b), max(a, b))}})
			case v.disjoint(a, b) && partners(a)+partners(b) == 0 && v.mayEnrol(owner, item):
				owned = append(owned, proposal{request: request{Enrolments, v.flagFor(owner, item)}})
				if i == 0 && b == columns[1] && owner == a && v.mayEnrol(b, a) && !isExamWord(v.word(b)) {
					owned = append(owned, proposal{request: request{Enrolments, v.flagFor(b, a)}})
				}
			}
		}
	}
	return append(proposals, owned...)
}

// mayEnrol reports whether items recur, and are not what the header calls something else.
func (v *view) mayEnrol(owner, item int) bool {
	return v.names(item).repeats() && (!v.roles.named || slices.Contains(v.roles.owners, owner))
}
