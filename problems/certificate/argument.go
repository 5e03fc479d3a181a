package certificate

import (
	"errors"
	"fmt"
	"slices"

	"github.com/cpcolor/cpcolor/problems"
)

// argument checks everything from "refute" to "end" and adds it to the claim.
func (v *verifier) argument() error {
	k := v.numbers[0]
	if k < 0 {
		return errors.New("the number of colors is negative")
	}
	if len(v.claim.Arguments) == maxArguments {
		return beyond(maxArguments, "arguments")
	}
	reduced := reduction{problem: v.problem, k: k}
	if err := reduced.read(v.scanner); err != nil {
		return err
	}
	// Every other argument holds for fewer colors too, whatever the problem.
	single := (v.step == Clauses || v.step == Strands) && !isMonotone(reduced.problem)
	how, err := v.terminal(newQuestion(reduced.problem, reduced.k, v.meter))
	if err != nil {
		return err
	}

	what := plural(k, "color does", "colors do") + " not suffice"
	if _, leaves := v.problem.LeaveOut(); leaves {
		what = fmt.Sprintf("at least %d must be left out", k+1)
	}
	if single {
		what = "there is no equitable coloring with exactly " + plural(k, "color", "colors")
		v.claim.Refuted = append(v.claim.Refuted, k)
	} else {
		v.claim.Lower = max(v.claim.Lower, k+1)
		if reduced.hopeless {
			what, v.claim.Infeasible = "no number of colors suffices", true
		}
	}
	v.claim.Arguments = append(v.claim.Arguments, what+": "+how+reduced.describe(v.problem))
	return nil
}

// isMonotone reports whether p is known to be solvable with more colors if it is with fewer.
func isMonotone(p *problems.Problem) bool {
	return slices.Contains([]problems.Kind{
		problems.KindColoring, problems.KindMulti, problems.KindBandwidth, problems.KindBandwidthMulti,
		problems.KindRelaxed, problems.KindPartition,
	}, p.Kind())
}

// terminal checks the argument that opens with the current step, up to its
// "end", and describes it.
func (v *verifier) terminal(q *question) (how string, err error) {
	if err := q.admits(v.step); err != nil {
		return "", err
	}
	switch v.step {
	case Bins:
		how, err = q.bins(v.numbers[0], v.numbers[1])
	case Excess:
		how, err = q.excess(v.numbers)
	case Clique:
		how, err = q.clique(v.numbers)
	case Tower:
		how, err = q.tower(v.numbers)
	case Path:
		how, err = q.path(v.numbers)
	case Sequence:
		how, err = q.sequence(v.numbers)
	case Johnson:
		how, err = q.johnson(v.numbers)
	case Crowd:
		how, err = q.crowd(v.numbers)
	case Matching:
		how, err = q.matching(v.numbers)
	case Split:
		how, err = v.split(q)
	case Try:
		how, err = q.sets(v.scanner)
	case Cover:
		how, err = q.cover(v.scanner)
	case Strands:
		return q.strands(v.scanner)
	case Clauses:
		return q.clauses(v.scanner)
	default:
		err = v.misplaced("a reduction or an argument")
	}
	if err != nil {
		return "", err
	}
	return how, v.expect(End)
}

// admits refuses the arguments that know nothing of some constraint, and might be wrong with it.
func (q *question) admits(step Step) error {
	switch {
	case !isSimple(q.Problem):
		return fmt.Errorf("with groups or forbidden colors, %q must come first", Simplify)
	case q.leaves && step != Excess && step != Clauses && step != Strands:
		return fmt.Errorf("%q does not apply where vertices may be left out", step)
	}
	return nil
}

func isSimple(p *problems.Problem) bool { return p.Together() == nil && !p.HasForbidden() }

func wrongKind(step Step, p *problems.Problem) error {
	return fmt.Errorf("%q does not apply to a problem of kind %s", step, p.Kind())
}

func plural(count int, one, many string) string {
	if count == 1 {
		return "1 " + one
	}
	return fmt.Sprint(count, " ", many)
}
