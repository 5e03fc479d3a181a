package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// example is a command in a document, with the output shown below it.
type example struct{ command, output string }

// TestDocs runs the commands in the blocks marked "console". Those of one document
// run in order, beside a copy of testdata.
func TestDocs(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("the commands need a POSIX shell")
	}
	documents, err := filepath.Glob(filepath.Join(root, "docs", "*.md"))
	require.NoError(t, err)
	readme, err := filepath.Glob(filepath.Join(root, "README.md"))
	require.NoError(t, err)
	require.NotEmpty(t, documents)

	for _, document := range append(documents, readme...) {
		t.Run(filepath.Base(document), func(t *testing.T) {
			t.Parallel()
			text, err := os.ReadFile(document)
			require.NoError(t, err)
			dir := t.TempDir()
			require.NoError(t, copyTestdata(dir))
			for _, e := range examples(string(text)) {
				e.check(t, dir)
			}
		})
	}
}

func examples(document string) []example {
	var found []example
	for _, block := range regexp.MustCompile("(?ms)^```console\r?$(.*?)^```").FindAllStringSubmatch(document, -1) {
		for _, entry := range strings.Split(strings.ReplaceAll(block[1], "\\\n", " "), "\n$ ")[1:] {
			command, output, _ := strings.Cut(entry, "\n")
			command = strings.ReplaceAll(command, "go run ./cmd/cpcolor ", "cpcolor ")
			if strings.HasPrefix(command, "cpcolor ") || strings.HasPrefix(command, "cat testdata/") {
				found = append(found, example{command, output})
			}
		}
	}
	return found
}

// check lets a document show standard output alone, or with the messages among it.
func (e example) check(t *testing.T, dir string) {
	t.Helper()
	shell := exec.CommandContext(t.Context(), "sh", "-c", e.command)
	var stdout, stderr strings.Builder
	shell.Dir, shell.Stdout, shell.Stderr = dir, &stdout, &stderr
	code := exitCode(shell.Run())
	if strings.TrimSpace(e.output) == "" {
		assert.Contains(t, []int{0, 1}, code, "$ %s\n%s", e.command, &stderr)
		return
	}
	assert.True(t, shows(e.output, stdout.String()) || shows(e.output, stderr.String()+stdout.String()),
		"$ %s\nshown:\n%s\nprinted:\n%s%s", e.command, e.output, &stderr, &stdout)
}

// shows compares without progress lines, times and spacing; "..." stands for anything.
func shows(shown, printed string) bool {
	normal := func(text string) string {
		text = regexp.MustCompile(`(?m)^lower \d+  upper .*$`).ReplaceAllString(text, "")
		text = regexp.MustCompile(`\d+\.\d+`).ReplaceAllString(text, "0.0")
		return strings.Join(strings.Fields(text), " ")
	}
	pieces := strings.Split(normal(shown), "...")
	for i, piece := range pieces {
		pieces[i] = regexp.QuoteMeta(strings.TrimSpace(piece))
	}
	return regexp.MustCompile("^" + strings.Join(pieces, ".*") + "$").MatchString(normal(printed))
}

func TestTheReadmeProgramPrintsWhatItSays(t *testing.T) {
	readme, err := os.ReadFile(filepath.Join(root, "README.md"))
	require.NoError(t, err)
	program := regexp.MustCompile("(?s)```go\r?\n(package main.*?// Output: ([^\r\n]*).*?)```").FindSubmatch(readme)
	require.NotNil(t, program)
	file := filepath.Join(t.TempDir(), "main.go")
	require.NoError(t, os.WriteFile(file, program[1], 0o600))
	printed, err := exec.CommandContext(t.Context(), "go", "run", file).CombinedOutput()
	require.NoError(t, err, "%s", printed)
	assert.Equal(t, string(program[2])+"\n", string(printed))
}

func TestShows(t *testing.T) {
	assert.True(t, shows("time 0.1 s\n...\nend", "lower 1  upper 2  gap 1\ntime   12.34 s\na\nb\nend\n"))
	assert.False(t, shows("7 colors", "8 colors"))
	assert.False(t, shows("7 colors", "7 colors, and more"))
}

func TestThePythonExamplePrintsWhatItSays(t *testing.T) {
	document, err := os.ReadFile(filepath.Join(root, "docs", "commands.md"))
	require.NoError(t, err)
	example := regexp.MustCompile("(?s)```python\r?\n(.*?)```.*?```\r?\n(.*?)```").FindSubmatch(document)
	require.NotNil(t, example)
	for _, python := range []string{"python3", "/usr/bin/python3", "python"} {
		if exec.CommandContext(t.Context(), python, "-c", "import networkx").Run() == nil {
			printed := output(t, python, "-c", string(example[1]))
			assert.True(t, shows(string(example[2]), string(printed)), "%s", printed)
			return
		}
	}
	t.Skip("there is no Python with networkx")
}

func TestTheSolverLinksOnlyWhatItNeeds(t *testing.T) {
	const module = "github.com/cpcolor/cpcolor"
	listed := output(t, "go", "list", "-deps", "-f", "{{with .Module}}{{.Path}}{{end}}", module+"/search", module+"/problems")
	assert.Subset(t, []string{module, "github.com/irifrance/gini", "golang.org/x/sys"}, strings.Fields(string(listed)))
}
