package split

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/cpcolor/cpcolor/cp"
	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/search/internal/model"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/proof"
	"github.com/cpcolor/cpcolor/search/internal/question"
)

// cubes divides by literals. Each seat's solver writes one strand of the proof, and exports
// the clauses that it shares. Among them is the negation of each cube that it refutes.
type cubes struct {
	ctx context.Context
	// judge is made from the model, once the first report comes from outside.
	judge func() (*judge, error)

	mutex  sync.Mutex
	untold []byte // the exports and retirements that the judge has yet to hear of
}

type judge struct {
	literals int
	parts    *certificate.Parts // nil without a certificate
}

func newCubes(ctx context.Context, brief *Brief) *cubes {
	return &cubes{ctx: ctx, judge: sync.OnceValues(func() (*judge, error) { return newJudge(ctx, brief) })}
}

// newJudge has our own model make the declarations, so that no seat can make others.
func newJudge(ctx context.Context, brief *Brief) (*judge, error) {
	var spool *proof.Spool
	j, q := new(judge), brief.Root
	var err error
	check := func(lines []byte) {
		if err == nil {
			_, err = j.parts.Check(nil, framed(certificate.Strand, lines, 0))
		}
	}
	if brief.Certified {
		if j.parts, err = certificate.NewParts(ctx, q.Problem(), q.K(), certificate.Strands.Append(nil)); err != nil {
			return nil, err
		}
		spool = proof.NewStream(check)
	}
	if j.literals = model.Literals(pace.New(ctx), q, spool); brief.Certified {
		check(spool.Take())
	}
	return j, errors.Join(ctx.Err(), err)
}

func (c *cubes) vet(leaf question.Question, r *Report, foreign bool) error {
	if len(r.Spine) > 1 || len(r.Spine) == 1 && (len(r.Spine[0].Current) != 1 || len(r.Spine[0].children()) != 1) {
		return errors.New("a cube is split on one literal")
	}
	if !foreign {
		return nil
	}
	j, err := c.judge()
	if err != nil {
		return err
	}
	var literals []int
	for _, clause := range r.Clauses {
		for _, lit := range clause {
			literals = append(literals, int(lit))
		}
	}
	if len(r.Spine) == 1 {
		pivot := r.Spine[0].Current[0]
		if slices.ContainsFunc(negation(leaf), func(lit cp.Lit) bool { return int(lit)>>1 == pivot>>1 }) {
			return errors.New("the cube is split on one of its own literals")
		}
		literals = append(literals, pivot)
	}
	for _, lit := range literals {
		if lit <= int(cp.False) || lit >= j.literals {
			return fmt.Errorf("the model has no literal %d", lit)
		}
	}
	return nil
}

func (*cubes) grow(g *growth, leaf question.Question, share float64, spine []Level) {
	assumed, denied := g.tree.Split(leaf, question.Literal, spine[0].Current)
	g.leave(assumed, share/2)
	g.leave(denied, share/2)
}

// negation returns the clause that rules a cube out.
func negation(cube question.Question) (clause []cp.Lit) {
	for _, decision := range cube.Path() {
		lit := cp.Lit(decision.Subject[0][0])
		if !decision.Denied {
			lit = lit.Not()
		}
		clause = append(clause, lit)
	}
	return clause
}

func exports(clauses [][]cp.Lit) []byte {
	lines := proof.NewBuffer()
	for _, clause := range clauses {
		lines.Literals(certificate.Export, clause)
	}
	return lines.Take()
}

func (c *cubes) check(leaf question.Question, r *Report) error {
	if clause := negation(leaf); r.Refuted && !slices.ContainsFunc(r.Clauses, func(shared []cp.Lit) bool { return slices.Equal(shared, clause) }) {
		return errors.New("the proof does not rule the cube out")
	}
	j, err := c.judge()
	if err != nil {
		return err
	}
	c.mutex.Lock()
	_, err = j.parts.Check(c.untold, nil)
	c.untold = nil
	c.mutex.Unlock()
	if err != nil {
		return err
	}
	shown, err := j.parts.Check(nil, strandOf(r))
	if err == nil && !bytes.Equal(shown, exports(r.Clauses)) {
		return errors.New("the proof exports other clauses than the report")
	}
	return err
}

func strandOf(r *Report) []byte {
	return framed(certificate.Strand, bytes.Join(r.Proofs, nil), r.Strand)
}

func (c *cubes) write(archive *proof.Spool, r *Report) {
	_, _ = archive.Write(strandOf(r)) // the archive keeps its error
	c.tell(exports(r.Clauses))
}

func (c *cubes) retire(strand int) []byte {
	line := certificate.Retire.Append(nil, strand)
	c.tell(line)
	return line
}

func (c *cubes) tell(lines []byte) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.untold = append(c.untold, lines...)
}

// join resolves the negations of the cubes, from the leaves up to the empty clause.
func (c *cubes) join(archive *proof.Spool, top *task) proof.Evidence {
	var resolve func(t *task)
	resolve = func(t *task) {
		for _, child := range t.children {
			resolve(child)
		}
		if len(t.children) > 0 {
			clause := negation(t.children[0].Question)
			slices.Reverse(clause) // the pivot comes first
			archive.Literals(certificate.Resolve, clause)
		}
	}
	resolve(top)
	return proof.Long(archive).After(certificate.Strands)
}
