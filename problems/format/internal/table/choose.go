package table

import (
	"cmp"
	"slices"

	"github.com/cpcolor/cpcolor/problems/format/internal/draft"
)

// A layout is a way for a table to describe a graph.
type layout struct {
	name  string
	gloss string
	// propose returns the readings in this layout that the sample has evidence for.
	propose func(*view) []proposal
	read    func(*reader) error
}

// The names of the layouts.
const (
	Edges      = "edges"
	Groups     = "groups"
	Enrolments = "enrolments"
	Incidence  = "incidence"
	Matrix     = "matrix"
	Adjacency  = "adjlist"
)

// layouts come in the order in which equal evidence is believed.
func layouts() []layout {
	return []layout{
		{Matrix, "an adjacency matrix", proposeMatrix, readMatrix},
		{Incidence, "the columns ticked in a row conflict", proposeIncidence, readIncidence},
		{Edges, "a row is an edge", proposeEdges, readEdges},
		{Adjacency, "a vertex, then its neighbors", proposeAdjacency, readAdjacency},
		{Enrolments, "items with the same owner conflict", proposeEnrolments, readEnrolments},
		{Groups, "all items of a row conflict", proposeGroups, readGroups},
	}
}

func layoutNamed(name string) layout {
	return layouts()[slices.IndexFunc(layouts(), func(l layout) bool { return l.name == name })]
}

// IsLayout reports whether a format's name is that of a layout.
func IsLayout(name string) bool {
	return slices.ContainsFunc(layouts(), func(l layout) bool { return l.name == name })
}

// A proposal is a reading with the evidence for it.
type proposal struct {
	request
	strength strength
	why      string // completes "read with ...; but"
}

type strength int

const (
	possible strength = iota // nothing speaks against it. It is suggested, and never taken
	likely                   // the shape of the table speaks for it
	certain                  // the header says so, or a pattern that cannot be chance
)

func (v *view) propose(layout string, s strength, why string) []proposal {
	return []proposal{{request{layout, v.columns}, s, why}}
}

// Reading is the way that has been chosen to read a table.
type Reading struct {
	view   *view
	asked  bool
	rivals []proposal // are owed a warning, if they give another graph
	others []proposal // are suggested if the reading fails
}

// Choose chooses the reading. The user may have asked for a layout. Otherwise the name
// or the syntax of the file may favor one, which only certain evidence overrules.
func (t *Table) Choose(asked, favored string) (*Reading, error) {
	if len(t.rows) == 0 {
		return nil, cmp.Or(t.source.End(), t.source.ErrorAt(0, "the file holds no graph, only comments and empty rows"))
	}
	columns, favored := t.source.Options.Columns, cmp.Or(t.signed, favored)
	if columns != nil && (asked == Matrix || asked == Incidence) {
		return nil, t.source.ErrorAt(0, "--columns does not go with --format %s, which reads every column", asked)
	}
	if t.source.Options.MatrixColumns {
		return t.chooseMatrix(asked)
	}
	v, err := t.view(request{columns: columns})
	if err != nil {
		return nil, err
	}
	var proposals []proposal
	for _, l := range layouts() {
		proposals = append(proposals, l.propose(v)...)
	}
	slices.SortStableFunc(proposals, func(a, b proposal) int { return cmp.Compare(b.strength, a.strength) })
	has := func(s strength) bool { return len(proposals) > 0 && proposals[0].strength >= s }

	chosen, isRival := request{asked, columns}, func(p proposal) bool { return p.strength >= likely }
	switch {
	case asked != "" && columns != nil:
		isRival = func(proposal) bool { return false }
	case asked != "" && asked != Groups:
		isRival = func(p proposal) bool { return p.strength == certain }
	case asked == Groups, favored != "" && (columns == nil || t.Headed) && !has(certain) && (favored != Edges || !has(likely)):
		chosen.layout = cmp.Or(asked, favored)
		isRival = func(p proposal) bool {
			return p.layout == Enrolments && (p.columns == nil || asked == "") || p.strength >= likely && p.layout != Edges
		}
	case has(likely):
		chosen = proposals[0].request
	default:
		cause := cmp.Or(v.whyNoEdges(), t.source.ErrorAt(v.header.line, "the rows do not hold what the header leads one to expect"))
		return nil, cmp.Or(t.source.End(), v.advise(cause, proposals))
	}
	if !slices.Equal(chosen.columns, columns) {
		if v, err = t.view(chosen); err != nil {
			return nil, err
		}
	}
	v.request = chosen
	others := slices.DeleteFunc(proposals, func(p proposal) bool { return p.is(chosen) })
	rivals := slices.DeleteFunc(slices.Clone(others), func(p proposal) bool { return !isRival(p) })
	return &Reading{view: v, asked: asked != "" || columns != nil || chosen.layout == favored, rivals: rivals, others: others}, nil
}

func (t *Table) chooseMatrix(asked string) (*Reading, error) {
	layout, columns, err := t.chooseForColumns(asked)
	v := &view{Table: t, request: request{layout, columns}, tallies: map[int]tally{}}
	if err == nil && layout != Matrix {
		if v, err = t.view(v.request); err == nil && namesEntries(v.header.cells) {
			v.guessed = false
		}
	}
	return &Reading{view: v, asked: asked != "" || columns != nil}, err
}

func (r request) is(other request) bool {
	return r.layout == other.layout && slices.Equal(r.columns, other.columns)
}

// Layout returns the name of the layout.
func (r *Reading) Layout() string { return r.view.layout }

// Read fills the draft.
func (r *Reading) Read(d *draft.Draft) error {
	v := *r.view // some layouts have their own idea of the header
	read := layoutNamed(v.layout).read
	if d.OfColumns = d.Source.Options.MatrixColumns; d.OfColumns && v.layout == Matrix {
		read = readColumns
	}
	err := read(&reader{view: &v, draft: d, source: d.Source, stream: v.all, isAll: true, asked: r.asked})
	if err != nil {
		return r.view.advise(err, r.others)
	}
	r.view.warnOfRivals(r.rivals)
	return nil
}
