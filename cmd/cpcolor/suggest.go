package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// synonyms are the names that other tools have taught people, with ours.
var synonyms = map[string]string{
	"timeout": "time-limit", "limit": "time-limit",
	"jobs": "threads", "cores": "threads", "workers": "threads",
	"proof": "certificate", "resume": "start", "precolor": "lists", "variant": "problem",
}

// explainFlag adds to an error in the flags what might have been meant.
func explainFlag(cmd *cobra.Command, err error) error {
	unknown, ok := errors.AsType[*pflag.NotExistError](err)
	if !ok {
		return err
	}
	var names []string
	cmd.Flags().VisitAll(func(flag *pflag.Flag) { names = append(names, flag.Name) })
	typed := unknown.GetSpecifiedName()
	if ours, ok := synonyms[typed]; ok {
		typed = ours
	}
	if name, ok := nearest(typed, names); ok {
		return fmt.Errorf("%w; did you mean --%s?", err, name)
	}
	return fmt.Errorf("%w; see `%s --help`", err, cmd.CommandPath())
}

// nearest returns the name that typed begins, or is a slip or two away from.
func nearest(typed string, names []string) (name string, ok bool) {
	fewest := min(len(typed)/2, 2) + 1
	for _, candidate := range names {
		slips := editDistance(typed, candidate)
		if len(typed) > 2 && strings.HasPrefix(candidate, typed) {
			slips = min(slips, 1)
		}
		if slips < fewest {
			name, fewest = candidate, slips
		}
	}
	return name, name != ""
}

func editDistance(a, b string) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0] = i + 1
		for j := range len(b) {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}

// arguments accepts from fewest to most arguments, and otherwise shows the usage.
func arguments(fewest, most int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		switch {
		case len(args) < fewest:
			return fmt.Errorf("too few arguments; usage: %s", cmd.UseLine())
		case len(args) > most:
			return fmt.Errorf("unexpected argument %q; usage: %s", args[most], cmd.UseLine())
		}
		return nil
	}
}
