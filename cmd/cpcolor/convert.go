package main

import (
	"cmp"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/atomicfile"
	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/convert"
	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/terminal"
)

type convertCommand struct {
	problem problemFlags
	output  string
	console *terminal.Console
}

func newConvertCommand(console *terminal.Console) *cobra.Command {
	c := &convertCommand{console: console}
	cmd := &cobra.Command{
		Use:   "convert FILE",
		Short: "Write the problem as it was read",
		Long: `Convert reads FILE as solve would, and writes the problem that it has found there:
as DIMACS on standard output, with the names of the vertices in comments, or to
the file of -o.`,
		Example: `  cpcolor convert students.xlsx
  cpcolor convert students.csv --columns student,exam -o conflicts.csv
  cpcolor convert map.gal -o map.dot`,
		Args: arguments(1, 1),
		RunE: c.run,
	}
	c.problem.register(cmd)
	cmd.Flags().StringVarP(&c.output, "output", "o", "", "write to `FILE`: "+convert.Extensions)
	quietFlag(cmd, console)
	return cmd
}

func (c *convertCommand) run(cmd *cobra.Command, args []string) error {
	source, err := c.problem.source(args[0], c.console)
	if err := cmp.Or(err, protect("-o", c.output, source.Files()...)); err != nil {
		return err
	}
	write, err := convert.Writer(c.output)
	if err != nil {
		return err
	}
	instance, err := source.Read()
	if err != nil {
		return err
	}
	if c.output == "" {
		return write(cmd.OutOrStdout(), instance, c.console.Warn)
	}
	file, err := atomicfile.Create(c.output)
	if err == nil {
		defer file.Discard()
		if err = write(file, instance, c.console.Warn); err == nil {
			err = file.Commit()
		}
	}
	if err != nil {
		return fmt.Errorf("cannot write the problem: %w", err)
	}
	return nil
}
