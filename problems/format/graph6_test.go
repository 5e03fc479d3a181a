package format

import (
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestGraph6(t *testing.T) {
	graph6 := Options{Format: "graph6"}
	check(t, []reading{
		{name: "graph6", input: "DQc\n", want: "color | 0, 1, 2, 3, 4 | 0/2, 0/4, 1/3, 3/4"},
		{name: "sparse6", input: ">>sparse6<<:Fa@x^\n", want: "color | 0, 1, 2, 3, 4, 5, 6 | 0/1, 0/2, 1/2, 5/6"},
		{name: "long padding", input: ":Fa@x^~~\n", want: "color | 0, 1, 2, 3, 4, 5, 6 | 0/1, 0/2, 1/2, 5/6"},
		{name: "no vertices", input: "?", want: "color |  |"},
		{name: "a word that is graph6", input: "Graphs\na b\n", want: "color | Graphs, a, b | a/b"},
		{name: "two graphs", input: "A_\nA?\n", err: "more than one graph"},
		{name: "none", options: graph6, err: "holds no graph"},
		{name: "cut short", input: "DQ", options: graph6, err: "in:1: graph6 with 5 vertices has 2 characters of edges, not 1"},
		{name: "padding", input: "A~", options: graph6, err: "padding"},
		{name: "bad character", input: "D 1", options: graph6, err: "no character ' '"},
		{name: "absurd", input: ":~~~~~~~~", err: "above the limit"},
		{name: "digraph6", input: "&DI?AO?", options: graph6, err: "digraph6"},
	})

	in := mustRead(t, "~??~"+strings.Repeat("~", 325)+"w", Options{})
	assert.Equal(t, 63*62/2, in.Problem.Graph().Size())
}

// trickle hands out one line a read, and fails a test that asks for a line too early.
type trickle struct {
	t       *testing.T
	lines   []string
	allowed int
}

func (r *trickle) Read(p []byte) (int, error) {
	r.allowed--
	require.GreaterOrEqual(r.t, r.allowed, 0, "the reader waits for a line that has not arrived")
	if len(r.lines) == 0 {
		return 0, io.EOF
	}
	line := r.lines[0]
	r.lines = r.lines[1:]
	return copy(p, line), nil
}

func TestAGraphIsReturnedOnceItsLineHasArrived(t *testing.T) {
	for _, format := range []string{"", "graph6"} {
		pipe := &trickle{t: t, lines: []string{"@\n", "A_\r\n", ":Bc\n", "oops!\n"}, allowed: 1}
		r, err := NewReader(pipe, "-", Options{Format: format})
		require.NoError(t, err)
		assert.Equal(t, "graph6", r.Format())
		for order := 1; order <= 3; order++ {
			in, err := r.Next()
			require.NoError(t, err)
			assert.Equal(t, order, in.Problem.Order())
			pipe.allowed = 1
		}
		for range 2 {
			_, err = r.Next()
			require.ErrorContains(t, err, "-:4: ")
		}
	}
}
