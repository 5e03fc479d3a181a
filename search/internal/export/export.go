// Package export writes a question as DIMACS CNF, and its refutation as DRAT. It
// imports the engines, goal, bound, model, pace, question, tuning and problems.
package export

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"strconv"

	"github.com/cpcolor/cpcolor/cp"
	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/sat"
	"github.com/cpcolor/cpcolor/search/internal/goal"
	"github.com/cpcolor/cpcolor/search/internal/method/bound"
	"github.com/cpcolor/cpcolor/search/internal/model"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/question"
	"github.com/cpcolor/cpcolor/search/internal/tuning"
)

// maxBytes refuses, by the memory that a solver would need, a CNF of more than about
// 200 million clauses.
const maxBytes = 16e9

// Plan returns the question that is written for p and k, always the same one. It is about the
// simplified problem. Plan fails if the CNF would be too large.
func Plan(ctx context.Context, p *problems.Problem, k int) (question.Question, error) {
	k = min(k, p.Horizon())
	p, _ = p.Simplified()
	q := question.New(p, k)
	if err := p.Err(); err != nil {
		return q, err
	}
	if !model.Suits(p) {
		return q, errors.New("there is no CNF for this mix of constraints")
	}
	if model.CNFBytes(p, q.K()) > maxBytes {
		return q, fmt.Errorf("the CNF for %d colors would have more than 200 million clauses", q.K())
	}
	t, meter := tuning.Default(), pace.New(ctx)
	g := goal.New(p, t, nil, goal.Owner{Window: func() (int, int) { return q.K(), q.K() }, Refute: func(question.Answer) {}})
	clique := bound.Clique(meter.Limit(t.Opening.CliqueBudget(p.Graph().Size())), g, rand.New(rand.NewPCG(0, 0)))
	return model.Plan(meter, &t.Engines, q, clique), nil
}

// CNF writes q under a title, with comments that say what the variables mean. A vertex has the names
// of all that it stands for.
func CNF(ctx context.Context, w io.Writer, q question.Question, title string, names func(v int) []string) error {
	counter := new(cnfWriter)
	m := model.CNF(pace.New(ctx), q, counter)
	if m == nil {
		return ctx.Err()
	}
	out := bufio.NewWriter(w) // it keeps the first error for Flush
	_, _ = fmt.Fprintf(out, "c %s\n", title)
	_, _ = out.WriteString("c Variables that are not named here count or break symmetry. Where a model gives\n" +
		"c a vertex or a part more colors than it needs, any of them will do.\n")
	m.Legend(func(lit sat.Lit, v, slot, color int) {
		for _, name := range names(v) {
			if slot < 0 {
				_, _ = fmt.Fprintf(out, "c %d: vertex %q has color %d\n", lit.DIMACS(), name, color)
			} else {
				_, _ = fmt.Fprintf(out, "c %d: color number %d of vertex %q is above %d\n", lit.DIMACS(), slot+1, name, color)
			}
		}
	})
	_, _ = fmt.Fprintf(out, "p cnf %d %d\n", counter.variables, counter.clauses)
	if model.CNF(pace.New(ctx), q, &cnfWriter{out: out}) == nil {
		return ctx.Err()
	}
	return out.Flush()
}

// DRAT solves the CNF of q and streams its steps to w.
func DRAT(ctx context.Context, w io.Writer, q question.Question) (cp.Status, error) {
	drat := &dratWriter{out: bufio.NewWriter(w)}
	solver, status := cp.New(cp.Options{Proof: drat}), cp.Unknown
	if model.CNF(pace.New(ctx), q, model.AsFormula(solver)) != nil {
		status = solver.Solve(ctx, func(int) bool { return drat.err == nil })
	}
	return status, drat.out.Flush()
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
