package main

import (
	"encoding/json"
	"encoding/xml"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/xuri/excelize/v2"

	"github.com/cpcolor/cpcolor/problems/format"
)

// awkwardNames are what a format might take for something else.
func awkwardNames() []string {
	return []string{
		"plain", "%5", "%", "tab\tx", "a&amp;b", "a&b", "two\nlines", `two\nlines`, `\N`, `ends in \`, `\\`, `a\"b`, `"`, "\n", "a\\\nb", "cr\rlf\r\n",
		"<b>", "node", "vertex 10", "007", "1e5", "=1+1", "3/4", " padded ", "_x0041_", "bell\a", "é𝄞", "#x", strings.Repeat(`long\`, 4000) + ".",
	}
}

// writeRing writes a graph in which each name is joined to the next, and returns its path.
func writeRing(t *testing.T, names []string) string {
	t.Helper()
	var edges [][2]string
	for i, name := range names {
		edges = append(edges, [2]string{name, names[(i+1)%len(names)]})
	}
	content, err := json.Marshal(map[string][][2]string{"edges": edges})
	require.NoError(t, err)
	path := filepath.Join(t.TempDir(), "ring.json")
	require.NoError(t, os.WriteFile(path, content, 0o600))
	return path
}

func output(t *testing.T, program string, arguments ...string) []byte {
	t.Helper()
	command := exec.CommandContext(t.Context(), program, arguments...)
	var stderr strings.Builder
	command.Stderr = &stderr
	printed, err := command.Output()
	require.NoError(t, err, stderr.String())
	return printed
}

func TestNamesSurviveBeingWritten(t *testing.T) {
	names := awkwardNames()
	ring, dir := writeRing(t, names), t.TempDir()
	for _, written := range [][2]string{{"solve", "a.dot"}, {"convert", "b.dot"}, {"convert", "c.json"}} {
		path := filepath.Join(dir, written[1])
		output(t, "cpcolor", written[0], ring, "-o", path)
		in, err := format.ReadFile(path, format.Options{})
		require.NoError(t, err)
		require.Equal(t, len(names), in.Problem.Graph().Size(), written)
		for v, name := range names {
			assert.Equal(t, name, in.Name(v), written)
		}
	}

	sheet := filepath.Join(dir, "d.xlsx")
	said, _ := exec.CommandContext(t.Context(), "cpcolor", "solve", ring, "-o", sheet).CombinedOutput()
	assert.Contains(t, string(said), `cannot hold the control character in "bell\a"`)
	names = slices.DeleteFunc(names, func(name string) bool { return name == "bell\a" })
	ring = writeRing(t, names)
	output(t, "cpcolor", "solve", ring, "-o", sheet)
	output(t, "cpcolor", "verify", ring, sheet)
	file, err := excelize.OpenFile(sheet)
	require.NoError(t, err)
	defer file.Close()
	for v, name := range names {
		cell := fmt.Sprint("A", v+2)
		kind, _ := file.GetCellType("coloring", cell)
		value, _ := file.GetCellValue("coloring", cell)
		assert.Equal(t, excelize.CellTypeInlineString, kind, name)
		assert.Equal(t, name, value)
	}
}

func TestGraphvizShowsTheNames(t *testing.T) {
	if _, err := exec.LookPath("dot"); err != nil {
		t.Skip("Graphviz is not installed")
	}
	names := awkwardNames()
	names = names[:len(names)-1] // too wide for a drawing
	path := filepath.Join(t.TempDir(), "ring.dot")
	output(t, "cpcolor", "solve", writeRing(t, names), "-o", path)
	var drawing struct {
		Groups []struct {
			Class string   `xml:"class,attr"`
			Lines []string `xml:"text"`
		} `xml:"g>g"`
	}
	require.NoError(t, xml.Unmarshal(output(t, "dot", "-Tsvg", path), &drawing))
	var shown, want []string
	for _, group := range drawing.Groups {
		if group.Class == "node" {
			shown = append(shown, strings.Join(group.Lines, "\n"))
		}
	}
	for _, name := range names {
		want = append(want, strings.Trim(strings.NewReplacer("\r\n", "\n", "\r", `\r`, "\a", `\a`).Replace(name), "\n"))
	}
	assert.ElementsMatch(t, want, shown)
}

func TestConvertedProblemsAreTheSame(t *testing.T) {
	spell := func(in *format.Instance) string {
		var text strings.Builder
		require.NoError(t, format.WriteDIMACS(&text, in.Problem, ""))
		return text.String()
	}
	for _, name := range []string{"exams.csv", "multi.col", "bandwidth.col", "bandwidth-multi.col", "relaxed.col", "partition.col"} {
		path := filepath.Join(root, "testdata", name)
		want, err := format.ReadFile(path, format.Options{})
		require.NoError(t, err)
		for _, extension := range []string{".col", ".csv", ".xlsx", ".json", ".dot"} {
			converted := filepath.Join(t.TempDir(), "problem"+extension)
			output(t, "cpcolor", "convert", path, "-o", converted)
			got, err := format.ReadFile(converted, format.Options{Warn: func(warning string) { t.Error(name, warning) }})
			require.NoError(t, err)
			assert.Equal(t, spell(want), spell(got), "%s as %s", name, extension)
			for v := 0; v < want.Problem.Order() && extension != ".col"; v++ {
				assert.Equal(t, want.Name(v), got.Name(v))
			}
		}
	}
}
