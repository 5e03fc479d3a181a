package main

import (
	"cmp"
	"errors"
	"os"
	"time"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/exit"
	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/input"
	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/job"
	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/terminal"
)

type solveCommand struct {
	problem problemFlags
	search  searchFlags
	cluster clusterFlags
	profile profileFlags
	job     job.Job
}

func newSolveCommand(console *terminal.Console) *cobra.Command {
	c := &solveCommand{job: job.Job{Console: console}}
	cmd := &cobra.Command{
		Use:   "solve [FILE|-]",
		Short: "Find a coloring with the fewest colors, or decide whether N suffice",
		Long: `Solve reads a graph from FILE or standard input and colors it with the fewest
colors. The time limit and Ctrl-C end the run with the best result so far.

Exit codes: 0 a coloring was found, 1 there is none, 2 bad usage or input,
3 stopped before either, 4 internal error.`,
		Example: `  cpcolor solve graph.col
  cpcolor solve graph.col -k 4 --certificate graph.cert
  cpcolor solve exams.csv --problem equitable --time-limit 1m -o best.json
  cpcolor solve exams.csv --problem equitable --start best.json -o best.svg
  cpcolor solve exams.csv -k 12 --explain
  cpcolor solve students.csv --capacity 300 --count-owners -k 12 --leave-out
  cpcolor solve graph.col --state graph.state
  cpcolor solve students.xlsx --columns student,exam -o slots.xlsx
  nauty-geng 7 | cpcolor solve - --format graph6 --json`,
		Args: arguments(0, 1),
		RunE: c.run,
	}
	c.problem.register(cmd)
	c.search.register(cmd, "wall clock, reading included: 10s, 5m, or bare seconds (default: none)")
	flags := cmd.Flags()
	flags.BoolVar(&c.search.options.Explain, "explain", false, "name vertices that alone cannot be colored with so few colors")
	flags.BoolVar(&c.job.LeaveOut, "leave-out", false, "with -k N, color as many vertices as possible")
	flags.BoolVar(&c.job.JSON, "json", false, "print the result as one line of JSON")
	flags.StringVarP(&c.job.Output, "output", "o", "", "also keep the best result in `FILE`: .json, .csv, .xlsx, .sol, .dot or .svg")
	flags.StringVar(&c.job.Start, "start", "", "begin from the coloring in `FILE`, an earlier .json, .csv, .xlsx or .sol result")
	flags.StringVar(&c.job.Certificate, "certificate", "", "write evidence for the answer to `FILE`")
	c.cluster.register(cmd)
	quietFlag(cmd, console)
	flags.BoolVarP(&c.job.Verbose, "verbose", "v", false, "print statistics")
	c.profile.register(cmd)
	// These fail only for a flag that is missing.
	_ = cmd.MarkFlagFilename("output", "json", "csv", "xlsx", "sol", "dot", "svg")
	_ = cmd.MarkFlagFilename("start", "json", "csv", "xlsx", "sol")
	return cmd
}

func (c *solveCommand) run(cmd *cobra.Command, args []string) (err error) {
	j := &c.job
	j.Began, j.Stdout, j.K, j.Options = time.Now(), cmd.OutOrStdout(), c.search.k, c.search.options
	path := input.Stdin
	if len(args) > 0 {
		path = args[0]
	} else if term.IsTerminal(int(os.Stdin.Fd())) {
		return errors.New("name a file to solve, or - to type one; see `cpcolor solve --help`")
	}
	if j.Source, err = c.problem.source(path, j.Console, j.Start); err != nil {
		return err
	}
	if j.Cluster, err = c.cluster.read(cmd, j.Console); err != nil {
		return err
	}
	if err := cmp.Or(
		protect("-o", j.Output, j.Source.Files()...),
		protect("--certificate", j.Certificate, append(j.Source.Files(), j.Start, j.Output)...),
		protect("--cpu-profile", c.profile.cpu, j.Source.Files()...),
		protect("--heap-profile", c.profile.heap, j.Source.Files()...),
	); err != nil {
		return err
	}

	ctx, cancel := stoppable(cmd.Context(), j.Began, c.search.limit)
	defer cancel()
	var code exit.Code
	err = c.profile.around(func() (err error) {
		code, err = j.Run(ctx)
		return err
	})
	return cmp.Or[error](err, code)
}
