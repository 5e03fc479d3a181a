package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/atomicfile"
	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/input"
	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/terminal"
	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/format"
	"github.com/cpcolor/cpcolor/search"
)

// kFlag is the long name of -k.
const kFlag = "num-colors"

// maxThreads is beyond any machine, and keeps a slip from starting millions of workers.
const maxThreads = 4096

// problemFlags say which problem a file poses. Every command that reads one has them.
type problemFlags struct {
	options          format.Options
	tables           input.Source // only the paths of the tables beside the graph
	header, noHeader bool
	overridden       string // a file of --lists that a later one has replaced
}

func (f *problemFlags) register(cmd *cobra.Command) {
	flags, options := cmd.Flags(), &f.options
	flags.SortFlags = false
	problemFlag(cmd, "%s\n(default: the most specific that the file describes)", &options.Problem)
	flags.Var(wholeValue(problems.MaxDemand, func(n int) { options.Demand = &n }), "demand", "the same demand for every vertex")
	flags.Var(wholeValue(problems.MaxDemand, func(n int) { options.Share = &n }), "share", "the same share for every edge (implies relaxed)")
	flags.Var(&value{placeholder: "FILE", parse: f.setLists}, "lists", "`FILE` of rows \"vertex color color ...\": the colors it may take")
	flags.Var(oneFileValue(&f.tables.Forbid), "forbid", "`FILE` of the same rows: the colors it may not take")
	flags.Var(oneFileValue(&f.tables.Together), "together", "`FILE` of rows of vertices that must have the same color")
	flags.Var(capacityValue(&options.Capacity), "capacity", "no color has more vertices, or a greater sum of sizes")
	flags.Var(oneFileValue(&f.tables.Sizes), "sizes", "`FILE` of rows \"vertex size\", for --capacity")
	flags.BoolVar(&options.CountOwners, "count-owners", false, "the size of an item is its number of owners, such as students")
	flags.Var(paletteValue(cmd, &options.Colors), "colors", "names for the colors 1, 2, ...")
	flags.BoolVar(&options.Distance2, "distance-2", false, "vertices with a common neighbor conflict too")
	flags.BoolVar(&options.MatrixColumns, "matrix-columns", false, "color the columns of a matrix; those that share a row conflict")
	flags.BoolVar(&options.Edges, "edges", false, "color the edges instead of the vertices")
	flags.BoolVar(&options.Multigraph, "multigraph", false, "with --edges, a repeated edge is another thing to color")
	// The reader checks the name, as it also takes file extensions such as csv.
	flags.StringVar(&options.Format, "format", "", "`NAME` of the format (default: from content and name):\n"+inLines(format.Formats()))
	complete(cmd, "format", format.Formats())
	flags.Var(columnsValue(&options.Columns), "columns", "two columns of a table, by name or by number from 1:\nthe ends of an edge, or the owner and the item")
	flags.StringVar(&options.Sheet, "sheet", "", "`NAME` or number of the sheet in an .xlsx workbook")
	flags.BoolVar(&f.header, "header", false, "the first row of a table names its columns")
	flags.BoolVar(&f.noHeader, "no-header", false, "the first row of a table is data")
}

// setLists lets the last file count, which scripts may rely on.
func (f *problemFlags) setLists(path string) error {
	f.overridden, f.tables.Lists = f.tables.Lists, path
	return nil
}

// inLines lists names for the help, a few on each line.
func inLines(names []string) string {
	var lines []string
	for line := range slices.Chunk(names, 7) {
		lines = append(lines, strings.Join(line, ", "))
	}
	return strings.Join(lines, ",\n")
}

// source returns the file at path as the flags would have it read. Others are
// the further files that the command reads.
func (f *problemFlags) source(path string, console *terminal.Console, others ...string) (input.Source, error) {
	source := f.tables
	source.Path, source.Options = path, f.options
	source.Options.Note, source.Options.Warn = console.Note, console.Warn
	if f.overridden != "" && f.overridden != source.Lists {
		console.Warn(fmt.Sprintf("--lists takes one file, so %s is not read", f.overridden))
	}
	if f.header && f.noHeader {
		return source, errors.New("--header and --no-header contradict each other")
	}
	if f.header || f.noHeader {
		source.Options.Header = &f.header
	}
	fromStdin := 0
	for _, path := range append(others, source.Files()...) {
		if path == input.Stdin {
			fromStdin++
		}
	}
	if fromStdin > 1 {
		return source, errors.New("only one file can come from standard input")
	}
	return source, nil
}

// altersProblem reports whether the flags pose something that the file's name and
// the problem's no longer identify.
func (f *problemFlags) altersProblem() bool {
	return f.options.Demand != nil || f.options.Share != nil || f.options.Edges || strings.Join(f.tables.Files(), "") != "" ||
		f.options.Columns != nil || f.options.Sheet != "" || f.options.Capacity > 0 || f.options.Distance2 || f.options.MatrixColumns
}

// searchFlags steer the search, in solve and in bench.
type searchFlags struct {
	k       int
	limit   time.Duration
	options search.Options
}

func (f *searchFlags) register(cmd *cobra.Command, limitUsage string) {
	flags, options := cmd.Flags(), &f.options
	flags.VarP(colorsValue(&f.k), kFlag, "k", "minimize, or decide whether N colors suffice")
	flags.Var(limitValue(&f.limit), "time-limit", limitUsage)
	flags.Var(wholeValue(maxThreads, func(n int) { options.Threads = n }), "threads", "cores kept busy (default: all)")
	flags.Var(seedValue(&options.Seed), "seed", "vary the random choices")
	choiceFlag(cmd, "engine", "%s; auto, the default, is the portfolio", []string{"auto", "cp", "sat"},
		func(name string) { options.Engine = search.Engine(name) })
	choiceFlag(cmd, "branch", "how the cp engine branches: %s", []string{"auto", "dsatur", "zykov", "activity"},
		func(name string) { options.Branch = search.Branch(name) })
	flags.Var(&namesValue{names: &options.Without, choices: search.Methods()}, "without",
		"leave methods out of the portfolio:\n"+strings.Join(search.Methods(), ", "))
	complete(cmd, "without", search.Methods())
	flags.BoolVar(&options.Deterministic, "deterministic", false, "always give the same result and coloring, on one core")
}

func quietFlag(cmd *cobra.Command, console *terminal.Console) {
	cmd.Flags().BoolVarP(&console.Quiet, "quiet", "q", false, "no progress and no notes")
}

// changedFlags returns the flags of the command line as arguments, but for the exceptions.
func changedFlags(flags *pflag.FlagSet, exceptions ...string) []string {
	var words []string
	flags.Visit(func(flag *pflag.Flag) {
		if !slices.Contains(exceptions, flag.Name) {
			words = append(words, "--"+flag.Name+"="+flag.Value.String())
		}
	})
	return words
}

// protect refuses a flag whose file would replace another of the same command.
func protect(flag, path string, others ...string) error {
	for _, other := range others {
		if atomicfile.Same(path, other) {
			return fmt.Errorf("%s %s would overwrite a file that this run uses; choose another name", flag, path)
		}
	}
	return nil
}
