package brute

import (
	"bytes"
	"context"
	"errors"
	"fmt"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/search/internal/goal"
	"github.com/cpcolor/cpcolor/search/internal/proof"
)

// Audit is a goal for testing one method alone. It checks every solution, and has
// the verifier check every argument. It is for one core.
type Audit struct {
	*goal.Goal
	Lower int
	Err   error
}

// NewAudit returns an audit of p, which wants everything from lower up.
func NewAudit(p *problems.Problem, lower int) *Audit {
	a := &Audit{Lower: lower}
	a.Goal = goal.New(p, proof.NewStore(""), goal.Owner{
		Window: func() (int, int) { return a.Lower, p.Horizon() },
		Offer:  func(solution problems.Solution, _ string) { a.Err = errors.Join(a.Err, p.Check(solution)) },
		Refute: func(argument proof.Argument) {
			if a.Lower = max(a.Lower, argument.Colors+1); a.Proofs != nil {
				a.Err = errors.Join(a.Err, Verify(p, argument))
			}
		},
	})
	return a
}

// Verify has the verifier check one argument, and discards it.
func Verify(p *problems.Problem, argument proof.Argument) error {
	defer argument.Discard()
	text, err := argument.Text()
	if err != nil {
		return err
	}
	var file bytes.Buffer
	if err := certificate.Write(&file, p, nil, text); err != nil {
		return err
	}
	if _, err := certificate.Verify(context.Background(), p, &file); err != nil {
		return fmt.Errorf("%s against %d: %w\n%s", argument.Name, argument.Colors, err, Describe(p))
	}
	return nil
}
