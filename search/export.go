package search

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"math/rand/v2"
	"strconv"

	"github.com/cpcolor/cpcolor/cp"
	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/sat"
	"github.com/cpcolor/cpcolor/search/internal/goal"
	"github.com/cpcolor/cpcolor/search/internal/model"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/proof"
)

// maxExportBytes refuses, by the memory that a solver would need, a CNF of more
// than about 200 million clauses.
const maxExportBytes = 16e9

// Export writes "do k colors suffice for p?" as DIMACS CNF, with comments that
// say what the variables mean. They call vertex v name(v), or v if name is nil.
//
// It is the CNF that the sat engine solves, symmetry breaking included, but
// without presolve. The same problem and k always give the same text.
func Export(ctx context.Context, w io.Writer, p *problems.Problem, k int, name func(v int) string) error {
	plan, err := planExport(ctx, p, k)
	if err != nil {
		return err
	}
	if name == nil {
		name = strconv.Itoa
	}
	counter := new(cnfWriter)
	m := model.CNF(pace.New(ctx), plan, counter)
	if m == nil {
		return ctx.Err()
	}
	out := bufio.NewWriter(w) // it keeps the first error for Flush
	_, _ = fmt.Fprintf(out, "c cpcolor: the %s problem on %d vertices with %d colors\n", p.Kind(), p.Order(), k)
	_, _ = out.WriteString("c Variables that are not named here count or break symmetry. Where a model gives\n" +
		"c a vertex or a part more colors than it needs, any of them will do.\n")
	m.Legend(func(lit sat.Lit, v, slot, color int) {
		if slot < 0 {
			_, _ = fmt.Fprintf(out, "c %d: vertex %q has color %d\n", lit.DIMACS(), name(v), color)
		} else {
			_, _ = fmt.Fprintf(out, "c %d: color number %d of vertex %q is above %d\n", lit.DIMACS(), slot+1, name(v), color)
		}
	})
	_, _ = fmt.Fprintf(out, "p cnf %d %d\n", counter.variables, counter.clauses)
	if model.CNF(pace.New(ctx), plan, &cnfWriter{out: out}) == nil {
		return ctx.Err()
	}
	return out.Flush()
}

// ExportDRAT solves the CNF that Export writes and streams its steps to w. They
// are a DRAT refutation of that CNF if the status is Infeasible.
func ExportDRAT(ctx context.Context, w io.Writer, p *problems.Problem, k int) (Status, error) {
	plan, err := planExport(ctx, p, k)
	if err != nil {
		return Unknown, err
	}
	drat := &dratWriter{out: bufio.NewWriter(w)}
	solver, status := cp.New(cp.Options{Proof: drat}), Unknown
	if model.CNF(pace.New(ctx), plan, model.AsFormula(solver)) != nil {
		answer := solver.Solve(ctx, func(int) bool { return drat.err == nil })
		status = map[cp.Status]Status{cp.Unknown: Unknown, cp.Satisfiable: Feasible, cp.Unsatisfiable: Infeasible}[answer]
	}
	return status, drat.out.Flush()
}

func planExport(ctx context.Context, p *problems.Problem, k int) (*model.Plan, error) {
	if err := checkColors(k); err != nil {
		return nil, err
	}
	if err := p.Err(); err != nil {
		return nil, fmt.Errorf("%w: %w", ErrInput, err)
	}
	k = min(k, p.Horizon())
	if model.CNFBytes(p, k) > maxExportBytes {
		return nil, fmt.Errorf("%w: the CNF for %d colors would have more than 200 million clauses", ErrInput, k)
	}
	g := goal.New(p, nil, goal.Owner{Window: func() (int, int) { return k, k }, Refute: func(proof.Argument) {}})
	meter := pace.New(ctx)
	around := variantOf(p).clique(meter.Limit(openingBudget(p)), g, rand.New(rand.NewPCG(0, 0)))
	return model.NewPlan(meter, p, k, around), nil
}

// cnfWriter is a formula that is counted and, if it has an output, written.
type cnfWriter struct {
	out                *bufio.Writer
	variables, clauses int
	clause             []sat.Lit
}

func (w *cnfWriter) NewVar() sat.Lit {
	w.variables++
	return sat.Lit(2 * w.variables)
}

func (w *cnfWriter) AddClause(lits ...sat.Lit) {
	var needed bool
	if w.clause, needed = sat.Simplify(w.clause[:0], lits); needed {
		if w.clauses++; w.out != nil {
			_ = writeClause(w.out, "", w.clause)
		}
	}
}

// dratWriter is the proof of a solver without propagators.
type dratWriter struct {
	out *bufio.Writer
	err error
}

func (w *dratWriter) Lemma(clause []cp.Lit)          { w.err = writeClause(w.out, "", clause) }
func (w *dratWriter) Delete(clause []cp.Lit)         { w.err = writeClause(w.out, "d ", clause) }
func (w *dratWriter) Reason([]cp.Lit, string, []int) {}

func writeClause[Lit interface{ DIMACS() int }](out *bufio.Writer, prefix string, clause []Lit) error {
	line := append(out.AvailableBuffer(), prefix...)
	for _, lit := range clause {
		line = append(strconv.AppendInt(line, int64(lit.DIMACS()), 10), ' ')
	}
	_, err := out.Write(append(line, "0\n"...))
	return err
}
