package split

import (
	"bytes"
	"context"

	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/search/internal/proof"
	"github.com/cpcolor/cpcolor/search/internal/question"
)

// way is what differs between cubes, cover subtrees and Zykov cases.
type way interface {
	// vet returns an error unless a search of the leaf can have made the report.
	vet(leaf question.Question, r *Report, foreign bool) error
	// grow splits a leaf along a spine that has been vetted.
	grow(g *growth, leaf question.Question, share float64, spine []Level)

	// check returns an error unless the report's proofs show all that it says.
	check(leaf question.Question, r *Report) error
	// write adds the steps of a report to the archive, and retire returns those that end a strand.
	write(archive *proof.Spool, r *Report)
	retire(strand int) []byte
	// join takes the archive over, and returns the evidence against the top.
	join(archive *proof.Spool, top *task) proof.Evidence
}

func newWay(ctx context.Context, brief *Brief, proofs *proof.Store) way {
	switch brief.Rule {
	case question.Literal:
		return newCubes(ctx, brief)
	case question.Class:
		return newSubtrees(ctx, brief, nested{proofs})
	default:
		return &cases{nested{proofs}, ctx, brief}
	}
}

// growth is the change that one report makes to a tree. Every question that it splits
// off is refuted or left open, and the tree alone decides what that means for the root.
type growth struct {
	tree   *question.Tree
	method string
	open   []*task
	done   float64
	whole  question.Answer
}

func (g *growth) refute(q question.Question, share float64) {
	g.done += share
	g.whole = g.tree.Close(q.Refuted(g.method, proof.Evidence{}))
}

func (g *growth) leave(q question.Question, share float64) {
	g.open = append(g.open, &task{Leaf: NewLeaf(q), share: share})
}

// nested joins the proofs of a tree search. Put in the order of the tree, they read as one
// search that was never interrupted.
type nested struct{ proofs *proof.Store }

func (nested) retire(int) []byte { return nil }

func (n nested) inOrder(archive *proof.Spool, top *task) proof.Evidence {
	if len(top.children) == 0 && top.from == 0 {
		return proof.Long(archive)
	}
	defer archive.Discard()
	joined := n.proofs.NewSpool()
	var add func(t *task)
	add = func(t *task) {
		joined.Copy(archive, t.from, t.to)
		for _, child := range t.children {
			add(child)
		}
		_, _ = joined.Write(t.after) // the spool keeps its error
	}
	add(top)
	return proof.Long(joined)
}

// framed returns lines after a step that gives their number.
func framed(step certificate.Step, lines []byte, numbers ...int) []byte {
	return append(step.Append(nil, append(numbers, bytes.Count(lines, []byte("\n")))...), lines...)
}
