package search

import (
	"bytes"
	"errors"
	"fmt"
	"runtime"
	"runtime/debug"
	"slices"

	"github.com/cpcolor/cpcolor/search/internal/descent"
)

// The errors of a solve wrap one of these.
var (
	// ErrInput marks a problem, an option or a combination of them that makes no sense.
	ErrInput = errors.New("bad input")
	// ErrCertificate marks a certificate that could not be written. The result
	// returned beside it holds all the same.
	ErrCertificate = errors.New("cannot write the certificate")
	// ErrInternal marks a fault of the solver's own. The error's text has what a bug
	// report needs. The result beside it has the best coloring, which has been checked,
	// and claims nothing else.
	ErrInternal = errors.New("internal error")
)

func badInput(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%w: %w", ErrInput, err)
}

func failure(outcome *descent.Outcome) error {
	switch fault := outcome.Fault; {
	case fault != nil:
		return fmt.Errorf("%w: %s\nversion: cpcolor %s, %s, %s/%s\nmethod: %s\n%s",
			ErrInternal, fault.Cause, version(), runtime.Version(), runtime.GOOS, runtime.GOARCH, fault.Worker, bytes.TrimSpace(fault.Stack))
	case outcome.Uncertified != nil:
		return fmt.Errorf("%w: %w", ErrCertificate, outcome.Uncertified)
	}
	return nil
}

// version returns that of this module in the program that it is part of.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, module := range append(slices.Clone(info.Deps), &info.Main) {
			if module.Path == "github.com/cpcolor/cpcolor" && module.Version != "" {
				return module.Version
			}
		}
	}
	return "(devel)"
}
