package job

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/exit"
	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/result"
	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/terminal"
	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/problems/graph"
	"github.com/cpcolor/cpcolor/search"
)

// fake stands in for a library that misbehaves.
type fake func() (search.Result, error)

func (f fake) Solve(context.Context, *problems.Problem) (search.Result, error)       { return f() }
func (f fake) Decide(context.Context, *problems.Problem, int) (search.Result, error) { return f() }

var wasteful = search.Result{Status: search.Feasible, Lower: 2, Upper: 3, Coloring: problems.Solution{{1}, {3}}}

// edgeJob returns a job on a single edge, in a folder of its own.
func edgeJob(t *testing.T) (j *Job, stdout, stderr *strings.Builder) {
	t.Helper()
	t.Chdir(t.TempDir())
	require.NoError(t, os.WriteFile("edge.col", []byte("p edge 2 1\ne 1 2\n"), 0o600))
	stdout, stderr = new(strings.Builder), new(strings.Builder)
	j = &Job{K: result.Auto, JSON: true, Began: time.Now(), Stdout: stdout, Console: terminal.New(stderr)}
	j.Source.Path = "edge.col"
	return j, stdout, stderr
}

// runStuck runs the job on a library that reports a coloring and then ignores the stop.
func runStuck(t *testing.T, j *Job) (exit.Code, error) {
	t.Helper()
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	return j.run(ctx, func(options search.Options) solver {
		return fake(func() (search.Result, error) {
			options.Progress(wasteful)
			stop()
			<-t.Context().Done()
			return wasteful, nil
		})
	})
}

func files(t *testing.T) []string {
	t.Helper()
	names, err := filepath.Glob("*")
	require.NoError(t, err)
	return names
}

func TestStuckLibraryLeavesItsLastResult(t *testing.T) {
	j, stdout, _ := edgeJob(t)
	j.Output = "best.json"
	code, err := runStuck(t, j)
	require.NoError(t, err)
	assert.Equal(t, exit.Yes, code)
	assert.Contains(t, stdout.String(), `"status":"feasible","lower":2,"upper":3`)
	assert.Contains(t, stdout.String(), `"stopped":"context canceled"`)

	kept, err := os.ReadFile(j.Output)
	require.NoError(t, err)
	assert.Equal(t, stdout.String(), string(kept))
	assert.Equal(t, []string{"best.json", "edge.col"}, files(t))
}

func TestStuckLibraryReportsNoBoundWithoutEvidence(t *testing.T) {
	j, stdout, stderr := edgeJob(t)
	j.Certificate = "edge.cert"
	_, err := runStuck(t, j)
	require.NoError(t, err)
	assert.Contains(t, stdout.String(), `"lower":0,"upper":3`)
	assert.Contains(t, stderr.String(), "not ready in time")
	assert.Equal(t, []string{"edge.cert", "edge.col"}, files(t))

	text, err := os.ReadFile(j.Certificate)
	require.NoError(t, err)
	g := graph.New(2)
	g.AddEdge(0, 1)
	claim, err := certificate.Verify(t.Context(), problems.Coloring(g), strings.NewReader(string(text)))
	require.NoError(t, err)
	assert.Equal(t, wasteful.Coloring, claim.Coloring)
}

func TestInternalErrorKeepsTheColoringAndNoBound(t *testing.T) {
	for message, library := range map[string]func(search.Options) (search.Result, error){
		`^internal error: out of range\nversion: cpcolor .+\nmethod: the command\n(?s:.*)job_test.go`: func(options search.Options) (search.Result, error) {
			options.Progress(wasteful)
			panic("out of range")
		},
		`^internal error$`: func(search.Options) (search.Result, error) { return wasteful, search.ErrInternal },
		`^internal error: before the start was taken$`: func(options search.Options) (search.Result, error) {
			options.Progress(wasteful)
			return search.Result{Status: search.Unknown}, fmt.Errorf("%w: before the start was taken", search.ErrInternal)
		},
	} {
		j, stdout, _ := edgeJob(t)
		j.Certificate, j.Output = "edge.cert", "best.json"
		_, err := j.run(t.Context(), func(options search.Options) solver {
			return fake(func() (search.Result, error) { return library(options) })
		})
		require.Equal(t, exit.Internal, exit.ForError(err))
		assert.Regexp(t, message, err.Error())
		assert.Regexp(t, `"status":"feasible","lower":0,"upper":3,.*"stopped":"an internal error.*"coloring":{"1":\[1\],"2":\[3\]}`, stdout.String())

		kept, err := os.ReadFile(j.Output)
		require.NoError(t, err)
		assert.Equal(t, stdout.String(), string(kept))
		assert.Equal(t, []string{"best.json", "edge.col"}, files(t))
	}
}

func TestHalfWrittenCertificateIsNotKept(t *testing.T) {
	j, stdout, stderr := edgeJob(t)
	j.Certificate = "edge.cert"
	code, err := j.run(t.Context(), func(options search.Options) solver {
		return fake(func() (search.Result, error) {
			_, err := options.Certificate.Write([]byte("cpcolor cert"))
			assert.NoError(t, err)
			return wasteful, search.ErrCertificate
		})
	})
	require.NoError(t, err)
	assert.Equal(t, exit.BadInput, code)
	assert.Contains(t, stdout.String(), `"coloring":{"1":[1],"2":[3]}`)
	assert.Contains(t, stderr.String(), "cannot write the certificate")
	assert.Equal(t, []string{"edge.col"}, files(t))
}
