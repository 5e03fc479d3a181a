package main

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/format"
	"github.com/cpcolor/cpcolor/problems/generate"
	"github.com/cpcolor/cpcolor/problems/graph"
)

// family is a kind of graph that generate makes. Its usage names the arguments.
type family struct {
	usage, about string
	build        func(args *numbers, seed uint64) (*graph.Graph, error)
}

var families = []family{
	{"gnp N P", "N vertices, each pair joined with probability P", func(args *numbers, seed uint64) (*graph.Graph, error) {
		return generate.GNP(args.whole(0), args.real(1), seed)
	}},
	{"queen ROWS [COLUMNS]", "The squares of a chessboard, joined by a queen's moves", func(args *numbers, _ uint64) (*graph.Graph, error) {
		return generate.Queen(args.whole(0), args.whole(len(args.words)-1))
	}},
	{"mycielski K", "The Mycielski graph that has no triangle and needs K colors", func(args *numbers, _ uint64) (*graph.Graph, error) {
		return generate.Mycielski(args.whole(0))
	}},
	{"kneser N K", "The K-subsets of N things, joined if disjoint", func(args *numbers, _ uint64) (*graph.Graph, error) {
		return generate.Kneser(args.whole(0), args.whole(1))
	}},
	{"geometric N RADIUS", "N random points in the unit square, joined if within RADIUS", func(args *numbers, seed uint64) (*graph.Graph, error) {
		return generate.Geometric(args.whole(0), args.real(1), seed)
	}},
}

// dataFlags lists for each problem the flags that it has a use for, simplest first.
var dataFlags = []struct {
	kind  problems.Kind
	flags []string
}{
	{problems.KindColoring, nil},
	{problems.KindEquitable, nil},
	{problems.KindMulti, []string{"demand"}},
	{problems.KindBandwidth, []string{"distance"}},
	{problems.KindBandwidthMulti, []string{"demand", "distance", "spacing"}},
	{problems.KindRelaxed, []string{"demand", "share"}},
	{problems.KindPartition, []string{"part-size"}},
}

func newGenerateCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "generate FAMILY",
		Short: "Write a graph of a well-known family as DIMACS",
		Long: `Generate writes a graph as DIMACS on standard output. The flags --demand,
--distance, --spacing, --share and --part-size add the data of the other
problems: one number, or a range such as 1..5 to draw from.`,
		Example: `  cpcolor generate queen 8
  cpcolor generate gnp 100 0.5 --seed 7
  cpcolor generate geometric 40 0.3 --demand 1..3 --distance 1..4 --spacing 5
  cpcolor generate gnp 60 0.5 --part-size 2`,
		Args:               cobra.ArbitraryArgs,
		RunE:               refuseCommand,
		FParseErrWhitelist: cobra.FParseErrWhitelist{UnknownFlags: true}, // the unknown family is the better message
	}
	for _, f := range families {
		cmd.AddCommand(newFamilyCommand(f))
	}
	return cmd
}

type familyCommand struct {
	family
	kind  *problems.Kind
	data  generate.Data
	given []string // the data flags on the command line
}

func newFamilyCommand(f family) *cobra.Command {
	c := &familyCommand{family: f}
	most := strings.Count(f.usage, " ")
	cmd := &cobra.Command{
		Use: f.usage, Short: f.about, RunE: c.run,
		Args:              arguments(most-strings.Count(f.usage, "["), most),
		ValidArgsFunction: cobra.NoFileCompletions,
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.Var(seedValue(&c.data.Seed), "seed", "vary the random choices")
	problemFlag(cmd, "%s\n(default: the simplest that uses the flags below)", &c.kind)
	c.rangeFlag(flags, &c.data.Demand, 1, "demand", "colors of each vertex")
	c.rangeFlag(flags, &c.data.Distance, 1, "distance", "distance of each edge")
	c.rangeFlag(flags, &c.data.Spacing, 1, "spacing", "distance between the colors of one vertex")
	c.rangeFlag(flags, &c.data.Share, 0, "share", "colors that the ends of each edge may share")
	c.rangeFlag(flags, &c.data.PartSize, 1, "part-size", "vertices in each part")
	return cmd
}

// rangeFlag adds a flag for a range that must reach at least the given top.
func (c *familyCommand) rangeFlag(flags *pflag.FlagSet, target *generate.Range, top int, name, usage string) {
	flags.Var(&value{placeholder: "N|LOW..HIGH", parse: func(text string) error {
		c.given = append(c.given, name)
		ends := numbers{words: strings.SplitN(text, "..", 2)}
		*target = generate.Range{Low: ends.whole(0), High: ends.whole(len(ends.words) - 1)}
		if ends.err != nil || target.High < top {
			return fmt.Errorf("expected a whole number from %d, or a range such as 1..5", top)
		}
		return nil
	}}, name, usage)
}

func (c *familyCommand) run(cmd *cobra.Command, words []string) error {
	kind, err := c.chooseKind()
	if err != nil {
		return err
	}
	args := numbers{words: words}
	g, err := c.build(&args, c.data.Seed)
	if args.err != nil {
		return fmt.Errorf("%w; usage: %s", args.err, cmd.UseLine())
	} else if err != nil {
		return err
	}
	p, err := generate.Problem(kind, g, c.data)
	if err != nil {
		return err
	}
	recipe := slices.Concat([]string{cmd.CommandPath()}, words, changedFlags(cmd.Flags()))
	out := bufio.NewWriterSize(cmd.OutOrStdout(), 64<<10)
	return cmp.Or(format.WriteDIMACS(out, p, strings.Join(recipe, " ")), out.Flush())
}

func (c *familyCommand) chooseKind() (problems.Kind, error) {
	for _, row := range dataFlags {
		unused := slices.IndexFunc(c.given, func(name string) bool { return !slices.Contains(row.flags, name) })
		switch {
		case c.kind != nil && *c.kind != row.kind:
		case unused < 0:
			return row.kind, nil
		case c.kind != nil:
			return 0, fmt.Errorf("--problem %s has no use for --%s", row.kind, c.given[unused])
		}
	}
	return 0, errors.New("no problem takes all of --" + strings.Join(c.given, ", --"))
}

// numbers are arguments to be read as numbers. The first that is none stays in err.
type numbers struct {
	words []string
	err   error
}

func (n *numbers) whole(i int) int {
	number, err := strconv.Atoi(n.words[i])
	if err != nil {
		n.err = cmp.Or(n.err, fmt.Errorf("%q is not a whole number", n.words[i]))
		return 0
	}
	return number
}

func (n *numbers) real(i int) float64 {
	number, err := strconv.ParseFloat(n.words[i], 64)
	if err != nil {
		n.err = cmp.Or(n.err, fmt.Errorf("%q is not a number", n.words[i]))
		return 0
	}
	return number
}
