package format

import (
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestJSONLines(t *testing.T) {
	const edge = `"edges":[["a","b"]]}` + "\n"
	limits := smallLimits()
	lines := []struct{ line, want string }{
		{`{"k":3,"time_limit":0.5,` + edge, "color | a, b | a/b, 3, 500ms"},
		{"1\n", "in:2: the line is not an object"},
		{`{"problem":"equitable","k":"auto","time_limit":"2s",` + edge, "equitable | a, b | a/b, -1, 2s"},
		{`{"k":null,` + edge, "color | a, b | a/b, none, 0s"},
		{"{\"edges\":[\x00\n", "in:5: the JSON is not valid"},
		{`{"k":-1,` + edge, `in:6: "k" is "-1"`},
		{`{"k":2.5,` + edge, `in:7: "k" is "2.5"`},
		{`{"time_limit":"soon",` + edge, `in:8: "time_limit" is "soon"`},
		{`{"problem":"sudoku",` + edge, "in:9: unknown problem"},
		{`{"problem":"partition",` + edge, "in:10: --problem partition needs parts"},
		{strings.Repeat("x", 2*limits.Line) + "\n", "in:11: the line is longer than the limit"},
		{`{"nodes":["a"],` + edge, `in:12: the target "b" is not among the nodes`},
		{"{" + edge, "color | a, b | a/b, none, 0s"},
	}
	pipe := &trickle{t: t, allowed: 1}
	for _, l := range lines {
		pipe.lines = append(pipe.lines, l.line)
	}
	r, err := NewReader(pipe, "in", Options{Format: "jsonl", limits: limits})
	require.NoError(t, err)
	for _, l := range lines {
		in, err := r.Next()
		if bad, ok := errors.AsType[*Error](err); ok {
			assert.True(t, bad.Skipped)
			assert.Contains(t, bad.Error(), l.want)
		} else {
			k := "none"
			if in.K != nil {
				k = strconv.Itoa(*in.K)
			}
			assert.Equal(t, l.want, fmt.Sprintf("%s, %s, %v", render(in), k, in.TimeLimit))
		}
		pipe.allowed = 1
	}
	_, err = r.Next()
	assert.Equal(t, io.EOF, err)

	r, err = NewReader(strings.NewReader("{"+edge+"{"+edge), "in", Options{})
	require.NoError(t, err)
	assert.Equal(t, "jsonl", r.Format())
}
