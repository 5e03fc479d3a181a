package format

import (
	"cmp"
	"slices"
	"strings"

	"github.com/cpcolor/cpcolor/problems/format/internal/draft"
	"github.com/cpcolor/cpcolor/problems/format/internal/table"
)

// A syntax is one file format, or one layout of a table.
type syntax struct {
	name       string
	extensions []string // besides the name
	// read fills the draft. A syntax that holds many graphs reads the next one, and
	// returns io.EOF after the last. A table has none until its reading is chosen.
	read func(*draft.Source, *draft.Draft) error
	many bool
}

const (
	jsonLines = "jsonl"
	workbook  = "xlsx"
)

func syntaxes() []syntax {
	return []syntax{
		{name: "dimacs", extensions: []string{"col", "b", "clq"}, read: readDIMACS},
		{name: "pcp", read: readPCP},
		{name: table.Edges, extensions: []string{"csv", "tsv", "edgelist", "el"}},
		{name: table.Groups, extensions: []string{"stu"}},
		{name: table.Enrolments, extensions: []string{"enrollments"}},
		{name: table.Incidence},
		{name: table.Matrix},
		{name: table.Adjacency},
		{name: workbook, extensions: []string{"xlsm"}},
		{name: "mtx", extensions: []string{"mm"}, read: readMatrixMarket},
		{name: "graph6", extensions: []string{"g6", "s6", "sparse6"}, read: readGraph6, many: true},
		{name: "json", read: readJSON},
		{name: jsonLines, extensions: []string{"ndjson"}, many: true},
		{name: "dot", extensions: []string{"gv"}, read: readDOT},
		{name: "graphml", extensions: []string{"xml"}, read: readGraphML},
		{name: "gml", read: readGML},
		{name: "metis", read: readMETIS},
		{name: "pajek", extensions: []string{"paj"}, read: readPajek},
		{name: "gal", read: readGAL},
	}
}

// findSyntax takes a format's name or one of its extensions.
func findSyntax(name string) (syntax, bool) {
	name = strings.ToLower(name)
	for _, s := range syntaxes() {
		if s.name == name || slices.Contains(s.extensions, name) {
			return s, true
		}
	}
	return syntax{}, false
}

// Formats returns the names that Options.Format takes.
func Formats() []string {
	var names []string
	for _, s := range syntaxes() {
		names = append(names, s.name)
	}
	return names
}

func (s syntax) isTable() bool { return table.IsLayout(s.name) || s.name == workbook }

// chooseSyntax goes by the options, and then by the content and the name.
func chooseSyntax(s *draft.Source) (chosen syntax, err error) {
	name := s.Options.Format
	if name == "" {
		if name, err = detect(s); err != nil {
			return syntax{}, err
		}
	}
	switch chosen, _ = findSyntax(name); {
	case s.Binary != nil && chosen.name != "dimacs":
		return syntax{}, s.ErrorAt(0, "the file is binary DIMACS, not %s: leave out --format", name)
	case s.Workbook != nil && !chosen.isTable():
		return syntax{}, s.ErrorAt(0, "the file is a workbook, not %s: leave out --format", name)
	case s.Workbook == nil && (s.Options.Sheet != "" || s.Options.Format != "" && chosen.name == workbook):
		return syntax{}, s.ErrorAt(0, "the file is no .xlsx workbook, and has no sheets")
	case chosen.isTable() && s.Workbook == nil && isJSON(s.Lines.Head()) && startsLikeJSON(s.Lines.Head()):
		chosen.read = readJSON
	case chosen.isTable():
		return chooseLayout(s), nil
	case s.Options.Columns != nil && chosen.name != "json":
		return syntax{}, s.ErrorAt(0, "--columns is for tables, and the file is %s", chosen.name)
	}
	return chosen, nil
}

// layoutWishes returns the layout that the user has asked for, and the one that the name
// of the file or of the format favors. "csv" is an edge list only if nothing else fits.
func layoutWishes(s *draft.Source) (asked, favored string) {
	byOption, _ := findSyntax(s.Options.Format)
	byName, _ := findSyntax(s.Extension)
	switch format := strings.ToLower(s.Options.Format); {
	case format == "csv" || format == "tsv":
		return "", table.Edges
	case table.IsLayout(byOption.name):
		return byOption.name, ""
	case table.IsLayout(byName.name) && byName.name != table.Edges:
		return "", byName.name
	}
	return "", ""
}

// chooseLayout leaves its errors to the reading, where those of other formats come too.
func chooseLayout(s *draft.Source) syntax {
	asked, favored := layoutWishes(s)
	chosen := syntax{name: cmp.Or(asked, favored, table.Edges)}
	var reading *table.Reading
	t, err := table.Open(s)
	if err == nil {
		reading, err = t.Choose(asked, favored)
	}
	if err != nil {
		chosen.read = func(*draft.Source, *draft.Draft) error { return err }
	} else {
		chosen.name, chosen.read = reading.Layout(), func(_ *draft.Source, d *draft.Draft) error { return reading.Read(d) }
	}
	if s.Workbook != nil {
		chosen.name = workbook
	}
	return chosen
}
