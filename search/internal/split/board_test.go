package split_test

import (
	"bytes"
	"context"
	"crypto/sha256"
	"fmt"
	"math/rand/v2"
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/cp"
	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/graph"
	"github.com/cpcolor/cpcolor/search/internal/brute"
	"github.com/cpcolor/cpcolor/search/internal/model"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/proof"
	"github.com/cpcolor/cpcolor/search/internal/question"
	"github.com/cpcolor/cpcolor/search/internal/split"
	"github.com/cpcolor/cpcolor/search/internal/tuning"
)

// pentagon returns a board on whether k colors suffice for one.
func pentagon(t *testing.T, rule question.Rule, k int, certified bool) (*split.Board, split.Leaf) {
	t.Helper()
	g := graph.New(5)
	for v := range 5 {
		g.AddEdge(v, (v+1)%5)
	}
	root := question.New(problems.Coloring(g), k).With(question.Plan{Weights: make([]int, 5), Heaviest: 1})
	b := split.NewBoard(t.Context(), split.Brief{Root: root, Method: "test", Rule: rule, Certified: certified}, &tuning.Default().Split, proof.NewStore(t.TempDir()))
	t.Cleanup(b.Close)
	leaf, ok := b.Take(false)
	require.True(t, ok)
	return b, leaf
}

func steps(texts ...string) (proofs [][]byte) {
	for _, text := range texts {
		proofs = append(proofs, []byte(text))
	}
	return proofs
}

func spine(levels ...split.Level) []split.Level { return levels }

// Three colors suffice, so every refutation here is false.
func TestAFalseOrMalformedReportChangesNothing(t *testing.T) {
	type sets = [][]int
	for _, c := range []struct {
		rule   question.Rule
		report split.Report
		cause  string
	}{
		{question.Literal, split.Report{Solution: problems.Solution{{1}, {1}, {2}, {1}, {2}}}, "coloring is wrong"},
		{question.Literal, split.Report{Solution: problems.Solution{{1}, {2}, {3}, {4}, {5}}}, "3 were asked for"},
		{question.Literal, split.Report{Refuted: true}, "does not rule the cube out"},
		{question.Literal, split.Report{Refuted: true, Clauses: [][]cp.Lit{{}}}, "exports other clauses"},
		{question.Literal, split.Report{Refuted: true, Clauses: [][]cp.Lit{{}}, Proofs: steps("export\n")}, "does not follow"},
		{question.Literal, split.Report{Refuted: true, Clauses: [][]cp.Lit{{}}, Proofs: steps("import\nexport\n")}, "no earlier block"},
		{question.Literal, split.Report{Proofs: steps("has 4\n")}, "another strand has"},
		{question.Literal, split.Report{Proofs: steps("end\n")}, "expected a step"},
		{question.Literal, split.Report{Proofs: steps("lemma")}, "text follows"},
		{question.Literal, split.Report{Clauses: [][]cp.Lit{{1 << 20}}}, "no literal"},
		{question.Literal, split.Report{Spine: spine(split.Level{Current: []int{-2}})}, "no literal"},
		{question.Literal, split.Report{Spine: spine(split.Level{Done: sets{{2}}, Current: []int{4}})}, "one literal"},
		{question.Literal, split.Report{Refuted: true, Spine: spine(split.Level{Current: []int{2}})}, "both refuted and split"},

		{question.Class, split.Report{Refuted: true, Proofs: steps("back\n")}, "not refuted"},
		{question.Class, split.Report{Refuted: true}, "other classes than the report"},
		{question.Class, split.Report{Spine: spine(split.Level{Done: sets{{0, 2}}}), Proofs: steps("take 0 2\n")}, "other classes than the report"},
		{question.Class, split.Report{Spine: spine(split.Level{Next: sets{{0, 7}}})}, "cannot be a class"},
		{question.Class, split.Report{Spine: spine(split.Level{Current: []int{0, 2}}, split.Level{Next: sets{{2, 4}}})}, "cannot be a class"},
		{question.Class, split.Report{Spine: spine(split.Level{Next: sets{{0}}}, split.Level{})}, "entered no child"},
		{question.Class, split.Report{Spine: spine(split.Level{})}, "splits nothing off"},

		{question.Common, split.Report{Refuted: true}, "needs one argument"},
		{question.Common, split.Report{Refuted: true, Proofs: steps("clique 0 1\n")}, "line 4"},
		{question.Common, split.Report{Refuted: true, Proofs: steps("restrict 0\nclique 0\n")}, "none that a Zykov tree makes"},
		{question.Common, split.Report{Spine: spine(split.Level{Next: sets{{0, 2, 1}}})}, "each case once"},
		{question.Common, split.Report{Spine: spine(split.Level{Next: sets{{0, 1, 0}, {0, 1, 1}}})}, "no case of the problem"},
		{question.Common, split.Report{Spine: spine(split.Level{Done: sets{{0, 2, 1}}, Next: sets{{0, 2, 0}}}), Proofs: steps("clique 0 1\n")}, "line 4"},
	} {
		b, leaf := pentagon(t, c.rule, 3, true)
		c.report.Leaf, c.report.Strand = leaf.Name, b.NewStrand()
		assert.ErrorContains(t, b.Hear(&c.report), c.cause, "%s %+v", c.rule, c.report)
		b.Release(leaf.Name)
		again, _ := b.Take(false)
		assert.Equal(t, leaf.Name, again.Name)
		assert.False(t, b.Over())
		assert.Zero(t, b.Done())
	}
}

func TestReportsMayComeTwiceLateOrNotAtAll(t *testing.T) {
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 41))
		b, root := pentagon(t, question.Literal, 2, false)
		b.Release(root.Name)
		var made []split.Report
		for open := 1; open > 0; {
			require.False(t, b.Over())
			leaf, ok := b.Take(random.IntN(2) == 0)
			require.True(t, ok)
			report, depth := split.Report{Leaf: leaf.Name, Refuted: true}, len(leaf.Path())
			if depth == 0 || depth < 6 && random.IntN(2) == 0 {
				report = split.Report{Leaf: leaf.Name, Spine: spine(split.Level{Current: []int{2 + 2*depth}})}
			}
			if random.IntN(4) == 0 { // it is lost
				b.Release(leaf.Name)
				continue
			}
			made, open = append(made, report), open-1+2*len(report.Spine)
			require.NoError(t, b.Hear(&report))
			repeated := made[random.IntN(len(made))]
			require.NoError(t, b.Hear(&repeated))
			b.Release(repeated.Leaf)
		}
		require.True(t, b.Collect().Refutes())
		require.False(t, b.Collect().Settles())
		require.InDelta(t, 1, b.Done(), 1e-9)
	}
}

// Stored cubes and clauses name literals by number. If this fails, raise split.Version.
func TestTheModelsNumberTheirVariablesAsInThisVersion(t *testing.T) {
	declaration := regexp.MustCompile(`^(order|mirror|has|uses|tied|above|before) `)
	digest, meter := sha256.New(), pace.New(context.Background())
	for seed := range 70 {
		p := brute.Problem(rand.New(rand.NewPCG(uint64(seed), 42)), brute.Kinds[seed%len(brute.Kinds)], seed%5 == 0)
		spool := proof.NewBuffer()
		model.Literals(meter, model.Plan(meter, &tuning.Engines{OrderedUnits: 3}, question.New(p, 4), nil), spool)
		for line := range bytes.Lines(spool.Take()) {
			if declaration.Match(line) {
				digest.Write(line)
			}
		}
	}
	assert.Equal(t, "1 5f4cd8ef1ff338c4", fmt.Sprintf("%d %.8x", split.Version, digest.Sum(nil)))
}
