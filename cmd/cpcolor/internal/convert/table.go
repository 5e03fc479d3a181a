package convert

import (
	"bufio"
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/result"
	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/terminal"
	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/workbook"
)

// rows yields an edge list with a header. A row for each vertex comes first, which keeps
// their order and holds their data.
func (p problem) rows(yield func([]workbook.Cell) bool) {
	header := []workbook.Cell{workbook.Text("source"), workbook.Text("target")}
	onEdges := len(p.edgeData(0, 0))
	for _, d := range slices.Concat(p.edgeData(0, 0), p.vertexData(0)) {
		header = append(header, workbook.Text(d.name))
	}
	annotations := p.annotations()
	for _, a := range annotations {
		header = append(header, workbook.Text(a.name))
	}
	row := func(u int, target string, at int, data []datum) []workbook.Cell {
		cells := make([]workbook.Cell, len(header))
		cells[0], cells[1] = workbook.Text(p.name(u)), workbook.Text(target)
		for i, d := range data {
			cells[at+i] = workbook.Number(d.value)
		}
		return cells
	}
	if !yield(header) {
		return
	}
	for v := range p.Order() {
		cells := row(v, "", 2+onEdges, p.vertexData(v))
		for i, a := range annotations {
			if numbers, ok := a.spell(v, " "); ok {
				cells[len(cells)-len(annotations)+i] = workbook.Text(cmp.Or(numbers, "none"))
			}
		}
		if !yield(cells) {
			return
		}
	}
	for u, v := range p.edges {
		if !yield(row(u, p.name(v), 2, p.edgeData(u, v))) {
			return
		}
	}
}

// checkNames warns if a table will not give a name back as it is.
func (p problem) checkNames(spell func(string) string) {
	for v := range p.Order() {
		if name := p.name(v); spell(name) != name || strings.TrimSpace(name) != name || name == "" {
			p.warn(fmt.Sprintf("the name %s would be read back as %s, and others may change alike; .json keeps every name", terminal.Word(name), terminal.Word(strings.TrimSpace(spell(name)))))
			return
		}
	}
}

func (p problem) writeWorkbook(w *bufio.Writer) error {
	p.checkNames(func(name string) string { return name })
	return workbook.Write(w, "problem", p.rows)
}

// writeCSV quotes more than CSV demands: a name that starts with # would be a comment, and
// one with a semicolon or a bracket might mislead a reader that has to find the delimiter.
func (p problem) writeCSV(w *bufio.Writer) error {
	p.checkNames(func(name string) string { return strings.ReplaceAll(result.AsText(name), "\r", "\n") })
	for row := range p.rows {
		cells := make([]string, len(row))
		for i, cell := range row {
			switch cells[i] = result.AsText(cell.Text); {
			case cell.IsNumber:
				cells[i] = strconv.Itoa(cell.Number)
			case strings.ContainsAny(cells[i], "\",;|#%`([{\t\r\n"):
				cells[i] = `"` + strings.ReplaceAll(cells[i], `"`, `""`) + `"`
			}
		}
		w.WriteString(strings.Join(cells, ",") + "\n")
	}
	return nil
}
