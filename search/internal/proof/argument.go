// Package proof is the solver's side of certificates: it collects arguments as
// they are found, and spools the long ones to disk. It imports cp and the
// packages under problems.
package proof

import (
	"bytes"
	"io"

	"github.com/cpcolor/cpcolor/problems/certificate"
)

// Argument says why a number of colors does not suffice.
type Argument struct {
	// Name is what the result calls it.
	Name string
	// Colors is the number refuted, and with it every smaller one unless Exactly is set.
	Colors  int
	Exactly bool
	// Final says that no number of colors suffices.
	Final bool

	// The evidence is the lines followed by the spool. Without it, a certificate
	// cannot use the argument.
	witnessed bool
	lines     []line
	spool     *Spool
}

type line struct {
	step    certificate.Step
	numbers []int
}

// Short returns an argument whose evidence is one step.
func Short(name string, colors int, step certificate.Step, numbers ...int) Argument {
	return Argument{Name: name, Colors: colors, witnessed: true, lines: []line{{step, numbers}}}
}

// Long returns an argument whose evidence is in a spool, or that has none if the
// spool is nil. The argument takes the spool over.
func Long(name string, colors int, spool *Spool) Argument {
	return Argument{Name: name, Colors: colors, witnessed: spool != nil, spool: spool}
}

// Witnessed reports whether the argument has evidence.
func (a Argument) Witnessed() bool { return a.witnessed }

// After returns the argument with a step in front.
func (a Argument) After(step certificate.Step, numbers ...int) Argument {
	a.lines = append([]line{{step, numbers}}, a.lines...)
	return a
}

// Discard frees the argument's disk space.
func (a Argument) Discard() { a.spool.Discard() }

// Text returns the argument as it stands in a certificate.
func (a Argument) Text() (io.Reader, error) {
	head := certificate.Refute.Append(nil, a.Colors)
	for _, l := range a.lines {
		head = l.step.Append(head, l.numbers...)
	}
	body, err := a.spool.reader()
	return io.MultiReader(bytes.NewReader(head), body, bytes.NewReader(certificate.End.Append(nil))), err
}
