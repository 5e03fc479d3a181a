package main

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/atomicfile"
	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/bench"
	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/exit"
	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/terminal"
)

type benchCommand struct {
	problem     problemFlags
	search      searchFlags
	known, plot string
	json        bool
	console     *terminal.Console
}

func newBenchCommand(console *terminal.Console) *cobra.Command {
	c := &benchCommand{console: console, search: searchFlags{limit: 10 * time.Second}}
	cmd := &cobra.Command{
		Use:   "bench DIR|FILE...",
		Short: "Solve many files, check the answers, and report time and memory",
		Long: `Bench solves each file in a process of its own, one after the other, and prints a
row for it. Every coloring is checked again, and the bounds are held against the
known.tsv beside the file, if there is one.

Exit codes: 0 no answer is wrong, 1 one is, 2 bad usage or input, 3 interrupted,
4 internal error.`,
		Example: `  cpcolor bench instances --threads 1 --plot cactus.svg
  cpcolor bench a.col b.col --known known.tsv --time-limit 1m --json`,
		Args: arguments(1, math.MaxInt),
		RunE: c.run,
	}
	c.problem.register(cmd)
	c.search.register(cmd, "for each instance, reading included; or none")
	flags := cmd.Flags()
	flags.StringVar(&c.known, "known", "", "`FILE` of known bounds (default: the known.tsv beside each instance)")
	flags.StringVar(&c.plot, "plot", "", "draw a cactus plot in `FILE`, an .svg")
	flags.BoolVar(&c.json, "json", false, "print a line of JSON for each instance")
	quietFlag(cmd, console)
	return cmd
}

func (c *benchCommand) run(cmd *cobra.Command, args []string) error {
	instances, err := bench.Find(args, c.known, !c.problem.altersProblem())
	if err != nil {
		return err
	}
	runner, err := c.newRunner(cmd)
	if err != nil {
		return err
	}
	var plot *atomicfile.File
	if c.plot != "" {
		if !strings.EqualFold(filepath.Ext(c.plot), ".svg") {
			return fmt.Errorf("--plot %s: the name must end in .svg", c.plot)
		}
		if plot, err = atomicfile.Create(c.plot); err != nil {
			return fmt.Errorf("cannot write the plot: %w", err)
		}
		defer plot.Discard()
	}

	ctx, cancel := stoppable(cmd.Context(), time.Now(), 0)
	defer cancel()
	table, code := bench.NewTable(cmd.OutOrStdout(), instances, c.json), exit.Yes
	for _, instance := range instances {
		row := runner.Run(ctx, instance)
		if ctx.Err() != nil {
			code = max(code, exit.Stopped)
			break
		}
		code = max(code, row.Code)
		if err := table.Add(row); err != nil {
			return err
		}
	}
	if err := table.Close(); err != nil || plot == nil {
		return cmp.Or[error](err, code)
	}
	if err := bench.Plot(plot, table.Rows, strings.Join(runner.Flags, " ")); err != nil {
		return err
	}
	return cmp.Or[error](plot.Commit(), code)
}

func (c *benchCommand) newRunner(cmd *cobra.Command) (*bench.Runner, error) {
	if slices.Contains(c.problem.tables.Files(), "-") {
		return nil, errors.New("bench reads its files more than once, so none can come from standard input")
	}
	source, err := c.problem.source("", c.console)
	if err != nil {
		return nil, err
	}
	source.Options.Note, source.Options.Warn = nil, nil
	program, err := os.Executable()
	if err != nil {
		return nil, err
	}
	flags := changedFlags(cmd.Flags(), "known", "plot", "json", "quiet")
	if !cmd.Flags().Changed("time-limit") {
		flags = append(flags, "--time-limit="+c.search.limit.String())
	}
	return &bench.Runner{Program: program, Flags: flags, Source: source, K: c.search.k}, nil
}
