package format

import (
	"bytes"
	"compress/gzip"
	"context"
	"io"
	"io/fs"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/cpcolor/cpcolor/problems/format/internal/draft"
)

// specimens holds a small file of each format, with its name.
func specimens() map[string]string {
	return map[string]string{
		"dimacs":     "c café\np band 3 3\ne 1 2 4\ne 2 3 2\ne 1 1 5\nn 1 2\n",
		"pcp":        "3 2 2\n0\n1\n0\n0 1\n1 2\n",
		"edges":      "Title\nsource,target,distance\nJosé,\"Zoë €\",2\n\"Zoë €\",c,3\n",
		"groups":     "student,exam 1,exam 2\nann,é,b\nbob,b,c\n",
		"enrolments": "student,exam\nann,é\nann,b\nbob,b\nbob,c\n",
		"incidence":  "student,é,b,c\nann,x,x,\nbob,,x,x\n",
		"matrix":     ",é,b,c\né,0,1,0\nb,1,0,1\nc,0,1,0\n",
		"adjlist":    "é: b, c\nb: é\nc: é\n",
		"gml":        "graph [\n node [ id 1 label \"é\" demand 2 ]\n node [ id 2 label \"b\" ]\n edge [ source 1 target 2 ]\n]\n",
		"pajek":      "*Vertices 3\n1 \"é\"\n2 b\n3 c\n*Edges\n1 2\n2 3 1.0\n",
		"gal":        "3\né 1\nb\nb 2\né c\nc 1\nb\n",
		"metis":      "4 4\n2 3\n1 3\n1 2 4\n3\n",
		"mtx":        "%%MatrixMarket matrix coordinate integer symmetric\n3 3 2\n2 1 5\n3 2 1\n",
		"graph6":     "DQc\n",
		"json":       "{\"nodes\": [{\"id\": \"é\", \"demand\": 2}, {\"id\": 2}],\n\"links\": [{\"source\": \"é\", \"target\": 2}]}\n",
		"dot":        "graph {\n node [demand=2] // x\n é -- {b \"c\"} [distance=2]\n}\n",
		"graphml":    "<graphml>\n<key id='d' attr.name='demand'/><graph><node id='é'><data key='d'>2</data></node><node id='b'/>\n<edge source='é' target='b'/></graph></graphml>\n",
	}
}

func zipped(t testing.TB, content string) string {
	t.Helper()
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, err := io.WriteString(w, content)
	require.NoError(t, err)
	require.NoError(t, w.Close())
	return packed.String()
}

func TestEveryWayOfSavingGivesTheSameResult(t *testing.T) {
	encode := func(e encoding.Encoding) func(string) string {
		return func(s string) string {
			encoded, err := e.NewEncoder().String(s)
			require.NoError(t, err)
			return encoded
		}
	}
	ends := func(end string) func(string) string {
		return func(s string) string { return strings.ReplaceAll(s, "\n", end) }
	}
	ways := map[string]func(string) string{
		"byte-order mark": encode(unicode.UTF8BOM),
		"UTF-16LE":        encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16BE":        encode(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
		"UTF-16 unmarked": encode(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
		"UTF-32":          encode(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)),
		"Windows-1252":    encode(charmap.Windows1252),
		"CRLF":            ends("\r\n"),
		"CR":              ends("\r"),
		"blank lines":     ends(" \n\n"),
		"no last end":     strings.TrimSpace,
		"gzip":            func(s string) string { return zipped(t, s) },
		"xz":              func(s string) string { return packed(t, "xz", s) },
		"zstd":            func(s string) string { return packed(t, "zstd", s) },
		"zip":             func(s string) string { return archive(t, "README", "x", "data/in", s) },
		"gzip in pieces":  func(s string) string { return zipped(t, s[:2]) + zipped(t, s[2:]) },
	}
	require.Len(t, specimens(), len(Formats())-len([]string{jsonLines, workbook})) // those have tests of their own
	for format, clean := range specimens() {
		want := render(mustRead(t, clean, Options{Format: format}))
		for way, save := range ways {
			if format == "metis" && way == "blank lines" { // each would be a vertex
				continue
			}
			for _, wrap := range []func(io.Reader) io.Reader{iotest.DataErrReader, iotest.OneByteReader} {
				r, err := NewReader(wrap(strings.NewReader(save(clean))), "in", Options{})
				require.NoError(t, err, "%s, %s", format, way)
				assert.Equal(t, format, r.Format(), way)
				in, err := r.Next()
				require.NoError(t, err, "%s, %s", format, way)
				assert.Equal(t, want, render(in), "%s, %s", format, way)
			}
		}
	}
}

func TestATruncatedGzipIsNeverRead(t *testing.T) {
	for format, clean := range specimens() {
		packed := zipped(t, clean)
		for length := 2; length < len(packed); length++ {
			_, err := Read(strings.NewReader(packed[:length]), "in", Options{})
			require.ErrorContains(t, err, "the gzip data is truncated", "%s at %d", format, length)
		}
	}
}

func TestErrorsOfTheReaderAreKept(t *testing.T) {
	for format, clean := range specimens() {
		_, err := Read(io.MultiReader(strings.NewReader(clean), iotest.ErrReader(context.Canceled)), "in", Options{})
		require.ErrorIs(t, err, context.Canceled, format)
	}
	folder := t.TempDir()
	_, err := ReadFile(filepath.Join(folder, "absent"), Options{})
	require.ErrorIs(t, err, fs.ErrNotExist)

	var bad *Error
	_, err = ReadFile(folder, Options{})
	require.ErrorAs(t, err, &bad)
	assert.Equal(t, folder, bad.File)
}

func smallLimits() *draft.Limits {
	return &draft.Limits{Vertices: 100, Edges: 500, Line: 1000, Document: 5000, Content: 100_000, Nesting: 10}
}

func TestLimits(t *testing.T) {
	small := Options{limits: smallLimits()}
	var names []string
	for i := range 101 {
		names = append(names, "v"+strings.Repeat("i", i%10)+string(rune('a'+i/10)))
	}
	clique := strings.Join(names[:40], " ")
	check(t, []reading{
		{name: "vertices", input: "a b\n" + strings.Join(names, "\n"), options: small, err: "in:100: there are more vertices than the limit of 100"},
		{name: "edges", input: strings.Repeat("a b\n", 501), options: small, err: "in:501: there are more edges than the limit"},
		{name: "a large group", file: "in.stu", input: clique, options: small, err: "more edges"},
		{name: "a large product", input: "graph {{" + clique + "}--{" + clique + "}}", options: small, err: "more edges"},
		{name: "line", input: "p edge 1 0\nc " + strings.Repeat("x", 1000) + "\n", options: small, err: "in:2: the line is longer than the limit"},
		{name: "document", input: "graph {" + strings.Repeat("a\n", 3000) + "}", options: small, err: "the document is longer"},
		{name: "unpacked", input: zipped(t, "p edge 1 0"+strings.Repeat("\n", 200_000)), options: small, err: "the content is longer"},
		{name: "nested JSON", input: strings.Repeat("[", 1000), err: "nesting"},
		{name: "nested DOT", input: "graph " + strings.Repeat("{", 1000), err: "nesting"},
		{name: "nested XML", input: "<graphml>" + strings.Repeat("<a>", 1000), err: "nesting"},
		{name: "demand", input: "p edge 1 0\nn 1 100001", err: "above the limit of 100000"},
		{name: "total demand", input: "p edge 2000 0", options: Options{Demand: new(100_000)}, err: "add up to"},
		{name: "distance", input: "p band 2 1\ne 1 2 1e30", err: "above the limit of 1000000"},
		{name: "not text", input: "a b\n\x00\x01\x02", err: "not text"},
	})
}
