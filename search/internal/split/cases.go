package split

import (
	"bytes"
	"context"
	"errors"
	"slices"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/search/internal/proof"
	"github.com/cpcolor/cpcolor/search/internal/question"
)

// cases divides a Zykov tree. A leaf is a problem of its own, with an argument of its own.
type cases struct {
	nested
	ctx   context.Context
	brief *Brief
}

// Descent returns the cases that lead from the root's problem to a leaf's.
func Descent(leaf question.Question) (descent []question.Case, err error) {
	p := leaf.Problem()
	for _, decision := range leaf.Path() {
		if !decision.Denied {
			next, err := question.CaseOf(p, decision.Subject[0])
			if err != nil {
				return nil, err
			}
			descent, p = append(descent, next), next.Problem
		}
	}
	return descent, nil
}

// walk calls visit with the problem of the leaf and a nil level if that is refuted, and
// otherwise with each level of the spine and its problem.
func walk(leaf question.Question, r *Report, visit func(p *problems.Problem, level *Level) error) error {
	descent, err := Descent(leaf)
	if err != nil {
		return err
	}
	p := leaf.Problem()
	if len(descent) > 0 {
		p = descent[len(descent)-1].Problem
	}
	if r.Refuted {
		return visit(p, nil)
	}
	for _, level := range r.Spine {
		if err := visit(p, &level); err != nil || level.Current == nil {
			return err
		}
		next, err := question.CaseOf(p, level.Current)
		if err != nil {
			return err
		}
		p = next.Problem
	}
	return nil
}

func (c *cases) vet(leaf question.Question, r *Report, _ bool) error {
	arguments := 0
	if r.Refuted {
		arguments++
	}
	for _, level := range r.Spine {
		arguments += len(level.Done)
	}
	switch {
	case len(r.Clauses) > 0:
		return errors.New("a Zykov tree has no clauses")
	case c.brief.Certified && len(r.Proofs) != arguments:
		return errors.New("each refuted case needs one argument")
	case len(r.Spine) == 0:
		return nil
	}
	return walk(leaf, r, func(p *problems.Problem, level *Level) error {
		if level.Current == nil && len(level.Next) == 0 {
			return errors.New("a node of the spine leaves no case open")
		}
		children := level.children()
		if _, err := question.CaseOf(p, children[0]); err != nil {
			return err
		}
		v, w := children[0][0], children[0][1]
		all := question.Cases(p, v, w)
		missing := func(common int) bool {
			return !slices.ContainsFunc(children, func(child []int) bool { return slices.Equal(child, []int{v, w, common}) })
		}
		if len(children) != len(all) || slices.ContainsFunc(all, missing) {
			return errors.New("a node of the spine does not have each case once")
		}
		return nil
	})
}

func (c *cases) grow(g *growth, rest question.Question, share float64, spine []Level) {
	level := spine[0]
	each := share / float64(len(level.children()))
	for i, child := range level.children() {
		var part question.Question
		part, rest = g.tree.Split(rest, question.Common, child)
		switch {
		case i < len(level.Done):
			g.refute(part, each)
			continue
		case i == len(level.Done) && len(spine) > 1:
			c.grow(g, part, each, spine[1:])
		default:
			g.leave(part, each)
		}
		last := g.open[len(g.open)-1]
		last.after = certificate.End.Append(last.after)
	}
	g.refute(rest, 0) // it denies every case
}

func (c *cases) check(leaf question.Question, r *Report) error {
	if !r.Advances() {
		return nil
	}
	proofs := r.Proofs
	checkNext := func(p *problems.Problem) error {
		argument := proofs[0]
		proofs = proofs[1:]
		return checkCase(c.ctx, p, leaf.K(), argument)
	}
	return walk(leaf, r, func(p *problems.Problem, level *Level) error {
		if level == nil {
			return checkNext(p)
		}
		for _, subject := range level.Done {
			done, err := question.CaseOf(p, subject)
			if err == nil {
				err = checkNext(done.Problem)
			}
			if err != nil {
				return err
			}
		}
		return nil
	})
}

func (*cases) write(archive *proof.Spool, r *Report) {
	proofs := r.Proofs
	if r.Refuted {
		_, _ = archive.Write(proofs[0]) // the archive keeps its error
	}
	for _, level := range r.Spine {
		children := level.children()
		numbers := slices.Clone(children[0][:2])
		for _, child := range children {
			numbers = append(numbers, child[2])
		}
		archive.Step(certificate.Split, numbers...)
		for _, argument := range proofs[:len(level.Done)] {
			_, _ = archive.Write(argument)
			archive.Step(certificate.End)
		}
		proofs = proofs[len(level.Done):]
	}
}

func (c *cases) join(archive *proof.Spool, top *task) proof.Evidence { return c.inOrder(archive, top) }

func checkCase(ctx context.Context, p *problems.Problem, k int, argument []byte) error {
	// Alone, an argument may also open with a reduction, but that of a case may not.
	opens := func(step certificate.Step) bool { return bytes.HasPrefix(argument, []byte(step)) }
	if !opens(certificate.Split) && !opens(certificate.Cover) && !opens(certificate.Clique) {
		return errors.New("the argument is none that a Zykov tree makes")
	}
	_, err := proof.Verify(ctx, p, k, argument)
	return err
}
