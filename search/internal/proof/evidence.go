// Package proof is the solver's side of certificates: it collects the evidence for
// refutations as they are found, and spools long evidence to disk. It imports cp and
// the packages under problems.
package proof

import (
	"bytes"
	"context"
	"errors"
	"io"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/certificate"
)

// Evidence is what a certificate needs to believe a refutation: some lines, followed
// by the content of a spool. The zero value is no evidence.
type Evidence struct {
	exists bool
	lines  []line
	spool  *Spool
}

type line struct {
	step    certificate.Step
	numbers []int
}

// Short returns evidence of one step.
func Short(step certificate.Step, numbers ...int) Evidence {
	return Evidence{exists: true, lines: []line{{step, numbers}}}
}

// Long returns the evidence in a spool, which it takes over, or none if that is nil.
func Long(spool *Spool) Evidence { return Evidence{exists: spool != nil, spool: spool} }

// Exists reports whether there is evidence.
func (e Evidence) Exists() bool { return e.exists }

// After returns the evidence with a step in front.
func (e Evidence) After(step certificate.Step, numbers ...int) Evidence {
	e.lines = append([]line{{step, numbers}}, e.lines...)
	return e
}

// Discard frees the evidence's disk space.
func (e Evidence) Discard() { e.spool.Discard() }

// Body returns the steps between "refute" and its "end".
func (e Evidence) Body() (io.Reader, error) {
	var head []byte
	for _, l := range e.lines {
		head = l.step.Append(head, l.numbers...)
	}
	rest, err := e.spool.Section(0, e.spool.Len())
	return io.MultiReader(bytes.NewReader(head), rest), err
}

// Text returns the evidence as a certificate's argument against k colors.
func (e Evidence) Text(k int) (io.Reader, error) {
	body, err := e.Body()
	return Argument(k, body), err
}

// Argument puts the steps of an argument against k colors between their first and last line.
func Argument(k int, body io.Reader) io.Reader {
	return io.MultiReader(bytes.NewReader(certificate.Refute.Append(nil, k)), body, bytes.NewReader(certificate.End.Append(nil)))
}

// Verify returns what the steps of an argument against k colors establish about p.
func Verify(ctx context.Context, p *problems.Problem, k int, body []byte) (certificate.Claim, error) {
	var text bytes.Buffer
	if err := certificate.Write(&text, p, nil, Argument(k, bytes.NewReader(body))); err != nil {
		return certificate.Claim{}, err
	}
	claim, err := certificate.Verify(ctx, p, &text)
	if err == nil && len(claim.Arguments) != 1 {
		return certificate.Claim{}, errors.New("the steps are more than one argument")
	}
	return claim, err
}
