//go:build unix

package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

type answer struct {
	Status   string
	Lower    int
	Upper    *int
	Coloring map[string][]int
}

func parseAnswer(t *testing.T, line string) answer {
	t.Helper()
	var a answer
	require.NoError(t, json.Unmarshal([]byte(line), &a), line)
	return a
}

// command returns a program that is killed when the test ends.
func command(t *testing.T, dir, line string) *exec.Cmd {
	t.Helper()
	words := strings.Fields(line)
	cmd := exec.CommandContext(t.Context(), words[0], words[1:]...)
	cmd.Dir = dir
	return cmd
}

// pipe runs a program on the input.
func pipe(t *testing.T, dir, line, input string) (output string, code int) {
	t.Helper()
	cmd := command(t, dir, line)
	cmd.Stdin = strings.NewReader(input)
	text, err := cmd.Output()
	return string(text), exitCode(err)
}

// startHard starts on a graph that nobody can solve, and waits for a first coloring.
func startHard(t *testing.T) (solve *exec.Cmd, stdout *strings.Builder) {
	t.Helper()
	dir := t.TempDir()
	graph, _ := pipe(t, dir, "cpcolor generate gnp 250 0.5", "")
	require.NoError(t, os.WriteFile(filepath.Join(dir, "hard.col"), []byte(graph), 0o600))
	solve, stdout = command(t, dir, "cpcolor solve hard.col --json --threads 1 -o best.json"), new(strings.Builder)
	solve.Stdout = stdout
	require.NoError(t, solve.Start())
	require.Eventually(t, func() bool {
		text, _ := os.ReadFile(filepath.Join(dir, "best.json"))
		return strings.Contains(string(text), "feasible")
	}, time.Minute, 5*time.Millisecond)
	return solve, stdout
}

func TestSignalReturnsTheBestResult(t *testing.T) {
	for _, signal := range []os.Signal{os.Interrupt, syscall.SIGTERM} {
		solve, stdout := startHard(t)
		require.NoError(t, solve.Process.Signal(signal))
		require.NoError(t, solve.Wait())
		a := parseAnswer(t, stdout.String())
		assert.Equal(t, "feasible", a.Status)
		assert.Len(t, a.Coloring, 250)
	}
}

func TestKilledRunGoesOnFromItsFile(t *testing.T) {
	solve, _ := startHard(t)
	require.NoError(t, solve.Process.Kill())
	require.Error(t, solve.Wait())
	kept, err := os.ReadFile(filepath.Join(solve.Dir, "best.json"))
	require.NoError(t, err)

	output, code := pipe(t, solve.Dir, "cpcolor solve hard.col --json --start best.json --time-limit 1", "")
	require.Zero(t, code)
	assert.LessOrEqual(t, *parseAnswer(t, output).Upper, *parseAnswer(t, string(kept)).Upper)
}

func TestTimeLimitEndsABlockedRead(t *testing.T) {
	solve := command(t, "", "cpcolor solve - --json --time-limit 50ms")
	stdin, err := solve.StdinPipe()
	require.NoError(t, err)
	fmt.Fprintln(stdin, "p edge 3 2")
	output, err := solve.Output()
	assert.Equal(t, 3, exitCode(err))
	assert.Equal(t, answer{Status: "unknown"}, parseAnswer(t, string(output)))
}

func TestStreamAnswersEachGraphBeforeTheNextArrives(t *testing.T) {
	solve := command(t, "", "cpcolor solve - --format graph6 --json --time-limit 1m")
	stdin, err := solve.StdinPipe()
	require.NoError(t, err)
	stdout, err := solve.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, solve.Start())

	lines := bufio.NewScanner(stdout)
	for i, complete := range []string{"@", "A_", "Bw", "C~"} {
		fmt.Fprintln(stdin, complete)
		require.True(t, lines.Scan())
		assert.Equal(t, i+1, parseAnswer(t, lines.Text()).Lower)
	}
	require.NoError(t, solve.Process.Signal(os.Interrupt))
	rest, err := io.ReadAll(stdout)
	require.NoError(t, err)
	assert.Empty(t, rest)
	assert.Equal(t, 3, exitCode(solve.Wait()), "the input had not ended")
}

func TestCadicalAgreesOnEveryVariant(t *testing.T) {
	if _, err := exec.LookPath("cadical"); err != nil {
		t.Skip("cadical is not installed")
	}
	const satisfiable, unsatisfiable = 10, 20
	lists := filepath.Join(t.TempDir(), "lists")
	require.NoError(t, os.WriteFile(lists, []byte("1 2\n2 1 3\n3 3 5\n"), 0o600))
	for _, variant := range []struct{ data, flags string }{
		{"", "--problem color"},
		{"--demand 1..3", "--problem multi"},
		{"--distance 1..4", "--problem bandwidth"},
		{"--demand 1..2 --distance 1..2 --spacing 1..3", "--problem bandwidth-multi"},
		{"--demand 2..3 --share 0..2", "--problem relaxed"},
		{"", "--problem equitable"},
		{"--part-size 1..2", "--problem partition"},
		{"", "--edges"},
		{"", "--lists " + lists},
	} {
		t.Run(strings.TrimSuffix(variant.flags, lists), func(t *testing.T) {
			t.Parallel()
			for seed := range 3 {
				graph, _ := pipe(t, "", fmt.Sprintf("cpcolor generate gnp 8 0.5 --seed %d %s", seed, variant.data), "")
				output, code := pipe(t, "", "cpcolor solve - --json "+variant.flags, graph)
				require.Zero(t, code)
				optimum := parseAnswer(t, output).Lower
				for k, want := range map[int]int{optimum - 1: unsatisfiable, optimum: satisfiable} {
					cnf, code := pipe(t, "", "cpcolor export - -k "+strconv.Itoa(k)+" "+variant.flags, graph)
					require.Zero(t, code)
					_, code = pipe(t, "", "cadical -q", cnf)
					assert.Equal(t, want, code, "seed %d, %d colors", seed, k)
				}
			}
		})
	}
}

func TestLongStreamKeepsItsOrder(t *testing.T) {
	const rounds = 400
	for _, threads := range []string{"1", "2"} {
		output, code := pipe(t, "", "cpcolor solve - --format graph6 --json --threads "+threads, strings.Repeat("@\nA_\nBw\n", rounds))
		require.Zero(t, code)
		lines := strings.Split(strings.TrimSpace(output), "\n")
		require.Len(t, lines, 3*rounds)
		for i, line := range lines {
			require.Equal(t, i%3+1, parseAnswer(t, line).Lower)
		}
	}
}
