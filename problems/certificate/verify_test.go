package certificate_test

import (
	"context"
	"errors"
	"io"
	"os/exec"
	"reflect"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/problems/graph"
)

func TestImportsNothingOfTheSolver(t *testing.T) {
	const own = "github.com/cpcolor/cpcolor/problems"
	out, err := exec.CommandContext(t.Context(), "go", "list", "-deps", "-f", "{{if not .Standard}}{{.ImportPath}}{{end}}", ".").Output()
	require.NoError(t, err)
	assert.ElementsMatch(t, []string{
		own, own + "/graph", own + "/bitset", own + "/certificate",
		own + "/certificate/internal/meter", own + "/certificate/internal/rup", own + "/certificate/internal/stable",
	}, strings.Fields(string(out)))
}

func triangleCertificate(t *testing.T) (*problems.Problem, string) {
	p := problems.Coloring(complete(3))
	return p, write(t, p, problems.Solution{{1}, {2}, {3}}, refutation(2, "clique 0 1 2\n"))
}

func TestWrittenCertificateVerifies(t *testing.T) {
	p, text := triangleCertificate(t)
	assert.True(t, certificate.Sniff([]byte(text)))
	assert.False(t, certificate.Sniff([]byte(`{"version":1}`)))
	assert.False(t, certificate.Sniff(nil))
	for _, r := range []io.Reader{
		strings.NewReader(text),
		iotest.OneByteReader(strings.NewReader(text)),
		strings.NewReader(strings.ReplaceAll(text, "\n", "\r\n")),
		strings.NewReader(strings.Replace(text, "clique", "clique"+strings.Repeat(" ", 200_000), 1)),
	} {
		claim, err := certificate.Verify(t.Context(), p, r)
		require.NoError(t, err)
		assert.Equal(t, certificate.Claim{
			Lower: 3, Coloring: problems.Solution{{1}, {2}, {3}},
			Arguments: []string{"2 colors do not suffice: a clique of 3 vertices"},
		}, claim)
	}
}

func TestEmptyColoringIsAColoring(t *testing.T) {
	p := problems.Equitable(graph.New(0))
	claim, err := certificate.Verify(t.Context(), p, strings.NewReader(write(t, p, problems.Solution{}, "")))
	require.NoError(t, err)
	assert.Equal(t, certificate.Claim{Coloring: problems.Solution{}}, claim)
}

func TestClaims(t *testing.T) {
	exactly := func(p *problems.Problem, ks ...int) (text string) {
		for _, k := range ks {
			proof, found := proveByClauses(seeded(1), p, k)
			require.True(t, found)
			text += refutation(k, proof)
		}
		return text
	}
	k33 := problems.Equitable(graphOf(6, func(u, v int) bool { return u < 3 && v >= 3 }))
	clash := problems.Coloring(cycle(4)).WithLists([][]int{{1}, {1}, nil, nil})
	crammed := problems.Equitable(graph.New(2)).WithLists([][]int{{2}, {2}})
	pairs := problems.Relaxed(complete(4), []int{2, 2, 2, 2}, func(int, int) int { return 1 })
	const pair = "clauses\nhall 0 0 1\n"
	for _, test := range []struct {
		name      string
		p         *problems.Problem
		arguments string
		want      certificate.Claim
	}{
		{"nothing", k33, "", certificate.Claim{}},
		{"the best of several", clash, refutation(1, "clique 0 1\n") + refutation(0, "clique 0\n"), certificate.Claim{Lower: 2}},
		{"a gap", k33, exactly(k33, 3, 3, 1), certificate.Claim{Lower: 2, Refuted: []int{3}}},
		{"one k alone", k33, exactly(k33, 3), certificate.Claim{Lower: 1, Refuted: []int{3}}},
		{"below the horizon", clash, refutation(2, pair), certificate.Claim{Lower: 3}},
		{"at the horizon", clash, refutation(3, pair), certificate.Claim{Lower: 4, Infeasible: true}},
		{"at that of a part", clash, refutation(1, "restrict 0 1\n"+pair), certificate.Claim{Lower: 2, Infeasible: true}},
		{"not at that of subsets", pairs, refutation(1, "subsets 2\nrestrict 0\nclique 0\n"), certificate.Claim{Lower: 2}},
		{"only the horizon", crammed, exactly(crammed, 2), certificate.Claim{Lower: 1, Refuted: []int{2}}},
		{"every k", crammed, exactly(crammed, 2, 1), certificate.Claim{Lower: 3, Infeasible: true}},
	} {
		claim, err := verify(t, test.p, test.arguments)
		require.NoError(t, err, test.name)
		claim.Arguments = nil
		assert.Equal(t, test.want, claim, test.name)
	}
}

func TestEveryTruncationIsUnreadable(t *testing.T) {
	p, text := triangleCertificate(t)
	for end := range len(text) {
		claim, err := certificate.Verify(t.Context(), p, strings.NewReader(text[:end]))
		require.ErrorIs(t, err, certificate.ErrUnreadable, text[:end])
		assert.Zero(t, claim)
	}
}

func TestUnreadable(t *testing.T) {
	p, text := triangleCertificate(t)
	for _, test := range [][3]string{
		{"cpcolor", "p edge", `line 1: unreadable certificate: it does not begin with "cpcolor certificate"`},
		{"certificate 1", "certificate 2", `version "2"`},
		{"clique", "claque", `line 8: unreadable certificate: "claque" is no step`},
		{"clique 0", "clique 0x", `"0x" is no integer`},
		{"clique 0", "clique -", `"-" is no integer`},
		{"clique 0", "clique 18446744073709551616", "at most 18 digits"},
		{"clique", "reason clique", "no rule"},
		{"refute 2", "refute", "takes 1 number, not 0"},
		{"clique 0 1 2", "clauses\nedge", "no 0 ends"},
		{"clique 0 1 2", "clauses\nedge 0 1", "cannot have 1 number"},
		{"2\nclique 0 1 2", "16777217\nclauses", "limit"},
		{"2\nclique 0 1 2", "2000000\ncover 1 0 0 0" + strings.Repeat("\ntake", 1<<20+1), "limit"},
		{"done\n", "done\n\n", "follows the closing line"},
	} {
		_, err := certificate.Verify(t.Context(), p, strings.NewReader(strings.Replace(text, test[0], test[1], 1)))
		require.ErrorIs(t, err, certificate.ErrUnreadable, test[2])
		assert.ErrorContains(t, err, test[2])
	}
}

// spaces never ends.
type spaces struct{}

func (spaces) Read(b []byte) (int, error) { return copy(b, strings.Repeat(" ", len(b))), nil }

func TestEndlessLineIsRefused(t *testing.T) {
	_, err := certificate.Verify(t.Context(), problems.Coloring(cycle(3)), io.MultiReader(strings.NewReader(opening), spaces{}))
	require.ErrorIs(t, err, certificate.ErrUnreadable)
	assert.ErrorContains(t, err, "bytes in a line")
}

func TestRejectionNamesLineAndCause(t *testing.T) {
	p, text := triangleCertificate(t)
	reject := func(p *problems.Problem, text string) *certificate.Rejection {
		_, err := certificate.Verify(t.Context(), p, strings.NewReader(text))
		rejection, ok := errors.AsType[*certificate.Rejection](err)
		require.True(t, ok, err)
		return rejection
	}
	require.EqualError(t, reject(p, strings.Replace(text, "refute 2", "refute 3", 1)),
		"line 8: the clique needs only 3 colors, and there are 3")
	require.EqualError(t, reject(problems.Coloring(graph.New(3)), text),
		"line 8: vertex 1 does not conflict with all that are named before it (the certificate was written for another problem)")
	assert.Contains(t, reject(problems.Coloring(cycle(4)), text).Cause, "the coloring has 3 vertices and the graph 4")
	assert.Equal(t, 5, reject(p, strings.Replace(text, "vertex 1", "vertex 2", 1)).Line)

	for colors, vertices := range map[string][]int{"1": {0, 1}, "2 3": {1}, "": {1}, "0": {1}} {
		var violation *problems.Violation
		require.ErrorAs(t, reject(p, strings.Replace(text, "vertex 1 2", "vertex 1 "+colors, 1)), &violation)
		assert.Equal(t, vertices, violation.Vertices)
	}
}

func TestFingerprintDecidesNothing(t *testing.T) {
	text := write(t, problems.Coloring(complete(3)), nil, refutation(2, "clique 0 1 2\n"))
	assert.True(t, judge(t, problems.Equitable(complete(5)), text))
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, io.ErrShortWrite }

func TestErrorsOfOthersArePassedOn(t *testing.T) {
	p, text := triangleCertificate(t)
	broken := iotest.ErrReader(io.ErrClosedPipe)
	require.ErrorIs(t, certificate.Write(fullDisk{}, p, nil), io.ErrShortWrite)
	require.ErrorIs(t, certificate.Write(io.Discard, p, nil, broken), io.ErrClosedPipe)
	require.Error(t, certificate.Write(io.Discard, p, nil, nil))
	require.Error(t, certificate.Write(io.Discard, nil, nil))
	_, err := certificate.Verify(t.Context(), nil, strings.NewReader(text))
	require.Error(t, err)
	for _, end := range []int{0, 30, len(text)} {
		_, err = certificate.Verify(t.Context(), p, io.MultiReader(strings.NewReader(text[:end]), broken))
		require.ErrorIs(t, err, io.ErrClosedPipe)
		require.ErrorIs(t, err, certificate.ErrUnreadable)
	}
}

// fuse is a context that ends once it has been asked so many times.
type fuse struct {
	context.Context
	left int
}

func (f *fuse) Err() error {
	if f.left--; f.left < 0 {
		return context.Canceled
	}
	return nil
}

// The first two would search for years.
func TestContextEndsAnyArgument(t *testing.T) {
	p := problems.Coloring(randomGraph(seeded(1), 600, 0.05))
	ones := slices.Repeat([]int{1}, p.Order())
	for _, arguments := range []string{
		refutation(2, line(certificate.Cover, append([]int{130}, ones...)...)),
		refutation(5, line(certificate.Cover, append([]int{120}, ones...)...)),
		strings.Repeat(refutation(0, "clique 0\n"), 100),
	} {
		claim, err := certificate.Verify(&fuse{t.Context(), 100}, p, strings.NewReader(opening+arguments+"done\n"))
		require.ErrorIs(t, err, context.Canceled)
		assert.Zero(t, claim)
	}
}

// A new constraint is a new field of the problem, which the verifier would not see.
func TestEveryFieldOfAProblemIsAccountedFor(t *testing.T) {
	known := []string{"kind", "graph", "err", "demand", "spacing", "weights", "parts", "part", "lists", "forbidden", "together", "capacity", "sizes", "leaveOut"}
	for field := range reflect.TypeFor[problems.Problem]().Fields() {
		require.Contains(t, known, field.Name,
			"add it to fingerprint, check isMonotone, the reductions and the symmetries against it, and then list it here")
	}
}
