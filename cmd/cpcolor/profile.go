package main

import (
	"errors"
	"fmt"
	"os"
	"runtime"
	"runtime/pprof"

	"github.com/spf13/cobra"
)

// profileFlags ask for profiles that `go tool pprof` reads.
type profileFlags struct{ cpu, heap string }

func (f *profileFlags) register(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.cpu, "cpu-profile", "", "write a CPU profile to `FILE`")
	cmd.Flags().StringVar(&f.heap, "heap-profile", "", "write a heap profile to `FILE` at the end")
}

// around runs work under the profilers.
func (f *profileFlags) around(work func() error) (err error) {
	if f.heap != "" {
		file, failure := os.Create(f.heap)
		if failure != nil {
			return fmt.Errorf("--heap-profile: %w", failure)
		}
		defer func() {
			runtime.GC() // the profile is that of the last collection
			err = errors.Join(err, pprof.WriteHeapProfile(file), file.Close())
		}()
	}
	if f.cpu != "" {
		file, failure := os.Create(f.cpu)
		if failure != nil {
			return fmt.Errorf("--cpu-profile: %w", failure)
		}
		defer func() { err = errors.Join(err, file.Close()) }()
		if err := pprof.StartCPUProfile(file); err != nil {
			return fmt.Errorf("--cpu-profile: %w", err)
		}
		defer pprof.StopCPUProfile()
	}
	return work()
}
