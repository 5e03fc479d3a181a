package bench

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os/exec"
	"slices"
	"strings"
	"time"

	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/exit"
	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/input"
	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/result"
	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search"
)

// failed is the status of a run that gave no result.
const failed search.Status = "error"

// Runner solves each instance in a process of its own, so that time and memory
// are that instance's alone and a crash costs one row.
type Runner struct {
	Program string       // cpcolor
	Flags   []string     // for its solve command
	Source  input.Source // how those flags have a file read; the path is ignored
	K       int          // what they ask
}

// Row is the outcome for one instance.
type Row struct {
	Name      string        `json:"name"`
	File      string        `json:"file"`
	Problem   string        `json:"problem"`
	Status    search.Status `json:"status"`
	Lower     int           `json:"lower"`
	Upper     *int          `json:"upper"`
	Seconds   float64       `json:"seconds"`
	PeakBytes int64         `json:"peak_bytes"`
	Known     Known         `json:"known"`
	Solved    bool          `json:"solved"`
	Wrong     string        `json:"wrong,omitempty"`
	Error     string        `json:"error,omitempty"`

	Code exit.Code `json:"-"`
}

// Run solves the instance and judges the answer.
func (r *Runner) Run(ctx context.Context, instance Instance) Row {
	row := Row{Name: instance.Name, File: instance.Path}
	var stdout, stderr bytes.Buffer
	arguments := slices.Concat([]string{"solve", "--json", "-q", "-v"}, r.Flags, []string{"--", instance.Path})
	solve := exec.CommandContext(ctx, r.Program, arguments...)
	solve.Stdout, solve.Stderr = &stdout, &stderr
	began := time.Now()
	err := solve.Run()
	row.Seconds = float64(time.Since(began).Microseconds()) / 1e6

	code := exit.Code(solve.ProcessState.ExitCode())
	if code != exit.Yes && code != exit.No && code != exit.Stopped {
		cause := err.Error()
		if _, message, found := strings.Cut("\n"+stderr.String(), "\ncpcolor: "); found {
			cause = strings.TrimSpace(message)
		} else {
			code = exit.Internal // it was killed, or crashed
		}
		return row.failure(code, cause)
	}
	var answer struct {
		Problem    string
		Status     search.Status
		Lower      int
		Upper      *int
		Statistics struct {
			PeakBytes int64 `json:"peak_bytes"`
		}
	}
	if bytes.Count(stdout.Bytes(), []byte("\n")) > 1 {
		return row.failure(exit.BadInput, "the file holds many graphs")
	} else if err := json.Unmarshal(stdout.Bytes(), &answer); err != nil {
		return row.failure(exit.Internal, err.Error())
	}
	row.Problem, row.Status, row.Lower, row.Upper = answer.Problem, answer.Status, answer.Lower, answer.Upper
	row.PeakBytes, row.Known = answer.Statistics.PeakBytes, instance.known[knownKey{instance.Name, answer.Problem}]

	if fault := errors.Join(r.checkColoring(&row, &stdout), row.checkBounds(r.K)); fault != nil {
		row.Wrong, row.Code = strings.ReplaceAll(fault.Error(), "\n", "; "), exit.No
		return row
	}
	row.Solved = row.Status != search.Unknown && (row.Status != search.Feasible || r.K != result.Auto)
	return row
}

func (row Row) failure(code exit.Code, cause string) Row {
	row.Status, row.Code, row.Error = failed, code, cause
	return row
}

// checkColoring reads the file anew, and trusts nothing of the other process.
func (r *Runner) checkColoring(row *Row, answer *bytes.Buffer) error {
	if row.Upper == nil {
		return nil
	}
	source := r.Source
	source.Path = row.File
	instance, err := source.Read()
	if err != nil {
		return err
	}
	saved, err := result.Read(answer, instance)
	switch {
	case err != nil:
		return err
	case saved.Coloring.Highest() != *row.Upper:
		return fmt.Errorf("the highest color is %d", saved.Coloring.Highest())
	case r.K != result.Auto && !instance.Problem.Fits(saved.Coloring, r.K):
		return fmt.Errorf("the coloring is not one with %s", result.Count(r.K, "color"))
	}
	return saved.Check()
}

// checkBounds holds the bounds against each other and against the known ones.
func (row Row) checkBounds(k int) error {
	lower, upper := row.Known.Lower, row.Known.Upper
	if row.Upper != nil {
		closed := row.Lower == *row.Upper
		if row.Lower > *row.Upper || k == result.Auto && closed != (row.Status == search.Optimal) {
			return errors.New("the status disagrees with the bounds")
		}
		if lower != nil && *row.Upper < *lower {
			return fmt.Errorf("the coloring beats the known lower bound %d", *lower)
		}
	}
	if upper == nil {
		return nil
	}
	// An equitable coloring with fewer than k colors says nothing about k.
	monotone := row.Problem != problems.KindEquitable.String()
	refuted := row.Status == search.Infeasible && (k == result.Auto || k == *upper || k > *upper && monotone)
	if refuted || row.Lower > *upper {
		return fmt.Errorf("a coloring with %d is known", *upper)
	}
	return nil
}
