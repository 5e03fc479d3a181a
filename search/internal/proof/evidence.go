// Package proof is the solver's side of certificates: it collects the evidence for
// refutations as they are found, and spools long evidence to disk. It imports cp and
// the packages under problems.
package proof

import (
	"bytes"
	"io"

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

// Text returns the evidence as a certificate's argument against k colors.
func (e Evidence) Text(k int) (io.Reader, error) {
	head := certificate.Refute.Append(nil, k)
	for _, l := range e.lines {
		head = l.step.Append(head, l.numbers...)
	}
	body, err := e.spool.reader()
	return io.MultiReader(bytes.NewReader(head), body, bytes.NewReader(certificate.End.Append(nil))), err
}
