package bench

import (
	"bufio"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/cpcolor/cpcolor/problems"
)

// Known is what others have established of an optimum; nil where nothing is.
type Known struct {
	Lower *int `json:"lower"`
	Upper *int `json:"upper"`
}

type knownKey struct{ name, problem string }

type knownTable map[knownKey]Known

// readKnown reads a table with tabs between the columns name, lower and upper.
// Without a column problem, its rows are about plain coloring.
func readKnown(path string) (knownTable, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	lines := strings.Split(string(text), "\n")
	columns := columnsOf(lines[0])
	for _, needed := range []string{"name", "lower", "upper"} {
		if !slices.Contains(columns, needed) {
			return nil, fmt.Errorf("%s:1: there is no column %q; tabs must separate the columns", path, needed)
		}
	}
	table := knownTable{}
	for i, line := range lines[1:] {
		key, known := knownKey{problem: problems.KindColoring.String()}, Known{}
		cells := strings.Split(line, "\t")
		for j, cell := range cells[:min(len(cells), len(columns))] {
			switch cell = strings.TrimSpace(cell); columns[j] {
			case "name":
				key.name = cell
			case "problem":
				key.problem = cell
			case "lower":
				known.Lower, err = parseBound(cell)
			case "upper":
				known.Upper, err = parseBound(cell)
			}
			if err != nil {
				return nil, fmt.Errorf("%s:%d: the bound %q is not a whole number", path, i+2, cell)
			}
		}
		table[key] = known
	}
	return table, nil
}

func parseBound(cell string) (bound *int, err error) {
	if cell != "" {
		bound = new(int)
		*bound, err = strconv.Atoi(cell)
	}
	return bound, err
}

func columnsOf(header string) []string {
	columns := strings.Split(strings.ToLower(strings.TrimPrefix(header, "\ufeff")), "\t")
	for i, column := range columns {
		columns[i] = strings.TrimSpace(column)
	}
	return columns
}

// isTableOfInstances tells a table with a row for each instance from an edge list.
func isTableOfInstances(path string) bool {
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	lines := bufio.NewScanner(file)
	return lines.Scan() && columnsOf(lines.Text())[0] == "name"
}
