package simulation

import (
	"encoding/json"
	"errors"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

var withMutants = flag.Bool("mutants", false, "compile each deliberate error in, and require that the simulation finds it")

// mutant is a deliberate error: a piece of text in a file under search/internal, replaced.
type mutant struct {
	name, file, right, wrong string
	// kind, if not "", is the problem on which it must be found, and symptom is how.
	kind, symptom string
}

const (
	wrongAnswer  = "wrong answer|colors were refuted"
	risingWindow = "if k > q.k {"
)

func mutants() []mutant {
	return []mutant{
		{"gini keeps its model for a greater k", "question/question.go", risingWindow, "if false {", "bandwidth-multi", "wrong answer"},
		{"gini switches off colors that it lacks", "question/question.go", risingWindow, "if false {", "equitable", "out of range"},
		{"unequal shares are plain coloring", "question/subsets.go", "int(share) != size-1", "false", "relaxed", "found a wrong coloring"},

		{"one refuted cube refutes k", "model/cp.go", `return m.refuted(q, "cp")`, `return m.refuted(m.question, "cp")`, "", wrongAnswer},
		{"one refuted leaf refutes a tree", "question/tree.go", "if !t.top.refuted {", "if false {", "", wrongAnswer},
		{"one refuted child refutes a node", "question/tree.go", "n.assumed.refuted && n.denied.refuted", "(n.assumed.refuted || n.denied.refuted)", "", wrongAnswer},
		{"both halves of a cube are the same", "model/cp.go", "if decision.Denied {", "if false {", "", wrongAnswer},
		{"a refuted cube is required", "model/cp.go", "clause[i] = lit.Not()", "clause[i] = lit", "", wrongAnswer},
		{"a stopped DSatur refutes", "method/dsatur/exact.go", "case e.stopped:", "case e.stopped && k >= e.order:", "", wrongAnswer},
		{"a stopped subproblem refutes", "method/bound/subproblem.go", "if meter.Stopped() {", "if false {", "bandwidth", wrongAnswer},
		{"a stopped set search refutes", "method/sets/search.go", "if !solved && !meter.Stopped() {", "if !solved {", "relaxed", wrongAnswer},
		{"a set leaves its colors alike", "method/sets/search.go", "s.extend(alike.refine(set))", "s.extend(alike)", "relaxed", wrongAnswer},
		{"the rest of a cover node is refuted", "split/subtrees.go", "if confined { // the rest", "if true { // the rest", "", wrongAnswer},
		{"an interrupted Zykov case is refuted", "split/cases.go", "case i < len(level.Done):", "case i < len(level.Done) || i == len(level.Done) && len(level.Next) > 0:", "", wrongAnswer},
		{"an unfinished search bounds the classes", "method/cover/solver.go", "if !ended {", "if !ended && false {", "", wrongAnswer},
		{"counting admits every unit", "method/cover/count.go", "\tif fits {", "\tif true {", "", wrongAnswer},
		{"the extension never separates", "question/extension.go", "common >= 0;", "common > 0;", "", wrongAnswer},
		{"the strongest case counts", "question/extension.go", "own.question.k < weakest", "own.question.k > weakest", "bandwidth", wrongAnswer},
		{"every problem is monotone", "question/answer.go", "if trait.Holds(q.problem, trait.Monotone) {", "if trait.Holds(q.problem, 0) {", "equitable", wrongAnswer},
		{"a short refutation reaches every k", "question/answer.go", "a.question.k >= a.question.problem.Horizon()", "true", "", wrongAnswer},
		{"sets of colors count as colors", "question/subsets.go", "return mostColors(size, sets) }", "return sets }", "relaxed", wrongAnswer},
		{"lists leave colors interchangeable", "trait/trait.go", "every &^ (Interchangeable | Reversible)", "every", "", wrongAnswer},
		{"a capacity leaves components independent", "trait/trait.go", "every &^ (Separable | Peelable | Copyable)", "every", "", "found a wrong coloring"},
		{"fewer colors than given refute the cost 0", "question/reduction.go", "if answer.question.k < colors {", "if colors < 0 {", "", wrongAnswer},
		{"a block that can be colored is needed", "explain/shrink.go", "= block == 1, block == 1", "= true, block == 1", "", wrongAnswer},

		{"the ledger checks no coloring", "descent/ledger.go", "mustSolve(l.Problem, solution, finder)", "", "", "sabotage went unnoticed"},
		{"the ledger sees no contradiction", "descent/ledger.go", "&& l.refuted(l.fewest)", "&& false", "", "sabotage went unnoticed"},
	}
}

func TestMutantsAreFound(t *testing.T) {
	for _, m := range mutants() {
		t.Run(m.name, func(t *testing.T) {
			path, err := filepath.Abs(filepath.Join("..", m.file))
			require.NoError(t, err)
			source, err := os.ReadFile(path)
			require.NoError(t, err)
			require.Equal(t, 1, strings.Count(string(source), m.right), "the text to replace has changed")
			if *withMutants {
				require.Regexp(t, m.symptom, m.simulate(t, path, strings.Replace(string(source), m.right, m.wrong, 1)))
			}
		})
	}
}

// simulate runs the simulation with other text in place of a file, and returns what
// it has to say up to the first failure.
func (m mutant) simulate(t *testing.T, path, text string) string {
	t.Helper()
	dir := t.TempDir()
	mutated, overlay := filepath.Join(dir, "mutated.go"), filepath.Join(dir, "overlay.json")
	replacement, err := json.Marshal(map[string]map[string]string{"Replace": {path: mutated}})
	require.NoError(t, err)
	require.NoError(t, errors.Join(os.WriteFile(mutated, []byte(text), 0o600), os.WriteFile(overlay, replacement, 0o600)))

	test := "Agree"
	switch {
	case strings.HasPrefix(m.symptom, "sabotage"):
		test = "Guards"
	case m.file == "split/cases.go":
		test = "DividedZykovTrees"
	}
	output, err := exec.CommandContext(t.Context(), "go", "test", "-vet=off", "-timeout", "3m", "-overlay", overlay, ".",
		"-run", test, "-cases", "100000", "-kind", m.kind, "-symptom", m.symptom).CombinedOutput()
	require.Error(t, err, "the simulation finds nothing")
	t.Log(regexp.MustCompile(`replay with .*`).FindString(string(output)))
	return string(output)
}
