package main

import (
	"compress/gzip"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

// root is the repository, as seen from this package.
const root = "../.."

// TestMain puts this binary on the PATH as cpcolor.
func TestMain(m *testing.M) {
	// Under the race detector, every process would otherwise sleep a second as it exits.
	os.Setenv("GORACE", "atexit_sleep_ms=0 "+os.Getenv("GORACE"))
	testscript.Main(m, map[string]func(){"cpcolor": main})
}

// TestScripts runs testdata/script, each script beside a copy of the repository's testdata.
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:   filepath.Join("testdata", "script"),
		Setup: func(env *testscript.Env) error { return copyTestdata(env.WorkDir) },
		Cmds:  map[string]func(*testscript.TestScript, bool, []string){"exits": exits, "gzip": compress, "tidy": tidy},
	})
}

func copyTestdata(dir string) error {
	return os.CopyFS(filepath.Join(dir, "testdata"), os.DirFS(filepath.Join(root, "testdata")))
}

func exitCode(err error) int {
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return exit.ExitCode()
	} else if err != nil {
		return -1
	}
	return 0
}

// exits is the script command "exits CODE PROGRAM ARGUMENT...".
func exits(ts *testscript.TestScript, _ bool, args []string) {
	err := ts.Exec(args[1], args[2:]...)
	if code := strconv.Itoa(exitCode(err)); code != args[0] {
		ts.Fatalf("exit code %s (%v), want %s", code, err, args[0])
	}
}

// compress is the script command "gzip FROM TO".
func compress(ts *testscript.TestScript, _ bool, args []string) {
	file, err := os.Create(ts.MkAbs(args[1]))
	ts.Check(err)
	packed := gzip.NewWriter(file)
	_, err = packed.Write([]byte(ts.ReadFile(args[0])))
	ts.Check(errors.Join(err, packed.Close(), file.Close()))
}

// tidy is the script command that fails if a temporary file was left behind.
func tidy(ts *testscript.TestScript, _ bool, _ []string) {
	left, err := filepath.Glob(ts.MkAbs(".cpcolor-*"))
	ts.Check(err)
	if len(left) > 0 {
		ts.Fatalf("left behind: %v", left)
	}
}
