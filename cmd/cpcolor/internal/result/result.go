// Package result writes the outcome of a solve as text, JSON, CSV, a workbook or a
// DIMACS solution, and reads all but the first back. It imports the library, terminal
// and workbook.
//
// The functions that write leave errors in their bufio.Writer, for Flush to report.
package result

import (
	"strconv"
	"strings"
	"sync/atomic"
	"time"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/format"
	"github.com/cpcolor/cpcolor/search"
	"github.com/cpcolor/cpcolor/search/cluster"
)

// Version is the version of the result formats.
const Version = 1

// Auto is the K of a solve that minimizes.
const Auto = -1

// Report is a result together with the question that it answers.
type Report struct {
	search.Result

	// Instance is nil if the run was stopped while reading.
	Instance *format.Instance
	Kind     problems.Kind
	K        int
	// LeaveOut says that the result's bounds count the vertices that K colors leave out.
	LeaveOut bool
	// NamedColors is how many colors have names.
	NamedColors int
	Elapsed     time.Duration

	// Statistics is nil unless they were asked for.
	Statistics *Statistics
}

// Statistics is what a run cost, beyond its time.
type Statistics struct {
	Reading   time.Duration
	PeakBytes int64
	// Cluster holds nil unless the run keeps its progress, or has workers. A report that is being
	// written to a file shares it with the run.
	Cluster atomic.Pointer[cluster.Statistics]
}

// Colored reports whether there is a coloring, be it that of the empty graph.
func (r *Report) Colored() bool { return r.Status == search.Optimal || r.Status == search.Feasible }

// Answered reports whether nothing that was asked is left open.
func (r *Report) Answered() bool {
	return r.Status == search.Optimal || r.Status == search.Infeasible || r.Status == search.Feasible && r.K != Auto && !r.LeaveOut
}

// Highest returns the highest color of the coloring, or 0.
func (r *Report) Highest() int {
	if r.LeaveOut {
		return r.Coloring.Highest()
	}
	return r.Upper
}

// LeastColors returns the lower bound on the number of colors. Leaving vertices out proves none.
func (r *Report) LeastColors() int {
	if r.LeaveOut {
		return 0
	}
	return r.Lower
}

// SpellColors returns some colors as a cell has them, by name if any color has one.
func (r *Report) SpellColors(colors []int) string {
	if r.NamedColors == 0 {
		return string(appendColors(nil, colors, ' '))
	}
	names := make([]string, len(colors))
	for i, c := range colors {
		names[i] = r.Instance.ColorName(c)
	}
	return strings.Join(names, "; ")
}

// Count returns a number with its noun, such as "1 color" or "2 vertices".
func Count(n int, noun string) string {
	switch {
	case n == 1:
	case noun == "vertex":
		noun = "vertices"
	default:
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

func appendInt(b []byte, n int) []byte { return strconv.AppendInt(b, int64(n), 10) }

func appendColors(b []byte, colors []int, separator byte) []byte {
	for i, c := range colors {
		if i > 0 {
			b = append(b, separator)
		}
		b = appendInt(b, c)
	}
	return b
}
