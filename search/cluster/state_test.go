package cluster_test

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/problems/format"
	"github.com/cpcolor/cpcolor/search"
	"github.com/cpcolor/cpcolor/search/cluster"
)

const samples = "../../testdata/state/v1"

// sample returns a copy of the stored state, and its problem. It was left by a run with a
// certificate that was stopped, and is never to be written again.
func sample(t *testing.T) (exercise, cluster.Options) {
	t.Helper()
	dir := t.TempDir()
	require.NoError(t, os.CopyFS(dir, must(zip.OpenReader(samples+"/state.zip"))))
	p := must(format.ReadFile(samples+"/graph.col", format.Options{})).Problem
	return exercise{problem: p, how: search.Options{Engine: search.EngineCP}}, cluster.Options{State: dir}
}

func contents(t *testing.T, dir string) map[string]string {
	t.Helper()
	files := map[string]string{}
	require.NoError(t, filepath.WalkDir(dir, func(path string, entry fs.DirEntry, err error) error {
		if files[path] = ""; err == nil && !entry.IsDir() {
			files[path] = string(must(os.ReadFile(path)))
		}
		return err
	}))
	return files
}

func TestTheSampleOfVersion1GoesOn(t *testing.T) {
	e, where := sample(t)
	evidence, warnings := certify(&e.how, true), new(lines)
	where.Warn = warnings.add
	result := must(cluster.Solve(patient(t), e.problem, e.how, where))
	agree(t, e.problem, result.Result, evidence)
	assert.Equal(t, 5, result.TasksResumed)
	assert.Empty(t, warnings.String())
}

func TestAFolderThatCannotBeUsedIsLeftAsItIs(t *testing.T) {
	const journal = "jetstream/$G/streams/CPCOLOR_JOURNAL/"
	edit := func(name string, change func([]byte) []byte) func(string) error {
		return func(dir string) error {
			path := filepath.Join(dir, name)
			return os.WriteFile(path, change(must(os.ReadFile(path))), 0o600)
		}
	}
	remove := func(name string) func(string) error {
		return func(dir string) error { return os.RemoveAll(filepath.Join(dir, name)) }
	}
	crashed := func(damage func(string) error) func(string) error {
		return func(dir string) error { return errors.Join(remove("seal.json")(dir), damage(dir)) }
	}
	halve := func(data []byte) []byte { return data[:len(data)/2] }
	flip := func(data []byte) []byte { // within the last message, which has not been deleted
		data[bytes.LastIndex(data, []byte("cpcolor 1 "))+30] ^= 1
		return data
	}
	replace := func(before, after string) func([]byte) []byte {
		return func(data []byte) []byte { return bytes.Replace(data, []byte(before), []byte(after), 1) }
	}
	for name, c := range map[string]struct {
		damage func(dir string) error
		cause  string
	}{
		"another problem": {edit("state.json", replace(`"problem":"`, `"problem":"0`)), "belongs to another problem"},
		"another version": {edit("state.json", replace(`"version":1`, `"version":2`)), "has version 2"},
		"half a manifest": {edit("state.json", halve), "is damaged"},
		"no manifest":     {remove("state.json"), "state.json is missing"},
		"another's creating.json": {func(dir string) error {
			return errors.Join(remove("state.json")(dir), os.WriteFile(filepath.Join(dir, "creating.json"), []byte("{}"), 0o600))
		}, "state.json is missing"},
		"other files":          {func(dir string) error { return errors.Join(remove("state.json")(dir), remove("jetstream")(dir)) }, "holds other files"},
		"half a journal":       {edit(journal+"msgs/1.blk", halve), "bytes, and had"},
		"no journal":           {remove(journal + "msgs/1.blk"), "is missing"},
		"a changed bit":        {edit(journal+"msgs/1.blk", flip), "is damaged"},
		"a changed bound":      {edit("jetstream/$G/streams/KV_cpcolor/msgs/1.blk", flip), "is damaged"},
		"crash, a changed bit": {crashed(edit(journal+"msgs/1.blk", flip)), "is damaged"},
		"crash, no stream":     {crashed(remove(journal)), "is damaged"},
		"crash, no store":      {crashed(remove("jetstream")), "is damaged"},
		"crash, half a stream": {crashed(edit(journal+"meta.inf", halve)), "is damaged"},
		"crash, no index, a changed bit": {crashed(func(dir string) error {
			return errors.Join(remove(journal+"msgs/index.db")(dir), edit(journal+"msgs/1.blk", flip)(dir))
		}), "is damaged"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			e, where := sample(t)
			require.NoError(t, c.damage(where.State))
			before := contents(t, where.State)
			_, err := cluster.Solve(patient(t), e.problem, e.how, where)
			require.ErrorIs(t, err, search.ErrInput)
			assert.ErrorContains(t, err, c.cause)
			assert.True(t, maps.Equal(before, contents(t, where.State)))

			if where.Salvage = errors.Is(err, cluster.ErrDamaged); where.Salvage {
				evidence := certify(&e.how, true)
				agree(t, e.problem, must(cluster.Solve(patient(t), e.problem, e.how, where)).Result, evidence)
			}
		})
	}
}

// A power failure can leave these, and they cost only the tasks that are gone.
func TestAJournalThatACrashHasCutShortOrPaddedGoesOn(t *testing.T) {
	for _, halves := range []int64{1, 3} {
		e, where := sample(t)
		journal := filepath.Join(where.State, "jetstream/$G/streams/CPCOLOR_JOURNAL/msgs/1.blk")
		require.NoError(t, errors.Join(os.Remove(filepath.Join(where.State, "seal.json")), os.Truncate(journal, must(os.Stat(journal)).Size()*halves/2)))
		evidence := certify(&e.how, true)
		agree(t, e.problem, must(cluster.Solve(patient(t), e.problem, e.how, where)).Result, evidence)
	}
}

func TestARunWithoutACertificateLeavesTheProofOfOneWithIt(t *testing.T) {
	e, where := sample(t)
	before := must(cluster.Solve(patient(t), e.problem, search.Options{Without: []string{"dsatur"}}, where))
	require.Equal(t, search.Optimal, before.Status)
	evidence := certify(&e.how, true)
	result := must(cluster.Solve(patient(t), e.problem, e.how, where))
	agree(t, e.problem, result.Result, evidence)
	assert.Equal(t, 5, result.TasksResumed)
}

func TestAFolderIsForOneRunAtATime(t *testing.T) {
	e, where := sample(t)
	ctx, cancel := context.WithCancel(patient(t))
	first, tried := where, false
	first.Listen, first.CoordinateOnly = "127.0.0.1:0", true
	first.Progress = func(cluster.Statistics) {
		_, err := cluster.Solve(t.Context(), e.problem, e.how, where)
		tried = assert.ErrorContains(t, err, "in use by another run")
		cancel()
	}
	must(cluster.Solve(ctx, e.problem, e.how, first))
	assert.True(t, tried)
	agree(t, e.problem, must(cluster.Solve(patient(t), e.problem, e.how, where)).Result, nil)
}
