package main

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/spf13/cobra"

	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/atomicfile"
	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/exit"
	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/result"
	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/terminal"
	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search"
)

type exportCommand struct {
	problem problemFlags
	k       int
	drat    string
	limit   time.Duration
	console *terminal.Console
}

func newExportCommand(console *terminal.Console) *cobra.Command {
	c := &exportCommand{console: console}
	cmd := &cobra.Command{
		Use:   "export FILE -k N",
		Short: `Write "do N colors suffice?" as DIMACS CNF`,
		Long: `Export writes the decision problem as DIMACS CNF on standard output, with comments
that say what the variables mean. With --drat it also solves that CNF and, if it
is unsatisfiable, writes a DRAT refutation.`,
		Example: `  cpcolor export graph.col -k 4 | cadical
  cpcolor export graph.col -k 4 --drat graph.drat > graph.cnf`,
		Args: arguments(1, 1),
		RunE: c.run,
	}
	c.problem.register(cmd)
	flags := cmd.Flags()
	flags.VarP(wholeValue(math.MaxInt32, func(k int) { c.k = k }), kFlag, "k", "the number of colors (required)")
	flags.StringVar(&c.drat, "drat", "", "also write a DRAT refutation to `FILE`, if there is one")
	flags.Var(limitValue(&c.limit), "time-limit", "how long --drat may search (default: none)")
	quietFlag(cmd, console)
	return cmd
}

func (c *exportCommand) run(cmd *cobra.Command, args []string) error {
	if !cmd.Flags().Changed(kFlag) {
		return errors.New("a CNF asks about one number of colors: give it as -k N")
	}
	source, err := c.problem.source(args[0], c.console)
	if err := cmp.Or(err, protect("--drat", c.drat, source.Files()...)); err != nil {
		return err
	}
	instance, err := source.Read()
	if err != nil {
		return err
	}
	out := bufio.NewWriterSize(cmd.OutOrStdout(), 64<<10)
	err = search.Export(cmd.Context(), out, instance.Problem, c.k, instance.Name)
	if err := cmp.Or(err, out.Flush()); err != nil || c.drat == "" {
		return err
	}
	ctx, cancel := stoppable(cmd.Context(), time.Now(), c.limit)
	defer cancel()
	return c.refute(ctx, instance.Problem)
}

// refute leaves the file of --drat if and only if it is a refutation.
func (c *exportCommand) refute(ctx context.Context, p *problems.Problem) error {
	file, err := atomicfile.Create(c.drat)
	if err != nil {
		return fmt.Errorf("cannot write the refutation: %w", err)
	}
	defer file.Discard()
	status, err := search.ExportDRAT(ctx, file, p, c.k)
	if err != nil {
		return err
	}
	if status == search.Infeasible {
		return file.Commit()
	}
	if err := file.RemoveTarget(); err != nil { // an earlier one would pass for this CNF's
		return err
	}
	if status == search.Unknown {
		c.console.Warn("stopped before a refutation was found, so there is no " + c.drat)
		return exit.Stopped
	}
	c.console.Warn(fmt.Sprintf("%s: the CNF has no refutation, so there is no %s", result.Suffice(c.k, true), c.drat))
	return nil
}
