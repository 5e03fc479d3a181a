package search

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"strconv"

	"github.com/cpcolor/cpcolor/cp"
	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/export"
	"github.com/cpcolor/cpcolor/search/internal/question"
	"github.com/cpcolor/cpcolor/search/internal/unit"
)

// Export writes "do k colors suffice for p?" as DIMACS CNF, with comments that
// say what the variables mean. They call vertex v name(v), or v if name is nil.
//
// It is the CNF that the sat engine solves, symmetry breaking included, but
// without presolve. The same problem and k always give the same text.
func Export(ctx context.Context, w io.Writer, p *problems.Problem, k int, name func(v int) string) error {
	q, err := planExport(ctx, p, k)
	if err != nil {
		return err
	}
	if name == nil {
		name = strconv.Itoa
	}
	names := func(v int) []string { return []string{name(v)} }
	if _, image := p.Simplified(); image != nil {
		merged := make([][]string, q.Problem().Order())
		for v, place := range image {
			merged[place] = append(merged[place], name(v))
		}
		names = func(v int) []string { return merged[v] }
	}
	title := fmt.Sprintf("cpcolor: the %s problem on %d vertices with %d colors", p.Kind(), p.Order(), unit.Colors(p, k))
	if _, leaves := p.LeaveOut(); leaves {
		title += fmt.Sprintf(", leaving out at most %d", k)
	}
	return export.CNF(ctx, w, q, title, names)
}

// ExportDRAT solves the CNF that Export writes and streams its steps to w. They
// are a DRAT refutation of that CNF if the status is Infeasible.
func ExportDRAT(ctx context.Context, w io.Writer, p *problems.Problem, k int) (Status, error) {
	q, err := planExport(ctx, p, k)
	if err != nil {
		return Unknown, err
	}
	status, err := export.DRAT(ctx, w, q)
	return map[cp.Status]Status{cp.Unknown: Unknown, cp.Satisfiable: Feasible, cp.Unsatisfiable: Infeasible}[status], err
}

func planExport(ctx context.Context, p *problems.Problem, k int) (q question.Question, err error) {
	if err = cmp.Or(checkColors(k), p.Err()); err == nil {
		q, err = export.Plan(ctx, p, k)
	}
	return q, badInput(err)
}
