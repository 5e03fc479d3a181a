package format

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"io/fs"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/format/internal/table"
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
		if options.Multigraph = mode&64 != 0; mode&128 != 0 && (format == "csv" || table.IsLayout(format)) {
			options.Columns = []string{"2", "1"}
		}
		r, err := NewReader(bytes.NewReader(input), "in", options)
		for err == nil {
			var in *Instance
			if in, err = r.Next(); err == nil {
				requireSound(t, in)
			} else if bad, ok := errors.AsType[*Error](err); ok && bad.Skipped {
				err = nil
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

func FuzzTables(f *testing.F) {
	fuzz(f, "csv", "1 2 3\n2 1\n3 1", "talk,start,end\na,1,2", "a -> b -> c\nd -- e, f", "E = [(1, 2), ('a', 3)]", "{1: [2, 3], 2: set()}",
		"x: a b\ny: b", "exam;students\na;\"x, y\"\nb;NA", "3\n0\n1 0\n0 1 0", "a,b,common\nc,d,0")
}
func FuzzEnrolments(f *testing.F) {
	fuzz(f, "enrolments", "1 a\n1 b\n2 b c", `{"x": ["a", "b"]}`, "exam,student 1,student 2\na,x,-")
}
func FuzzIncidence(f *testing.F) { fuzz(f, "incidence", "1 0\n0 1", "exam,p,total\na,x,1") }
func FuzzMatrix(f *testing.F)    { fuzz(f, "matrix", "2\n0 1\n1 0", " a b\na 0 2.5\nb x NA") }
func FuzzAdjacency(f *testing.F) {
	fuzz(f, "adjlist", "3\n1 2 2 3\n2 1 1\n3 1 1", "id,demand,neighbors\na,2,\"['b']\"", `{"a": {"a": 1}}`)
}
func FuzzGML(f *testing.F)   { fuzz(f, "gml", `Creator "x" graph [ multigraph 1 a [ b "&#233;" ] ] # c`) }
func FuzzMETIS(f *testing.F) { fuzz(f, "metis", "2 1 111 1\n1 2 2 3\n1 2 1 3\n") }
func FuzzPajek(f *testing.F) {
	fuzz(f, "pajek", "*Vertices 3 1\n*Matrix\n1 2\n*Arcslist\n1 2 3\n*Vector\n1")
}
func FuzzGAL(f *testing.F) { fuzz(f, "gal", "0 1 a b\n1 0\n\n") }
func FuzzJSONLines(f *testing.F) {
	fuzz(f, "jsonl", `{"k":2,"time_limit":"1s","problem":"multi","multigraph":true,"edges":[[1,2],[1,2]]}`+"\n[\n{}")
}
func FuzzPacking(f *testing.F) {
	fuzz(f, "edges", bzipped, packed(f, "xz", "a b"), packed(f, "zstd", "a b"), archive(f, "g", "a b"))
}

// FuzzSheet changes the XML of a sheet, as changes to a whole workbook only break its checksums.
func FuzzSheet(f *testing.F) {
	workbook := book(f, "Sheet1", "a|b")
	parts, err := zip.NewReader(strings.NewReader(workbook), int64(len(workbook)))
	require.NoError(f, err)
	var members []string
	for _, part := range parts.File {
		if content, err := fs.ReadFile(parts, part.Name); err == nil && !strings.Contains(part.Name, "sheet1") && !strings.Contains(part.Name, "theme") {
			members = append(members, part.Name, string(content))
		}
	}
	f.Add(`<row r="2"><c r="A2" t="s"><v>0</v></c><c r="B2"><f>A1</f><v>1.5</v></c><c t="inlineStr"><is><t>x</t></is></c></row>`)
	f.Fuzz(func(t *testing.T, rows string) {
		limits := smallLimits()
		limits.Document = 100_000
		file := archive(t, append(slices.Clip(members), "xl/worksheets/sheet1.xml", "<worksheet><sheetData>"+rows+"</sheetData></worksheet>")...)
		if in, err := Read(strings.NewReader(file), "in", Options{limits: limits}); err == nil {
			requireSound(t, in)
		} else {
			require.ErrorAs(t, err, new(*Error))
		}
	})
}
