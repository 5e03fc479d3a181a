package format

import (
	"bytes"
	"errors"
	"io"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/problems"
)

// fuzz requires that any input gives an *Error, or sound problems whose names lead
// back to their vertices and which survive being written. The mode picks the options.
func fuzz(f *testing.F, format string, seeds ...string) {
	f.Helper()
	for name, specimen := range specimens() {
		if format == "" || name == format {
			seeds = append(seeds, specimen)
		}
	}
	for i, seed := range seeds {
		f.Add([]byte(seed), uint8(7))
		f.Add([]byte(seed), uint8(41*i))
	}
	f.Fuzz(func(t *testing.T, input []byte, mode uint8) {
		options := Options{Format: format, Edges: mode&8 != 0, limits: smallLimits(), Note: func(string) {}, Warn: func(string) {}}
		if mode&7 < 7 {
			options.Problem = new(problems.Kind(mode & 7))
		}
		if mode&16 != 0 {
			options.Header = new(mode&32 != 0)
		}
		r, err := NewReader(bytes.NewReader(input), "in", options)
		for err == nil {
			var in *Instance
			if in, err = r.Next(); err == nil {
				requireSound(t, in)
			}
		}
		if bad := (*Error)(nil); !errors.As(err, &bad) {
			require.Equal(t, io.EOF, err)
		}
	})
}

func requireSound(t *testing.T, in *Instance) {
	t.Helper()
	require.NoError(t, in.Problem.Err())
	for v := range in.Problem.Order() {
		back, found := in.Vertex(in.Name(v))
		require.True(t, found && back == v && utf8.ValidString(in.Name(v)), "vertex %q", in.Name(v))
	}
	if in.Problem.Order() > 100 {
		return
	}
	var file strings.Builder
	require.NoError(t, WriteDIMACS(&file, in.Problem, ""))
	again := mustRead(t, file.String(), ask(in.Problem.Kind()))
	again.names = in.names
	require.Equal(t, render(in), render(again))
}

func FuzzDetection(f *testing.F) { fuzz(f, "", zipped(f, "a b\n"), "\xff\xfea\x00 \x00b\x00") }
func FuzzDIMACS(f *testing.F) {
	fuzz(f, "dimacs", "11\np edge 3 2\n\x00\x80\x40", "p g 2 1 2\nq 1\nq 2\ne 1 2", "p relaxed 2 1\ne 1 2 1")
}
func FuzzPCP(f *testing.F) { fuzz(f, "pcp", "3\n2\n2\n0 1\n1 2\n0 2\n1\n") }
func FuzzEdges(f *testing.F) {
	fuzz(f, "edges", "3 2\n1 2\n(1, 2) 3 {'weight': 2}", "sep=;\n# from;to;part\na;b;c", "u v demand\n#a b\na b 1")
}
func FuzzGroups(f *testing.F) { fuzz(f, "groups", "a: b c\nd: e", "id;student;exam\n1;a;b") }
func FuzzMatrixMarket(f *testing.F) {
	fuzz(f, "mtx", "%%MatrixMarket matrix array complex hermitian\n1 1\n0 1")
}
func FuzzGraph6(f *testing.F) { fuzz(f, "graph6", ">>sparse6<<:Fa@x^\n:@\n~??A_") }
func FuzzJSON(f *testing.F) {
	fuzz(f, "json", `[[1,[2,"\n"],{"share":NaN}]]`, `{"nodes":[{"name":"a"}],"edges":[{"from":0,"to":"a"}]}`)
}
func FuzzDOT(f *testing.F) {
	fuzz(f, "dot", `strict digraph g { a=b; subgraph s { "a" + "\"":p, <x> } -> subgraph s /* */ }`)
}
func FuzzGraphML(f *testing.F) {
	fuzz(f, "graphml", "<graphml><key id='part'><default>x</default></key><graph><node id='a'><graph/></node></graph></graphml>")
}

func FuzzLists(f *testing.F) {
	f.Add("vertex,colors\na,\"[1, 2]\"\nb,3.0\n")
	f.Add("title\n\"c d\" 1\na:\n")
	f.Fuzz(func(t *testing.T, lists string) {
		in := mustRead(t, "a,b\nb,c d\n", Options{})
		if err := in.ReadLists(strings.NewReader(lists), "lists"); err != nil {
			require.ErrorAs(t, err, new(*Error))
		}
		require.NoError(t, in.Problem.Err())
	})
}
