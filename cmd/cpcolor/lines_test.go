package main

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/problems/generate"
)

// asker is a program that keeps one process, and waits for each answer.
type asker struct {
	process   *exec.Cmd
	questions io.WriteCloser
	answers   *bufio.Reader
}

func newAsker(t testing.TB, flags ...string) *asker {
	t.Helper()
	a := &asker{process: exec.CommandContext(t.Context(), "cpcolor", append([]string{"solve", "--format", "jsonl"}, flags...)...)}
	var err error
	a.questions, err = a.process.StdinPipe()
	require.NoError(t, err)
	answers, err := a.process.StdoutPipe()
	require.NoError(t, err)
	a.answers = bufio.NewReader(answers)
	require.NoError(t, a.process.Start())
	return a
}

func (a *asker) ask(t testing.TB, question string) string {
	t.Helper()
	_, err := io.WriteString(a.questions, question+"\n")
	require.NoError(t, err)
	answer, err := a.answers.ReadString('\n')
	require.NoError(t, err)
	return answer
}

// nodeLink spells a G(n, 0.5) as networkx does, with further members.
func nodeLink(t testing.TB, n int, seed uint64, members string) string {
	t.Helper()
	g, err := generate.GNP(n, 0.5, seed)
	require.NoError(t, err)
	var nodes, edges []string
	for v := range n {
		nodes = append(nodes, fmt.Sprintf(`{"id": %d}`, v))
	}
	for u, v := range g.Edges() {
		edges = append(edges, fmt.Sprintf(`{"source": %d, "target": %d}`, u, v))
	}
	return fmt.Sprintf(`{%s"directed": false, "multigraph": false, "graph": {}, "nodes": [%s], "edges": [%s]}`,
		members, strings.Join(nodes, ", "), strings.Join(edges, ", "))
}

func TestEachLineIsAnsweredAtOnce(t *testing.T) {
	const triangle = `"edges":[["a","b"],["b","c"],["c","a"]]}`
	a := newAsker(t, "-k", "5", "--branch", "zykov")
	for _, exchange := range [][2]string{
		{"7", `^{"error":"standard input:1: the line is not an object`},
		{"{" + triangle, `"k":5,"status":"feasible"`},
		{`{"k":2,` + triangle, `"k":2,"status":"infeasible"`},
		{`{"k":"auto",` + triangle, `"problem":"color","status":"optimal","lower":3,"upper":3,.*"coloring":{"a":\[`},
		{`{"problem":"equitable",` + triangle, `^{"error":".*Zykov`},
		{`{"edges":`, `^{"error":"standard input:6: the JSON is not valid`},
		{nodeLink(t, 300, 1, `"k":"auto","time_limit":0.05,`), `"stopped":"the time limit was reached`},
		{"{" + triangle, `"problem":"color","k":5,"status":"feasible"`},
	} {
		answer := a.ask(t, exchange[0])
		assert.Regexp(t, exchange[1], answer)
		assert.True(t, json.Valid([]byte(answer)), answer)
	}
	require.NoError(t, a.questions.Close())
	rest, err := io.ReadAll(a.answers)
	require.NoError(t, err)
	assert.Empty(t, rest)
	assert.Equal(t, 2, exitCode(a.process.Wait()))
}

// BenchmarkRoundTrip asks another process for the chromatic numbers of graphs with 20 vertices.
func BenchmarkRoundTrip(b *testing.B) {
	var questions []string
	for seed := range uint64(100) {
		questions = append(questions, nodeLink(b, 20, seed, ""))
	}
	a := newAsker(b)
	for i := 0; b.Loop(); i++ {
		if answer := a.ask(b, questions[i%len(questions)]); !strings.Contains(answer, `"optimal"`) {
			b.Fatal(answer)
		}
	}
	require.NoError(b, errors.Join(a.questions.Close(), a.process.Wait()))
}
