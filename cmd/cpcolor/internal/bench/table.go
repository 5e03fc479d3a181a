package bench

import (
	"encoding/json"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/terminal"
)

// Table prints rows as they come, for people or as lines of JSON.
type Table struct {
	Rows []Row

	w         io.Writer
	json      bool
	nameWidth int
}

// NewTable returns a table with room for the names of the instances.
func NewTable(w io.Writer, instances []Instance, asJSON bool) *Table {
	t := &Table{w: w, json: asJSON, nameWidth: len("name")}
	for _, instance := range instances {
		t.nameWidth = max(t.nameWidth, utf8.RuneCountInString(terminal.Word(instance.Name)))
	}
	return t
}

// Add prints a row.
func (t *Table) Add(row Row) error {
	t.Rows = append(t.Rows, row)
	if t.json {
		return json.NewEncoder(t.w).Encode(row)
	}
	text := ""
	if len(t.Rows) == 1 {
		text = t.line("name", "problem", "status", "lower", "upper", "seconds", "peak MB", "known")
	}
	remark := row.Known.String()
	if row.Wrong != "" {
		remark += "  WRONG: " + row.Wrong
	}
	name, seconds := terminal.Word(row.Name), fmt.Sprintf("%.3f", row.Seconds)
	if row.Status == failed {
		text += t.line(name, "-", string(failed), "-", "-", seconds, "-", "-  "+row.Error)
	} else {
		megabytes := fmt.Sprintf("%.1f", float64(row.PeakBytes)/1e6)
		text += t.line(name, row.Problem, string(row.Status), strconv.Itoa(row.Lower), number(row.Upper, "-"), seconds, megabytes, remark)
	}
	_, err := io.WriteString(t.w, text)
	return err
}

func (t *Table) line(name, problem, status, lower, upper, seconds, megabytes, remark string) string {
	return fmt.Sprintf("%-*s  %-15s  %-10s  %5s  %5s  %8s  %7s  %s\n",
		t.nameWidth, name, problem, status, lower, upper, seconds, megabytes, terminal.Escape(remark))
}

// Close prints the totals, unless the table is JSON.
func (t *Table) Close() error {
	if t.json {
		return nil
	}
	solved, wrong, errors, seconds := 0, 0, 0, 0.0
	for _, row := range t.Rows {
		seconds += row.Seconds
		switch {
		case row.Solved:
			solved++
		case row.Wrong != "":
			wrong++
		case row.Status == failed:
			errors++
		}
	}
	totals := []string{fmt.Sprintf("%d of %d solved", solved, len(t.Rows)), fmt.Sprintf("%d wrong", wrong)}
	if errors > 0 {
		totals = append(totals, fmt.Sprintf("%d failed", errors))
	}
	_, err := fmt.Fprintf(t.w, "%s, %.3f s\n", strings.Join(totals, ", "), seconds)
	return err
}

// String returns the optimum, the range that it lies in, or "-".
func (k Known) String() string {
	lower, upper := number(k.Lower, ""), number(k.Upper, "")
	if lower == upper {
		return number(k.Lower, "-")
	}
	return lower + ".." + upper
}

func number(n *int, none string) string {
	if n == nil {
		return none
	}
	return strconv.Itoa(*n)
}
