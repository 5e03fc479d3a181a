package certificate

import (
	"errors"
	"fmt"
	"slices"

	"github.com/cpcolor/cpcolor/problems/certificate/internal/rup"
)

// proof is a clausal argument under way. Suppose that there is a solution, and
// take one in normal form: it gives each variable a value, and every clause that
// the checker holds is true of those values. So the empty clause refutes it.
type proof struct {
	*question
	normalForm
	variables
	checker *rup.Checker

	// The clause being read. Its facts are the negations of its literals.
	clause []rup.Literal
	facts  []int8 // for each variable: 1 if true, -1 if false, 0 if unknown

	census *census
	groups *groups
}

// clauses checks a clausal argument up to its "end".
func (q *question) clauses(s *scanner) (string, error) {
	p, err := newProof(q)
	if err != nil {
		return "", err
	}
	for lemmas := 0; ; {
		if err := s.next(); err != nil {
			return "", err
		}
		if s.step == End {
			if !p.checker.Refuted() {
				return "", errors.New("the empty clause has not been derived")
			}
			return "a clausal proof with " + plural(lemmas, "lemma", "lemmas"), nil
		}
		if s.step == Lemma {
			lemmas++
		}
		if err := explainFull(p.step(s)); err != nil {
			return "", err
		}
	}
}

func explainFull(err error) error {
	if errors.Is(err, rup.ErrFull) {
		return beyond(rup.MaxWords, "words of clauses at once")
	}
	return err
}

func newProof(q *question) (*proof, error) {
	if q.k > maxVariables {
		return nil, beyond(maxVariables, "colors in a clausal argument")
	}
	q.tabulate()
	return &proof{question: q, variables: newVariables(q), checker: rup.New(q.meter), facts: make([]int8, 1)}, nil
}

func (p *proof) step(s *scanner) error {
	switch s.step {
	case Lemma, Delete:
		trivial, err := p.assume(s.numbers)
		switch {
		case err != nil || trivial:
			return err
		case s.step == Lemma:
			return p.checker.Lemma(p.clause)
		}
		p.checker.Delete(p.clause)
		return nil
	case Order, Mirror:
		return p.normalize(s.step, s.numbers)
	case Line:
		return p.lineUp(s.numbers)
	case Has, Uses, Tied, Same, Above, Before, Out, Tally:
		return p.declare(s.step, s.numbers)
	default:
		if !isRule(s.step) {
			return s.misplaced("a step of the clausal argument")
		}
		return p.derive(s.step, s.numbers, s.reason)
	}
}

// derive checks the clause of a rule and adds it.
func (p *proof) derive(rule Step, numbers []int, reason bool) error {
	zero := slices.Index(numbers, 0)
	if zero < 0 {
		return unreadable("no 0 ends the literals of %q", rule)
	}
	if trivial, err := p.assume(numbers[:zero]); err != nil || trivial {
		return err
	}
	switch impossible, err := p.apply(rule, numbers[zero+1:]); {
	case err != nil:
		return err
	case !impossible:
		return fmt.Errorf("the clause does not follow by the rule %q", rule)
	case reason:
		return p.checker.AddReason(p.clause)
	}
	return p.checker.Add(p.clause)
}

// apply reports whether the rule finds the facts impossible.
func (p *proof) apply(rule Step, witness []int) (bool, error) {
	switch length := len(witness); {
	case p.leaves && (rule == RuleGap || rule == RuleMerged):
		return false, p.admits(rule)
	case rule == RuleNear && length == 2:
		return p.near(witness[0], witness[1])
	case rule == RuleLoad && length <= 1:
		return p.load(witness)
	case rule == RuleSum && (length == 2 || length == 3):
		return p.sum(witness)
	case rule == RuleEdge && length == 2:
		return p.edge(witness[0], witness[1])
	case rule == RuleCount && length == 1:
		return p.count(witness[0])
	case rule == RuleHall:
		return p.hall(witness)
	case rule == RuleSelect && length == 1:
		return p.selection(witness[0])
	case rule == RuleSize:
		return p.size(witness)
	case rule == RuleLex && length == 3:
		return p.lex(witness[0], witness[1], witness[2])
	case rule == RuleGap && length == 4:
		return p.gap(slot{witness[0], witness[1]}, slot{witness[2], witness[3]})
	case rule == RuleMerged:
		return p.merged(witness)
	}
	return false, unreadable("the witness of %q cannot have %s", rule, plural(len(witness), "number", "numbers"))
}

// assume makes the DIMACS literals the current clause, each once, and their
// negations the facts. A clause with a literal and its negation is trivial.
func (p *proof) assume(literals []int) (trivial bool, err error) {
	for _, l := range p.clause {
		p.facts[l>>1] = 0
	}
	p.clause = p.clause[:0]
	for _, l := range literals {
		variable, negated := l, 0
		if l < 0 {
			variable, negated = -l, 1
		}
		if variable == 0 || variable >= len(p.facts) {
			return false, fmt.Errorf("variable %d has not been declared", variable)
		}
		if fact := int8(2*negated - 1); p.facts[variable] == 0 {
			p.facts[variable] = fact
			p.clause = append(p.clause, rup.Literal(2*variable+negated))
		} else if p.facts[variable] != fact {
			trivial = true
		}
	}
	return trivial, nil
}
