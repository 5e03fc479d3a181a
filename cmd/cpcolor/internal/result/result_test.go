package result

import (
	"bufio"
	"bytes"
	"encoding/json"
	"io"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/format"
	"github.com/cpcolor/cpcolor/search"
)

var writers = map[string]func(*bufio.Writer, *Report){"json": WriteJSON, "csv": WriteCSV, "sol": WriteSol}

// named returns an instance without edges whose vertices have the names.
func named(tb testing.TB, names ...string) *format.Instance {
	tb.Helper()
	nodes := []map[string]string{}
	for _, name := range names {
		nodes = append(nodes, map[string]string{"id": name})
	}
	text, err := json.Marshal(map[string][]map[string]string{"nodes": nodes, "links": {}})
	require.NoError(tb, err)
	instance, err := format.Read(bytes.NewReader(text), "g.json", format.Options{})
	require.NoError(tb, err)
	return instance
}

func written(t *testing.T, write func(*bufio.Writer, *Report), r *Report) string {
	t.Helper()
	var text strings.Builder
	w := bufio.NewWriterSize(&text, 32)
	write(w, r)
	require.NoError(t, w.Flush())
	return text.String()
}

func TestAwkwardNamesSurviveTheRoundTrip(t *testing.T) {
	names := []string{
		"=SUM(A1)", "'=SUM(A1)", "''+1", "'quoted", " =1", "-1", "@x", "<script>", `a"b`, `"`, `back\slash`, "a,b;c",
		"two words", " padded ", "line\nbreak", "dos\r\nbreak", "tab\tbed", "\x1b[2J", "\u009b", "é漢😀", "vertex", "c", "\u00a0",
	}
	r := &Report{Instance: named(t, names...), K: Auto, Result: search.Result{Status: search.Feasible}}
	for v := range names {
		r.Coloring = append(r.Coloring, []int{v + 1, v + 100}[:v%3])
	}
	for form, write := range writers {
		saved, err := Read(strings.NewReader(written(t, write, r)), r.Instance)
		require.NoError(t, err, form)
		assert.Equal(t, r.Coloring, saved.Coloring, form)
	}
	assert.NotRegexp(t, `(?m)^"? *[-=+@]`, written(t, WriteCSV, r))
	assert.NotRegexp(t, `[\x1b\x{9b}\r]`, written(t, WriteJSON, r)+written(t, WriteSol, r)+written(t, WriteText, r))
}

func TestNoColoringDiffersFromTheEmptyOne(t *testing.T) {
	none := &Report{Instance: named(t, "a"), Result: search.Result{Status: search.Unknown}}
	empty := &Report{Instance: named(t), Result: search.Result{Status: search.Optimal, Coloring: problems.Solution{}}}
	for form, write := range writers {
		for _, r := range []*Report{none, empty} {
			saved, err := Read(strings.NewReader(written(t, write, r)), r.Instance)
			require.NoError(t, err, form)
			assert.Equal(t, r.Coloring, saved.Coloring, form)
		}
	}
}

func TestSeconds(t *testing.T) {
	assert.Equal(t, "0.000012", string(appendSeconds(nil, 12*time.Microsecond)))
	assert.Equal(t, "61.500000", string(appendSeconds(nil, 61500*time.Millisecond)))
}

func TestReadTakesACSVThatASpreadsheetSaved(t *testing.T) {
	saved, err := Read(strings.NewReader("\ufeff\"Vertex\";\"Color\"\r\nb;2 1\r\na;3\r\n"), named(t, "a", "b"))
	require.NoError(t, err)
	assert.Equal(t, problems.Solution{{3}, {1, 2}}, saved.Coloring)
}

var malformed = map[string]string{
	" \n":                                       "is empty",
	"p edge 1 0":                                "line 1: not a result",
	`{"nodes":[]}`:                              `no "version"`,
	`{"version":2}`:                             "format version 2",
	"c version 2":                               "format version 2",
	`{"version":1} {"version":1}`:               "more than one result",
	`{"version":1,"coloring":{"a":[1]`:          "unexpected EOF",
	`{"version":1,"coloring":[1]}`:              "not an object",
	`{"version":1,"coloring":{"a":[1.5]}}`:      "whole numbers",
	`{"version":1,"coloring":{"a":[],"a":[1]}}`: "listed twice",
	"vertex,color\na,red":                       `line 2: "red" is not a color`,
	"vertex,color\na,1,2":                       "wrong number of fields",
	"s col 1\nl \"a 1":                          "line 2: the quoted name",
	"l z 1":                                     "vertex z is not in the graph",
}

func TestReadNamesTheCause(t *testing.T) {
	for text, cause := range malformed {
		_, err := Read(strings.NewReader(text), named(t, "a"))
		assert.ErrorContains(t, err, cause, text)
	}
}

func FuzzRead(f *testing.F) {
	for text := range malformed {
		f.Add(text)
	}
	instance := named(f, "a", "b")
	f.Fuzz(func(t *testing.T, text string) {
		if saved, err := Read(strings.NewReader(text), instance); err == nil && saved.Check() == nil {
			assert.Positive(t, saved.Coloring[0][0])
			assert.Positive(t, saved.Coloring[1][0])
		}
	})
}

func BenchmarkWriteJSON(b *testing.B) {
	instance, err := format.Read(strings.NewReader("p edge 9 0\n"), "", format.Options{})
	require.NoError(b, err)
	r := &Report{Instance: instance, K: Auto, Result: search.Result{Status: search.Optimal, Lower: 1, Upper: 1}}
	for range 9 {
		r.Coloring = append(r.Coloring, []int{1})
	}
	w := bufio.NewWriterSize(io.Discard, 64<<10)
	for b.Loop() {
		WriteJSON(w, r)
	}
}
