package format

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/klauspost/compress/zstd"
	"github.com/stretchr/testify/require"
	"github.com/ulikunitz/xz"
	"github.com/xuri/excelize/v2"
)

func packed(t testing.TB, packer, content string) string {
	t.Helper()
	var file bytes.Buffer
	var w io.WriteCloser
	var err error
	if packer == "xz" {
		w, err = xz.WriterConfig{DictCap: 1 << 12}.NewWriter(&file)
	} else {
		w, err = zstd.NewWriter(&file, zstd.WithEncoderConcurrency(1), zstd.WithWindowSize(1<<12))
	}
	require.NoError(t, err)
	_, err = io.WriteString(w, content)
	require.NoError(t, errors.Join(err, w.Close()))
	return file.String()
}

// archive zips names, each followed by its content.
func archive(t testing.TB, members ...string) string {
	t.Helper()
	var file bytes.Buffer
	w := zip.NewWriter(&file)
	for member := range slices.Chunk(members, 2) {
		content, err := w.Create(member[0])
		require.NoError(t, err)
		_, err = io.WriteString(content, member[1])
		require.NoError(t, err)
	}
	require.NoError(t, w.Close())
	return file.String()
}

// bzipped is "a b\nb c\n"; the standard library does not write bzip2.
const bzipped = "\x42\x5a\x68\x39\x31\x41\x59\x26\x53\x59\x39\xfb\x69\x55\x00\x00\x02\x51\x00\x00\x10\x40\x00\x38\x00\x20\x00\x22\x1e\x8d\x06\x68\x15\x2a\x18\x5d\xc9\x14\xe1\x42\x40\xe7\xed\xa5\x54"

func TestPackedFiles(t *testing.T) {
	const path = "a b\nb c\n"
	small := Options{limits: smallLimits()}
	endless := "a b\n" + strings.Repeat("\n", 200_000)
	check(t, []reading{
		{name: "bzip2", input: bzipped, want: abc},
		{name: "the name within", file: "G.STU.XZ", input: packed(t, "xz", "a b c\nc d\n"), want: abcd},
		{name: "one graph in an archive", input: archive(t, "x/", "", "x/readme.html", "", "__MACOSX/._g", "", "x/g.stu.gz", zipped(t, "a b c\nc d\n")), want: abcd, note: "g.stu.gz"},
		{name: "two graphs", input: archive(t, "a.col", path, "b.col", path), err: `2 files that may be graphs, such as "a.col", "b.col"`},
		{name: "no graph", input: archive(t), err: "holds no file"},
		{name: "layers without end", input: zipped(t, zipped(t, zipped(t, zipped(t, zipped(t, path))))), err: "more than 4 times"},
		{name: "too much xz", input: packed(t, "xz", endless), options: small, err: "the content is longer"},
		{name: "too much zstd", input: packed(t, "zstd", endless), options: small, err: "the content is longer"},
		{name: "too much zip", input: archive(t, "g", endless), options: small, err: "the content is longer"},
	})
	for packer, file := range map[string]string{"bzip2": bzipped, "xz": packed(t, "xz", path), "zstd": packed(t, "zstd", path), "zip": archive(t, "g", path)} {
		for length := 10; length < len(file); length++ {
			_, err := Read(strings.NewReader(file[:length]), "in", Options{})
			require.ErrorContains(t, err, "the "+packer, "cut at %d of %d", length, len(file))
		}
	}
}

// book returns a workbook. Each sheet is its name, and rows that start at B2.
func book(t testing.TB, sheets ...string) string {
	t.Helper()
	file := excelize.NewFile()
	for sheet := range slices.Chunk(sheets, 2) {
		_, err := file.NewSheet(sheet[0])
		require.NoError(t, err)
		for y, row := range strings.Split(sheet[1], "\n") {
			for x, cell := range strings.Split(row, "|") {
				at, _ := excelize.CoordinatesToCellName(x+2, y+2)
				if number, err := strconv.ParseFloat(cell, 64); err == nil && cell[0] != '0' || cell == "0" {
					require.NoError(t, file.SetCellFloat(sheet[0], at, number, -1, 64))
				} else if formula, ok := strings.CutPrefix(cell, "="); ok {
					require.NoError(t, file.SetCellFormula(sheet[0], at, formula))
				} else {
					require.NoError(t, file.SetCellStr(sheet[0], at, cell))
				}
			}
		}
	}
	content, err := file.WriteToBuffer()
	require.NoError(t, err)
	return content.String()
}

func TestWorkbooks(t *testing.T) {
	const enrolments = "Summer\n\nStudent|Exam\n123456789012|a\n123456789012|b\n123456789012|c\n123456789013|c\n123456789013|d"
	two := book(t, "Exams", enrolments, "Map", "a|b\nb|c")
	limited := smallLimits()
	limited.Document = 30_000
	check(t, []reading{
		{name: "enrolments", input: book(t, "Exams", enrolments), want: abcd, note: `from sheet "Exams", with a title and the header in line 4`},
		{name: "a matrix", input: book(t, "M", "|a|b|c\na|0|1\nb|1|0|1\nc|0|1|0"), want: abc},
		{name: "names", input: book(t, "N", "source|target\n#a|007\n007|1.5"), want: "color | #a, 007, 1.5 | #a/007, 007/1.5"},
		{name: "two sheets", input: two, err: `the sheets "Exams" (7 rows), "Map" (2 rows): choose one with --sheet`},
		{name: "a sheet by name", input: two, options: Options{Sheet: "map"}, want: abc},
		{name: "a sheet by number", input: two, options: Options{Sheet: "2", Format: "enrolments", Columns: []string{"2", "3"}}, want: abcd},
		{name: "no such sheet", input: two, options: Options{Sheet: "x"}, err: `no sheet "x"`},
		{name: "no workbook", input: "a b", options: Options{Sheet: "x"}, err: "has no sheets"},
		{name: "no DIMACS", input: two, options: as("dimacs"), err: "is a workbook"},
		{name: "the row of an error", input: book(t, "E", "student|exam\nx|a\n|b"), err: "in:4: the row does not say"},
		{name: "a formula without a value", input: book(t, "F", "source|target\na|b\nb|c\nc|=B3"), want: abc, warning: "without its value"},
		{name: "a sheet that is cut short", input: archive(t, "xl/workbook.xml", "<workbook/>", "xl/worksheets/sheet1.xml", "<worksheet><sheetData><row>"), err: "damaged"},
		{name: "too large", input: book(t, "L", strings.Repeat("a|b\n", 1000)), options: Options{limits: limited}, err: "longer than the limit"},
		{name: "one long string again and again", input: book(t, "L", strings.Repeat(strings.Repeat("x", 3000)+"\n", 20)), options: Options{limits: limited}, err: "take more than the limit"},
	})
}
