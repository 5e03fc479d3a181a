package certificate_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/problems/graph"
)

func ring(n int) *problems.Problem {
	g := graph.New(n)
	for v := range n {
		g.AddEdge(v, (v+1)%n)
	}
	return problems.Coloring(g)
}

// stretch makes lines of the steps between semicolons, after a step that counts them.
func stretch(opening, steps string) string {
	return fmt.Sprintf("%s %d\n%s\n", opening, 1+strings.Count(steps, ";"), strings.ReplaceAll(steps, "; ", "\n"))
}

func verifySteps(t *testing.T, p *problems.Problem, k int, steps string) error {
	t.Helper()
	var text strings.Builder
	require.NoError(t, certificate.Write(&text, p, nil, strings.NewReader(fmt.Sprintf("refute %d\n%send\n", k, steps))))
	_, err := certificate.Verify(t.Context(), p, strings.NewReader(text.String()))
	return err
}

// triangle states that a triangle has two colors. Variables 1 and 2 are those of vertex 0.
const triangle = "has 0; has 1; has 2; count 1 2 0 0; count 3 4 0 1; count 5 6 0 2; " +
	"edge -1 -3 0 0 1; edge -2 -4 0 0 1; edge -1 -5 0 0 2; edge -2 -6 0 0 2; edge -3 -5 0 1 2; edge -4 -6 0 1 2"

func TestStrands(t *testing.T) {
	first, second := stretch("strand 1", triangle+"; export -1"), stretch("strand 2", triangle+"; export 1")
	const bare = "has 0; has 1; has 2; "
	for name, c := range map[string]struct{ steps, cause string }{
		"resolved":                   {first + second + "resolve 1\n", ""},
		"imported":                   {first + stretch("strand 2", triangle+"; import -1; export"), ""},
		"in stretches":               {stretch("strand 1", triangle) + second + stretch("strand 1", "import 1; export"), ""},
		"not to the end":             {first + second, "empty clause has not been exported"},
		"one side only":              {first + "resolve 1\n", "both the literal and its negation"},
		"the other side only":        {second + "resolve 1\n", "both the literal and its negation"},
		"an export that fails":       {first + stretch("strand 2", bare+"export 1") + "resolve 1\n", "line 23: the lemma does not follow"},
		"an import out of nowhere":   {stretch("strand 1", triangle+"; import -1; export"), "no earlier block"},
		"each from the other":        {stretch("strand 1", bare+"import; export") + stretch("strand 2", bare+"import; export"), "no earlier block"},
		"its own later export":       {stretch("strand 1", bare+"import 1; export 1"), "no earlier block"},
		"other variables":            {first + stretch("strand 2", "has 1; has 0"), "another strand has"},
		"another normal form":        {stretch("strand 1", "order 0") + stretch("strand 2", "order 1"), "another strand has"},
		"a normal form for one only": {stretch("strand 1", "order 0") + stretch("strand 2", "has 0"), "another strand has"},
		"after retiring":             {stretch("strand 1", triangle) + "retire 1\n" + stretch("strand 1", bare+"export 1"), "does not follow"},
		"a count that is too low":    {"strand 1 1\nhas 0\nhas 1\n", "expected a strand"},
		"a count that is too high":   {"strand 1 99\nhas 0\n", "truncated"},
	} {
		if err := verifySteps(t, ring(3), 2, "strands\n"+c.steps); c.cause == "" {
			assert.NoError(t, err, name)
		} else {
			assert.ErrorContains(t, err, c.cause, name)
		}
	}
}

// A pentagon has no cover by two classes. Those of vertex 0 are {0, 2} and {0, 3}.
const (
	noWeights  = "cover 1 0 0 0 0 0\n"
	firstChild = "take 0 2; weigh 1 1 1; back"
)

func TestPartsOfACoverSearch(t *testing.T) {
	for name, c := range map[string]struct{ steps, cause string }{
		"side by side":           {stretch("part", firstChild) + stretch("part", "take 0 3; weigh 1 1 1; back; back"), ""},
		"ending inside a child":  {stretch("part", firstChild+"; take 0 3") + stretch("part", "weigh 1 1 1; back") + "back\n", ""},
		"a child left out":       {stretch("part", firstChild) + stretch("part", "back"), "not refuted"},
		"a child not refuted":    {stretch("part", "take 0 2; back") + stretch("part", "take 0 3; weigh 1 1 1; back; back"), "line 7: the node is not refuted"},
		"another part's weights": {stretch("part", "weigh 1 1 1 1 1") + stretch("part", "back"), "not refuted"},
		"beyond its own node":    {"take 0 2\n" + stretch("part", "weigh 1 1 1; back; back"), "goes on after"},
		"a part within a part":   {stretch("part", "part 0"), "expected a step of the cover search"},
		"a negative count":       {"part -1\n", "negative"},
	} {
		if err := verifySteps(t, ring(5), 2, noWeights+c.steps); c.cause == "" {
			assert.NoError(t, err, name)
		} else {
			assert.ErrorContains(t, err, c.cause, name)
		}
	}
}

func TestPartsAreCheckedOneByOne(t *testing.T) {
	check := func(parts *certificate.Parts, given, part string) string {
		shown, err := parts.Check([]byte(given), []byte(part))
		if err != nil {
			return "error: " + err.Error()
		}
		return string(shown)
	}
	tree, err := certificate.NewParts(t.Context(), ring(5), 2, []byte(noWeights))
	require.NoError(t, err)
	assert.Equal(t, "take 0 2\nback\ntake 0 3\n", check(tree, "", stretch("part", firstChild+"; take 0 3")))
	assert.Equal(t, "back\n", check(tree, "take 0 2\nback\ntake 0 3\nback\n", stretch("part", "back")))
	assert.Contains(t, check(tree, "take 0 2\nback\n", stretch("part", "back")), "not refuted")

	strands, err := certificate.NewParts(t.Context(), ring(3), 2, []byte("strands\n"))
	require.NoError(t, err)
	assert.Equal(t, "export -1\n", check(strands, "", stretch("strand 1", triangle+"; export -1")))
	assert.Contains(t, check(strands, "", stretch("strand 2", triangle+"; import -1")), "no earlier block")
	assert.Equal(t, "export\n", check(strands, "export -1\nretire 2\n", stretch("strand 2", triangle+"; import -1; export")))

	_, err = certificate.NewParts(t.Context(), ring(5), 2, []byte("cover 2 1 1 1 1 1\n"))
	assert.ErrorContains(t, err, "need no tree")
}
