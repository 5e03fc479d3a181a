// Command cpcolor colors graphs with the fewest colors and proves that no fewer
// will do. docs/commands.md is its manual.
//
// This package holds the flags and the help; the solving is package search's.
package main

import (
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/exit"
	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/memory"
	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/release"
	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/terminal"
)

func main() {
	memory.HeedLimit()
	console := terminal.New(os.Stderr)
	err := exit.Guard(func() error { return newRootCommand(console).Execute() })
	if _, reported := errors.AsType[exit.Code](err); err != nil && !reported {
		console.Error(err)
	}
	os.Exit(int(exit.ForError(err)))
}

func newRootCommand(console *terminal.Console) *cobra.Command {
	cobra.EnableCommandSorting = false
	root := &cobra.Command{
		Use:   "cpcolor",
		Short: "Color graphs with the fewest colors, and prove it",
		Long: `cpcolor is an exact solver for graph coloring and six of its variants. It finds a
coloring with the fewest colors, proves that no fewer will do, and can write a
certificate of both.`,
		Example: `  cpcolor solve graph.col
  cpcolor solve exams.csv --time-limit 30s -o timetable.csv
  cpcolor solve graph.col -k 4 --certificate graph.cert
  cpcolor verify graph.col graph.cert
  cpcolor generate queen 8 | cpcolor solve -`,
		Version:       release.Version(),
		SilenceErrors: true,
		SilenceUsage:  true,
		Args:          cobra.ArbitraryArgs,
		RunE:          refuseCommand,
	}
	root.SetVersionTemplate("cpcolor {{.Version}}\n")
	root.Flags().Bool("version", false, "print the version")
	root.SetFlagErrorFunc(explainFlag)
	root.AddCommand(
		newSolveCommand(console), newVerifyCommand(console), newConvertCommand(console),
		newExportCommand(console), newGenerateCommand(), newBenchCommand(console), newWorkerCommand(console),
	)
	return root
}

// refuseCommand runs when the arguments name no subcommand of cmd.
func refuseCommand(cmd *cobra.Command, args []string) error {
	var names []string
	for _, sub := range cmd.Commands() {
		if sub.IsAvailableCommand() {
			names = append(names, sub.Name())
		}
	}
	choice := fmt.Sprintf("choose from %s, or see `%s --help`", strings.Join(names, ", "), cmd.CommandPath())
	if len(args) == 0 {
		return fmt.Errorf("`%s` needs more: %s", cmd.CommandPath(), choice)
	}
	if _, err := os.Stat(args[0]); err == nil && !cmd.HasParent() {
		choice = fmt.Sprintf("did you mean `cpcolor solve %s`?", args[0])
	} else if name, ok := nearest(args[0], names); ok {
		choice = fmt.Sprintf("did you mean `%s %s`?", cmd.CommandPath(), name)
	}
	return fmt.Errorf("unknown command %q: %s", args[0], choice)
}
