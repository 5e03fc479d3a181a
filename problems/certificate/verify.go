// Package certificate writes and verifies the evidence for an answer: a coloring,
// and arguments that fewer colors do not suffice. docs/certificates.md gives the
// format and the reason why each step is sound.
//
// The verifier trusts nothing but the problem. It imports package problems with
// its graph and bitset, and never anything that the solver searches with.
package certificate

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/certificate/internal/meter"
)

// Claim is what a certificate establishes. For a problem that leaves vertices out, its
// numbers of colors are costs.
type Claim struct {
	// Lower is the least number of colors that is not refuted.
	Lower int
	// Infeasible says that no number of colors suffices.
	Infeasible bool
	// Refuted lists the further numbers of colors, above Lower and rising, that
	// are refuted. Only equitable problems have any.
	Refuted []int
	// Coloring has been checked against the problem. It is nil if there is none.
	Coloring problems.Solution
	// Arguments says in plain words what each argument shows, and how.
	Arguments []string
}

// Rejection is the error for a certificate that can be read, but has a step that
// does not hold.
type Rejection struct {
	// Line is the line of that step, counted from 1.
	Line int
	// Cause numbers vertices and parts from 0, as the certificate does.
	Cause string
	// Err is the *problems.Violation of a coloring that breaks a constraint, and
	// otherwise nil.
	Err error
}

func (e *Rejection) Error() string { return fmt.Sprintf("line %d: %s", e.Line, e.Cause) }

// Unwrap returns Err.
func (e *Rejection) Unwrap() error { return e.Err }

// ErrUnreadable is wrapped by the error for input that cannot be judged: no
// certificate, an unknown version, bad syntax, truncated, or beyond a limit.
var ErrUnreadable = errors.New("unreadable certificate")

// errUnsound would mean that a rule of the verifier is wrong.
var errUnsound = errors.New("internal error: the verifier accepted both a coloring and its refutation")

// Verify checks the certificate in r against p, and returns what it establishes.
// The error is a *Rejection, wraps ErrUnreadable, or is that of ctx or p. With
// an error the claim is empty.
func Verify(ctx context.Context, p *problems.Problem, r io.Reader) (Claim, error) {
	if err := p.Err(); err != nil {
		return Claim{}, err
	}
	v := verifier{problem: p, scanner: &scanner{in: bufio.NewReaderSize(r, bufferSize), meter: meter.New(ctx)}}
	err := v.run()
	switch {
	case err == nil:
		return v.conclude()
	case ctx.Err() != nil:
		return Claim{}, ctx.Err()
	case errors.Is(err, ErrUnreadable):
		return Claim{}, fmt.Errorf("line %d: %w", v.line, err)
	}
	return Claim{}, v.reject(err)
}

// verifier gathers the claim as the certificate goes by.
type verifier struct {
	*scanner
	problem   *problems.Problem
	writtenTo int // the fingerprint in the header
	claim     Claim
	splits    int // that are open
}

func (v *verifier) run() error {
	if err := v.header(); err != nil {
		return err
	}
	if err := v.expect(stepFingerprint); err != nil {
		return err
	}
	v.writtenTo = v.numbers[0]
	if k, leaves := v.problem.LeaveOut(); leaves {
		if err := v.next(); err != nil {
			return err
		}
		if v.step != stepLeaving || v.numbers[0] != k {
			return fmt.Errorf("the certificate is not about leaving vertices out with %s", plural(k, "color", "colors"))
		}
	}
	for first := true; ; first = false {
		err := v.next()
		switch {
		case err != nil:
		case v.step == stepColoring && first:
			err = v.coloring()
		case v.step == stepLeaving:
			err = errors.New("the certificate is about leaving vertices out, and the problem is not")
		case v.step == Refute:
			err = v.argument()
		case v.step == stepDone:
			return v.finish()
		default:
			err = v.misplaced("an argument or the closing line")
		}
		if err != nil {
			return err
		}
	}
}

func (v *verifier) coloring() error {
	p, opening := v.problem, v.line
	if v.numbers[0] != p.Order() {
		return fmt.Errorf("the coloring has %d vertices and the graph %d", v.numbers[0], p.Order())
	}
	coloring := make(problems.Solution, p.Order())
	for u := range coloring {
		if err := v.expect(stepVertex); err != nil {
			return err
		}
		if len(v.numbers) == 0 || v.numbers[0] != u {
			return fmt.Errorf("expected the colors of vertex %d", u)
		}
		if coloring[u] = slices.Clone(v.numbers[1:]); len(coloring[u]) > p.Demand(u) {
			break // Check is sure to object, and reading on could take any amount of memory.
		}
	}
	if err := p.Check(coloring); err != nil {
		v.line = opening
		return err
	}
	v.claim.Coloring = coloring
	return nil
}

func (v *verifier) reject(cause error) *Rejection {
	rejection := &Rejection{Line: v.line, Cause: cause.Error()}
	if violation, ok := errors.AsType[*problems.Violation](cause); ok {
		rejection.Err = violation
	}
	if v.writtenTo != 0 && v.writtenTo != fingerprint(v.problem) {
		rejection.Cause += " (the certificate was written for another problem)"
	}
	return rejection
}

// conclude joins the refutations of single numbers of colors to the lower bound.
func (v *verifier) conclude() (Claim, error) {
	claim, single := v.claim, v.claim.Refuted
	claim.Refuted = nil
	if len(single) > 0 && v.problem.Order() > 0 {
		claim.Lower = max(claim.Lower, 1)
	}
	slices.Sort(single)
	for _, k := range slices.Compact(single) {
		if k == claim.Lower {
			claim.Lower++
		} else if k > claim.Lower {
			claim.Refuted = append(claim.Refuted, k)
		}
	}
	if claim.Lower > v.problem.Horizon() {
		claim.Infeasible = true
	}
	if k := v.problem.Objective(claim.Coloring); claim.Coloring != nil &&
		(claim.Infeasible || k < claim.Lower || slices.Contains(claim.Refuted, k)) {
		return Claim{}, errUnsound
	}
	return claim, nil
}
