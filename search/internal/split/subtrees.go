package split

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/search/internal/proof"
	"github.com/cpcolor/cpcolor/search/internal/question"
	"github.com/cpcolor/cpcolor/search/internal/unit"
)

// subtrees divides a cover tree by the classes that its nodes try. A leaf is either some
// children of a node, or all that is left of the node after certain children.
type subtrees struct {
	nested
	opening []int // the numbers of the "cover" step
	parts   func() (*certificate.Parts, error)
}

func newSubtrees(ctx context.Context, brief *Brief, n nested) *subtrees {
	q, plan := brief.Root, brief.Root.Plan()
	opening := append([]int{plan.Heaviest}, plan.Weights...)
	return &subtrees{n, opening, sync.OnceValues(func() (*certificate.Parts, error) {
		return certificate.NewParts(ctx, q.Problem(), q.K(), certificate.Cover.Append(nil, opening...))
	})}
}

// Children returns the classes that a leaf of a cover tree is confined to trying, or nil if
// it is all that is left of its node.
func Children(leaf question.Question) [][]int {
	path := leaf.Path()
	if last := len(path) - 1; last >= 0 && path[last].Rule == question.AnyClass && !path[last].Denied {
		return path[last].Subject
	}
	return nil
}

func (*subtrees) vet(leaf question.Question, r *Report, _ bool) error {
	confined := Children(leaf)
	switch {
	case len(r.Clauses) > 0:
		return errors.New("a cover tree has no clauses")
	case !r.Advances():
		return nil
	case confined != nil && (r.Refuted || !slices.EqualFunc(confined, r.Spine[0].children(), slices.Equal)):
		return errors.New("the report names other classes than the leaf")
	}
	demands, left := unit.Demands(leaf.Problem()), leaf.K()
	take := func(class []int) {
		left--
		for _, u := range class {
			demands[u]--
		}
	}
	for _, decision := range leaf.Path() {
		if decision.Rule == question.Class && !decision.Denied {
			take(decision.Subject[0])
		}
	}
	for i, level := range r.Spine {
		if i == 0 && len(level.children()) == 0 {
			return errors.New("the report splits nothing off")
		}
		for _, class := range level.children() {
			if left == 0 || !isNeedy(class, demands) {
				return fmt.Errorf("%v cannot be a class at depth %d", class, i)
			}
		}
		take(level.Current)
	}
	return nil
}

// isNeedy reports whether a class has units, in rising order, that all have a demand.
func isNeedy(class, demands []int) bool {
	for i, u := range class {
		if u < 0 || u >= len(demands) || demands[u] == 0 || i > 0 && u <= class[i-1] {
			return false
		}
	}
	return len(class) > 0
}

func (s *subtrees) grow(g *growth, rest question.Question, share float64, spine []Level) {
	level, confined := spine[0], Children(rest) != nil
	each := share / float64(max(1, len(level.children())))
	if !confined { // as much again is guessed for the children that are not yet known
		each /= 2
	}
	var part question.Question
	if len(level.Done) > 0 {
		part, rest = g.tree.Split(rest, question.AnyClass, level.Done...)
		g.refute(part, each*float64(len(level.Done)))
	}
	if level.Current != nil {
		part, rest = g.tree.Split(rest, question.Class, level.Current)
		if len(spine) > 1 {
			s.grow(g, part, each, spine[1:])
		} else {
			g.leave(part, each)
		}
	}
	for half := range slices.Chunk(level.Next, max(1, (len(level.Next)+1)/2)) {
		part, rest = g.tree.Split(rest, question.AnyClass, half...)
		g.leave(part, each*float64(len(half)))
	}
	if confined { // the rest denies every class that it is confined to
		g.refute(rest, 0)
	} else {
		g.leave(rest, share-each*float64(len(level.children())))
	}
}

func (s *subtrees) check(leaf question.Question, r *Report) error {
	if !r.Advances() {
		return nil
	}
	var given, want []byte
	for _, decision := range leaf.Path() {
		if decision.Denied {
			given = appendRefuted(given, decision.Subject)
		} else if decision.Rule == question.Class {
			given = certificate.Take.Append(given, decision.Subject[0]...)
		}
	}
	for _, level := range r.Spine {
		if want = appendRefuted(want, level.Done); level.Current != nil {
			want = certificate.Take.Append(want, level.Current...)
		}
	}
	if r.Refuted {
		want = certificate.Back.Append(nil)
	}
	parts, err := s.parts()
	if err != nil {
		return err
	}
	shown, err := parts.Check(given, framed(certificate.Part, bytes.Join(r.Proofs, nil)))
	if err == nil && !bytes.Equal(shown, want) {
		return errors.New("the proof refutes other classes than the report")
	}
	return err
}

func appendRefuted(outline []byte, classes [][]int) []byte {
	for _, class := range classes {
		outline = certificate.Back.Append(certificate.Take.Append(outline, class...))
	}
	return outline
}

func (*subtrees) write(archive *proof.Spool, r *Report) {
	if r.Advances() {
		_, _ = archive.Write(framed(certificate.Part, bytes.Join(r.Proofs, nil))) // the archive keeps its error
	}
}

func (s *subtrees) join(archive *proof.Spool, top *task) proof.Evidence {
	return s.inOrder(archive, top).After(certificate.Cover, s.opening...)
}
