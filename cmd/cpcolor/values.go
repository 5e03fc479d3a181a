package main

import (
	"encoding/csv"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/result"
	"github.com/cpcolor/cpcolor/problems"
)

// value is a flag that is checked as it is parsed. It remembers its text, which
// is the default in the help and what bench passes on to solve.
type value struct {
	text, placeholder string
	parse             func(text string) error
}

func (v *value) String() string { return v.text }
func (v *value) Type() string   { return v.placeholder }

func (v *value) Set(text string) error {
	v.text = text
	return v.parse(text)
}

// choiceFlag adds a flag that takes one of a few words, which the shell completes.
func choiceFlag(cmd *cobra.Command, name, usage string, words []string, set func(word string)) {
	list := strings.Join(words, ", ")
	cmd.Flags().Var(&value{placeholder: "NAME", parse: func(word string) error {
		if !slices.Contains(words, word) {
			return errors.New("choose from " + list)
		}
		set(word)
		return nil
	}}, name, fmt.Sprintf(usage, list))
	complete(cmd, name, words)
}

// namesValue is a list of some of a few words, with commas between them. Given again,
// the flag adds to the list.
type namesValue struct {
	names   *[]string
	choices []string
}

func (v *namesValue) String() string { return strings.Join(*v.names, ",") }
func (*namesValue) Type() string     { return "NAME,..." }

func (v *namesValue) Set(text string) error {
	for name := range strings.SplitSeq(text, ",") {
		if name = strings.TrimSpace(name); slices.Contains(v.choices, name) {
			*v.names = append(*v.names, name)
		} else if name != "" {
			return fmt.Errorf("there is no %q: choose from %s", name, strings.Join(v.choices, ", "))
		}
	}
	return nil
}

// columnsValue is the value of --columns. As in CSV, a name with a comma takes quotes.
func columnsValue(columns *[]string) *value {
	return &value{placeholder: "A,B", parse: func(text string) error {
		if *columns = splitNames(text); len(*columns) != 2 {
			return errors.New("expected two columns, such as student,exam or 1,3")
		}
		return nil
	}}
}

// splitNames reads a row of CSV, and returns nil for anything else.
func splitNames(text string) []string {
	reader := csv.NewReader(strings.NewReader(text))
	reader.TrimLeadingSpace, reader.LazyQuotes = true, true
	rows, err := reader.ReadAll()
	if err != nil || len(rows) != 1 {
		return nil
	}
	for i, name := range rows[0] {
		rows[0][i] = strings.TrimSpace(name)
	}
	return rows[0]
}

// paletteValue is the value of --colors. One number, or auto, means the same as for -k.
func paletteValue(cmd *cobra.Command, names *[]string) *value {
	return &value{placeholder: "A,B,...", parse: func(text string) error {
		_, err := strconv.ParseFloat(text, 64)
		if isCount := err == nil || text == "auto"; isCount && cmd.Flags().Lookup(kFlag) != nil {
			return cmd.Flags().Set(kFlag, text)
		} else if *names = splitNames(text); isCount || *names == nil {
			return errors.New("expected names with commas between them, such as Mon,Tue,Wed")
		}
		return nil
	}}
}

// oneFileValue refuses a second file, which would silently drop the constraints of the first.
func oneFileValue(path *string) *value {
	return &value{placeholder: "FILE", parse: func(text string) error {
		if *path != "" {
			return errors.New("the flag takes one file: put the rows of both into one")
		}
		*path = text
		return nil
	}}
}

func capacityValue(capacity *int) *value {
	return &value{placeholder: "N", parse: func(text string) (err error) {
		if *capacity, err = strconv.Atoi(text); err != nil || *capacity < 1 || *capacity > problems.MaxCapacity {
			return fmt.Errorf("expected a whole number from 1 to %d", problems.MaxCapacity)
		}
		return nil
	}}
}

// complete has the shell offer the words for a flag.
func complete(cmd *cobra.Command, name string, words []string) {
	// This fails only for a flag that is missing or has its completion already.
	_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp))
}

func problemFlag(cmd *cobra.Command, usage string, target **problems.Kind) {
	var names []string
	for kind := problems.KindColoring; kind <= problems.KindPartition; kind++ {
		names = append(names, kind.String())
	}
	choiceFlag(cmd, "problem", usage, names, func(name string) {
		*target = new(problems.Kind(slices.Index(names, name)))
	})
}

// wholeValue is a whole number from 0 to high.
func wholeValue(high int, set func(int)) *value {
	return &value{placeholder: "N", parse: func(text string) error {
		n, err := strconv.Atoi(text)
		if err != nil || n < 0 || n > high {
			return fmt.Errorf("expected a whole number from 0 to %d", high)
		}
		set(n)
		return nil
	}}
}

// colorsValue is the value of -k.
func colorsValue(k *int) *value {
	*k = result.Auto
	return &value{text: "auto", placeholder: "auto|N", parse: func(text string) error {
		n, err := strconv.ParseUint(text, 10, 31)
		switch {
		case text == "auto":
			*k = result.Auto
		case err == nil:
			*k = int(n)
		default:
			return fmt.Errorf("expected auto, or a number of colors from 0 to %d", math.MaxInt32)
		}
		return nil
	}}
}

// seedValue takes negative numbers too, as a script may draw any integer.
func seedValue(seed *uint64) *value {
	return &value{placeholder: "N", parse: func(text string) (err error) {
		digits, negative := strings.CutPrefix(text, "-")
		if *seed, err = strconv.ParseUint(digits, 10, 64); err != nil {
			return errors.New("expected a whole number of at most 64 bits")
		}
		if negative {
			*seed = -*seed
		}
		return nil
	}}
}

// limitValue is a time limit. Zero stands for none.
func limitValue(limit *time.Duration) *value {
	v := &value{placeholder: "TIME", parse: func(text string) error {
		if text == "none" {
			*limit = 0
			return nil
		}
		if seconds, err := strconv.ParseFloat(text, 64); err == nil {
			text = strconv.FormatFloat(seconds, 'f', -1, 64) + "s"
		}
		d, err := time.ParseDuration(text)
		if err != nil || d < 0 {
			return errors.New("expected seconds, a time such as 500ms, 10s or 1h30m, or none")
		}
		*limit = max(d, time.Nanosecond) // a limit of 0 is up at once
		return nil
	}}
	if *limit > 0 {
		v.text = limit.String()
	}
	return v
}
