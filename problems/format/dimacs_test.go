package format

import (
	"bytes"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/generate"
	"github.com/cpcolor/cpcolor/problems/graph"
)

func TestDIMACS(t *testing.T) {
	const path = "color | 1, 2, 3 | 1/2, 2/3"
	check(t, []reading{
		{name: "empty graph", input: "p edge 0 0", want: "color |  |"},
		{name: "untidy", input: "c----\n\n P  COL\t3 2 \nc late\nE 2   1\nx seed 1\n  e 2 3", want: path},
		{name: "twice, counting lines", input: "p edges 3 4\ne 1 2\ne 2 1\ne 2 3\ne 3 2", want: path},
		{name: "twice, counting edges", input: "p edge 3 2\ne 1 2\ne 2 1\ne 2 3\ne 3 2", want: path},
		{name: "once, counting both directions", input: "p edge 3 4\ne 1 2\ne 2 3", want: path},
		{name: "count off", input: "p edge 3 3\ne 1 2\ne 2 3", want: path, warning: "in:1: the header announces 3 edges, and the file has 2"},
		{name: "content over name", file: "g.csv", input: "p edge 3 2\ne 1 2\ne 2 3", want: path},
		{name: "binary", input: "11\np edge 3 2\n\x00\x80\x40", want: path},
		{name: "binary cut short", input: "11\np edge 3 2\n\x00\x80", err: "truncated at vertex 3"},
		{name: "binary too long", input: "11\np edge 3 2\n\x00\x80\x40\x00", err: "longer than 3 vertices need"},
		{name: "binary above the diagonal", input: "11\np edge 3 2\n\x40\x80\x40", err: "beyond the diagonal"},
		{name: "empty file", err: "in: the file is empty"},
		{name: "empty file by name", file: "g.col", input: "\n \n", err: "g.col: the file is empty"},
		{name: "no header", input: "c hello\ne 1 2", err: "in:2: there is no header"},
		{name: "only comments", input: "c made by hand\n", err: "there is no header"},
		{name: "edge list by the wrong name", file: "g.col", input: "1 2", err: "--format edges"},
		{name: "two headers", input: "p edge 1 0\np edge 1 0", err: "in:2: a second header"},
		{name: "short header", input: "p edge 3\ne 1 2", err: "in:1: the header must be"},
		{name: "a formula", input: "p cnf 3 2\n1 2 0", err: "DIMACS CNF"},
		{name: "out of range", input: "p edge 3 1\ne 1 4", err: "in:2: vertex 4 is out of range: the vertices are 1..3"},
		{name: "out of range in a long file", input: "p edge 3 9\n" + strings.Repeat("e 1 2\n", 4) + "e 3 10\n" + strings.Repeat("e 1 2\n", 4), err: "in:6: vertex 10 is out of range"},
		{name: "from zero", input: "p edge 3 1\ne 0 1", err: "vertex 0 is out of range"},
		{name: "word for a vertex", input: "p edge 3 1\ne 1 two", err: `in:2: expected a vertex number, found "two"`},
		{name: "word for a size", input: "p edge many 1", err: `in:1: expected the number of vertices, found "many"`},
		{name: "word for a weight", input: "p edge 3 1\ne 1 2 x", options: ask(problems.KindColoring), err: "not a number"},
		{name: "half an edge", input: "p edge 3 1\ne 1", err: "in:2: an e line"},
		{name: "unknown tag", input: "p edge 3 1\nz 1 2", err: `not "z"`},
		{name: "absurd order", input: "p edge 99999999999999999999999 1", err: "above the limit"},
		{name: "absurd size", input: "p edge 5 99999999999", err: "above the limit"},
		{name: "a q line missing", input: "p g 2 0 2\nq 1 2", err: "announces 2 parts"},
	})
}

func TestPartitionFormats(t *testing.T) {
	const want = "partition | 0@0, 1@1, 2@0 | 0/1, 1/2"
	check(t, []reading{
		{name: "Frota", input: "3 3 2\n0\n1\n0\n0 1\n1 2\n0 2\n", want: want},
		{name: "Santini", file: "ring.txt", input: "3\n2\n2\n0 1\n1 2\n0 2\n1\n", want: want},
		{name: "Palladino", options: Options{Format: "pcp"}, input: "c\np g 2 1 2\nq 1\nq 2\ne 1 2", want: "partition | 1@0, 2@1 | 1/2"},
		{name: "as plain coloring", options: ask(problems.KindColoring), input: "3 1 2\n0\n1\n0\n0 2\n", want: "color | 0, 1, 2 | 0/2"},
		{name: "isolated vertices first", input: "1\n2\n3\n1 2\n", want: "color | 1, 2, 3 | 1/2"},
		{name: "an edge list has no parts", input: "1 2\n2 3\n", options: ask(problems.KindPartition), err: "needs parts"},
		{name: "cut short", input: "3\n2\n2\n0 1\n1 2\n0 2\n", err: "--format edges"},
		{name: "too long", input: "3\n1\n2\n0 1\n0 2\n1\n1 2\n", err: "in:7: the file goes on"},
		{name: "part out of range", input: "2 0 2\n0\n2\n", err: "in:3: expected the part of vertex 1"},
		{name: "empty part", input: "2 0 2\n0\n0\n", err: "part 1 is empty"},
		{name: "two parts", input: "3\n1\n2\n0 1\n0 2\n1 2\n", err: "in:6: vertex 2 is in two parts, 0 and 1"},
	})
}

func TestMatrixMarket(t *testing.T) {
	const banner = "%%MatrixMarket matrix "
	check(t, []reading{
		{name: "pattern", input: "%MatrixMarket matrix coordinate pattern symmetric \n% x\n3 3 1\n3 1", want: "color | 1, 2, 3 | 1/3"},
		{name: "no banner", file: "a.mtx.gz", input: "3 3 1\n3 1", want: "color | 1, 2, 3 | 1/3"},
		{name: "distances", input: banner + "coordinate real general\n2 2 2\n1 2 2.0e0\n2 1 3", options: ask(problems.KindBandwidth), want: "bandwidth | 1, 2 | 1/2=3"},
		{name: "values", input: banner + "coordinate real general\n2 2 1\n1 2 -.25", want: "color | 1, 2 | 1/2", warning: "weights of edges are ignored"},
		{name: "zero", input: banner + "coordinate integer general\n2 2 1\n1 2 0", want: "color | 1, 2 |", warning: "zero is no edge"},
		{name: "array", input: banner + "array integer symmetric\n3 3\n0\n0\n1\n0\n1\n0", options: ask(problems.KindColoring), want: "color | 1, 2, 3 | 1/3, 2/3"},
		{name: "cut short", input: banner + "coordinate pattern general\n2 2 2\n1 2", want: "color | 1, 2 | 1/2", warning: "announces 2 entries"},
		{name: "not square", input: banner + "coordinate pattern general\n2 3 0", err: "in:2: the matrix has 2 rows"},
		{name: "value missing", input: banner + "coordinate real general\n2 2 1\n1 2", err: "in:3: expected an entry of 3 numbers"},
		{name: "bad banner", input: banner + "sparse\n2 2 0", err: "in:1: the banner"},
	})
}

func TestWriteDIMACSIsReadBack(t *testing.T) {
	for seed := range uint64(70) {
		kind := problems.Kind(seed % 7)
		g, err := generate.GNP(1+int(seed)/3, 0.4, seed)
		require.NoError(t, err)
		some := generate.Range{Low: 0, High: 4}
		p, err := generate.Problem(kind, g, generate.Data{
			Demand: some, Distance: some, Spacing: some, Share: some, PartSize: generate.Range{Low: 1, High: 3}, Seed: seed,
		})
		require.NoError(t, err)

		var file bytes.Buffer
		require.NoError(t, WriteDIMACS(&file, p, "two\r\ne 1 1 lines"))
		options := Options{Warn: func(warning string) { t.Error(warning) }}
		if kind == problems.KindEquitable {
			options.Problem = &kind
		}
		in := mustRead(t, file.String(), options)
		assert.Equal(t, render(&Instance{Problem: p, names: in.names}), render(in))
	}
}

func TestWriteDIMACSReportsErrors(t *testing.T) {
	p := problems.Coloring(graph.New(1))
	require.Error(t, WriteDIMACS(io.Discard, nil, ""))
	require.ErrorContains(t, WriteDIMACS(io.Discard, p.WithLists([][]int{{1}}), ""), "lists")
	_, closed := io.Pipe()
	require.NoError(t, closed.Close())
	require.ErrorIs(t, WriteDIMACS(closed, p, strings.Repeat("x", 10)), io.ErrClosedPipe)
}
