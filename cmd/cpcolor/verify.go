package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/exit"
	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/input"
	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/result"
	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/terminal"
	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/problems/format"
	"github.com/cpcolor/cpcolor/search"
)

type verifyCommand struct {
	problem  problemFlags
	k        int
	leaveOut bool
	console  *terminal.Console
}

// finding is the outcome of a check that could be carried out.
type finding struct {
	holds   bool
	summary string
	details []string
}

func newVerifyCommand(console *terminal.Console) *cobra.Command {
	c := &verifyCommand{console: console}
	cmd := &cobra.Command{
		Use:   "verify FILE CERTIFICATE",
		Short: "Check a certificate, or the coloring in a result",
		Long: `Verify checks a certificate against the problem in FILE, without trusting the
solver, and says what it establishes or which step fails. Given a .json, .csv,
.xlsx or .sol result instead, it checks the coloring only. Pass the same problem
flags as to solve.

Exit codes: 0 it holds, 1 it does not hold, 2 unreadable, 4 internal error.`,
		Example: `  cpcolor verify graph.col graph.cert
  cpcolor verify exams.csv best.json --problem equitable`,
		Args: arguments(2, 2),
		RunE: c.run,
	}
	c.problem.register(cmd)
	cmd.Flags().VarP(colorsValue(&c.k), kFlag, "k", "the colors of --leave-out")
	cmd.Flags().BoolVar(&c.leaveOut, "leave-out", false, "with -k N, vertices may be left out; a certificate or .json says so itself")
	quietFlag(cmd, console)
	return cmd
}

func (c *verifyCommand) run(cmd *cobra.Command, args []string) error {
	source, err := c.problem.source(args[0], c.console, args[1])
	if err != nil {
		return err
	}
	if c.leaveOut != (c.k != result.Auto) {
		return errors.New("verify takes -k N and --leave-out only together; otherwise it says which numbers of colors are settled")
	}
	instance, err := source.Read()
	if err != nil {
		return err
	}
	file, err := input.Open(args[1])
	if err != nil {
		return err
	}
	defer file.Close()

	var found finding
	text := bufio.NewReader(file)
	if start, _ := text.Peek(128); certificate.Sniff(start) { // a read error will come up again
		if err = c.pose(instance, colorsOfLeaving(start)); err == nil {
			found, err = checkCertificate(cmd.Context(), instance, text)
		}
	} else {
		found, err = c.checkResult(instance, text)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", input.Name(args[1]), err)
	}

	verdict, code := "holds", exit.Yes
	if !found.holds {
		verdict, code = "does not hold", exit.No
	}
	out := bufio.NewWriter(cmd.OutOrStdout())
	fmt.Fprintf(out, "%s: %s\n  problem: %s\n", verdict, terminal.Escape(found.summary), result.Question(instance))
	for _, detail := range found.details {
		fmt.Fprintf(out, "  %s\n", terminal.Escape(detail))
	}
	if err := out.Flush(); err != nil {
		return err
	}
	return code
}

// pose has the instance leave vertices out if the flags say so, or else the evidence with its number of colors.
func (c *verifyCommand) pose(instance *format.Instance, stated *int) error {
	if c.leaveOut {
		stated = &c.k
	}
	if stated != nil {
		instance.Problem = instance.Problem.WithLeaveOut(*stated, nil)
	}
	return instance.Problem.Err()
}

// colorsOfLeaving reads the line "leaving k" in the head of a certificate, or returns nil.
func colorsOfLeaving(head []byte) *int {
	_, rest, _ := strings.Cut(string(head), "\nleaving ")
	line, _, _ := strings.Cut(rest, "\n")
	if k, err := strconv.Atoi(strings.TrimSpace(line)); err == nil {
		return &k
	}
	return nil
}

// leftOutFinding says what a claim establishes about a problem that leaves vertices out.
func leftOutFinding(p *problems.Problem, claim *certificate.Claim) finding {
	k, _ := p.LeaveOut()
	found := finding{holds: true, details: claim.Arguments}
	found.summary = fmt.Sprintf("with %s, at least %d must be left out", result.Count(k, "color"), claim.Lower)
	if claim.Coloring == nil && p.Order() > 0 {
		return found
	}
	upper := p.Objective(claim.Coloring)
	found.details = append([]string{fmt.Sprintf("a valid coloring leaves out %d", upper)}, found.details...)
	if upper == claim.Lower {
		found.summary = fmt.Sprintf("optimal, as %s for all but %d, and for no more", result.Suffice(k, true), upper)
	}
	return found
}

func checkCertificate(ctx context.Context, instance *format.Instance, r io.Reader) (finding, error) {
	claim, err := certificate.Verify(ctx, instance.Problem, r)
	if rejection, ok := errors.AsType[*certificate.Rejection](err); ok {
		return rejected(instance, rejection), nil
	} else if errors.Is(err, certificate.ErrUnreadable) {
		return finding{}, err
	} else if err != nil {
		return finding{}, fmt.Errorf("%w: %w", search.ErrInternal, err)
	}

	if _, leaves := instance.Problem.LeaveOut(); leaves {
		return leftOutFinding(instance.Problem, &claim), nil
	}
	found := finding{holds: true, details: claim.Arguments}
	upper := claim.Coloring.Highest()
	colored := claim.Coloring != nil || instance.Problem.Order() == 0
	if colored {
		found.details = append([]string{result.Suffice(upper, true) + ": a valid coloring"}, found.details...)
	}
	switch {
	case claim.Infeasible:
		found.summary = "infeasible, as no number of colors suffices"
	case colored && claim.Lower == upper:
		found.summary = fmt.Sprintf("optimal, as %s and no fewer", result.Suffice(upper, true))
	case colored:
		found.summary = fmt.Sprintf("the optimum is in %d..%d", claim.Lower, upper)
	case len(claim.Refuted) > 0:
		found.summary = result.Suffice(claim.Refuted[len(claim.Refuted)-1], false)
	case claim.Lower > 0:
		found.summary = fmt.Sprintf("%s, so the optimum is at least %d", result.Suffice(claim.Lower-1, false), claim.Lower)
	default:
		found.summary = "the certificate claims nothing"
	}
	return found, nil
}

func rejected(instance *format.Instance, rejection *certificate.Rejection) finding {
	found := finding{summary: rejection.Error()}
	if violation, ok := errors.AsType[*problems.Violation](rejection); ok {
		found.summary = fmt.Sprintf("line %d: %s", rejection.Line, violation.Describe(result.Namer(instance)))
	}
	found.details = []string{"if solve was given problem flags, such as --problem or --lists, verify needs them too"}
	return found
}

func (c *verifyCommand) checkResult(instance *format.Instance, r io.Reader) (finding, error) {
	saved, err := result.Read(r, instance)
	switch {
	case errors.Is(err, result.ErrOtherGraph):
		return finding{summary: err.Error()}, nil
	case err != nil:
		return finding{}, err
	case saved.Coloring == nil:
		return finding{}, errors.New("holds no coloring to check; evidence for a lower bound comes from `solve --certificate`")
	}
	if err := c.pose(instance, saved.LeaveOut); err != nil {
		return finding{}, err
	}
	if cause := saved.Check(); cause != nil {
		return finding{summary: cause.Error()}, nil //nolint:nilerr // the check was carried out, and this is what it found
	}
	upper := saved.Coloring.Highest()
	if saved.ForOtherProblem() {
		c.console.Warn(fmt.Sprintf("the result was made with --problem %s, and is checked as %s", saved.Problem, instance.Problem.Kind()))
	}
	if saved.Upper != nil && *saved.Upper != upper {
		c.console.Warn(fmt.Sprintf("the result states %d, but its highest color is %d", *saved.Upper, upper))
	}
	summary := "a valid coloring with " + result.Count(upper, "color")
	if left := instance.Problem.LeftOut(saved.Coloring); left != nil {
		summary += fmt.Sprintf(" that leaves out %d", len(left))
	}
	return finding{
		holds:   true,
		summary: summary,
		details: []string{"only the coloring was checked; evidence for a lower bound comes from `solve --certificate`"},
	}, nil
}
