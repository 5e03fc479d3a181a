package format

import (
	"encoding/csv"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/problems"
)

// published returns the benchmark files that match a pattern, and skips the test if
// the collection is not beside the repository.
func published(t *testing.T, pattern string) []string {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join("..", "..", "..", "shared", "instances", pattern))
	require.NoError(t, err)
	if len(paths) == 0 {
		t.Skip("the published instances are absent")
	}
	return paths
}

// knownSizes returns a folder's published numbers of vertices and edges by name, if it has them.
func knownSizes(t *testing.T, folder string) map[string][2]string {
	t.Helper()
	content, err := os.ReadFile(published(t, filepath.Join(folder, "known.tsv"))[0])
	require.NoError(t, err)
	table := csv.NewReader(strings.NewReader(string(content)))
	table.Comma, table.LazyQuotes, table.FieldsPerRecord = '\t', true, -1
	rows, err := table.ReadAll()
	require.NoError(t, err)
	n, m := slices.Index(rows[0], "n"), slices.Index(rows[0], "m")
	sizes := map[string][2]string{}
	for _, row := range rows[1:] {
		if n >= 0 && m >= 0 {
			sizes[row[0]] = [2]string{row[n], row[m]}
		}
	}
	return sizes
}

// tooSlow leaves out large files under the race detector, where they take over a minute.
func tooSlow(t *testing.T, path string) bool {
	t.Helper()
	file, err := os.Stat(path)
	require.NoError(t, err)
	build, ok := debug.ReadBuildInfo()
	return ok && slices.Contains(build.Settings, debug.BuildSetting{Key: "-race", Value: "true"}) && file.Size() > 20_000
}

func TestPublishedInstances(t *testing.T) {
	for folder, kind := range map[string]problems.Kind{
		"dimacs": problems.KindColoring, "sparse": problems.KindColoring, "multi": problems.KindMulti,
		"geom": problems.KindBandwidthMulti, "philadelphia": problems.KindBandwidthMulti, "partition": problems.KindPartition,
	} {
		t.Run(folder, func(t *testing.T) {
			sizes := knownSizes(t, folder)
			for _, path := range published(t, filepath.Join(folder, "*.gz")) {
				if tooSlow(t, path) {
					continue
				}
				name := strings.TrimSuffix(filepath.Base(path), "."+extension(path)+".gz")
				in, err := ReadFile(path, Options{Warn: func(warning string) {
					assert.Equal(t, "homer", name, warning) // which has a self-loop
				}})
				require.NoError(t, err)
				assert.Equal(t, kind, in.Problem.Kind(), name)
				if len(sizes) > 0 {
					read := [2]string{strconv.Itoa(in.Drawn().Order()), strconv.Itoa(in.Drawn().Size())}
					assert.Equal(t, sizes[name], read, name)
				}
			}
		})
	}
}

func TestPublishedBinaryFilesMatchTheirText(t *testing.T) {
	options := Options{Warn: func(warning string) { t.Error(warning) }}
	for _, path := range published(t, filepath.Join("formats", "*.col")) {
		text, err := ReadFile(path, options)
		require.NoError(t, err)
		binary, err := ReadFile(path+".b", options)
		require.NoError(t, err)
		assert.Equal(t, render(text), render(binary), path)
	}
}
